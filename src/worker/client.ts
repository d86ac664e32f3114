import { fork } from 'node:child_process';
import { InputError } from '../errors';
import type { JobHooks } from '../run/types';
import type { Answers, FromJob, Request, ToJob } from './protocol';

export interface Supervision extends Pick<JobHooks, 'progress' | 'dataCheck' | 'previewed' | 'note'> {
  /** Cancels the job, unless it has begun to write its ledger entry. */
  signal: AbortSignal;
  /** Whether to go on despite the data check's warnings. */
  accepts?(warnings: string[]): Promise<boolean>;
}

export type Outcome<Answer> =
  | { status: 'done'; answer: Answer }
  | { status: 'cancelled' }
  /** Unless `mayHaveSpent`, the job never got leave to write to the ledger. */
  | { status: 'failed'; error: Error; mayHaveSpent: boolean };

/** Runs one job in a process of its own, which alone reads private rows. */
export function forkJob<Job extends Request['job']>(
  script: string,
  request: Request & { job: Job },
  { signal, accepts = async () => true, ...hooks }: Supervision,
): Promise<Outcome<Answers[Job]>> {
  // The editor's own flags, such as a debugger's port, are not for the job.
  const child = fork(script, { execArgv: [], stdio: ['ignore', 'ignore', 'ignore', 'ipc'], serialization: 'advanced' });
  const send = (message: ToJob): void => void child.send(message);
  let recording = false;
  let ended = false;

  return new Promise((resolve) => {
    const end = (outcome: Outcome<Answers[Job]>): void => {
      ended = true;
      child.kill('SIGKILL');
      resolve(outcome);
    };
    const fail = (error: Error): void => end({ status: 'failed', error, mayHaveSpent: recording });
    const cancel = (): void => (recording ? undefined : end({ status: 'cancelled' }));

    child.on('error', fail);
    child.on('close', (code, how) => fail(new Error(`The job's process ended early (${how ?? code}).`)));
    child.on('message', (message: FromJob): void => {
      if (ended) return;
      switch (message.type) {
        case 'progress':
          return hooks.progress?.(message.progress);
        case 'dataCheck':
          return hooks.dataCheck?.(message.check);
        case 'previewed':
          return hooks.previewed?.(message.preview);
        case 'note':
          return hooks.note?.(message.text);
        case 'warned':
          return void accepts(message.warnings).then((yes) => (yes ? send({ type: 'proceed' }) : cancel()), fail);
        case 'mayRecord':
          recording = true;
          return send({ type: 'proceed' });
        case 'done':
          return end({ status: 'done', answer: message.answer as Answers[Job] });
        case 'refused':
          return fail(new InputError(message.message));
        case 'crashed':
          return fail(message.error);
      }
    });
    if (signal.aborted) return cancel();
    signal.addEventListener('abort', cancel);
    send({ type: 'start', request });
  });
}
