import * as z from 'zod/mini';
import type { Fault } from '../faults';
import { optionalKey, text } from '../keys';
import { dateReader, isDateFormat } from './cells/date';
import { canonical, cleanText } from './cells/text';
import { foldName, quoted } from './names';

const value = z.union([z.string(), z.number(), z.boolean()], 'A value to match must be text, a number, true or false');
const limit = z.union([z.number(), text()], 'A limit must be a number or a date');

const range = z.strictObject({
  from: optionalKey(limit, 'The lowest number or the first date that matches.'),
  below: optionalKey(limit, 'The first number or date that no longer matches.'),
  format: optionalKey(text(), 'How the column writes its dates, if not as ISO 8601: "M/D/YYYY H:mm:ss".'),
});

/** For each column: a value, a list of values, or a range. */
export const whereSchema = z.record(
  z.string(),
  z.union(
    [value, z.array(value).check(z.minLength(1)), range],
    'Give a value, a list of values, or "from" and "below"',
  ),
);

export type Where = z.infer<typeof whereSchema>;

type Range = z.infer<typeof range>;
export type Value = z.infer<typeof value>;

/** An entry of `where`, with its values in canonical form and its dates as milliseconds. */
export type Condition = { name: string } & (
  | { kind: 'values'; values: string[]; written: Value[] }
  | { kind: 'numbers' | 'dates'; from: number; below: number; format?: string }
);

const isRange = (entry: Where[string]): entry is Range => typeof entry === 'object' && !Array.isArray(entry);
const isNumber = (limit: string | number): boolean => /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(String(limit));

function rangeOf(name: string, { from, below, format }: Range): Condition & { kind: 'numbers' | 'dates' } {
  const kind = format === undefined && isNumber(from ?? below ?? 0) ? 'numbers' : 'dates';
  const read = kind === 'numbers' ? Number : dateReader(format);
  const limitOf = (limit: string | number | undefined, open: number): number =>
    limit === undefined ? open : read(String(limit).trim());
  return { name, kind, from: limitOf(from, -Infinity), below: limitOf(below, Infinity), format };
}

export function conditionsOf(where: Where = {}): Condition[] {
  return Object.entries(where).map(([name, entry]) => {
    if (isRange(entry)) return rangeOf(name, entry);
    const written = [entry].flat();
    const values = new Set(written.map((each) => canonical(cleanText(String(each)))));
    return { name, kind: 'values', values: [...values].sort(), written };
  });
}

/** Whether two filters keep the same rows of any file, however their entries are ordered and spelled. */
export function sameFilter(a: Where | undefined, b: Where | undefined): boolean {
  const meaning = (where?: Where): string[] =>
    conditionsOf(where).map((each) => {
      const test = each.kind === 'values' ? each.values : [`${each.from}`, `${each.below}`, each.format];
      return JSON.stringify([foldName(each.name), each.kind, test]);
    });
  return meaning(a).sort().join() === meaning(b).sort().join();
}

function rangeFaults(name: string, written: Range): Fault[] {
  const fault = (message: string, ...inner: string[]): Fault[] => [{ key: ['where', name, ...inner], message }];
  if (written.from === undefined && written.below === undefined)
    return fault(`Give the range of ${quoted(name)} a "from", a "below" or both.`);
  if (written.format !== undefined && !isDateFormat(written.format)) {
    const parts = 'YYYY for the year, M for the month, D for the day and H:mm:ss for the time';
    return fault(`This is no format of a date. Write ${parts}, as in "D/M/YYYY H:mm".`, 'format');
  }
  const range = rangeOf(name, written);
  const unread = (['from', 'below'] as const).find((limit) => Number.isNaN(range[limit]));
  if (unread) {
    const wanted = range.kind === 'numbers' ? 'a number, as "from" is' : 'a date such as "2024-01-31"';
    const isFree = range.kind === 'dates' && written.format === undefined && (unread === 'from' || !written.from);
    return fault(`"${unread}" must be ${isFree ? 'a number, or ' : ''}${wanted}.`, unread);
  }
  if (range.from < range.below) return [];
  return fault('No row can match: "below" is the first value that is left out, so it must come after "from".', 'below');
}

/** What the schema cannot see in a filter. */
export function whereFaults(where: Where = {}): Fault[] {
  return Object.entries(where).flatMap(([name, entry]): Fault[] => {
    if (name.trim() === '') return [{ key: ['where', name], onName: true, message: 'Name a column to filter by.' }];
    return isRange(entry) ? rangeFaults(name, entry) : [];
  });
}
