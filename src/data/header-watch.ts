import { FILLER } from './cells/filler';
import { canonical, isMissing } from './cells/text';
import type { HeadLine } from './head-line';
import type { ReadOptions } from './options';
import type { Row } from './row';
import type { FileFinding, RowVisitor } from './table';

/** So many rows from the top are read in full, and among so many cells the names are looked for. */
const SAMPLE = { rows: 200, cells: 40_000 };
/** Beside an option's own text, a column for that option holds only these. */
const UNTICKED = /^(no|false|unchecked|(not |un)selected|off|[\d.,+-]+)$/;
const NO_OPTION = /^(yes|no|true|false)$/;

/** What a column's cells say of a name that stands above them. */
class Recurrence {
  recurs = false;
  /** Whether the column holds answers other than the name and a blank, as no column for one option does. */
  hasAnswers: boolean;
  hasBlanks = false;
  readonly bytes: number;
  private readonly name: string;

  constructor(name: string) {
    this.name = canonical(name);
    this.bytes = Buffer.byteLength(name);
    this.hasAnswers = NO_OPTION.test(this.name);
  }

  add(text: string): void {
    if (this.recurs && this.hasAnswers) return;
    const value = canonical(text);
    if (value === this.name && value !== '') this.recurs = true;
    else if (isMissing(value) || UNTICKED.test(value)) this.hasBlanks = true;
    else this.hasAnswers = true;
  }
}

/**
 * Passes rows on, and stops the run if a line that was taken for a header looks like one of them. Its cells would be
 * published as the names of columns, and its person left out.
 */
export class HeaderWatch implements RowVisitor {
  private readonly names: Recurrence[];
  private readonly questions: Recurrence[];
  private readonly mostRows: number;
  private rows = 0;
  private repeats = 0;

  constructor(
    private readonly visitor: RowVisitor,
    private readonly top: { header?: HeadLine; subheader?: HeadLine },
    private readonly wanted: readonly number[],
    options: ReadOptions,
  ) {
    // The names of a public file's columns are no secret.
    const watched = (line?: HeadLine) =>
      line && visitor.finding ? wanted.map((cell) => new Recurrence(line.cells[cell] ?? '')) : [];
    this.names = options.header || wanted.length < 2 ? [] : watched(top.header);
    this.questions = top.header?.hasOptionsBelow ? [] : watched(top.subheader);
    this.mostRows = Math.max(SAMPLE.rows, SAMPLE.cells / wanted.length);
    if (visitor.finding) this.finding = visitor.finding.bind(visitor);
    if (top.subheader) visitor.skip(FILLER.survey, top.subheader.line);
  }

  finding?: (finding: FileFinding) => void;

  row(row: Row, line: number): void {
    if (this.rows++ < this.mostRows) {
      this.look(row, this.names);
      this.look(row, this.questions);
    }
    this.visitor.row(row, line);
  }

  skip(reason: string, line: number): void {
    if (reason === FILLER.header) this.repeats++;
    this.visitor.skip(reason, line);
  }

  remark(reason: string, line: number): void {
    this.visitor.remark(reason, line);
  }

  /** Call once the rows have been read. */
  finish(): void {
    const { header, subheader } = this.top;
    if (header && this.mostNamesRecur()) {
      const message =
        "The header looks like a person's row: the names of its columns recur as their values, and names are published. " +
        'If the file has no header line, name its columns with "header": [...]. If it has one, set "header": true.';
      this.finding?.({ severity: 'error', message, lines: [header.line] });
    }
    if (subheader && this.questions.some(({ recurs, hasAnswers }) => recurs && hasAnswers)) {
      const message = `A line stands where Qualtrics puts its questions, but looks like a person's row. Remove the line of "ImportId" below it, and any line of questions.`;
      this.finding?.({ severity: 'error', message, lines: [subheader.line] });
    }
  }

  private look(row: Row, columns: Recurrence[]): void {
    for (let column = 0; column < columns.length; column++) {
      const { start, end } = row.utf8(column);
      if (this.rows <= SAMPLE.rows || end - start === columns[column].bytes) columns[column].add(row.text(column));
    }
  }

  private mostNamesRecur(): boolean {
    // Files that were joined repeat their header now and then. A common answer repeats it often.
    const isOftenRepeated = this.repeats >= 10 && 4 * this.repeats > this.rows;
    const columns = this.names.filter((_, column) => this.wanted.indexOf(this.wanted[column]) === column);
    const recurring = columns.filter(
      ({ recurs, hasAnswers, hasBlanks }) => (recurs || isOftenRepeated) && (hasAnswers || !hasBlanks),
    );
    const isMost = recurring.length >= 2 && 2 * recurring.length > columns.length;
    return isMost && recurring.some(({ hasAnswers }) => hasAnswers);
  }
}
