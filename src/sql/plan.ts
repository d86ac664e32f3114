import type { Change } from '../faults';
import type { SqlCells } from './cells';

/** A column of the export. */
export interface Grouped {
  name: string;
  /** SQL for what a row is grouped by. It depends on that row and on public values alone. */
  key: string;
  /** SQL for what the export shows of a key. By default, the key. */
  shown?(key: string): string;
  /** Whether people are left out who have no value here. */
  isRequired?: boolean;
}

/** How the keys of a person's rows become one set of keys. */
export type Merge =
  /** Those of one row, drawn from the `preferred` if there are any. */
  | { by: 'draw'; preferred?: string }
  /** For each key, its commonest value that is not NULL. */
  | { by: 'commonest' }
  | { by: 'aggregate'; of(key: string): string };

/** How an objective's rows become counts. */
export interface SqlPlan {
  columns: Grouped[];
  /** SQL that a row must meet to be used. */
  conditions: string[];
  merge: Merge;
  /** The merge in words, to follow "Each person is counted once,". */
  merged: string;
  /** What else the export's config needs. */
  changes?: Change[];
  notes?: string[];
  snaps?: true;
}

export interface SqlContext {
  cells: SqlCells;
  /** Whether a column tells people apart. */
  hasPerson: boolean;
  /** The flag `--lattice`. A plan that snaps to one says so in `snaps`. */
  lattice?: number;
}
