import type { Statement } from '../ledger/account';
import type { Result } from '../release/result';
import { remarksOn, tablesOf } from '../report/tables';
import { formatCost, guarantee, titleOf } from '../report/words';
import { table } from './terminal';

export function resultText(result: Result, statement: Statement): string {
  const { reuses, id, spent } = result;
  const spending = `Spent ${reuses ? 'nothing' : formatCost(spent)}. ${statement.name} has ${formatCost(statement.remaining)} left.`;
  return [
    `${titleOf(result, statement.name)} (${reuses ? `a free answer from run ${reuses}` : `run ${id}`})`,
    ...tablesOf(result).map(({ heading, rows }) => table(heading, rows)),
    [remarksOn(result), guarantee(result), result.private ? spending : []].flat().join('\n'),
  ].join('\n\n');
}
