import { shortestDecimal } from './floats';
import { pointOfObject, type LatLon } from './point';
import { cleanText } from './text';
import { TextRow } from './text-row';

const withoutBigInts = (_key: string, value: unknown): unknown => (typeof value === 'bigint' ? String(value) : value);

/** A typed value as a CSV export would spell it. A list is its items with commas between. */
export function textOf(value: unknown): string {
  if (typeof value === 'string') return cleanText(value);
  if (typeof value === 'number') return Number.isNaN(value) ? '' : `${value}`;
  if (value === undefined || value === null) return '';
  if (typeof value !== 'object') return String(value);
  if (Array.isArray(value)) return value.map(textOf).join(',');
  if (value instanceof Float32Array) return Array.from(value, shortestDecimal).map(textOf).join(',');
  if (value instanceof Float64Array) return Array.from(value, textOf).join(',');
  if (value instanceof Date) return value.toJSON()?.replace('T00:00:00.000Z', '') ?? '';
  return JSON.stringify(value, withoutBigInts);
}

/** A record of a format that has types of its own. */
export class ValueRow extends TextRow {
  /** One for each column that was asked for. */
  readonly values: unknown[] = [];

  text(column: number): string {
    return textOf(this.values[column]);
  }

  override missing(column: number): boolean {
    const list = this.list(column);
    return list ? list.length === 0 : !this.isNumber(column) && super.missing(column);
  }

  override number(column: number): number {
    return this.isNumber(column) ? (this.values[column] as number) : super.number(column);
  }

  override degrees(column: number): number {
    return this.isNumber(column) ? (this.values[column] as number) : super.degrees(column);
  }

  override list(column: number): ArrayLike<unknown> | undefined {
    const value = this.values[column];
    return Array.isArray(value) || value instanceof Float32Array || value instanceof Float64Array ? value : undefined;
  }

  private isNumber(column: number): boolean {
    return Number.isFinite(this.values[column]) && !this.isListed(column);
  }

  protected override pointAt(column: number): LatLon | undefined {
    const value = this.values[column];
    return typeof value === 'object' && value !== null ? pointOfObject(value) : super.pointAt(column);
  }
}
