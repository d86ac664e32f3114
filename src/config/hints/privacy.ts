import type { Account } from '../../ledger/account';
import { exceeds, minus, type Amount, type Cost } from '../../privacy/amount';
import type { Hint } from '../../problems/problem';
import { describeLedgerUnit } from '../../release/unit';
import { formatAmount, formatCost, formatNumber, plural, suspicionAfter } from '../../words';
import type { Analysis } from '../check/analysis';
import { whoCounts } from '../check/noise';
import { offerText } from '../reuse';

const SHOWN_RUNS = 5;

function afterwards(name: keyof Cost, cost: Amount, account: Account | undefined): string | undefined {
  if (!account) return undefined;
  if (account.state === 'public') return `${account.name} is declared public, so this run costs nothing.`;
  const costs = `This run costs ${formatAmount(cost)}`;
  if (account.state === 'none') return `${costs}. ${account.name} has no budget yet.`;
  const left = account.remaining[name];
  const has = `${account.name} has ${formatAmount(left)} of ${formatAmount(account.budget[name])} left`;
  return exceeds(cost, left)
    ? `${costs}, but ${has}, so it would be refused.`
    : `${costs}. ${has}, and will have ${formatAmount(minus(left, cost))} afterwards.`;
}

export function epsilonHint({ draft: { epsilon }, account, offer }: Analysis): Hint | undefined {
  if (epsilon === undefined) return undefined;
  return [
    `ε = ${formatAmount(epsilon)}: how much this run may reveal about one person`,
    offer && account?.state === 'private'
      ? `${offerText(offer)} Put "reuse": "${offer.run}" in place of "epsilon".`
      : undefined,
    `Someone who is 50% sure that a person is in the data can be at most ${suspicionAfter(epsilon)} sure after seeing the result.`,
    afterwards('epsilon', epsilon, account),
    'Preview, which is free, shows the smallest ε that serves.',
  ];
}

export const reuseHint = ({ offer }: Analysis): Hint => [
  'A free answer from an earlier run',
  offer && offerText(offer),
  'It is worked out from the noisy demand that the run released. The data file is not opened, and the ledger stays as it is. Its figures are estimates, with no interval.',
];

export const countHint = (): Hint => [
  'count: how many people a row stands for',
  'Each of them is protected as one person, who is in no other row. So it is for people, never for quantities or weights: a customer who bought 40 would be protected as 40 strangers, and so 40 times less.',
];

export const whereHint = (): Hint => [
  'where: use only the rows that match every entry',
  'Give each column a value, a list of values, or a range with "from" and "below". A date that is not ISO 8601 needs a "format".',
  "The run costs the file's budget as any other, whereas a saved subset would escape it. The filter is published with the result.",
];

export function deltaHint(analysis: Analysis): Hint | undefined {
  const { draft, account, people } = analysis;
  const { delta } = draft;
  if (delta === undefined || delta === '0') return undefined;
  return [
    `δ = ${formatAmount(delta)}: roughly a 1 in ${formatNumber(1 / Number(delta))} chance that the guarantee fails for a person`,
    people
      ? `It should be far below 1/people, which is ${(1 / Math.max(1, people.count)).toExponential(1)} for ${whoCounts(analysis)}.`
      : 'It should be far below 1/people.',
    afterwards('delta', delta, account),
  ];
}

function standing(account: Account): Hint {
  const { name, state, budget, remaining } = account;
  if (state === 'public') return [`${name} is declared public`, 'Runs are free, and promise nobody any privacy.'];
  return [
    `${name}: ε ${formatAmount(remaining.epsilon)} of ${formatAmount(budget.epsilon)} left`,
    budget.delta === '0' ? undefined : `δ ${formatAmount(remaining.delta)} of ${formatAmount(budget.delta)} left.`,
    `${describeLedgerUnit(account)} Once the whole budget is spent, a 50% suspicion about a person can have become at most ${suspicionAfter(budget.epsilon)}.`,
  ];
}

export function dataHint({ account }: Analysis): Hint | undefined {
  // Where there is no budget, a warning in the same hover says so.
  if (!account || account.state === 'none') return undefined;
  const { runs, notes, blocked } = account;
  const latest = runs
    .slice(-SHOWN_RUNS)
    .reverse()
    .map(
      ({ at, objective, k, method, spent }) =>
        `${at.slice(0, 10)}: ${objective}, k = ${k}, ${method}, ${formatCost(spent)}`,
    );
  const past =
    runs.length === 0 ? 'No runs yet.' : `${plural(runs.length, 'run')} so far. Reopening one is free. The latest:`;
  return [...standing(account), blocked, ...notes, past, latest];
}
