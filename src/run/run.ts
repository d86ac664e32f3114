import { FILE_KEY, STANDARD_INPUT } from '../config/candidates';
import { costOf, resolvePath, withKey } from '../config/load';
import { bestOffer, offerText, RUNS_SEARCHED } from '../config/reuse';
import type { LoadedConfig } from '../config/schema';
import { fileSource } from '../data/bytes/source';
import { Skips } from '../data/skips';
import { BudgetRefusal, InputError } from '../errors';
import { authorize, readRuns } from '../ledger';
import type { Account } from '../ledger/account';
import { select } from '../mechanisms/select';
import { secretRandomness, seededRandomness } from '../privacy/randomness';
import type { Result } from '../release/result';
import { assertNoExcerpt, CandidateStream, filesOf, fromInput, STDIN_NAME } from './candidate-stream';
import { formatSkips } from './check-text';
import { assertAllowed, checkedObjective, located, paidConfig, prepare, settingsOf, type Prepared } from './prepare';
import { resultOf } from './result';
import type { JobHooks, Progress } from './types';

/** Checks the budget, computes, and records charge and result as one entry. Nothing is returned before that is on disk. */
export function runJob(loaded: LoadedConfig, hooks: JobHooks = {}): Promise<{ result: Result; account: Account }> {
  return located(loaded, async () => {
    const { config } = loaded;
    const question = await prepare(loaded);
    const { model, candidates } = question;
    paidConfig(question);
    const permit = await authorize(resolvePath(loaded, config.data), costOf(config)).catch(async (error) => {
      throw error instanceof BudgetRefusal ? await withOffer(error, question) : withKey(error, ['data']);
    });
    const before = permit.account;
    before.notes.forEach((note) => hooks.note?.(note));
    assertAllowed(config, before);
    for (const { file, key } of candidates.publicFiles)
      for (const part of await filesOf(file)) await assertNoExcerpt(fileSource(part), before, key);
    const passedOver = new Skips();
    if (config.candidates.file === STANDARD_INPUT)
      candidates.scan = await fromInput(config, model, candidates.reader, before, hooks.stdin?.(), passedOver);
    const objective = await checkedObjective(question, before, hooks);

    const randomness =
      before.state === 'public' && config.seed !== undefined ? seededRandomness(config.seed) : secretRandomness();
    let stage: Progress['stage'] = 'shortlist';
    const pass = new CandidateStream(candidates, model.key, randomness.random, (position) =>
      hooks.progress?.({ stage, position, total: candidates.size }),
    );
    const selection = await select(objective, pass, settingsOf(question), randomness, (next) =>
      hooks.progress?.({ stage: (stage = next) }),
    );
    for (const line of formatSkips(STDIN_NAME, passedOver.list()))
      hooks.note?.(`Candidates passed over: ${line.trim()}`);
    const { measurement } = selection;
    if (!measurement)
      throw new InputError(
        'No usable candidate came, and nothing was spent. Check the input and any bounds.',
        FILE_KEY,
      );

    const result = resultOf({ id: permit.runId, question, account: before, selection, measurement, pass });
    await hooks.beforeRecord?.();
    hooks.progress?.({ stage: 'record' });
    const account = await permit.record(config, result);
    account.notes.filter((note) => !before.notes.includes(note)).forEach((note) => hooks.note?.(note));
    return { result, account };
  });
}

/** Adds that an earlier run can answer for free, if one can. */
async function withOffer(refusal: BudgetRefusal, { loaded, model, constraints }: Prepared): Promise<BudgetRefusal> {
  const { config } = loaded;
  const runs = await readRuns(resolvePath(loaded, config.data), RUNS_SEARCHED).catch(() => []);
  const offer = bestOffer(runs, { config, model, constraints });
  if (!offer) return refusal;
  return new BudgetRefusal(`${refusal.message} ${offerText(offer)} Put "reuse": "${offer.run}" in place of "epsilon".`);
}
