import dayjs from 'dayjs';
import customParseFormat from 'dayjs/plugin/customParseFormat';
import utc from 'dayjs/plugin/utc';

dayjs.extend(customParseFormat);
dayjs.extend(utc);

/** Milliseconds since 1970, or NaN. A time without an offset counts as UTC, so the machine's zone has no say. */
export type DateReader = (text: string) => number;

const LONGEST = 60;
const MOST_REMEMBERED = 100_000;
/** Seconds or milliseconds since 1970. */
const UNIX = /^[Xx]$/;
const ISO_DAY = /^(\d{4})-(\d\d)(?:-(\d\d))?$/;
const CLOCK =
  /(?:T|,? +)(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)? ?(?:([ap])m)? ?(?:Z|UTC|GMT)?(?:([+-])(\d\d):?(\d\d)?)?$/i;
export const CLOCK_FORMAT = /(?:\[T\]|T|,? +)(?:HH?|hh?):mm?(?::ss?(?:[.,]S+)?)? ?[aA]? ?(?:ZZ?|\[Z\])?$/;

const withoutLiterals = (format: string): string => format.replace(/\[[^\]]*\]/g, '');

function isoDay(text: string): number {
  const [, year, month, day = '01'] = ISO_DAY.exec(text) ?? [];
  const time = Date.UTC(Number(year), Number(month) - 1, Number(day));
  return new Date(time).getUTCMonth() === Number(month) - 1 ? time : NaN;
}

function formattedDay(text: string, format: string): number {
  if (UNIX.test(format)) return /^-?\d+(\.\d+)?$/.test(text) ? Number(text) * (format === 'X' ? 1000 : 1) : NaN;
  // Where marks part the numbers, 4/1 and 04/01 are the same day.
  const loose = format.replace(/(?<![A-Za-z])(MM|DD|HH|hh)(?![A-Za-z])/g, (token) => token[0]);
  const capitalised = text.replace(/[a-z]{3,}/gi, (word) => word[0].toUpperCase() + word.slice(1).toLowerCase());
  const date = dayjs.utc(capitalised, loose);
  if (!date.isValid()) return NaN;
  if (withoutLiterals(format).includes('Z')) return date.valueOf();
  // Day.js would take month 13 for next January.
  const plain = (each: string): string => each.toLowerCase().replace(/(?<!\d)0+(?=\d)/g, '');
  return plain(date.format(loose)) === plain(text) ? date.valueOf() : NaN;
}

function sinceMidnight(clock: RegExpExecArray): number {
  const [, hour, minute, second = '0', fraction = '0', half, sign, zoneHours = '0', zoneMinutes = '0'] = clock;
  if (Number(hour) > (half ? 12 : 24) || Number(minute) > 59 || Number(second) > 60) return NaN;
  const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour);
  const offset = (sign === '-' ? -1 : 1) * (60 * Number(zoneHours) + Number(zoneMinutes));
  return (
    ((60 * hours + Number(minute) - offset) * 60 + Number(second)) * 1000 + Number(fraction.padEnd(3, '0').slice(0, 3))
  );
}

/** Reads dates in a Day.js format, if there is one, and in ISO 8601. Any day may be followed by a time. */
export function dateReader(format?: string): DateReader {
  // Day.js is slow, and a file has few days: it reads each day once, and the usual times not at all.
  const dayFormat = format?.replace(CLOCK_FORMAT, '');
  const hasOwnClock = /[Hh]/.test(withoutLiterals(dayFormat ?? ''));
  const days = new Map<string, number>();
  function dayOf(text: string): number {
    let time = days.get(text);
    if (time !== undefined) return time;
    time = dayFormat === undefined ? NaN : formattedDay(text, dayFormat);
    if (Number.isNaN(time)) time = isoDay(text);
    if (days.size < MOST_REMEMBERED) days.set(text, time);
    return time;
  }
  return (text) => {
    if (text.length > LONGEST) return NaN;
    const whole = hasOwnClock ? dayOf(text) : NaN;
    if (!Number.isNaN(whole)) return whole;
    const clock = CLOCK.exec(text);
    return clock ? dayOf(text.slice(0, clock.index)) + sinceMidnight(clock) : dayOf(text);
  };
}

/** Whether a format can be read, and gives the year: Day.js would take a missing one from today's date. */
export function isDateFormat(format: string): boolean {
  if (UNIX.test(format)) return true;
  const tokens = withoutLiterals(format);
  const hasMinutesForMonth = tokens.includes('m') && !/[Hh]/.test(tokens);
  if (!tokens.includes('YY') || /[%yd]/.test(tokens) || hasMinutesForMonth) return false;
  return new Date(dateReader(format)(dayjs.utc('2021-11-23').format(format))).getUTCFullYear() === 2021;
}
