import type { Account } from '../ledger/account';
import { command } from '../ledger/words';
import type { Cost } from '../privacy/amount';
import { describeLedgerUnit } from '../release/unit';
import { formatAmount } from '../words';
import { table } from './terminal';

const amounts = ({ epsilon, delta }: Cost) => [formatAmount(epsilon), formatAmount(delta)];
const minute = (at: string) => at.slice(0, 16).replace('T', ' ');

export function budgetText(account: Account): string {
  const { state, runs, changes, external } = account;
  const history = changes.length > 1 || changes.some(({ reason }) => reason);
  return [
    headline(account),
    state === 'private' &&
      table(
        ['', 'ε', 'δ'],
        (['budget', 'spent', 'remaining'] as const).map((row) => [row, ...amounts(account[row])]),
      ),
    runs.length > 0 &&
      table(
        ['run', 'began (UTC)', 'objective', 'method', 'k', 'ε', 'δ'],
        runs.map((run) => [run.id, minute(run.at), run.objective, run.method, run.k, ...amounts(run.spent)]),
      ),
    external &&
      table(
        ['recorded (UTC)', 'ε', 'δ', 'spent by another tool'],
        external.map(({ at, spent, reason }) => [minute(at), ...amounts(spent), reason]),
      ),
    history &&
      table(
        ['budget set (UTC)', 'ε', 'δ', 'reason'],
        changes.map(({ at, budget, reason = '' }) => [minute(at), ...amounts(budget), reason]),
      ),
    (state !== 'none' || runs.length > 0) && `Ledger: ${account.ledger}`,
  ]
    .filter(Boolean)
    .join('\n\n');
}

function headline(account: Account) {
  const { name, file, state, overspent, blocked } = account;
  if (blocked) return `${name} allows no runs, and the figures below may be incomplete.`;
  if (state === 'public') return `${name} is declared public: runs on it are free, and not private.`;
  if (state === 'none') return `${name} has no budget. Set one with ${command(file, '--epsilon …')}.`;
  const standing = overspent ? 'is overspent, and allows no runs until its budget is raised' : 'has a privacy budget';
  return `${name} ${standing}. ${describeLedgerUnit(account)}`;
}
