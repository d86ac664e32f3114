import { Readable } from 'node:stream';
import { InputError } from '../../errors';
import { afterMark } from '../bytes/ascii';
import { readHead, type Source } from '../bytes/source';
import { cellStyle } from '../cells/style';
import { ValueRow } from '../cells/value-row';
import { looksLikeData } from '../head-line';
import { READ_LIMITS } from '../limits';
import { quoted, suggestion } from '../names';
import { givenNames } from '../options';
import type { ReadOptions, RowVisitor, Table } from '../table';
import { scanDocument } from './document';
import { fieldsOf, valueOf, type Fields } from './fields';
import { scanJsonLines } from './lines';
import { parseRecord } from './parse';

/** One value ends a line and the next starts one: no single JSON document has that. */
// eslint-disable-next-line no-control-regex -- a GeoJSON sequence starts each record with this byte
const LINE_AFTER_LINE = /[}\]][ \t]*[\r\n]{1,4}[ \t\x1e]*[{[]/;
const SAMPLED_RECORDS = 100;

/** The keys that the records have in common. One that only some have could give a person away. */
class SharedKeys {
  records = 0;
  private shared: string[] = [];

  /** A lone record may be a whole table, keyed by its people. */
  get names(): string[] {
    return this.records > 1 ? this.shared : this.shared.filter((key) => !looksLikeData({ cells: [key] }, true));
  }

  add(fields: Fields): void {
    if (++this.records > SAMPLED_RECORDS) return;
    this.shared = this.records === 1 ? Object.keys(fields) : this.shared.filter((name) => Object.hasOwn(fields, name));
  }
}

/**
 * Opens JSON, GeoJSON or JSON Lines. Their keys sit in the private records, so the columns are the expected names,
 * and any other name can be asked for too. Only with no expected name are they drawn from the first records.
 */
export async function openJson(source: Source, options: ReadOptions, isLines: boolean): Promise<Table> {
  const { name } = source;
  const head = await readHead(source, READ_LIMITS.headBytes);
  const text = head.toString('latin1', afterMark(head, 0)).trimStart();
  if (text === '') throw new InputError(`${name} is empty. It needs records such as {"lat": 40.7, "lon": -74}.`);
  if (!isLines && !/^[[{]/.test(text))
    throw new InputError(
      `${name} does not start with [ or {, so it is not JSON. Remove what comes first, or mend its extension.`,
    );
  const isList = /^\[\s*\{/.test(text);
  const scanRecords = !isList && (isLines || LINE_AFTER_LINE.test(text)) ? scanJsonLines : scanDocument;

  const scanFields = (from: Source, skip: RowVisitor['skip'], visit: (fields: Fields, line: number) => void) =>
    scanRecords(from, {
      skip,
      record(bytes, line) {
        const { value, fault } = parseRecord(bytes);
        const fields = fault ? undefined : fieldsOf(value, givenNames(options));
        if (fields) visit(fields, line);
        else skip(fault ?? 'is not an object with keys: "header" can name the items of a list', line);
      },
    });

  async function firstKeys(): Promise<string[]> {
    const keys = new SharedKeys();
    const start = { name, chunks: () => Readable.from([head]) };
    // The head may well end inside a record.
    await scanFields(start, () => {}, keys.add.bind(keys)).catch(() => {});
    return keys.names;
  }

  const columns = [...new Set(givenNames(options) ?? (options.expect?.length ? options.expect : await firstKeys()))];
  return {
    columns,
    indexOf: (column) => (columns.includes(column) ? columns.indexOf(column) : columns.push(column) - 1),
    async scan(wanted, visitor) {
      const names = wanted.map((index) => columns[index]);
      const unseen = new Set(names);
      const keys = new SharedKeys();
      const row = new ValueRow(cellStyle(options));
      await scanFields(source, visitor.skip.bind(visitor), (fields, line) => {
        keys.add(fields);
        for (let i = 0; i < names.length; i++) {
          row.values[i] = valueOf(fields, names[i]);
          if (unseen.size > 0 && row.values[i] !== undefined) unseen.delete(names[i]);
        }
        visitor.row(row, line);
      });
      if (keys.records === 0) {
        const cure = 'Save it as [{...}, {...}], as to_json(orient="records") does, or name list items with "header".';
        throw new InputError(`${name} holds no list of records. ${cure}`);
      }
      for (const key of unseen) {
        const hint = keys.names.length > 0 ? suggestion(key, keys.names) : 'Check its spelling.';
        throw new InputError(`${name} has no record with the key ${quoted(key)}. ${hint}`);
      }
    },
  };
}
