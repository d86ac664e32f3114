import { isUtf8 } from 'node:buffer';
import { plainDecimal, shortestDecimal } from './floats';
import { placeOf, type Crs, type FileCrs, type Place } from './point';
import { cleanText } from './text';
import { TextRow } from './text-row';

// eslint-disable-next-line no-control-regex -- text has none of these
const NOT_TEXT = /^\\x|[\x00-\x1f]/;

/** Text if that is just what the bytes hold, or else `\x00ff` as PostgreSQL writes them. No two are spelled alike. */
function textOfBytes(value: Uint8Array): string {
  const bytes = Buffer.from(value.buffer, value.byteOffset, value.byteLength);
  const text = isUtf8(bytes) ? bytes.toString() : undefined;
  return text !== undefined && !NOT_TEXT.test(text) && cleanText(text) === text ? text : `\\x${bytes.toString('hex')}`;
}

/** One spelling for an object, whatever the order of its keys. */
function asJson(_key: string, value: unknown): unknown {
  if (typeof value === 'bigint') return String(value);
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  if (ArrayBuffer.isView(value)) return textOf(value);
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** A typed value as a CSV export would spell it. A list is its items with commas between. */
export function textOf(value: unknown): string {
  if (typeof value === 'string') return cleanText(value);
  if (typeof value === 'number') {
    const text = Number.isNaN(value) ? '' : `${value}`;
    return text.includes('e') ? plainDecimal(text) : text;
  }
  if (value === undefined || value === null) return '';
  if (typeof value !== 'object') return String(value);
  if (Array.isArray(value)) return value.map(textOf).join(',');
  if (value instanceof Float32Array) return textOf(Array.from(value, shortestDecimal));
  if (value instanceof Float64Array) return textOf(Array.from(value));
  if (value instanceof Uint8Array) return textOfBytes(value);
  if (value instanceof Date) return value.toJSON()?.replace('T00:00:00.000Z', '') ?? '';
  return JSON.stringify(value, asJson);
}

/** A record of a format that has types of its own. */
export class ValueRow extends TextRow {
  /** One for each column that was asked for. */
  readonly values: unknown[] = [];
  /** For a column of geometries, the system that the file names. */
  readonly systems: (FileCrs | undefined)[] = [];

  text(column: number): string {
    return textOf(this.values[column]);
  }

  override missing(column: number): boolean {
    const list = this.list(column);
    return list ? list.length === 0 : !this.isNumber(column) && super.missing(column);
  }

  override number(column: number): number {
    if (this.isNumber(column)) return this.values[column] as number;
    const number = super.number(column);
    // The list [1, 9] is spelled 1,9 and is no 1.9.
    return (this.list(column)?.length ?? 1) > 1 ? NaN : number;
  }

  override degrees(column: number): number {
    if (this.isNumber(column)) return this.values[column] as number;
    const degrees = super.degrees(column);
    return (this.list(column)?.length ?? 1) > 1 ? NaN : degrees;
  }

  override list(column: number): ArrayLike<unknown> | undefined {
    const value = this.values[column];
    return Array.isArray(value) || value instanceof Float32Array || value instanceof Float64Array ? value : undefined;
  }

  protected override placeAt(column: number, crs?: Crs): Place {
    const value = this.values[column];
    return placeOf(typeof value === 'string' ? cleanText(value) : value, crs, this.systems[column]);
  }

  private isNumber(column: number): boolean {
    return Number.isFinite(this.values[column]) && !this.isListed(column);
  }
}
