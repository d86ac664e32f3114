import { basename } from 'node:path';
import type { Account } from '../account';
import { LEDGER_SUFFIX } from '../format/copy';
import { tally, type Tally } from '../format/tally';
import { command, quote, unitText } from '../words';
import { sharingNotes, termsNotes } from './notes';
import { obstacleIn } from './obstacle';
import type { Books } from './open';
import { isDeclared } from './remember';
import type { Unwritable } from './unwritable';

export function accountOf(books: Books, unwritable: Unwritable = new Map(), news: string[] = []): Account {
  const { data, entries } = books;
  const sums = tally(entries);
  const { person, budget, spent, remaining, overspent, runs, changes } = sums;
  const name = basename(data.file);
  // A damaged line may be a budget.
  const isPublic = !books.damage && (data.content?.sha256 ? isDeclared(books) : entries.length > 0);
  const state = books.private ? 'private' : isPublic ? 'public' : 'none';

  const notes = [...new Set([...news, ...sharingNotes(books), ...termsNotes(books, sums)])];
  if (state === 'none' && entries.length > 0 && !books.damage) {
    notes.push(
      `${name} has changed since it was declared public. Its present bytes are not public and have no budget.`,
    );
  }
  for (const [path, cause] of unwritable) {
    notes.push(
      `${path} cannot be written (${cause}), so the ledger lives in the per-user store alone: ${books.mirror.path}`,
    );
  }
  const blocked = obstacleIn(books) ?? mixedUnits(books, sums);
  const ledger = ledgerToOpen(books, unwritable);
  const statement = { name, state, person, budget, spent, remaining, overspent, runs, changes } as const;
  return { ...statement, file: data.file, ledger, notes, ...(blocked && { blocked }) };
}

function ledgerToOpen({ data, ledgers, mirror }: Books, unwritable: Unwritable) {
  const beside = ledgers.find((copy) => copy.exists) ?? ledgers[0];
  if (unwritable.has(beside.path) || (!data.content && !beside.exists && mirror.exists)) return mirror.path;
  return beside === ledgers[0] ? data.file + LEDGER_SUFFIX : beside.path;
}

function mixedUnits({ data }: Books, { units, spentUnits }: Tally) {
  if (units.length < 2) return undefined;
  const cure =
    spentUnits.length > 1
      ? `Runs were charged under each, so only a new start helps: ${command(data.file, '--new --reason "…"')}`
      : `Settle it with ${command(data.file, units[0] === null ? '--rows' : `--person ${quote(units[0])}`)}`;
  return `The merged ledger of ${basename(data.file)} has several units of privacy: ${units.map(unitText).join(' and ')}. ${cure}.`;
}
