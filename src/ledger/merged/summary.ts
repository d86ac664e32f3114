import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { fits } from '../../privacy/amount';
import type { Account } from '../account';
import { entriesOf, LEDGER_SUFFIX, type Copy } from '../format/copy';
import { isPrivate } from '../format/entry';
import { totalsOf, type Totals } from '../format/totals';
import { isInside } from '../store/data-file';
import { inStore } from '../store/folder';
import { filesOf, mark } from '../store/registry';
import { command, costText, quote, unitText } from '../words';
import { isDeclared, type MergedLedger } from './load';
import { mixedUnits, obstacleIn } from './obstacle';
import { gapsOf, lacking, type Unwritable } from './write';

export function accountOf(merged: MergedLedger, unwritable: Unwritable = new Map(), news: string[] = []): Account {
  const { data, entries } = merged;
  const sums = totalsOf(entries);
  const { person, budget, spent, remaining, overspent, runs, changes, external } = sums;
  const name = basename(data.file);
  // A damaged line may be a budget.
  const isPublic = !merged.damage && (data.content?.sha256 ? isDeclared(merged) : entries.length > 0);
  const state = merged.private ? 'private' : isPublic ? 'public' : 'none';

  const notes = [
    ...new Set([
      ...news,
      ...partNotes(merged),
      ...conflictNotes(merged),
      ...sharingNotes(merged),
      ...termsNotes(merged, sums),
    ]),
  ];
  if (state === 'none' && entries.length > 0 && !merged.damage) {
    notes.push(
      `${name} has changed since it was declared public. Its present bytes are not public and have no budget.`,
    );
  }
  for (const [path, cause] of unwritable) {
    notes.push(
      `${path} cannot be written (${cause}), so the ledger lives in the per-user store alone: ${merged.mirror.path}`,
    );
  }
  const blocked = obstacleIn(merged) ?? mixedUnits(merged, sums);
  const ledger = ledgerToOpen(merged, unwritable);
  const statement = { name, state, person, budget, spent, remaining, overspent, runs, changes } as const;
  return {
    ...statement,
    ...(external && { external }),
    file: data.file,
    ...(data.part && { part: data.part }),
    ledger,
    notes,
    ...(blocked && { blocked }),
  };
}

function ledgerToOpen({ data, ledgers, mirror }: MergedLedger, unwritable: Unwritable) {
  const beside = ledgers.find((copy) => copy.exists) ?? ledgers[0];
  if (unwritable.has(beside.path) || (!data.content && !beside.exists && mirror.exists)) return mirror.path;
  return beside === ledgers[0] ? data.file + LEDGER_SUFFIX : beside.path;
}

function partNotes({ data, ofParts, entries, private: isBudgeted }: MergedLedger): string[] {
  const name = basename(data.file);
  const earlier = entriesOf(ofParts);
  return [
    data.part &&
      `${basename(data.part)} is one part of the folder ${name}, and shares its ${isBudgeted ? 'budget' : 'ledger'}. ` +
        'A run on it reads that part alone. To read every part, name the folder as "data".',
    lacking(entries, earlier).length < earlier.length &&
      `Parts of ${name} had budgets of their own. The folder's budget counts all that they spent.`,
  ].filter((note) => typeof note === 'string');
}

function conflictNotes({ conflicts, entries }: MergedLedger): string[] {
  return conflicts
    .filter((copy) => copy.bad.length === 0 && lacking(entries, copy.entries).length === 0)
    .map(
      ({ path }) =>
        `${basename(path)} is a second copy of the ledger, as sync tools leave after a conflict. Its entries count.`,
    );
}

export function sharingNotes({ data, registry, id, private: secret }: MergedLedger): string[] {
  const name = basename(data.file);
  const what = secret ? 'budget' : 'ledger';
  const own = mark.path(data.paths[0]);
  const isOther = (path: string) => mark.path(path) !== own && !isInside(path, data.paths[0]);
  const others = filesOf(registry, id).filter((path) => isOther(path) && existsSync(path));
  if (others.length > 0) {
    const more = others.length > 3 ? ` and ${others.length - 3} more` : '';
    return [`${name} shares one ${what} with ${others.slice(0, 3).join(', ')}${more}.`];
  }
  const last = registry.accounts[id]?.path;
  return last && isOther(last) ? [`${name} keeps the same ${what} that it had as ${last}.`] : [];
}

function termsNotes({ data, registry, id }: MergedLedger, { standing, budget, person }: Totals): string[] {
  const notes: string[] = [];
  if (standing.length > 1) notes.push(`The ledger holds rival budgets, and the smaller stands: ${costText(budget)}.`);
  const accepted = registry.accounts[id]?.accepted;
  if (accepted && (!fits(budget, accepted.budget) || person !== accepted.person)) {
    const reason = standing.at(-1)?.reason;
    const [from, to] = [accepted, { budget, person }].map(
      (terms) => costText(terms.budget) + (person === accepted.person ? '' : ` for ${unitText(terms.person)}`),
    );
    notes.push(
      `The budget was ${person === accepted.person ? 'raised' : 'changed'} elsewhere from ${from} to ${to}` +
        `${reason ? `, with the reason ${quote(reason)}` : ''}. ` +
        `Confirm it or set it back with ${command(data.file, '--epsilon …')}.`,
    );
  }
  return notes;
}

/** What saving does to one copy, beyond adding a new entry. */
export function repairNotes(merged: MergedLedger, copy: Copy): string[] {
  const { missing, surplus } = gapsOf(copy, merged.entries);
  const count = `${missing.length} ${missing.length === 1 ? 'entry' : 'entries'}`;
  const kind = surplus.some((entry) => isPrivate(entry) !== merged.private) ? 'a public declaration' : 'another ledger';
  return [
    missing.length > 0 &&
      (lacking(merged.mirror.entries, missing).length === 0
        ? `Restored ${count} to ${copy.path} from the per-user store.`
        : `Added ${count} to ${copy.path} from other copies of the ledger.`),
    surplus.length > 0 &&
      `Entries of ${kind} do not apply to ${basename(merged.data.file)}, and were moved to ${inStore('set-aside')}.`,
  ].filter((note) => note !== false);
}
