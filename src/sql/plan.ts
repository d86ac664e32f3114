import type { Change } from '../faults';
import type { Dialect } from './dialects';

/** A column of the export. */
export interface Grouped {
  name: string;
  /** SQL for what a row is grouped by. It depends on that row and on public values alone. */
  key: string;
  /** SQL for what the export shows of a key. By default, the key. */
  shown?(key: string): string;
}

/** How an objective's rows become counts. */
export interface SqlPlan {
  columns: Grouped[];
  /** SQL that a row must meet to be used. */
  conditions: string[];
  /** How several rows of a person become one: by a draw, by the smallest, or by joining the keys with a glue. */
  merge: 'random' | 'smallest' | { glue: string };
  /** What else the export's config needs. */
  changes: Change[];
  notes: string[];
  snaps?: true;
}

export interface SqlContext {
  dialect: Dialect;
  /** Whether a column tells people apart. */
  hasPerson: boolean;
  /** The flag `--lattice`. A plan that snaps to one says so in `snaps`. */
  lattice?: number;
}
