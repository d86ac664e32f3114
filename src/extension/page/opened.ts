import * as vscode from 'vscode';
import { readRun } from '../../ledger';
import type { PlanInstance } from '../../optimize/plan';
import type { PublishedRun } from '../../release/result';
import type { FreeAnswer } from '../../run/reuse';
import { forkJob } from '../../worker/client';

/** A run in the ledger of the data file `uri`, or a free answer, which no ledger holds. */
export interface RunChoice {
  uri: vscode.Uri;
  run: string;
  beside?: string;
  answer?: FreeAnswer;
  /** The path of the config that was just run. */
  config?: string;
}

export async function runOf({ uri, run, answer }: RunChoice): Promise<PublishedRun> {
  if (answer?.result.id !== run) return readRun(uri.fsPath, run);
  const { at, config, result } = answer;
  return { at, config, result };
}

/** It may read large public files, so a process of its own does it. Without it the page plans on the result alone. */
export async function planOf(
  extension: vscode.Uri,
  { uri, answer, config }: RunChoice,
  run: PublishedRun,
  signal = new AbortController().signal,
): Promise<PlanInstance | undefined> {
  if (answer?.result.id === run.result.id) return answer.plan;
  if (!run.result.demand && !run.result.zones) return undefined;
  const script = vscode.Uri.joinPath(extension, 'dist', 'job.js').fsPath;
  const outcome = await forkJob(script, { job: 'planning', file: uri.fsPath, run, config }, { signal });
  return outcome.status === 'done' ? outcome.answer : undefined;
}
