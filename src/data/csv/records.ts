import { SPACE } from '../bytes/ascii';
import { BROKEN, UNFINISHED, type RecordReader } from '../bytes/lines';
import { fillerOpenings, fillerReason, mayBeFiller } from '../cells/filler';
import { cellStyle } from '../cells/style';
import { hasQuotes, type ReadOptions } from '../options';
import type { FileFinding, RowVisitor } from '../table';
import { CsvRow } from './row';
import { Splitter } from './splitter';

export interface Layout {
  file: string;
  columns: readonly string[];
  /** The header's cells, with any empty ones after the last name. */
  width: number;
  options: ReadOptions;
}

/** Reads a file's records, and then says what it found wrong with them as a whole. */
export interface CsvReader extends RecordReader {
  findings(): FileFinding[];
}

export const UNCLOSED = 'has an unclosed or misplaced quote';
const LINES_KEPT = 10;

/**
 * How many line breaks a quoted cell may hold, with a whole record on each line, before it is doubted. Prose seldom has
 * a tab or a pipe and often a comma, and in a file of one column any line is a whole record.
 */
function innocentBreaks(delimiter: string, { file, options }: Layout): number {
  if (delimiter === ',' || delimiter === ';') return 3;
  if (delimiter !== '' || /\.tsv(\.gz)?$/i.test(file)) return 0;
  return /[\r\n]/.test(options.separator ?? '') ? Infinity : 20;
}

/** Reads the records of a file with one known delimiter. */
export class CsvRecords implements CsvReader {
  breaks = 0;
  readonly fault = UNCLOSED;
  readonly splitter: Splitter;
  private readonly row: CsvRow;
  private readonly fillerOpenings: Openings;
  private readonly mayBeFiller: (first: string) => boolean;
  /** Where quoted cells start that seem to hold other people's records. */
  private readonly swallowing: number[] = [];
  private from = 0;
  private stop = 0;

  constructor(
    delimiter: string,
    private readonly layout: Layout,
    cells: readonly number[],
    private readonly visitor: RowVisitor,
  ) {
    this.splitter = new Splitter(delimiter, hasQuotes(layout.options));
    this.row = new CsvRow(this.splitter, cells, cellStyle(layout.options, delimiter));
    this.fillerOpenings = new Openings(fillerOpenings(layout.columns));
    this.mayBeFiller = mayBeFiller(layout.columns);
  }

  read(bytes: Buffer, from: number, end: number, isLast: boolean): number {
    const stop = this.splitter.split(bytes, from, end, isLast);
    if (stop === UNFINISHED || stop === BROKEN) return stop;
    this.breaks = this.splitter.breaks;
    this.from = from;
    this.stop = stop;
    // Two stray quotes that pair up by chance seldom leave the right number of cells.
    return this.breaks > 0 && !this.fits(bytes) ? BROKEN : stop;
  }

  /** Whether the record just read has a cell for each column, and at most empty ones after them. */
  fits(bytes: Buffer): boolean {
    const { count } = this.splitter;
    const { columns, width } = this.layout;
    if (count <= width) return count >= columns.length;
    for (let cell = columns.length; cell < count; cell++) if (this.splitter.text(bytes, cell) !== '') return false;
    return true;
  }

  /** Tells whether the record was a row. */
  emit(bytes: Buffer, line: number): boolean {
    const { row, visitor, splitter, layout } = this;
    row.bytes = bytes;
    if (this.breaks > 0 && this.swallowing.length < LINES_KEPT && this.holdsRecords(bytes)) this.swallowing.push(line);
    const reason = this.fillerReason(bytes) ?? this.misfit(bytes);
    if (reason) visitor.skip(reason, line);
    if (reason !== undefined) return false;
    row.isLegacy = false;
    visitor.row(row, line);
    if (this.breaks > 0) visitor.remark('has a line break inside quotes', line);
    if (splitter.count > layout.width) visitor.remark('ends in more separators than the header', line);
    if (row.isLegacy)
      visitor.remark('is not UTF-8 and was read as Windows-1252: if that is wrong, set "encoding"', line);
    return true;
  }

  findings(): FileFinding[] {
    if (this.swallowing.length === 0) return [];
    const message =
      `${this.layout.file}:${this.swallowing[0]} opens a quote, and the lines up to the next quote look like whole rows. ` +
      'If quotes are plain text in this file, set "quote": false. If they enclose cells, set "quote": true.';
    return [{ severity: 'error', message, lines: this.swallowing }];
  }

  private misfit(bytes: Buffer): string | undefined {
    if (this.fits(bytes)) return undefined;
    return `has ${this.splitter.count > this.layout.width ? 'more' : 'fewer'} cells than the header`;
  }

  /** Whether most lines of the record would each be a record if quotes were plain text. */
  private holdsRecords(bytes: Buffer): boolean {
    const { delimiter } = this.splitter;
    const { options, columns, width } = this.layout;
    if (options.quote !== undefined || this.breaks <= innocentBreaks(delimiter, this.layout)) return false;
    const lines = bytes.toString('latin1', this.from, this.stop).match(/[^\r\n]+/g) ?? [];
    const whole = lines.filter((line) => {
      const cells = delimiter === '' ? [line] : line.split(delimiter);
      return cells.length >= columns.length && cells.slice(width).every((cell) => cell.trim() === '');
    });
    return whole.length > 1 + innocentBreaks(delimiter, this.layout) && 2 * whole.length > lines.length;
  }

  private fillerReason(bytes: Buffer): string | undefined {
    const { columns } = this.layout;
    const { bounds } = this.splitter;
    if (!this.fillerOpenings.mayMatch(bytes, bounds[0], bounds[1])) return undefined;
    if (!this.mayBeFiller(this.row.cellText(0))) return undefined;
    return fillerReason(this.splitter.texts(bytes), columns);
  }
}

const EQUALS = 0x3d;

/** A cell's first two bytes in lower case, or -1 if cleaning or decoding could change how it starts. */
function openingOf(bytes: Uint8Array, start: number, end: number): number {
  const first = start < end ? bytes[start] : 0;
  const second = start + 1 < end ? bytes[start + 1] : 0;
  if (first <= SPACE || first === EQUALS || (first | second) >= 0x80) return -1;
  return ((first | 0x20) << 7) | (second <= SPACE ? 0 : second | 0x20);
}

/** How a few words start, to rule them out of most cells without making a string. */
class Openings {
  private readonly isKnown = new Uint8Array(2 ** 14);

  constructor(words: readonly string[]) {
    for (const bytes of words.map((word) => Buffer.from(word))) {
      const opening = openingOf(bytes, 0, bytes.length);
      if (opening >= 0) this.isKnown[opening] = 1;
    }
  }

  /** False only if the cell is surely neither empty nor one of the words. */
  mayMatch(bytes: Uint8Array, start: number, end: number): boolean {
    const opening = openingOf(bytes, start, end);
    return opening < 0 || this.isKnown[opening] === 1;
  }
}
