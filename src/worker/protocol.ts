import type { LoadedConfig } from '../config/schema';
import type { CompareOptions, Comparison, DataCheck, Preview, Progress } from '../run/types';

/** A request carries the config itself, so that what runs is what the user confirmed, whatever the file says by now. */
export type Request = { loaded: LoadedConfig } & (
  { job: 'run' | 'inspect' | 'preview' } | { job: 'compare'; options: CompareOptions }
);

export interface Answers {
  /** The run's id. The result itself is read from the ledger. */
  run: string;
  inspect: DataCheck;
  preview: Preview;
  compare: Comparison;
}

/** `proceed` answers `warned`, and `mayRecord`, after which the run cannot be cancelled. */
export type ToJob = { type: 'start'; request: Request } | { type: 'proceed' };

export type FromJob =
  | { type: 'progress'; progress: Progress }
  | { type: 'dataCheck'; check: DataCheck }
  | { type: 'note'; text: string }
  | { type: 'warned'; warnings: string[] }
  | { type: 'mayRecord' }
  | { type: 'done'; answer: Answers[keyof Answers] }
  | { type: 'refused'; message: string }
  | { type: 'crashed'; error: Error };
