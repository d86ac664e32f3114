import { isUtf8 } from 'node:buffer';
import { DOT, MINUS, QUOTE, SPACE, ZERO } from '../bytes/ascii';
import { mayBeThousands } from '../cells/number';
import type { CellStyle } from '../cells/style';
import { TextRow } from '../cells/text-row';
import type { Span } from '../row';
import type { Splitter } from './splitter';

const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
const GUESSED = 'has a mark before three digits, read as decimals: if 52.000 or 52,000 is thousands, set "decimal"';
const SHORT_BYTES = 16;
const CACHE_SLOTS = 2 ** 14;

/** The cells of the record that a splitter has just found, read straight from its bytes where they are plain. */
export class CsvRow extends TextRow {
  bytes: Buffer = Buffer.alloc(0);
  /** Set when a cell had to be read as Windows-1252. */
  isLegacy = false;
  private readonly cells: Int32Array;
  private readonly span: Span = { bytes: this.bytes, start: 0, end: 0 };
  /** Short texts by their hash: a survey repeats a few of them millions of times. */
  private readonly cache = new Array<string>(CACHE_SLOTS).fill('');

  constructor(
    private readonly splitter: Splitter,
    cells: readonly number[],
    style: CellStyle,
  ) {
    super(style);
    this.cells = Int32Array.from(cells);
  }

  text(column: number): string {
    return this.cellText(this.cells[column]);
  }

  cellText(cell: number): string {
    const { bytes } = this;
    const start = this.splitter.bounds[2 * cell];
    const end = this.splitter.bounds[2 * cell + 1];
    if (end - start === 1 && bytes[start] > QUOTE && bytes[start] < 0x80) return String.fromCharCode(bytes[start]);
    if (start === end) return '';
    let hash = 0;
    for (let at = start; at < end; at++) {
      const byte = bytes[at];
      if (byte >= 0x80 || byte === QUOTE) return this.unusualText(cell, start, end);
      hash = (Math.imul(hash, 31) + byte) | 0;
    }
    if (bytes[start] <= SPACE || bytes[end - 1] <= SPACE) return this.unusualText(cell, start, end);
    if (end - start > SHORT_BYTES) return bytes.toString('latin1', start, end);
    const slot = hash & (CACHE_SLOTS - 1);
    const cached = this.cache[slot];
    let same = 0;
    if (cached.length === end - start)
      while (same < cached.length && cached.charCodeAt(same) === bytes[start + same]) same++;
    return same === end - start ? cached : (this.cache[slot] = bytes.toString('latin1', start, end));
  }

  override utf8(column: number): Span {
    const { bytes, span } = this;
    const start = this.splitter.bounds[2 * this.cells[column]];
    const end = this.splitter.bounds[2 * this.cells[column] + 1];
    let at = start;
    while (at < end && bytes[at] < 0x80 && bytes[at] !== QUOTE) at++;
    if (at < end || bytes[start] <= SPACE || bytes[end - 1] <= SPACE) return super.utf8(column);
    span.bytes = bytes;
    span.start = start;
    span.end = end;
    return span;
  }

  override missing(column: number): boolean {
    const start = this.splitter.bounds[2 * this.cells[column]];
    const digit = this.bytes[start] - ZERO;
    return (digit < 0 || digit > 9 || this.style.missing !== undefined) && super.missing(column);
  }

  override number(column: number): number {
    const value = this.style.dot === 'decimal' ? this.plainDecimal(column) : NaN;
    const number = Number.isNaN(value) || this.isListed(column) ? super.number(column) : value;
    if (this.style.isGuess && Math.abs(number) < 1000 && this.mayBeThousands(column)) this.note(column, GUESSED);
    return number;
  }

  override degrees(column: number): number {
    const value = this.plainDecimal(column);
    return Number.isNaN(value) || this.isListed(column) ? super.degrees(column) : value;
  }

  private mayBeThousands(column: number): boolean {
    const text = this.text(column);
    return text.length > 4 && mayBeThousands(text);
  }

  private unusualText(cell: number, start: number, end: number): string {
    this.isLegacy ||= !isUtf8(this.bytes.subarray(start, end));
    return this.splitter.text(this.bytes, cell);
  }

  /** Exactly what `Number` gives for a cell of digits with an optional minus and dot; NaN for any other. */
  private plainDecimal(column: number): number {
    const { bytes } = this;
    const slot = 2 * this.cells[column];
    const start = this.splitter.bounds[slot];
    const end = this.splitter.bounds[slot + 1];
    // Most cells of a survey are one digit.
    if (end - start === 1 && bytes[start] >= ZERO && bytes[start] <= ZERO + 9) return bytes[start] - ZERO;
    const first = bytes[start] === MINUS ? start + 1 : start;
    let digits = 0;
    let dot = -1;
    for (let at = first; at < end; at++) {
      const digit = bytes[at] - ZERO;
      if (digit >= 0 && digit <= 9) digits = digits * 10 + digit;
      else if (digit === DOT - ZERO && dot < 0) dot = at;
      else return NaN;
    }
    const length = end - first;
    if (length <= (dot < 0 ? 0 : 1) || length > POWERS_OF_TEN.length) return NaN;
    if (digits > Number.MAX_SAFE_INTEGER) return Number(bytes.toString('latin1', start, end));
    // Both numbers are exact, so the one division rounds correctly.
    const value = dot < 0 ? digits : digits / POWERS_OF_TEN[end - dot - 1];
    return first > start ? -value : value;
  }
}
