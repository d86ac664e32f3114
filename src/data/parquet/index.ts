import { asyncBufferFromFile, parquetMetadataAsync, parquetSchema, type FileMetaData, type RowGroup } from 'hyparquet';
import { open } from 'node:fs/promises';
import { setImmediate as breathe } from 'node:timers/promises';
import { InputError } from '../../errors';
import { fileError } from '../bytes/source';
import { cellStyle } from '../cells/style';
import { cleanText } from '../cells/text';
import { ValueRow } from '../cells/value-row';
import { namesOf } from '../header';
import { valueAt } from '../json/fields';
import { columnFinder, foldName, quoted } from '../names';
import type { ReadOptions, Table } from '../table';
import { Assembler, fieldOf, isStruct, kindOf, type Field } from './fields';
import { geoColumns, type GeoColumn } from './geo';
import { Cursor, type OpenFile } from './pages';

interface Column {
  name: string;
  field: Field;
  geo?: GeoColumn;
  /** The rest of a name that reaches into a map, a list of structs or JSON. */
  path?: string;
}

const ROWS_AT_A_TIME = 2 ** 16;
/** Above these, a float cannot hold every whole number. */
const WHOLE_UP_TO: Record<string, number> = { FLOAT: 2 ** 24, DOUBLE: 2 ** 53 };

class ParquetRow extends ValueRow {
  wholeUpTo: number[] = [];

  override text(column: number): string {
    const value = this.values[column];
    if (typeof value === 'number' && Math.abs(value) > this.wholeUpTo[column] && Number.isFinite(value)) {
      this.note(
        column,
        'is a float too large for all its digits, so ids may have been rounded into one: export it as text',
      );
    }
    return super.text(column);
  }
}

/** The top-level columns, and then the fields of their structs under names such as `home.lat`. */
function columnsOf(metadata: FileMetaData): Column[] {
  const geoOf = geoColumns(metadata);
  const { children } = fieldOf(parquetSchema(metadata));
  const columns: Column[] = children.map((field) => ({
    name: cleanText(field.element.name),
    field,
    geo: geoOf(field),
  }));
  const names = new Set(columns.map(({ name }) => foldName(name)));
  for (const { name, field, geo } of columns) {
    for (const child of isStruct(field) && !geo ? field.children : []) {
      const nested = `${name}.${cleanText(child.element.name)}`;
      if (!names.has(foldName(nested))) columns.push({ name: nested, field: child });
    }
  }
  return columns;
}

const holdsVariant = (field: Field): boolean => kindOf(field) === 'VARIANT' || field.children.some(holdsVariant);

/** A reader for each column, which gives its value in one row after another. */
function groupReader(file: OpenFile, metadata: FileMetaData, group: RowGroup, columns: readonly Column[]) {
  const assembler = new Assembler(
    (leaf, index) => {
      const chunk = group.columns[index].meta_data!;
      if (chunk.codec === 'LZO')
        throw new InputError(`${file.name} is packed with LZO. Export it with Snappy or Zstandard.`);
      return new Cursor(file, leaf, chunk);
    },
    /^impala/i.test(metadata.created_by ?? ''),
  );
  const readers = columns.map(({ field, geo, path }) => {
    const read = assembler.reader(field);
    if (path !== undefined) return () => valueAt(read(), path);
    if (!geo?.type) return read;
    return () => {
      const coordinates = read();
      return coordinates && { type: geo.type, coordinates };
    };
  });
  return { readers, isOver: () => assembler.cursors.every(({ definition }) => definition < 0) };
}

/** Reads only the columns that are used, and holds one page of each at a time. */
export async function openParquet(path: string, name: string, options: ReadOptions): Promise<Table> {
  // The library's messages may quote the file's bytes.
  const damaged = (error?: unknown): never => {
    if (error instanceof InputError) throw error;
    throw new InputError(`${name} is cut short, damaged or encrypted, and cannot be read as Parquet. Export it again.`);
  };
  async function readFooter() {
    const metadata = await parquetMetadataAsync(await asyncBufferFromFile(path), { geoparquet: false });
    return { metadata, columns: columnsOf(metadata) };
  }
  const { metadata, columns } = await readFooter().catch(damaged);
  const names = namesOf(
    name,
    columns.map((column) => column.name),
  );
  const find = columnFinder(name, names);

  /** The schema does not list the keys of a map or of JSON, so any name inside one is a column. */
  function inside(wanted: string): Column | undefined {
    const folded = foldName(wanted);
    if (names.some((each) => foldName(each) === folded)) return undefined;
    const outer = columns.findLast((column) => !column.path && folded.startsWith(`${foldName(column.name)}.`));
    const isOpen = outer && (outer.field.children.length > 0 ? !isStruct(outer.field) : kindOf(outer.field) === 'JSON');
    return isOpen
      ? { name: wanted, field: outer.field, path: folded.slice(foldName(outer.name).length + 1) }
      : undefined;
  }

  return {
    columns: names,
    indexOf(wanted) {
      const nested = inside(wanted);
      const index = nested ? columns.push(nested) - 1 : find(wanted);
      if (!holdsVariant(columns[index].field)) return index;
      throw new InputError(
        `${name} holds ${quoted(wanted)} as a VARIANT, which is not read. Cast it to text or a number.`,
      );
    },
    async scan(wanted, visitor) {
      const used = wanted.map((index) => columns[index]);
      const row = new ParquetRow(cellStyle(options));
      row.wholeUpTo = used.map(({ field }) => WHOLE_UP_TO[field.element.type ?? ''] ?? Infinity);
      for (const [at, { geo }] of used.entries()) {
        const named = geo?.named();
        row.systems[at] = named && { ...named, file: name };
      }
      const handle = await open(path).catch((error) => Promise.reject(fileError(path, error)));
      let line = 0;
      let isVisiting = false;
      try {
        for (const group of metadata.row_groups) {
          const { readers, isOver } = groupReader({ name, descriptor: handle.fd }, metadata, group, used);
          for (let left = Number(group.num_rows); left > 0; left--) {
            for (let i = 0; i < readers.length; i++) row.values[i] = readers[i]();
            isVisiting = true;
            visitor.row(row, ++line);
            isVisiting = false;
            if (line % ROWS_AT_A_TIME === 0) await breathe();
          }
          if (!isOver()) damaged();
        }
      } catch (error) {
        if (isVisiting) throw error;
        damaged(error);
      } finally {
        await handle.close();
      }
    },
  };
}
