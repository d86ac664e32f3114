import { basename, dirname, relative } from 'node:path';
import { BudgetRefusal } from '../errors';
import type { Account } from './account';
import { causeOf, replace } from './disk';
import { LEDGER_SUFFIX, type Copy } from './format/copy';
import { ofType, type Entry } from './format/entry';
import { totalsOf } from './format/totals';
import type { Locks } from './lock/lock';
import { assemble, type MergedLedger } from './merged/load';
import { assertSound } from './merged/obstacle';
import { chargedBeforeRecords, save } from './merged/save';
import { bytesOf, update } from './merged/write';
import { filesIn } from './store/data-file';
import { identifyingFiles, isTwin } from './store/fingerprint';
import { OWNER_ONLY, storeFailure } from './store/folder';
import { argument, command } from './words';

/** Archives a file's ledger. The file then takes the other budget that it points to, or a new one from `begin`. */
export async function restart(
  old: MergedLedger,
  locks: Locks,
  begin: (merged: MergedLedger, archives: string[]) => Promise<Account>,
): Promise<Account> {
  await assertNoCopy(old);
  const charged = chargedBytes(old);
  assertNewContent(old, charged);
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
  account.notes.unshift(...uncheckedNotes(old, charged));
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

/** For each run that this machine made, the fingerprints of what it was charged on. */
function chargedBytes(old: MergedLedger): Map<string, string[]> {
  const accounts = Object.values(old.registry.accounts);
  const own = old.registry.accounts[old.id]?.charged ?? chargedBeforeRecords(old);
  const parts = new Map(accounts.flatMap(({ chargedParts = {} }) => Object.entries(chargedParts)));
  const records = [own, ...accounts.map(({ charged = {} }) => charged)].flatMap((each) => Object.entries(each));
  return new Map(records.map(([run, sha256]) => [run, [sha256, ...(parts.get(sha256) ?? [])]]));
}

/** What a run has revealed about these bytes stays revealed, so they never get a fresh budget, even as a part. */
function assertNewContent({ data, entries, foreign, damage }: MergedLedger, charged: Map<string, string[]>) {
  for (const run of ofType(entries, 'run').filter((each) => each.private)) {
    const known = charged.has(run.id) && new Set(charged.get(run.id));
    // For a run that was made elsewhere only the time tells: the file has not been written since.
    const same = known
      ? [data, ...filesIn(data)].find(({ content }) => known.has(content?.sha256 ?? ''))
      : identifyingFiles(data).find(({ content }) => (content?.modified ?? Infinity) <= Date.parse(run.at));
    if (!same) continue;
    const fault = known
      ? `holds the very bytes on which run ${run.id} was charged`
      : `has not been written since run ${run.id} was charged on it`;
    const subject = same === data ? basename(data.file) : relative(dirname(data.file), same.file);
    const cure =
      foreign.length > 0
        ? `Keep what was spent with ${command(data.file, '--same-as', data.file)}.`
        : (damage ?? `To spend more, raise the budget with ${command(data.file, '--epsilon … --reason "…"')}.`);
    throw new BudgetRefusal(
      `${subject} ${fault}, so ${same === data ? 'it' : basename(data.file)} cannot start a new budget. ${cure}` +
        (known
          ? ''
          : ' If it holds other people, and only kept an old date when it was copied or unpacked, save it again.'),
    );
  }
}

/** A new start that was not refused must not pass for one that was checked. */
function uncheckedNotes({ data, entries, damage }: MergedLedger, charged: Map<string, string[]>): string[] {
  const isWhole = entries.length > 0 && !damage;
  const unknown = ofType(entries, 'run').filter((run) => !charged.has(run.id)).length;
  if (isWhole && unknown === 0) return [];
  const { epsilon, delta } = totalsOf(entries).spent;
  const amounts = isWhole ? `--epsilon ${epsilon}${delta === '0' ? '' : ` --delta ${delta}`}` : '--epsilon …';
  const why = isWhole
    ? `this machine does not know the bytes on which ${unknown === 1 ? 'an archived run was' : `${unknown} archived runs were`} charged`
    : `its old ledger is ${damage ? 'damaged' : 'gone'}`;
  return [
    `Could not check that ${basename(data.file)} holds new data: ${why}. If it holds the same people as before, ` +
      `put back what was spent with \`privsel budget record ${argument(data.file)} ${amounts} --reason "…"\`.`,
  ];
}

async function archive({ ledgers, entries, mirror }: MergedLedger) {
  const path = `${ledgers[0].path.slice(0, -LEDGER_SUFFIX.length)}.ledger.archived-${entries.at(-1)!.id}.jsonl`;
  return replace(path, bytesOf(entries)).then(
    () => path,
    (error) => `${mirror.path} (${path}: ${causeOf(error)})`,
  );
}
