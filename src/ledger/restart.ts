import { basename } from 'node:path';
import { BudgetRefusal } from '../errors';
import type { Account } from './account';
import { causeOf, replace } from './disk';
import { LEDGER_SUFFIX, type Copy } from './format/copy';
import { ofType, type Entry } from './format/entry';
import type { Locks } from './lock/lock';
import { assemble, type MergedLedger } from './merged/load';
import { assertSound } from './merged/obstacle';
import { chargedBeforeRecords, save } from './merged/save';
import { bytesOf, update } from './merged/write';
import { isTwin } from './store/fingerprint';
import { OWNER_ONLY, storeFailure } from './store/folder';
import { command } from './words';

/** Archives a file's ledger. The file then takes the other budget that it points to, or a new one from `begin`. */
export async function restart(
  old: MergedLedger,
  locks: Locks,
  begin: (merged: MergedLedger, archives: string[]) => Promise<Account>,
): Promise<Account> {
  await assertNoCopy(old);
  assertNewContent(old);
  const archives = [...new Set(old.entries.map((entry) => entry.ledger))];
  const hasOtherBudget = old.rivals.length > 0 || old.foreign.length > 0;
  const stays = (entry: Entry) => hasOtherBudget && !archives.includes(entry.ledger);
  const remainder = (copy: Copy) => {
    const entries = copy.entries.filter(stays);
    // Marking the copy as ragged makes `save` rewrite it instead of appending.
    return { ...copy, entries, bad: entries.length > 0 ? copy.bad : [], ragged: copy.exists };
  };
  const evidence = {
    ...old,
    ledgers: old.ledgers.map(remainder),
    conflicts: old.conflicts.map(remainder),
    ofParts: [],
  };
  const merged = await assemble(evidence, old.rivals.slice(0, 1), true);
  if (hasOtherBudget) assertSound(merged);
  const { accounts } = merged.registry;
  const earlier = accounts[old.id]?.archived ?? [];
  accounts[merged.id] ??= { private: true, path: merged.data.paths[0], archived: [], charged: {} };
  accounts[merged.id].archived.push(...earlier, ...archives);

  await locks.confirm();
  // The old account lives on for the files that still share it.
  if (!old.damage && old.entries.length > 0) await update(old.mirror, old.entries, OWNER_ONLY).catch(storeFailure);

  const account = await (hasOtherBudget ? save(merged, locks) : begin(merged, archives));

  if (hasOtherBudget) {
    account.notes.unshift(
      `${account.name} already belongs to another budget, which stands as it is. Change it with ${command(account.file, '--epsilon …')}.`,
    );
  }
  if (old.entries.length > 0) account.notes.push(`The old ledger is archived as ${await archive(old)}.`);
  return account;
}

async function assertNoCopy({ data, registry, id, rivals, damage }: MergedLedger) {
  const original = registry.accounts[id]?.path;
  if (!original || data.paths.includes(original) || rivals.length > 0 || damage) return;
  if (await isTwin(data, original, registry)) {
    throw new BudgetRefusal(
      `${basename(data.file)} is a copy of ${original}, so it cannot have a budget of its own. ` +
        `To spend more, raise the shared one with ${command(data.file, '--epsilon … --reason "…"')}.`,
    );
  }
}

/** What a run has revealed about these bytes stays revealed, so they never get a fresh budget. */
function assertNewContent(old: MergedLedger) {
  const { data, registry, id, entries, foreign } = old;
  const { sha256, modified } = data.content!;
  const records = Object.values(registry.accounts).map(({ charged }) => charged);
  const charged = Object.assign({}, registry.accounts[id]?.charged ?? chargedBeforeRecords(old), ...records);
  // For a run that was made elsewhere only the time tells: the file has not been written since.
  const run = ofType(entries, 'run').find(({ id, at }) =>
    id in charged ? charged[id] === sha256 : modified <= Date.parse(at),
  );
  if (!run?.private) return;
  const fault =
    run.id in charged
      ? `holds the very bytes on which run ${run.id} was charged`
      : `has not been written since run ${run.id} was charged on it`;
  const cure =
    foreign.length > 0
      ? `Keep what was spent with ${command(data.file, '--same-as', data.file)}.`
      : (old.damage ?? `To spend more, raise the budget with ${command(data.file, '--epsilon … --reason "…"')}.`);
  throw new BudgetRefusal(`${basename(data.file)} ${fault}, so it cannot start a new budget. ${cure}`);
}

async function archive({ ledgers, entries, mirror }: MergedLedger) {
  const path = `${ledgers[0].path.slice(0, -LEDGER_SUFFIX.length)}.ledger.archived-${entries.at(-1)!.id}.jsonl`;
  return replace(path, bytesOf(entries)).then(
    () => path,
    (error) => `${mirror.path} (${path}: ${causeOf(error)})`,
  );
}
