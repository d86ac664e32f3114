import { basename } from 'node:path';
import { BudgetRefusal } from '../../errors';
import type { Account } from '../account';
import { causeOf, replace } from '../disk';
import { LEDGER_SUFFIX } from '../format/copy';
import type { Entry } from '../format/entry';
import { isTwin } from '../store/fingerprint';
import { OWNER_ONLY, storeFailure } from '../store/folder';
import { command } from '../words';
import { assertSound } from './change';
import type { Hold } from './hold';
import { assemble, type Books } from './open';
import { save } from './save';
import { bytesOf, update } from './update';

/** Parts a file from its account. It goes to the other budget that it points to, if any; if not, `begin` gives it one. */
export async function restart(
  old: Books,
  hold: Hold,
  begin: (books: Books, archives: string[]) => Promise<Account>,
): Promise<Account> {
  await assertNoCopy(old);
  const archives = [...new Set(old.entries.map((entry) => entry.ledger))];
  const hasHeir = old.rivals.length > 0 || old.strangers.length > 0;
  const stays = (entry: Entry) => hasHeir && !archives.includes(entry.ledger);
  const ledgers = old.ledgers.map((copy) => {
    const entries = copy.entries.filter(stays);
    // Ragged, so that it is written anew.
    return { ...copy, entries, bad: entries.length > 0 ? copy.bad : [], ragged: copy.exists };
  });
  const books = await assemble({ ...old, ledgers }, old.rivals.slice(0, 1), true);
  if (hasHeir) assertSound(books);
  const { accounts } = books.registry;
  const earlier = accounts[old.id]?.archived ?? [];
  accounts[books.id] ??= { private: true, path: books.data.paths[0], archived: [] };
  accounts[books.id].archived.push(...earlier, ...archives);

  await hold.confirm();
  // The old account lives on for the files that still share it.
  if (!old.damage && old.entries.length > 0) await update(old.mirror, old.entries, OWNER_ONLY).catch(storeFailure);

  const account = await (hasHeir ? save(books, hold) : begin(books, archives));

  if (hasHeir) {
    account.notes.unshift(
      `${account.name} already belongs to another budget, which stands as it is. Change it with ${command(account.file, '--epsilon …')}.`,
    );
  }
  if (old.entries.length > 0) account.notes.push(`The old ledger is archived as ${await archive(old)}.`);
  return account;
}

async function assertNoCopy({ data, registry, id, rivals, damage }: Books) {
  const original = registry.accounts[id]?.path;
  if (!original || data.paths.includes(original) || rivals.length > 0 || damage) return;
  if (await isTwin(data, original, registry)) {
    throw new BudgetRefusal(
      `${basename(data.file)} is a copy of ${original}, so it cannot have a budget of its own. ` +
        `To spend more, raise the shared one with ${command(data.file, '--epsilon … --reason "…"')}.`,
    );
  }
}

async function archive({ ledgers, entries, mirror }: Books) {
  const path = `${ledgers[0].path.slice(0, -LEDGER_SUFFIX.length)}.ledger.archived-${entries.at(-1)!.id}.jsonl`;
  return replace(path, bytesOf(entries)).then(
    () => path,
    (error) => `${mirror.path} (${path}: ${causeOf(error)})`,
  );
}
