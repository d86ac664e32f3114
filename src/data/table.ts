import { InputError } from '../errors';
import type { Row } from './row';

export type { ReadOptions } from './options';

/** What a reader finds wrong with a file as a whole, with the cure. It may stop a run, and never changes a row. */
export interface FileFinding {
  /** An error stops a run. So does `unfit`, unless the config sets `acceptSkipped`. */
  severity: 'error' | 'unfit' | 'warning' | 'info';
  message: string;
  lines?: number[];
}

export interface RowVisitor {
  /** `line` is where the record starts, or its number in a format without lines. */
  row(row: Row, line: number): void;
  /** A record that cannot be read. The reason never quotes it. */
  skip(reason: string, line: number): void;
  /** Something worth a look in a record that was read, such as a quoted line break. */
  remark(reason: string, line: number): void;
  finding?(finding: FileFinding): void;
}

/** A visitor that takes no findings, as that of a public file, is stopped by those that would stop a run. */
export function report(visitor: RowVisitor, finding: FileFinding): void {
  if (visitor.finding) visitor.finding(finding);
  else if (finding.severity === 'error' || finding.severity === 'unfit') throw new InputError(finding.message);
}

/** For a piece of a table that starts after so many lines. */
export const withLinesFrom = (before: number, visitor: RowVisitor): RowVisitor => ({
  row: (row, line) => visitor.row(row, before + line),
  skip: (reason, line) => visitor.skip(reason, before + line),
  remark: (reason, line) => visitor.remark(reason, before + line),
  finding: (finding) => report(visitor, { ...finding, lines: finding.lines?.map((line) => before + line) }),
});

/** A file of a folder, and how many lines the files before it had. */
export interface PartLines {
  name: string;
  before: number;
}

/** `file:line`, or for a folder `folder/part:line`. */
export function placeIn(file: string, parts: readonly PartLines[] | undefined, line: number): string {
  const part = parts?.findLast(({ before }) => before < line);
  return part ? `${file}/${part.name}:${line - part.before}` : `${file}:${line}`;
}

/** A file whose header has been read, and none of its rows. */
export interface Table {
  readonly columns: readonly string[];
  /** A workbook's sheets, with the one that is read first. */
  readonly sheets?: readonly string[];
  /** A folder's parts, as far as a scan has come. Its lines count on through them: see `placeIn`. */
  readonly parts?: readonly PartLines[];
  /** Finds a column whatever its letter case or Unicode form, or throws an InputError that suggests the nearest. */
  indexOf(name: string): number;
  /** Reads every record in order. The row's column i is `columns[i]` of this call. */
  scan(columns: readonly number[], visitor: RowVisitor): Promise<void>;
}
