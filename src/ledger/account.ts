import type { Cost } from '../privacy/amount';

/** A run as lists show it. `readRun` gives its config and result. */
export interface RunSummary {
  id: string;
  /** ISO 8601, when the run began: the time of its end would give its duration away. */
  at: string;
  objective: string;
  method: string;
  k: number;
  private: boolean;
  spent: Cost;
}

export interface BudgetChange {
  id: string;
  at: string;
  budget: Cost;
  reason?: string;
}

/** A file's budget and what was spent of it. Safe to publish. */
export interface Statement {
  /** The data file's name, without its folder. */
  name: string;
  state: 'none' | 'private' | 'public';
  /** The column that identifies a person, or null when a row is one. */
  person: string | null;
  budget: Cost;
  spent: Cost;
  /** Never negative: see `overspent`. */
  remaining: Cost;
  overspent: boolean;
  /** Oldest first. */
  runs: RunSummary[];
  changes: BudgetChange[];
}

/** A statement with what concerns this machine alone. */
export interface Account extends Statement {
  file: string;
  /** The ledger to open: beside the data, or else in the per-user store. */
  ledger: string;
  /** Lines for the user, such as that the budget is shared with a copy. */
  notes: string[];
  /** Why no run is allowed at all, such as a damaged line. */
  blocked?: string;
}
