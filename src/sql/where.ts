import { CLOCK_FORMAT } from '../data/cells/date';
import { quoted } from '../data/names';
import { conditionsOf, type Condition, type Where } from '../data/where';
import { InputError } from '../errors';
import { cases, type SqlCells } from './cells';
import { numeral } from './dialects';

const raw = String.raw;

/** SQL for each entry of a filter: whether a row matches, or NULL if its cell cannot be read. */
export const filterOf = (where: Where | undefined, cells: SqlCells): string[] =>
  conditionsOf(where).map((each) =>
    cells.define('matches', each.kind === 'values' ? hasValue(each, cells) : isInRange(each, cells)),
  );

function hasValue({ name, values, written }: Condition & { kind: 'values' }, cells: SqlCells): string {
  const text = cells.text(name);
  // A warehouse may hold a day as its midnight, and not every one can bring text into one Unicode form.
  const spellings = values.flatMap((value) =>
    /^\d{4}-\d\d-\d\d$/.test(value)
      ? [value, `${value} 00:00:00`, `${value} 00:00:00+00`]
      : [value, value.normalize('NFD')],
  );
  const tests = [cells.isAmong(cells.canonical(text), new Set(spellings))];
  if (values.includes('')) tests.push(`${cells.category(name)} IS NULL`);
  const numbers = written.filter((each) => typeof each === 'number').map(numeral);
  // A long id must be compared as text, since its last digits are lost in a number.
  if (numbers.length > 0)
    tests.push(`COALESCE(LENGTH(${text}) <= 15 AND ${cells.number(name)} IN (${numbers.join(', ')}), FALSE)`);
  return `(${tests.join(' OR ')})`;
}

function isInRange(
  { name, kind, from, below, format }: Condition & { kind: 'numbers' | 'dates' },
  cells: SqlCells,
): string {
  const value =
    kind === 'numbers'
      ? cells.required(name, cells.number(name))
      : cells.required(name, timeOf(name, format, cells), 'dates', 'Check the "format" in "where"');
  const limits = [
    ...(from > -Infinity ? [`${value} >= ${numeral(from)}`] : []),
    ...(below < Infinity ? [`${value} < ${numeral(below)}`] : []),
  ];
  return cases([[cells.isMissing(cells.text(name)), 'FALSE']], limits.join(' AND '));
}

type Field = 'year' | 'month' | 'day' | 'hour' | 'minute' | 'second';

/** A stretch of a date's text, in lower case. */
interface Piece {
  pattern: string;
  field?: Field;
  /** SQL for its digits, where they are not the stretch itself. */
  digits?(text: string, cells: SqlCells): string;
}

const MONTHS = 'january february march april may june july august september october november december'.split(' ');

const monthNames = (names: string[]): Piece => ({
  field: 'month',
  pattern: names.join('|'),
  digits: (text) => `CASE ${text} ${names.map((name, i) => `WHEN '${name}' THEN '${i + 1}'`).join(' ')} END`,
});

/** The tokens of Day.js that a query can read. */
const TOKENS: Record<string, Piece | undefined> = {
  YYYY: { field: 'year', pattern: raw`[1-9]\d{3}` },
  YY: {
    field: 'year',
    pattern: raw`\d\d`,
    digits: (text, cells) => cells.cast(`MOD(${cells.cast(text, 'integer')} + 31, 100) + 1969`, 'text'),
  },
  MMMM: monthNames(MONTHS),
  MMM: monthNames(MONTHS.map((name) => name.slice(0, 3))),
  MM: { field: 'month', pattern: '1[0-2]|0[1-9]' },
  M: { field: 'month', pattern: '1[0-2]|0?[1-9]' },
  DD: { field: 'day', pattern: raw`[12]\d|3[01]|0[1-9]` },
  D: { field: 'day', pattern: raw`[12]\d|3[01]|0?[1-9]` },
  HH: { field: 'hour', pattern: raw`[01]\d|2[0-3]` },
  H: { field: 'hour', pattern: raw`2[0-3]|[01]?\d` },
  mm: { field: 'minute', pattern: raw`[0-5]\d` },
  ss: { field: 'second', pattern: raw`[0-5]\d` },
};

/** Any day may be followed by a time. */
const CLOCK = raw`(?:t|,? +)(?:2[0-4]|[01]?\d):[0-5]\d(?::(?:[0-5]\d|60)(?:[.,]\d+)?)? ?(?:[ap]m)? ?(?:z|utc|gmt)?(?:[+-]\d\d:?(?:\d\d)?)?`;

function piecesOf(format: string, name: string): Piece[] {
  // Where marks part the numbers, 4/1 and 04/01 are the same day.
  const loose = format.replace(/(?<![A-Za-z])(MM|DD|HH)(?![A-Za-z])/g, (token) => token[0]);
  return [...loose.matchAll(/\[([^\]]*)\]|Do|([YMDHhmsSAaZQwXx])\2*|./gs)].map(([token, literal, letter]) => {
    const piece = TOKENS[token];
    if (piece) return piece;
    if (letter === undefined && token !== 'Do')
      return { pattern: (literal ?? token).toLowerCase().replace(/[$()*+.?[\\\]^{|}]/g, '\\$&') };
    const message = `A query cannot read ${quoted(token)} at this place in a format. Make ${quoted(name)} a date in a view, and remove "format".`;
    throw new InputError(message, ['where', name, 'format']);
  });
}

/** SQL for the digits of each field, which are NULL unless the whole text fits the pieces and then the pattern `end`. */
function fieldsOf(text: string, pieces: Piece[], end: string, cells: SqlCells): Partial<Record<Field, string>> {
  // BigQuery extracts one group at a time.
  const capturing = (wanted: Piece): string =>
    pieces.map((piece) => (piece.field ? `(${piece === wanted ? '' : '?:'}${piece.pattern})` : piece.pattern)).join('');
  const fields = pieces.flatMap((piece) => {
    if (!piece.field) return [];
    const found = cells.dialect.extract(text, `^${capturing(piece)}${end}$`);
    return [[piece.field, cells.define(piece.field, piece.digits?.(found, cells) ?? found)]];
  });
  return Object.fromEntries(fields);
}

/** The seconds from midnight in UTC to the time that ends a text. */
function clockOf(text: string, cells: SqlCells): string {
  const { extract } = cells.dialect;
  const clock = cells.define('clock', `REPLACE(${extract(text, `(${CLOCK})$`)}, ',', '.')`);
  const part = (pattern: string): string => `COALESCE(${cells.cast(extract(clock, pattern), 'number')}, 0)`;
  const hour = cells.define('hour', part(raw`^\D*(\d+):`));
  const shifts = [
    [`${clock} LIKE '%am%' AND ${hour} = 12`, '-12'],
    [`${clock} LIKE '%pm%' AND ${hour} < 12`, '12'],
  ];
  const [minute, second] = [part(raw`^[^:]*:(\d\d)`), part(raw`^[^:]*:\d\d:(\d\d(?:\.\d{1,3})?)`)];
  const offset = `60 * ${part(raw`[+-](\d\d)`)} + ${part(raw`[+-]\d\d:?(\d\d)`)}`;
  const sign = cases([[`${clock} LIKE '%-%'`, '-1']], '1');
  const minutes = `60 * (${hour} + ${cases(shifts, '0')}) + ${minute} - ${sign} * (${offset})`;
  return cells.define('seconds', `60 * (${minutes}) + ${second}`);
}

/** Milliseconds since 1970 or NULL, as `dateReader` has them. A typed date's text is in ISO 8601, which is always read. */
function timeOf(name: string, format: string | undefined, cells: SqlCells): string {
  const text = cells.define('lower', `LOWER(${cells.dateText(name)})`);
  const inFormat = (dayFormat: string): string => {
    const pieces = piecesOf(dayFormat, name);
    const hasOwnClock = pieces.some(({ field }) => field === 'hour');
    const fields = fieldsOf(text, pieces, hasOwnClock ? '' : `(?:${CLOCK})?`, cells);
    const { year, month = "'1'", day = "'1'", hour, minute, second } = fields;
    const date = cells.define('date', `${year} || '-' || ${month} || '-' || ${day}`);
    const [h, m, s] = [hour, minute, second].map((digits) => (digits ? cells.cast(digits, 'number') : '0'));
    const seconds = hasOwnClock ? `(3600 * ${h} + 60 * ${m} + ${s})` : clockOf(text, cells);
    return `864e5 * ${cells.dialect.dayNumber(date)} + 1000 * ${seconds}`;
  };
  const inUnixTime = (): string => `${format === 'X' ? 1000 : 1} * ${cells.number(name)}`;
  const own = format === undefined ? 'YYYY-MM' : format.replace(CLOCK_FORMAT, '');
  return cells.define(
    'time',
    `COALESCE(${/^x$/i.test(own) ? inUnixTime() : inFormat(own)}, ${inFormat('YYYY-MM-DD')})`,
  );
}
