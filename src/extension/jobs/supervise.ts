import * as vscode from 'vscode';
import { InputError } from '../../errors';
import { STAGE_LABELS, type DataCheck, type Preview } from '../../run/types';
import { forkJob } from '../../worker/client';
import type { Answers, Request } from '../../worker/protocol';
import { inform } from '../notify';
import type { Services } from '../services';
import { plain } from '../text';
import { confirmDespite } from './confirm';

/** Runs a job under a progress notification. Gives undefined if the user cancels it. */
export async function supervise<Job extends Request['job']>(
  { context, output }: Services,
  title: string,
  request: Request & { job: Job },
  previewed?: (preview: Preview) => void,
): Promise<Answers[Job] | undefined> {
  if ('loaded' in request && request.loaded.config.candidates.file === '-') {
    throw new InputError('Candidates from standard input need the command line: pipe them into "privsel run".');
  }
  let check: DataCheck | undefined;
  const options = { location: vscode.ProgressLocation.Notification, title: plain(title), cancellable: true };
  const outcome = await vscode.window.withProgress(options, (bar, token) => {
    const cancel = new AbortController();
    token.onCancellationRequested(() => cancel.abort());
    return forkJob<Job>(context.asAbsolutePath('dist/job.js'), request, {
      signal: cancel.signal,
      progress: ({ stage, position = 0, total }) =>
        bar.report({ message: STAGE_LABELS[stage] + (total ? `, ${Math.floor((100 * position) / total)}%` : '') }),
      dataCheck: (found) => output.dataCheck((check = found)),
      previewed,
      note: (text) => output.note(text),
      accepts: (warnings) => {
        output.show();
        return confirmDespite(warnings);
      },
    });
  });

  if (outcome.status === 'done') return outcome.answer;
  if (outcome.status === 'cancelled') return void inform('Cancelled. Nothing was spent.');
  const { error, mayHaveSpent } = outcome;
  if (check) output.show();
  if (request.job === 'run' && !/nothing was spent/i.test(error.message)) {
    error.message += mayHaveSpent
      ? ' If the run was charged, the sidebar lists it with its result.'
      : ' Nothing was spent.';
  }
  throw error;
}
