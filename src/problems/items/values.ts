import { numberStyle, parseNumber, type DecimalMark, type NumberStyle } from '../../data/cells/number';
import { TextRow } from '../../data/cells/text-row';
import { cleanText } from '../../data/cells/text';
import { textOf } from '../../data/cells/value-row';
import type { Row } from '../../data/row';
import type { Reason } from '../model';
import { bracketedEntries } from './brackets';
import type { CoverageSpec } from './schema';

const COLUMN = 1;

/** What a row's items are worth, from 0 to 1: one share for them all, or one for each in turn. */
export function sharesOf(
  row: Row,
  items: number,
  { value, maxValue, separator }: CoverageSpec,
  decimal?: DecimalMark,
): number[] | Reason {
  // Someone who names nothing has no value to give, and still counts.
  if (items === 0) return [0];
  // The row of a partitioned folder has no style of its own.
  const style = row instanceof TextRow ? row.style : numberStyle(decimal);
  const entries = listIn(row, items, separator ?? ',', style);
  if (entries && entries.length !== 1 && entries.length !== items)
    return `"${value}" is a list, but not of one value for each item`;
  const values = entries?.map((entry) => numberIn(entry, style)) ?? [row.number(COLUMN)];
  if (values.some(Number.isNaN))
    return `"${value}" ${entries ? 'lists a value that is not a number' : row.fault(COLUMN)}`;
  return values.map((each) => {
    if (each > maxValue!) row.note(COLUMN, 'is above "maxValue", and counts as that', true);
    if (each < 0) row.note(COLUMN, 'is negative, and counts as 0', true);
    return Math.min(1, Math.max(0, each / maxValue!));
  });
}

const numberIn = (entry: unknown, style: NumberStyle): number =>
  Number.isFinite(entry) ? (entry as number) : parseNumber(textOf(entry), style);

/** `1,9` is two values beside two items, and 1.9 beside one. */
function listIn(row: Row, items: number, separator: string, style: NumberStyle): unknown[] | undefined {
  const stored = row.list(COLUMN);
  if (stored) return Array.from(stored);
  const text = row.text(COLUMN);
  const bracketed = bracketedEntries(text)?.map((entry) => entry.text);
  const parts = bracketed && bracketed.length !== 1 ? bracketed : (bracketed?.[0] ?? text).split(separator);
  const entries = parts.map(cleanText).filter((part) => part !== '');
  if (bracketed) return entries;
  if (items < 2 || parts.length < 2) return undefined;
  // In `9,` and `,2` a value is left out, and the other is not for every item.
  if (!isDeclaredNumber(row, text, style)) return entries.length < 2 ? parts : entries;
  if (entries.length === items) row.note(COLUMN, 'could be a value for each item, but is one number by "decimal"');
  return undefined;
}

/** Whether the config's `decimal` makes one number of a text with commas. */
function isDeclaredNumber(row: Row, text: string, { comma, dot }: NumberStyle): boolean {
  const isDeclared = dot === 'thousands' || (comma === 'thousands' && /,\d{3}(\.|$)/.test(text));
  return isDeclared && !Number.isNaN(row.number(COLUMN));
}
