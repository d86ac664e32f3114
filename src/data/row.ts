import type { Crs } from './geo/crs';

/** The bytes from `start` up to `end`. */
export interface Span {
  bytes: Uint8Array;
  start: number;
  end: number;
}

export function spanOf(text: string): Span {
  const bytes = Buffer.from(text);
  return { bytes, start: 0, end: bytes.length };
}

/** Hears of a cell that was not read as written. */
export type NoteTaker = (column: number, cause: string, isHarmless: boolean) => void;

/**
 * One record, as an objective sees it. Columns are numbered in the order in which the objective asked for them.
 * A reader reuses the object, so it is valid only during the call that receives it.
 */
export interface Row {
  /** Trimmed and in Unicode form NFC; empty for an empty cell. `007` stays `007`. */
  text(column: number): string;
  /** That text in UTF-8, for which a reader may need to make no string. */
  utf8(column: number): Span;
  /** Whether the cell holds no id and no number: it is empty, or spelled as missing, as `NA`, `None` and `-` are. */
  missing(column: number): boolean;
  /**
   * One text for all spellings of an answer (`Yes` and `YES`, `1` and `1.0`), or '' if it is missing. Here `None` and
   * `-` are answers. It notes what it merges and what it takes for missing.
   */
  category(column: number): string;
  /** A finite number, or NaN. */
  number(column: number): number;
  /** The least and the greatest number that a cell such as `> 89` or `20-29` can mean, both included. */
  range(column: number): [low: number, high: number] | undefined;
  /** As `number`, but a lone comma is always decimal, and degrees, minutes and seconds are read. */
  degrees(column: number): number;
  /** The milliseconds since 1970 of a cell that its format stores as a number of days, and shows as a date. */
  time?(column: number): number | undefined;
  /** Writes latitude and longitude from a cell that holds both, or NaN for each. `crs` is the config's. */
  point(column: number, into: Float64Array, crs?: Crs): void;
  /** The entries of a cell that its format stores as a list. Text is never split here. */
  list(column: number): ArrayLike<unknown> | undefined;
  /** Why a cell gave NaN, with the cure, to follow the column's name: `is empty`. It never quotes the cell. */
  fault(column: number): string;
  /**
   * Tells the data check that a cell of a row that is kept was not read as written. The cause follows the column's
   * name and never quotes the cell. Unless it is harmless, the check warns once it touches enough people to matter.
   */
  note(column: number, cause: string, isHarmless?: boolean): void;
  /** Hands over the notes, one a cell at most, and forgets them. */
  takeNotes(taker?: NoteTaker): void;
}
