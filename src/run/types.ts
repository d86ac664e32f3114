import type { Readable } from 'node:stream';
import type { Skipped } from '../data/skips';
import type { Stage } from '../mechanisms/stages';
import type { Amount } from '../privacy/amount';
import type { Result } from '../release/result';
import type { DataCheck } from './data-check';

/** Only the stage and the position in the public stream: a cancelled run is free, so it must reveal nothing. */
export interface Progress {
  stage: 'read' | Stage | 'record' | 'compare' | 'preview';
  position?: number;
  total?: number;
}

export const STAGE_LABELS: Record<Progress['stage'], string> = {
  read: 'Reading the data',
  count: 'Counting people',
  classes: 'Finding the classes',
  shortlist: 'Shortlisting candidates',
  choose: 'Choosing',
  measure: 'Measuring the curve',
  record: 'Recording the run',
  compare: 'Comparing methods',
  preview: 'Simulating',
};

export type { DataCheck, Skipped };

export interface JobHooks {
  /** Where candidates come from when their file is "-". */
  stdin?(): Readable;
  progress?(progress: Progress): void;
  dataCheck?(check: DataCheck): void;
  /** The preview so far, after each ε. */
  previewed?(preview: Preview): void;
  /** A line from the ledger or about the method. */
  note?(text: string): void;
  /** The data check has these warnings about a run that costs budget. No noise is drawn until this settles. */
  warned?(warnings: string[]): Promise<void>;
  /** The last moment at which a run can be cancelled. */
  beforeRecord?(): Promise<void>;
}

export interface CompareOptions {
  k?: number[];
  epsilon?: Amount[];
  runs?: number;
}

/** True values on public data. */
export interface Comparison {
  data: string;
  measure: Result['measure'];
  runs: number;
  rows: {
    /** A private method, or the baseline `sieve`, `greedy` or `random`. */
    method: string;
    /** Null for a baseline. */
    epsilon: Amount | null;
    k: number;
    /** With funds or a target: how many were chosen, on average. */
    chosen?: number;
    mean: number;
    /** The standard deviation over runs. */
    spread: number;
    seconds: number;
    retained: number;
  }[];
  notes: string[];
}

/** A config run on simulated people. It reads no private row and costs nothing. */
export interface Preview {
  data: string;
  /** Where the simulated people came from, in a sentence. */
  model: string;
  people: number;
  measure: Result['measure'];
  /** The config's own ε, which is one of the rows. */
  epsilon: Amount;
  runs: number;
  /** The smallest ε of the rows from which on the loss and the band are small. */
  enough?: Amount;
  /** While more rows are to come. */
  partial?: true;
  rows: {
    epsilon: Amount;
    /** How much worse than the non-private answer: 0.03 is 3%. The mean, the best and the worst of the runs. */
    loss: number;
    lossLow: number;
    lossHigh: number;
    /** The half-width of the curve's last interval, relative to the value. */
    band: number;
    /** For sites: the same for the share of people within a middling distance. */
    shareBand?: number;
  }[];
}
