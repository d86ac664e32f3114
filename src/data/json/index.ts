import { Readable } from 'node:stream';
import { InputError } from '../../errors';
import { afterMark } from '../bytes/ascii';
import { readHead, type Source } from '../bytes/source';
import { cellStyle } from '../cells/style';
import { textOf, ValueRow } from '../cells/value-row';
import { crsOfMember } from '../geo/crs';
import { READ_LIMITS } from '../limits';
import { foldName, quoted, suggestion } from '../names';
import { givenNames } from '../options';
import { report, type FileFinding, type ReadOptions, type RowVisitor, type Table } from '../table';
import { scanDocument, type RecordSink } from './document';
import { fieldsOf, GEOMETRY, SharedKeys, valueAt, type Fields } from './fields';
import { scanJsonLines } from './lines';
import { outlineOf, type JsonOutline } from './outline';
import { parseExactly, parseRecord } from './parse';

/** What the file's name and origin say. */
export interface JsonHints {
  /** It is named as JSON Lines. */
  isLines: boolean;
  /** It is a part of a folder, which may well hold a single record. */
  isPart: boolean;
  /** It can be read only once. */
  isStream: boolean;
}

/** That no record has a key; or, with '', that there is no record. In a folder, another part may make up for it. */
export interface Absence extends FileFinding {
  absent: string;
}

/** One value ends a line and the next starts one: no single JSON document has that. */
const LINE_AFTER_LINE = /[}\]][ \t]*[\r\n]{1,4}[ \t]*[{[]/;
const NOT_A_RECORD = 'is not an object with keys: "header" can name the items of a list';
const NO_MEMBERS: JsonOutline['members'] = new Map();

interface Layout {
  scan(source: Source, sink: RecordSink): Promise<void>;
  /** Of the object that wraps the records, if there is one. */
  members: JsonOutline['members'];
  /** Whether every record is a feature. */
  isLayer?: boolean;
}

const LINES: Layout = { scan: scanJsonLines, members: NO_MEMBERS };

/** The file's one value is its one record. */
const LONE: Layout = {
  members: NO_MEMBERS,
  async scan(source, sink) {
    const bytes = await readHead(source, READ_LIMITS.rowBytes);
    sink.record(bytes.subarray(afterMark(bytes, 0)), 1);
  },
};

/**
 * Which parser reads a file must not turn on what a record holds. So it follows from the file's name, from a first
 * bracket that no record can start with, and from whether the file holds one value or several.
 */
async function layoutOf(source: Source, start: string, hints: JsonHints, hasHeader: boolean): Promise<Layout> {
  if (start[0] === '[' && !hasHeader) return { scan: scanDocument, members: NO_MEMBERS };
  if (hints.isLines) return LINES;
  const { values, members } = await outlineOf(source);
  if (values === 'several' || (values === 'broken' && LINE_AFTER_LINE.test(start))) return LINES;
  const type = /^"(\w*)"/.exec(members.get('type') ?? members.get('geometryType') ?? '')?.[1] ?? '';
  const isLayer = /^(FeatureCollection|esriGeometry)/.test(type) || /\.geojson(\.gz)?$/i.test(source.name);
  if (isLayer && members.has('features'))
    return { scan: (from, sink) => scanDocument(from, sink, 'features'), members, isLayer };
  const isWrapper = start[0] === '[' || (type !== 'Feature' && !hints.isPart);
  return isWrapper ? { scan: scanDocument, members } : LONE;
}

/** A double has too few digits for an id such as 1234567890.1234567891, so a fraction's text comes from the record. */
class JsonRow extends ValueRow {
  private bytes: Buffer = Buffer.alloc(0);
  private exact?: Fields;

  constructor(
    private readonly names: readonly string[],
    private readonly options: ReadOptions,
    private readonly layout: Layout,
  ) {
    super(cellStyle(options));
  }

  load(fields: Fields, bytes: Buffer): void {
    for (let i = 0; i < this.names.length; i++) this.values[i] = valueAt(fields, this.names[i]);
    this.bytes = bytes;
    this.exact = undefined;
  }

  override text(column: number): string {
    const value = this.values[column];
    if (typeof value !== 'number' || Number.isSafeInteger(value)) return super.text(column);
    this.exact ??= fieldsOf(parseExactly(this.bytes), givenNames(this.options), this.layout.isLayer);
    return textOf(valueAt(this.exact, this.names[column]));
  }
}

/** Whether the wrapping object has each of these keys itself, other than as a list of records. */
function looksLikeRecord({ members }: Layout, names: readonly string[]): boolean {
  const keys = [...members].flatMap(([key, text]) => (/^\[\s*\{/.test(text) ? [] : foldName(key)));
  return names.map(foldName).every((name) => keys.includes(name) || keys.includes(name.split('.')[0]));
}

/**
 * Opens JSON, GeoJSON or JSON Lines. Their keys sit in the private records, so the columns are the expected names,
 * and any other name can be asked for too. Only with no expected name are they drawn from the first records.
 */
export async function openJson(source: Source, options: ReadOptions, hints: JsonHints): Promise<Table> {
  const { name } = source;
  const header = givenNames(options);
  const bytes = await readHead(source, READ_LIMITS.headBytes);
  const head = { name, chunks: () => Readable.from([bytes]) };
  const start = bytes.toString('latin1', afterMark(bytes, 0)).trimStart();
  if (start === '') throw new InputError(`${name} is empty. It needs records such as {"lat": 40.7, "lon": -74}.`);
  // A GeoJSON sequence starts each record with this byte.
  hints = { ...hints, isLines: hints.isLines || start[0] === '\x1e' };
  if (!hints.isLines && !/^[[{]/.test(start)) {
    const cure = 'Remove what comes first, or correct its extension.';
    throw new InputError(`${name} does not start with [ or {, so it is not JSON. ${cure}`);
  }

  type Visit = (fields: Fields, bytes: Buffer, line: number) => void;
  const scanFields = (layout: Layout, from: Source, skip: RowVisitor['skip'], visit: Visit) =>
    layout.scan(from, {
      skip,
      record(record, line) {
        const { value, fault } = parseRecord(record);
        const fields = fault ? undefined : fieldsOf(value, header, layout.isLayer);
        if (fields) visit(fields, record, line);
        else skip(fault ?? NOT_A_RECORD, line);
      },
    });

  async function firstKeys(): Promise<string[]> {
    const keys = new SharedKeys();
    const layout = await layoutOf(head, start, hints, false);
    // The head may well end inside a record.
    await scanFields(layout, head, () => {}, keys.add.bind(keys)).catch(() => {});
    return keys.names;
  }

  const columns = [...new Set(header ?? (options.expect?.length ? options.expect : await firstKeys()))];
  return {
    columns,
    indexOf: (column) => (columns.includes(column) ? columns.indexOf(column) : columns.push(column) - 1),
    async scan(wanted, visitor) {
      const names = wanted.map((index) => columns[index]);
      const layout = await layoutOf(hints.isStream ? head : source, start, hints, header !== undefined);
      const row = new JsonRow(names, options, layout);
      const system = layout.members.get('crs') ?? layout.members.get('spatialReference');
      for (const [at, column] of names.entries()) {
        const named = system && foldName(column) === GEOMETRY && crsOfMember(parseRecord(Buffer.from(system)).value);
        if (named) row.systems[at] = { ...named, file: name };
      }
      const unseen = new Set(names);
      const keys = new SharedKeys();
      const visit: Visit = (fields, record, line) => {
        keys.add(fields);
        row.load(fields, record);
        if (unseen.size > 0) names.forEach((key, i) => row.values[i] !== undefined && unseen.delete(key));
        visitor.row(row, line);
      };
      const skip = visitor.skip.bind(visitor);
      await scanFields(layout, source, skip, visit);
      if (layout.members.size > 0 && !layout.isLayer && names.length > 0 && looksLikeRecord(layout, names)) {
        const hasPlainValue = [...layout.members.values()].some((text) => !/^[[{]/.test(text));
        // A public file has no one to protect, and takes no findings.
        if (keys.records > 0) visitor.finding?.(oneOrMany(name));
        else if (hasPlainValue) await scanFields(LONE, hints.isStream ? head : source, skip, visit);
      }
      for (const key of keys.records === 0 ? ['', ...unseen] : unseen) {
        if (key === '' || keys.records > 0 || hints.isPart) report(visitor, absence(name, key, keys.names));
      }
    },
  };
}

const oneOrMany = (file: string): FileFinding => ({
  severity: 'error',
  message: `${file} is one object that has the config's keys and also wraps a list of records, so it may be one person or many. For one record a line, name the file .jsonl; else save only the list.`,
});

/** A stop that `acceptSkipped` could not lift would make each result prove that someone has the key. */
function absence(file: string, absent: string, known: readonly string[]): Absence {
  const cure = 'Save it as [{...}, {...}], as to_json(orient="records") does, or name list items with "header".';
  if (absent === '') return { severity: 'unfit', absent, message: `${file} holds no list of records. ${cure}` };
  const hint = known.length > 0 ? suggestion(absent, known) : 'Check its spelling.';
  return { severity: 'unfit', absent, message: `${file} has no record with the key ${quoted(absent)}. ${hint}` };
}
