import { basename } from 'node:path';
import { BudgetRefusal } from '../../errors';
import { ofType } from '../format/entry';
import { totalsOf, type Totals } from '../format/totals';
import { command, quote, unitText } from '../words';
import type { MergedLedger } from './load';

/** Why the ledger cannot be trusted as it is. While there is a reason, it takes no new entry. */
export function obstacleIn(merged: MergedLedger): string | undefined {
  return conflictIn(merged) ?? merged.damage ?? lossIn(merged);
}

export function conflictIn({ data, registry, id, rivals, foreign, ledgers }: MergedLedger): string | undefined {
  const name = basename(data.file);
  const startAnew = command(data.file, '--new --reason "…"');
  if (rivals.length > 0) {
    const [own, other] = [id, rivals[0]].map((account) => registry.accounts[account].path);
    const [first, second] =
      own === other ? ['its present one', 'one that its data had before'] : [`that of ${own}`, `that of ${other}`];
    return (
      `${name} points to two budgets: ${first} (ledger ${id}), and ${second} (ledger ${rivals[0]}). ` +
      `If it no longer holds the data of the first, leave that budget with ${startAnew}. If both hold the same people, unite them with ` +
      `${command(data.file, '--same-as', other)}.`
    );
  }
  if (foreign.length === 0) return undefined;
  const reason = ofType(foreign, 'budget').find((entry) => entry.archives)?.reason;
  return (
    `${name} points to two budgets: the one that this machine knows for ${registry.accounts[id].path} ` +
    `and another, of ε ${totalsOf(foreign).budget.epsilon}, in ${ledgers.findLast((copy) => copy.exists)?.path}` +
    `${reason ? `, which was started anew because ${quote(reason)}` : ''}. If the data is unrelated to the old, ` +
    `follow that ledger with ${startAnew}. If not, unite them with ${command(data.file, '--same-as', data.file)}.`
  );
}

function lossIn({ data, entries, mirror, private: secret }: MergedLedger) {
  if (!secret || entries.length > 0) return undefined;
  return (
    `${basename(data.file)} has a budget, but its ledger and the mirror ${mirror.path} are both gone. ` +
    `Restore either, or start anew with ${command(data.file, '--new --epsilon … --reason "…"')}.`
  );
}

export function mixedUnits({ data }: MergedLedger, { units, spentUnits }: Totals): string | undefined {
  if (units.length < 2) return undefined;
  const cure =
    spentUnits.length > 1
      ? `Runs were charged under each, so only a new start helps: ${command(data.file, '--new --reason "…"')}`
      : `Settle it with ${command(data.file, units[0] === null ? '--rows' : `--person ${quote(units[0])}`)}`;
  return `The merged ledger of ${basename(data.file)} has several units of privacy: ${units.map(unitText).join(' and ')}. ${cure}.`;
}

export function assertSound(merged: MergedLedger): void {
  const obstacle = obstacleIn(merged);
  if (obstacle) throw new BudgetRefusal(obstacle);
}
