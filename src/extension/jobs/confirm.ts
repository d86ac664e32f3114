import { offerText, type Offer } from '../../config/reuse';
import { BudgetRefusal } from '../../errors';
import { refusal, type Account } from '../../ledger';
import { exceeds, minus, type Cost } from '../../privacy/amount';
import { describeUnit } from '../../release/unit';
import { formatAmount, formatCost, suspicionAfter } from '../../report/words';
import { raiseBudget } from '../budget/change';
import { ask } from '../notify';
import { standingOf } from '../views/words';

/** `again` means that the budget has changed, so the question must be put anew. */
export type Decision = { spend: Cost } | 'again' | 'free' | 'reopen' | undefined;

const FREE = 'Answer for free';

/** Shows what a run costs and what it leaves; for one that does not fit, what can be done instead. */
export async function confirmCost(
  account: Account,
  cost: Cost,
  { warnings, count, offer }: { warnings: string[]; count?: string; offer?: Offer },
): Promise<Decision> {
  if (account.blocked) throw new BudgetRefusal(account.blocked);
  if (account.state === 'public') return { spend: cost };
  const notes = [...account.notes, ...warnings.map((warning) => `⚠ ${warning}`)];
  if (refusal(account, cost)) return offerWaysOut(account, cost, notes, offer);

  const { remaining, budget } = account;
  const after = { epsilon: minus(remaining.epsilon, cost.epsilon), delta: minus(remaining.delta, cost.delta) };
  const details = [
    ...(offer ? [offerText(offer)] : []),
    `Afterwards ε ${formatAmount(after.epsilon)} of ${formatAmount(budget.epsilon)} will be left` +
      `${cost.delta === '0' ? '' : `, and δ ${formatAmount(after.delta)}`}. Spent budget never comes back.`,
    `${describeUnit({ person: account.person, count })} This run can raise a 50% suspicion about someone to at most ${suspicionAfter(cost.epsilon)}.`,
    ...notes,
  ];
  const answers = [...(offer ? [FREE] : []), 'Spend and run'];
  const answer = await ask(`Spend ${formatCost(cost)} of the budget of ${account.name}?`, details, ...answers);
  if (answer === FREE) return 'free';
  return answer ? { spend: cost } : undefined;
}

/** What only the rows can tell, such as that there are too few people, comes after the cost was agreed. */
export async function confirmDespite(warnings: string[]): Promise<boolean> {
  const details = [...warnings, 'Nothing is spent yet. This is not private: do not publish it.'];
  const answer = await ask('The data check has a warning. Spend anyway?', details, 'Keep the budget', 'Spend anyway');
  return answer === 'Spend anyway';
}

async function offerWaysOut(account: Account, cost: Cost, notes: string[], offer?: Offer): Promise<Decision> {
  const { remaining, name, runs } = account;
  const least = (key: keyof Cost): string => (exceeds(cost[key], remaining[key]) ? remaining[key] : cost[key]);
  const rest = { epsilon: least('epsilon'), delta: least('delta') };
  const canSpendRest = standingOf(account) === 'open' && (cost.delta === '0' || rest.delta !== '0');
  const [SPEND, REOPEN, RAISE] = ['Spend what is left', 'Reopen a result', 'Raise the budget…'];
  const left =
    cost.delta === '0'
      ? formatCost({ ...remaining, delta: '0' })
      : `ε = ${formatAmount(remaining.epsilon)}, δ = ${formatAmount(remaining.delta)}`;
  const details = [
    `It asks for ${formatCost(cost)}, and ${account.overspent ? 'the budget is overspent' : `${left} is left`}. Nothing was spent.`,
    ...(offer ? [offerText(offer)] : []),
    ...(canSpendRest ? [`"${SPEND}" runs it now with ${formatCost(rest)}, and so with more noise.`] : []),
    ...(runs.length > 0 ? ['An earlier result reopens for free.'] : []),
    ...notes,
  ];
  // The first button answers to Enter, so it is one that spends nothing.
  const answers = [
    ...(offer ? [FREE] : []),
    ...(runs.length > 0 ? [REOPEN] : []),
    RAISE,
    ...(canSpendRest ? [SPEND] : []),
  ];
  const answer = await ask(`This run does not fit the budget of ${name}.`, details, ...answers);
  if (answer === FREE) return 'free';
  if (answer === SPEND) return { spend: rest };
  if (answer === RAISE) return (await raiseBudget(account, cost)) && 'again';
  return answer === REOPEN ? 'reopen' : undefined;
}
