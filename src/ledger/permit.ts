import { isDeepStrictEqual } from 'node:util';
import { BudgetRefusal, InputError } from '../errors';
import { FREE, amountRule, exceeds, fits, type Cost } from '../privacy/amount';
import type { Result } from '../release/result';
import type { Account } from './account';
import { encode, newId, inRange } from './format/entry';
import { resultSchema } from './format/result';
import { withLocks } from './lock/lock';
import { loadLedger } from './merged/load';
import { repair, save } from './merged/save';
import { accountOf } from './merged/summary';
import { storedConfig } from './runs';
import { examine, type DataFile } from './store/data-file';
import { fingerprint } from './store/fingerprint';
import { locateExisting } from './store/locate';
import type { Registry } from './store/registry';
import { argument, command, costText } from './words';

export interface Permit {
  account: Account;
  runId: string;
  /** Charges the run and stores its result, as one entry. Show nothing of the result before this resolves. */
  record(config: object, result: Result): Promise<Account>;
}

/** Checks that a run may begin. It reserves nothing, so a run that is never recorded costs nothing. */
export async function authorize(file: string, cost: Cost): Promise<Permit> {
  const at = new Date().toISOString();
  const data = await locateExisting(file);
  const opened = await loadLedger(data);
  const account = await repair(opened);
  assertAllowed(account, cost);
  const runId = newId();
  const { person } = account;
  const terms = account.state === 'private' ? { private: true, spent: cost } : { private: false, spent: FREE };

  async function record(config: object, result: Result) {
    assertOpenable(result);
    const { id, objective, method, selected, spent, unit } = result;
    const claimed = { id, private: result.private, spent, person: unit.person };
    if (!isDeepStrictEqual(claimed, { id: runId, ...terms, person }))
      throw new Error('The result is not the permitted one.');
    await assertUnchanged(data, opened.registry);
    return withLocks(data, async (locks) => {
      const merged = await loadLedger(data, opened.entries);
      if (merged.entries.some((entry) => entry.id === runId)) throw new Error('A permit serves one run.');
      const now = accountOf(merged);
      assertAllowed(now, cost);
      if (now.state !== account.state || now.person !== person) {
        throw new BudgetRefusal(
          `The terms of ${now.name}'s budget changed during the run. Nothing was spent: run it again.`,
        );
      }
      const k = 'k' in config && typeof config.k === 'number' ? config.k : selected.length;
      const head = { id, at, type: 'run', objective, method, k, ...terms, person, count: unit.count } as const;
      return save(merged, locks, encode(merged.id, head, { config: storedConfig(config), result }));
    });
  }
  return { account, runId, record };
}

/** Never charge for a result that could not be opened again. The schema would be slow on the demand layer. */
function assertOpenable({ demand, ...rest }: Result) {
  resultSchema.parse(rest);
  if (demand?.some((place) => !place.every(Number.isFinite))) throw new Error('The demand layer is not all numbers.');
}

function assertAllowed(account: Account, cost: Cost) {
  const reason = refusal(account, cost);
  if (reason) throw new BudgetRefusal(reason);
}

/** Otherwise the rows that were read might be another file's. Sync tools change times and inodes, so the bytes decide. */
async function assertUnchanged({ file, content }: DataFile, registry: Registry): Promise<void> {
  const now = await examine(file);
  if (content?.settled && now.content?.signature === content.signature) return;
  if (now.content && (await fingerprint(now, registry)) === content?.sha256) return;
  throw new InputError(`${file} changed while it was being read. Nothing was spent: try again.`);
}

/** Why this cost cannot be charged: what was asked, what is left, and what the user can do. */
export function refusal(account: Account, cost: Cost): string | undefined {
  const { name, file, budget, spent, remaining, runs } = account;
  if (account.blocked) return account.blocked;
  const invalid = (['epsilon', 'delta'] as const).find((key) => !inRange(key, cost[key]));
  if (invalid) return `This run cannot be charged: ${amountRule(invalid)}.`;
  if (account.state === 'public') return undefined;
  if (account.state === 'none') {
    return (
      `This run asks for ${costText(cost)}, but ${name} ` +
      `${runs.length > 0 ? 'has changed since it was declared public, and ' : ''}has no budget. Set one with ` +
      `${command(file, `--epsilon …${cost.delta === '0' ? '' : ' --delta …'}`)}, or use \`--public\` if the file holds nothing private.`
    );
  }
  if (!account.overspent && fits(cost, remaining)) return undefined;

  const withDelta = cost.delta !== '0' || exceeds(spent.delta, budget.delta);
  const text = (amounts: Cost) => costText(amounts, withDelta);
  const short = (['epsilon', 'delta'] as const).filter(
    (key) => exceeds(cost[key], remaining[key]) || exceeds(spent[key], budget[key]),
  );
  const canLower = !account.overspent && inRange('epsilon', remaining.epsilon);
  const options = [
    canLower && short.includes('epsilon') && `lower epsilon to ${remaining.epsilon} or less`,
    canLower && short.includes('delta') && 'use the default method, which needs no δ',
    runs.length > 0 &&
      `reopen an earlier result for free, in the sidebar or with \`privsel export ${argument(file)} --format html\``,
    `raise the budget with ${command(file, `${short.map((key) => `--${key} …`).join(' ')} --reason "…"`)}`,
  ].filter(Boolean);
  const state = account.overspent
    ? `is overspent, with nothing left: ${text(spent)} spent of ${text(budget)}`
    : `has ${text(remaining)} left of ${text(budget)}`;
  return `This run asks for ${text(cost)}, but ${name} ${state}. Nothing was spent. You can ${options.join('; or ')}.`;
}
