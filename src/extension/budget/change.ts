import { BudgetRefusal } from '../../errors';
import { recordSpending, setBudget, type Account } from '../../ledger';
import { addCosts, exceeds, fits, plus, type Amount, type Cost } from '../../privacy/amount';
import { describeLedgerUnit } from '../../release/unit';
import { formatAmount, formatCost } from '../../report/words';
import { ask } from '../notify';
import { choose, type PickItem } from '../pick';
import { leftOf, SYMBOL } from '../views/words';
import { beginBudget, type Hints, type Step } from './begin';
import { askPerson } from './person';
import { askAmount, askReason, askSpent } from './prompts';

export async function changeBudget(account: Account, hints: Hints): Promise<Account | undefined> {
  const amount = (name: keyof Cost): PickItem<Step> => ({
    label: `Change the total ${SYMBOL[name]}`,
    description: leftOf(account, name),
    value: () => changeAmounts(account, { [name]: account.budget[name] }),
  });
  const unit: PickItem<Step> = {
    label: 'Change what one person is',
    description: describeLedgerUnit(account),
    value: () => changePerson(account, hints),
  };
  const anew: PickItem<Step> = {
    label: 'Archive the ledger and start anew',
    description: 'only if a file about other people has taken this name',
    value: () => startAnew(account, hints),
  };
  const external: PickItem<Step> = {
    label: 'Record what another tool spent',
    description: 'on the same people',
    value: () => recordExternal(account),
  };
  const hasSpent = account.spent.epsilon !== '0';
  const choices = [amount('epsilon'), amount('delta'), ...(hasSpent ? [] : [unit]), external, anew];
  return (await choose(`Budget of ${account.name}`, choices))?.();
}

/** Proposes the smallest totals at which a cost fits. */
export function raiseBudget(account: Account, cost: Cost): Promise<Account | undefined> {
  const needed = (['epsilon', 'delta'] as const)
    .map((name) => [name, plus(account.spent[name], cost[name])] as const)
    .filter(([name, total]) => exceeds(total, account.budget[name]));
  return changeAmounts(account, Object.fromEntries(needed));
}

async function changeAmounts(account: Account, proposals: Partial<Cost>): Promise<Account | undefined> {
  const terms: Partial<Cost> = {};
  const raised: string[] = [];
  for (const [name, proposal] of Object.entries(proposals) as [keyof Cost, Amount][]) {
    const amount = (terms[name] = await askAmount(name, account, proposal));
    if (!amount) return undefined;
    if (exceeds(amount, account.budget[name])) raised.push(`${SYMBOL[name]} to ${formatAmount(amount)}`);
  }
  if (raised.length === 0) return setBudget(account.file, terms);
  const reason = await askReason(`Why raise ${raised.join(' and ')}?`);
  return reason ? setBudget(account.file, { ...terms, reason }) : undefined;
}

async function changePerson(account: Account, hints: Hints): Promise<Account | undefined> {
  const unit = await askPerson(account, hints);
  return unit && setBudget(account.file, unit);
}

async function startAnew(account: Account, hints: Hints): Promise<Account | undefined> {
  const reason = await askReason(`Why does the old budget not apply to ${account.name}?`);
  const started = reason ? await beginBudget(account, hints, { fresh: true, reason }) : undefined;
  // These notes are given once, and one of them may say that the data could not be checked.
  if (started) await ask(`${started.name} has left its old budget.`, started.notes);
  return started;
}

export async function recordExternal({
  file,
  name,
  state,
  blocked,
  spent,
  budget,
}: Account): Promise<Account | undefined> {
  if (blocked || state !== 'private')
    throw new BudgetRefusal(blocked ?? `${name} has no private budget to charge. Set one first.`);
  const epsilon = await askSpent('epsilon', name);
  const delta = epsilon && (await askSpent('delta', name));
  const reason = delta && (await askReason('Which tool spent it, and on what?'));
  if (!reason) return undefined;
  const cost = { epsilon, delta };
  const details = ['It stays in the ledger for good, and cannot be taken back.'];
  if (!fits(addCosts(spent, cost), budget))
    details.push('The file will be overspent, and allow no runs until its budget is raised.');
  const agreed = await ask(`Charge ${formatCost(cost)} to the budget of ${name}?`, details, 'Record it');
  return agreed ? recordSpending(file, { ...cost, reason }) : undefined;
}
