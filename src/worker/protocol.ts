import type { LoadedConfig } from '../config/schema';
import type { PlanInstance } from '../optimize/plan';
import type { PublishedRun } from '../release/result';
import type { FreeAnswer } from '../run/reuse';
import type { CompareOptions, Comparison, DataCheck, Preview, Progress } from '../run/types';

/** A request carries the config itself, so that what runs is what the user confirmed, whatever the file says by now. */
export type Request =
  | { job: 'run' | 'reuse' | 'inspect' | 'preview'; loaded: LoadedConfig }
  | { job: 'compare'; loaded: LoadedConfig; options: CompareOptions }
  | { job: 'planning'; file: string; run: PublishedRun; config?: string };

export interface Answers {
  /** The run's id. The result itself is read from the ledger. */
  run: string;
  reuse: FreeAnswer;
  planning: PlanInstance | undefined;
  inspect: DataCheck;
  preview: Preview;
  compare: Comparison;
}

/** `proceed` answers `warned`, and `mayRecord`, after which the run cannot be cancelled. */
export type ToJob = { type: 'start'; request: Request } | { type: 'proceed' };

export type FromJob =
  | { type: 'progress'; progress: Progress }
  | { type: 'dataCheck'; check: DataCheck }
  | { type: 'previewed'; preview: Preview }
  | { type: 'note'; text: string }
  | { type: 'warned'; warnings: string[] }
  | { type: 'mayRecord' }
  | { type: 'done'; answer: Answers[keyof Answers] }
  | { type: 'refused'; message: string }
  | { type: 'crashed'; error: Error };
