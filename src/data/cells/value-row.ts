import { pointOfObject, type LatLon } from './point';
import { cleanText } from './text';
import { TextRow } from './text-row';

/** The number that these 16 bits stand for in IEEE 754's half precision. */
export function fromHalf(bits: number): number {
  const sign = bits & 0x8000 ? -1 : 1;
  const exponent = (bits >> 10) & 0x1f;
  const fraction = (bits & 0x3ff) / 1024;
  if (exponent === 0x1f) return fraction === 0 ? sign * Infinity : NaN;
  return sign * (exponent === 0 ? fraction * 2 ** -14 : (1 + fraction) * 2 ** (exponent - 15));
}

/** 40.769 for the 32-bit number that stands for it, so that it falls on the same side of a bound or a cut. */
export function shortestDecimal(float: number): number {
  if (Number.isInteger(float) && Math.abs(float) <= 2 ** 24) return float;
  for (let digits = 6; digits <= 9; digits++) {
    const decimal = Number(float.toPrecision(digits));
    if (Math.fround(decimal) === float) return decimal;
  }
  return float;
}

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
    return list ? list.length === 0 : !Number.isFinite(this.values[column]) && super.missing(column);
  }

  override number(column: number): number {
    const value = this.values[column];
    return Number.isFinite(value) ? (value as number) : super.number(column);
  }

  override degrees(column: number): number {
    const value = this.values[column];
    return Number.isFinite(value) ? (value as number) : super.degrees(column);
  }

  override list(column: number): ArrayLike<unknown> | undefined {
    const value = this.values[column];
    return Array.isArray(value) || value instanceof Float32Array || value instanceof Float64Array ? value : undefined;
  }

  protected override pointAt(column: number): LatLon | undefined {
    const value = this.values[column];
    return typeof value === 'object' && value !== null ? pointOfObject(value) : super.pointAt(column);
  }
}
