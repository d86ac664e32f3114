// From the values that a page stores to those that were written. Two that differ are never given as one.
import type { SchemaElement } from 'hyparquet';
import { decodeText } from '../bytes/encoding';
import { fromHalf, plainDecimal, POWERS_OF_TEN, shortestDecimal } from '../cells/floats';
import { parseExactly, parseRecord } from '../json/parse';
import type { Values } from './pages';

type Conversion = (stored: never) => unknown;

const DIGITS = { MILLIS: 3, MICROS: 6, NANOS: 9 };
const SECONDS_A_DAY = 86_400;
const JULIAN_EPOCH = 2_440_588n;
/** A decimal of up to 15 digits is given back by the nearest double. */
const EXACT_BELOW = 1e15;

const asBuffer = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);

/** A number where that loses nothing: it is much faster to read and to spell. */
function integer(value: bigint): number | bigint {
  const number = Number(value);
  return Number.isSafeInteger(number) ? number : value;
}

function decimal(stored: number | bigint | Uint8Array, scale: number): number | string {
  const unscaled =
    stored instanceof Uint8Array
      ? BigInt.asIntN(8 * stored.length, BigInt(`0x0${asBuffer(stored).toString('hex')}`))
      : stored;
  const rounded = Number(unscaled);
  if (Math.abs(rounded) < EXACT_BELOW && scale in POWERS_OF_TEN) return rounded / POWERS_OF_TEN[scale];
  const text = plainDecimal(`${unscaled}e${-scale}`);
  return `${Number(text)}` === text && Math.abs(Number(text)) < EXACT_BELOW ? Number(text) : text;
}

/** ISO 8601 with every digit of the second. A moment that no calendar has, such as infinity, stays a count. */
function timestamp(ticks: bigint, digits: number): string {
  const perSecond = BigInt(POWERS_OF_TEN[digits]);
  const rest = ((ticks % perSecond) + perSecond) % perSecond;
  const second = new Date(Number((ticks - rest) / perSecond) * 1000).toJSON() as string | null;
  if (second === null) return `${ticks}`;
  const fraction = `${rest}`.padStart(digits, '0').replace(/(?<=\d{3})(000)+$/, '');
  return `${second.slice(0, -4)}${fraction}Z`;
}

const moment = (ticks: bigint, digits: number): string => timestamp(ticks, digits).replace('T00:00:00.000Z', '');
const date = (days: number): string => moment(BigInt(days * SECONDS_A_DAY) * 1000n, 3);

function timeOfDay(ticks: bigint, digits: number): string {
  const [, day, time] = /^1970-01-0([12])T(.*?)(\.000)?Z$/.exec(timestamp(ticks, digits)) ?? [];
  return day === '1' ? time : time === '00:00:00' ? '24:00:00' : `${ticks}`;
}

const uuid = (bytes: Uint8Array): string =>
  asBuffer(bytes)
    .toString('hex')
    .replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');

const text = (bytes: Uint8Array): string => decodeText(asBuffer(bytes));

function json(bytes: Uint8Array): unknown {
  const { value, fault } = parseRecord(asBuffer(bytes));
  if (fault) return text(bytes);
  return typeof value === 'number' ? parseExactly(asBuffer(bytes)) : value;
}

/** A column's logical type, or else the older annotation that stands for it. */
function conversionOf(element: SchemaElement, isBinaryText: boolean): Conversion | undefined {
  const { type, converted_type: older = '', logical_type: logical } = element;
  const kind = logical?.type ?? older.replace(/_(MILLIS|MICROS)$/, '');
  const digits = DIGITS[logical && 'unit' in logical ? logical.unit : older.endsWith('MICROS') ? 'MICROS' : 'MILLIS'];
  const isUnsigned = logical?.type === 'INTEGER' ? !logical.isSigned : older.startsWith('UINT');
  if (kind === 'DECIMAL') {
    const scale = (logical?.type === 'DECIMAL' ? logical.scale : element.scale) ?? 0;
    return (stored) => decimal(stored, scale);
  }
  if (kind === 'DATE') return date;
  if (kind === 'TIME') return (ticks) => timeOfDay(BigInt(ticks), digits);
  if (kind === 'TIMESTAMP') return (ticks) => moment(ticks, digits);
  if (kind === 'UUID') return uuid;
  if (kind === 'JSON') return json;
  if (kind === 'FLOAT16') return (bytes: Uint8Array) => fromHalf(bytes[0] | (bytes[1] << 8));
  if (['STRING', 'UTF8', 'ENUM'].includes(kind) || (isBinaryText && !kind && type === 'BYTE_ARRAY')) return text;
  if (type === 'INT96') {
    const nanosADay = BigInt(SECONDS_A_DAY) * 10n ** 9n;
    return (both: bigint) => moment(((both >> 64n) - JULIAN_EPOCH) * nanosADay + BigInt.asUintN(64, both), 9);
  }
  if (type === 'INT64') return isUnsigned ? (value) => integer(BigInt.asUintN(64, value)) : integer;
  if (type === 'INT32' && isUnsigned) return (value: number) => value >>> 0;
  return type === 'FLOAT' ? shortestDecimal : undefined;
}

export const floatArrayOf = ({ type }: SchemaElement): Float32ArrayConstructor | Float64ArrayConstructor | undefined =>
  type === 'FLOAT' ? Float32Array : type === 'DOUBLE' ? Float64Array : undefined;

/** Converts a page of a column's values. `isBinaryText` is for writers that never mark their text as such. */
export function converter(element: SchemaElement, isBinaryText: boolean): (stored: Values) => Values {
  const convert = conversionOf(element, isBinaryText);
  if (!convert) return (stored) => stored;
  return (stored) => {
    const values = new Array<unknown>(stored.length);
    for (let at = 0; at < stored.length; at++) values[at] = convert(stored[at] as never);
    return values;
  };
}
