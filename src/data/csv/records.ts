import { BROKEN, UNFINISHED, type RecordReader } from '../bytes/lines';
import { fillerReason, mayBeFiller, TOTAL_WORDS } from '../cells/filler';
import { cellStyle } from '../cells/style';
import type { ReadOptions, RowVisitor } from '../table';
import { Openings } from './openings';
import { CsvRow } from './row';
import { Splitter } from './splitter';

export interface Layout {
  columns: readonly string[];
  /** The header's cells, with any empty ones after the last name. */
  width: number;
  options: ReadOptions;
}

export const UNCLOSED = 'has an unclosed or misplaced quote';

/** Reads the records of a file with one known delimiter. */
export class CsvRecords implements RecordReader {
  breaks = 0;
  readonly fault = UNCLOSED;
  private readonly splitter: Splitter;
  private readonly row: CsvRow;
  private readonly fillerOpenings: Openings;

  constructor(
    delimiter: string,
    private readonly layout: Layout,
    cells: readonly number[],
    private readonly visitor: RowVisitor,
  ) {
    this.splitter = new Splitter(delimiter);
    this.row = new CsvRow(this.splitter, cells, cellStyle(layout.options, delimiter));
    this.fillerOpenings = new Openings([...layout.columns.slice(0, 1), ...TOTAL_WORDS]);
  }

  read(bytes: Buffer, from: number, end: number, isLast: boolean): number {
    const stop = this.splitter.split(bytes, from, end, isLast);
    if (stop === UNFINISHED || stop === BROKEN) return stop;
    this.breaks = this.splitter.breaks;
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

  emit(bytes: Buffer, line: number): void {
    const { row, visitor, splitter, layout } = this;
    row.bytes = bytes;
    const reason = this.fillerReason(bytes);
    if (reason === '') return;
    if (reason !== undefined) return visitor.skip(reason, line);
    if (!this.fits(bytes)) {
      return visitor.skip(`has ${splitter.count > layout.width ? 'more' : 'fewer'} cells than the header`, line);
    }
    row.isLegacy = false;
    visitor.row(row, line);
    if (this.breaks > 0) visitor.remark('has a line break inside quotes', line);
    if (splitter.count > layout.width) visitor.remark('ends in more separators than the header', line);
    if (row.isLegacy)
      visitor.remark('is not UTF-8 and was read as Windows-1252: if that is wrong, set "encoding"', line);
  }

  private fillerReason(bytes: Buffer): string | undefined {
    const { columns } = this.layout;
    const { bounds } = this.splitter;
    if (!this.fillerOpenings.mayMatch(bytes, bounds[0], bounds[1])) return undefined;
    if (!mayBeFiller(this.row.cellText(0), columns)) return undefined;
    return fillerReason(this.splitter.texts(bytes), columns);
  }
}
