import { basename } from 'node:path';
import { BudgetRefusal, InputError } from '../errors';
import type { Account } from './account';
import { unite } from './format/damage';
import { totalsOf } from './format/totals';
import { assemble, loadLedger, type MergedLedger } from './merged/load';
import { save } from './merged/save';
import { changeLedger, readAccount } from './open';
import { locate } from './store/locate';
import { mark } from './store/registry';
import { command, unitText } from './words';

/** Puts a file under another's budget. If it had one of its own, the spending adds up and the smaller budget stands. */
export async function joinBudget(file: string, other: string): Promise<Account> {
  await readAccount(other);
  const otherData = await locate(other);
  return changeLedger(file, async (own, hold) => {
    const target = await loadLedger(otherData);
    if (!target.private) {
      const fault = otherData.content ? 'has no private budget to join' : 'does not exist';
      throw new InputError(
        `${otherData.file} ${fault}. Name a file that has a budget, or start one with ${command(own.data.file, '--epsilon …')}.`,
      );
    }
    const { registry } = own;
    const parts: MergedLedger[] = [target, ...(own.private ? [own] : [])];
    for (const rival of parts.flatMap((part) => part.rivals)) parts.push(await assemble(own, [rival]));
    const damage = [own, ...parts].find((part) => part.damage)?.damage;
    if (damage) throw new BudgetRefusal(damage);

    const entries = unite(parts.flatMap((part) => [...part.entries, ...part.foreign]));
    const { spentUnits } = totalsOf(entries);
    if (spentUnits.length > 1) {
      throw new BudgetRefusal(
        `${basename(file)} cannot join ${basename(other)}: their runs protect different units, ${spentUnits.map(unitText).join(' and ')}.`,
      );
    }
    const ids = parts.map((part) => part.id);
    for (const [key, id] of Object.entries(registry.marks)) if (ids.includes(id)) registry.marks[key] = target.id;
    // The other file may be known by its ledger alone.
    for (const path of otherData.paths) registry.marks[mark.path(path)] = target.id;
    return save(
      {
        ...target,
        data: own.data,
        ledgers: own.ledgers,
        conflicts: own.conflicts,
        related: [...target.ledgers, ...parts.flatMap((part) => part.related)],
        registry,
        entries,
        rivals: [],
        foreign: [],
      },
      hold,
    );
  });
}
