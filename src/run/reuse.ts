// Free answers. Nothing here opens the data file or writes to the ledger.
import { createHash } from 'node:crypto';
import { STANDARD_INPUT } from '../config/candidates';
import { resolvePath, withKey } from '../config/load';
import { offerOf, runIdOf, RUNS_SEARCHED } from '../config/reuse';
import type { LoadedConfig } from '../config/schema';
import { InputError } from '../errors';
import { readAccount, readRun, readRuns, storedConfig } from '../ledger';
import type { Account } from '../ledger/account';
import type { PlanInstance } from '../optimize/plan';
import { FREE } from '../privacy/amount';
import { Bits } from '../privacy/bits';
import type { PublishedRun, Result } from '../release/result';
import { CandidateStream } from './candidate-stream';
import { located, prepare } from './prepare';
import { resultOf } from './result';
import type { JobHooks } from './types';

const LEDGER_ONLY = { ledgerOnly: true };

/** `at` is the time of the run that paid. */
export interface FreeAnswer extends PublishedRun {
  account: Account;
  /** For planning in the page. */
  plan?: PlanInstance;
}

/** Answers a config with `reuse` from what that run released. The same config gives the same answer. */
export function reuseJob(loaded: LoadedConfig, hooks: JobHooks = {}): Promise<FreeAnswer> {
  return located(loaded, async () => {
    const { config } = loaded;
    if (config.candidates.file === STANDARD_INPUT)
      throw new InputError('A free answer needs its candidates in a file or on a grid.', ['candidates', 'file']);
    const file = resolvePath(loaded, config.data);
    const paid = await readRun(file, runIdOf(config), LEDGER_ONLY).catch((error) =>
      Promise.reject(withKey(error, ['reuse'])),
    );
    const question = await prepare(loaded);
    const { model, candidates, constraints } = question;
    const { outlook, warnings } = offerOf(paid, await readRuns(file, RUNS_SEARCHED), { config, model, constraints });
    for (const { message } of candidates.findings) hooks.note?.(message);

    hooks.progress?.({ stage: 'choose' });
    const stream = new CandidateStream(candidates, model.key, Bits.seeded('reuse'));
    const { measurement, ...chosen } = await model.reuse!.answer(paid, { ...candidates, stream }, constraints);
    const account = await readAccount(file, LEDGER_ONLY);
    const selection = { ...chosen, spending: {} };
    const pass = { size: candidates.size, seen: candidates.size, ignored: 0 };
    const own = resultOf({ id: '', question, account, selection, measurement, pass });
    const result: Result = {
      ...own,
      id: idOf(paid.result.id, own),
      method: paid.result.method,
      private: paid.result.private,
      spent: FREE,
      unit: paid.result.unit,
      reuses: paid.result.id,
      paid: paid.result.spent,
      estimated: true,
      notes: [...new Set([outlook, ...warnings, ...own.notes])],
    };
    return {
      at: paid.at,
      config: storedConfig(config) as PublishedRun['config'],
      result,
      account,
      plan: model.reuse!.instance(paid, candidates, constraints) as PlanInstance | undefined,
    };
  });
}

const idOf = (paid: string, { selected, existing, curve }: Result): string =>
  `free-${createHash('sha256')
    .update(JSON.stringify([paid, selected, existing, curve]))
    .digest('hex')
    .slice(0, 7)}`;
