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

/**
 * One record, as an objective sees it. Columns are numbered in the order in which the objective asked for them.
 * A reader reuses the object, so it is valid only during the call that receives it.
 */
export interface Row {
  /** Trimmed and in Unicode form NFC; empty for an empty cell. `007` stays `007`. */
  text(column: number): string;
  /** That text in UTF-8, for which a reader may need to make no string. */
  utf8(column: number): Span;
  /** Whether the cell is empty or one of the usual spellings of a missing value. */
  missing(column: number): boolean;
  /** A finite number, or NaN. */
  number(column: number): number;
  /** As `number`, but a lone comma is always decimal, and degrees, minutes and seconds are read. */
  degrees(column: number): number;
  /** Writes latitude and longitude from a cell that holds both, or NaN for each. */
  point(column: number, into: Float64Array): void;
  /** The entries of a cell that its format stores as a list. Text is never split here. */
  list(column: number): ArrayLike<unknown> | undefined;
  /** Why a cell gave NaN, with the cure, to follow the column's name: `is empty`. It never quotes the cell. */
  fault(column: number): string;
}
