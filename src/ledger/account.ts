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
  /** The column that said how many people a row stands for. */
  count?: string;
}

/** What another tool spent on the same people. */
export interface ExternalCharge {
  id: string;
  /** When it was recorded. */
  at: string;
  spent: Cost;
  reason: string;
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
  /** The column that identifies a person, or null when a row is one, or stands for as many as a run's `count` says. */
  person: string | null;
  budget: Cost;
  spent: Cost;
  /** Never negative: see `overspent`. */
  remaining: Cost;
  overspent: boolean;
  /** Oldest first. */
  runs: RunSummary[];
  changes: BudgetChange[];
  /** Left out when there is none. It is part of `spent`. */
  external?: ExternalCharge[];
}

/** A statement with what concerns this machine alone. */
export interface Account extends Statement {
  /** What holds the budget: the data file, or a folder of parts. */
  file: string;
  /** The part of that folder that was named, if one was. */
  part?: string;
  /** The ledger to open: beside the data, or else in the per-user store. */
  ledger: string;
  /** Lines for the user, such as that the budget is shared with a copy. */
  notes: string[];
  /** Why no run is allowed at all, such as a damaged line. */
  blocked?: string;
}
