import { BROKEN, UNFINISHED } from '../bytes/lines';
import type { FileFinding, RowVisitor } from '../table';
import { UNCLOSED, type CsvReader, type CsvRecords, type Layout } from './records';

const NAMES: Record<string, string> = { '\t': 'tabs', ',': 'commas', ';': 'semicolons', '|': 'pipes' };

/**
 * With no header to tell the delimiter, each record takes the first that gives it the right number of cells. A wrong
 * choice could cut one person's id in many ways, so the run stops unless one delimiter, and no other, suits every row.
 */
export class AnyDelimiter implements CsvReader {
  breaks = 0;
  readonly fault = UNCLOSED;
  private chosen: CsvRecords;
  /** The readers that could be right about the record at hand. */
  private readonly fitting: CsvRecords[] = [];
  /** The first row that each reader took. */
  private readonly firstLines = new Map<CsvRecords, number>();
  /** The readers that could be right about every row so far. */
  private possible: readonly CsvRecords[];

  constructor(
    private readonly readers: readonly CsvRecords[],
    private readonly layout: Layout,
    private readonly visitor: RowVisitor,
  ) {
    this.chosen = readers[0];
    this.possible = readers;
  }

  read(bytes: Buffer, from: number, end: number, isLast: boolean): number {
    let best = BROKEN;
    let bestRank = -1;
    this.fitting.length = 0;
    for (const reader of this.readers) {
      const stop = reader.read(bytes, from, end, isLast);
      if (stop === UNFINISHED) return stop;
      if (stop === BROKEN) continue;
      // The longest wins, so that the lines inside a quoted cell are never taken for records.
      const rank = reader.fits(bytes) ? 2 * stop + Number(!reader.splitter.hasStray) : 0;
      if (rank > bestRank) [this.chosen, best, bestRank, this.fitting.length] = [reader, stop, rank, 0];
      if (rank === bestRank) this.fitting.push(reader);
    }
    this.breaks = this.chosen.breaks;
    return best;
  }

  emit(bytes: Buffer, line: number): void {
    const { chosen, fitting } = this;
    if (!chosen.emit(bytes, line)) return;
    if (!this.firstLines.has(chosen)) this.firstLines.set(chosen, line);
    if (this.possible.length > 1) this.possible = this.possible.filter((reader) => fitting.includes(reader));
    if (fitting.length > 1) this.visitor.remark('can be split in more than one way: set "delimiter"', line);
  }

  findings(): FileFinding[] {
    const doubt = this.doubt();
    const message = `${this.layout.file} has no header line to tell its delimiter, and ${doubt}. Set "delimiter".`;
    const own: FileFinding[] = doubt ? [{ severity: 'error', message, lines: [...this.firstLines.values()] }] : [];
    return [...own, ...this.readers.flatMap((reader) => reader.findings())];
  }

  private doubt(): string | undefined {
    const nameOf = ({ splitter }: CsvRecords): string => NAMES[splitter.delimiter];
    const taken = [...this.firstLines];
    if (taken.length > 1)
      return taken.map(([reader, line]) => `line ${line} splits at ${nameOf(reader)}`).join(' but ');
    // A cell seldom holds a tab, and may well hold what the config says parts its items.
    const [first, ...others] = this.possible;
    const rival = others.find(({ splitter }) => splitter.delimiter !== this.layout.options.separator?.trim());
    if (taken.length === 0 || !rival || first.splitter.delimiter === '\t') return undefined;
    return `every row splits at ${nameOf(first)} as well as at ${nameOf(rival)}`;
  }
}
