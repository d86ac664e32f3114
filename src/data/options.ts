import * as z from 'zod/mini';
import { columnName, optionalKey, text } from '../keys';

/** The config's keys that settle what a file leaves open. Every file that a config names takes them. */
export const readingKeys = {
  header: optionalKey(
    z.union([z.array(columnName).check(z.minLength(1)), z.literal(true)], '"header" must be a list of names, or true'),
    'Column names, for a file that has no header line. Or true, for a header that looks like a row.',
  ),
  sheet: optionalKey(text(), 'The sheet of an Excel workbook.'),
  encoding: optionalKey(text(), 'The text encoding, where it cannot be told: "shift_jis", "gbk", "euc-kr", "big5".'),
  delimiter: optionalKey(
    z.enum([',', ';', '\t', '|', ' ']),
    'What stands between cells, where no header line tells it.',
  ),
  quote: optionalKey(
    z.union([z.boolean(), z.enum(['"', ''])], '"quote" must be true or false'),
    'Whether double quotes enclose cells. False makes them plain text, as in many files of tabs.',
  ),
  decimal: optionalKey(z.enum(['.', ',']), 'The decimal mark, which settles a number such as 1,234.'),
  missing: optionalKey(
    z.array(z.union([z.string(), z.number()], '"missing" must list texts or numbers')),
    'The spellings of a missing cell, in place of the usual ones such as NA and NULL. An empty cell is always missing.',
  ),
};

export interface ReadOptions extends z.infer<z.ZodMiniObject<typeof readingKeys>> {
  /** The columns that the config names. They tell the header from title lines. */
  expect?: string[];
  /** The column that tells people apart. */
  person?: string;
  /** What the config expects between the items within a cell. */
  separator?: string;
}

export const READING_KEYS = Object.keys(readingKeys) as (keyof typeof readingKeys)[];

/** The reading keys of a config, or of one of its sections. */
export const readOptions = (section: ReadOptions): ReadOptions =>
  Object.fromEntries(READING_KEYS.map((name) => [name, section[name]]));

export const hasQuotes = ({ quote = true }: ReadOptions): boolean => Boolean(quote);

/** The names of the columns, if the config gives them in place of a header line. */
export const givenNames = ({ header }: ReadOptions): string[] | undefined =>
  Array.isArray(header) ? header : undefined;
