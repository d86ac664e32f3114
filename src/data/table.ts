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

/** A file whose header has been read, and none of its rows. */
export interface Table {
  readonly columns: readonly string[];
  /** A workbook's sheets, with the one that is read first. */
  readonly sheets?: readonly string[];
  /** Finds a column whatever its letter case or Unicode form, or throws an InputError that suggests the nearest. */
  indexOf(name: string): number;
  /** Reads every record in order. The row's column i is `columns[i]` of this call. */
  scan(columns: readonly number[], visitor: RowVisitor): Promise<void>;
}
