import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { Account } from '../account';
import { causeOf } from '../disk';
import { LEDGER_SUFFIX, type Copy } from '../format/copy';
import { ofType, type Entry } from '../format/entry';
import { totalsOf } from '../format/totals';
import { lockFolder, withLocks, type Locks } from '../lock/lock';
import { filesIn } from '../store/data-file';
import { contentMark, contentMarks, fingerprintsOf, identifyingFiles } from '../store/fingerprint';
import { OWNER_ONLY, storeError, storeFailure } from '../store/folder';
import { filesOf, mark, writeRegistry, type Registry } from '../store/registry';
import { isDeclared, loadLedger, type MergedLedger } from './load';
import { conflictIn } from './obstacle';
import { accountOf, repairNotes, sharingNotes } from './summary';
import { attempt, findUnwritable, gapsOf, isBehind, recentFailure, update } from './write';

/** The copies to keep up. One with a line that nothing can restore is left exactly as it is. */
function keptCopies({ mirror, ledgers, damage }: MergedLedger): { mirrors: Copy[]; ledgers: Copy[] } {
  const existing = ledgers.filter((copy) => copy.exists);
  const isKept = (copy: Copy) => !damage || copy.bad.length === 0;
  return { mirrors: [mirror].filter(isKept), ledgers: (existing.length > 0 ? existing : [ledgers[0]]).filter(isKept) };
}

/**
 * Writes the mirror, the registry and the ledger, in that order. An entry counts from the moment it is whole in the
 * mirror: whatever a crash leaves undone after that, the next reader does.
 */
export async function save(before: MergedLedger, locks: Locks, added?: Entry): Promise<Account> {
  const merged = { ...before, entries: added ? [...before.entries, added] : before.entries };
  const registry = updatedRegistry(merged, added);
  const { mirrors, ledgers } = keptCopies(merged);
  const unwritable = await findUnwritable(ledgers);

  await locks.confirm();
  for (const mirror of mirrors) {
    const cause = await attempt(mirror, update(mirror, merged.entries, OWNER_ONLY));
    if (cause) throw storeError(cause);
  }
  if (added?.type !== 'run') await writeRegistry(registry).catch(storeFailure);
  // A run is charged by now and must be shown. All that the registry needs to know of it was saved before it began.
  else if (!isDeepStrictEqual(registry, merged.registry)) await writeRegistry(registry).catch(causeOf);

  const notes = sharingNotes(before);
  for (const copy of ledgers) {
    const cause =
      unwritable.get(copy.path) ??
      locks.unlocked.get(dirname(copy.path)) ??
      (await attempt(copy, update(copy, merged.entries)));
    if (cause) unwritable.set(copy.path, cause);
    else notes.push(...repairNotes(before, copy));
  }
  if (merged.private) await passOn({ ...merged, registry }, locks);
  return accountOf({ ...merged, registry }, unwritable, notes);
}

/**
 * A colleague who gets only another file of the budget must find the spending beside it. A ledger that cannot take it
 * at once catches up when its own file is next looked at.
 */
async function passOn({ data, registry, id, related, entries }: MergedLedger, locks: Locks) {
  const held = data.paths.map((path) => dirname(path)).filter((folder) => !locks.unlocked.has(folder));
  for (const file of filesOf(registry, id).filter((path) => !data.paths.includes(path) && existsSync(path))) {
    const copy = related.find(({ path, exists }) => exists && path === file + LEDGER_SUFFIX);
    if (!copy || !isBehind(copy, entries) || gapsOf(copy, entries).rewrite) continue;
    const locking = held.includes(dirname(file)) ? Promise.resolve(undefined) : lockFolder(dirname(file), 0);
    await locking.then((lock) => update(copy, entries).finally(() => lock?.release())).catch(() => {});
  }
}

const canSave = (merged: MergedLedger) => merged.data.content && merged.entries.length > 0 && !conflictIn(merged);

/** Brings the ledger, its mirror and the registry up to date. If they are, it takes no lock and writes nothing. */
export async function repair(merged: MergedLedger, patience?: number): Promise<Account> {
  if (!canSave(merged)) return accountOf(merged);
  const { mirrors, ledgers } = keptCopies(merged);
  const unwritable = await findUnwritable(ledgers);
  const behind = [...mirrors, ...ledgers].filter((copy) => isBehind(copy, merged.entries));
  for (const copy of behind) {
    const cause = recentFailure(copy);
    if (cause && copy === merged.mirror) throw storeError(cause);
    if (cause) unwritable.set(copy.path, cause);
  }
  if (
    behind.every((copy) => unwritable.has(copy.path)) &&
    isDeepStrictEqual(updatedRegistry(merged), merged.registry)
  ) {
    return accountOf(merged, unwritable);
  }
  return withLocks(
    merged.data,
    async (locks) => {
      const latest = await loadLedger(merged.data, merged.entries);
      return canSave(latest) ? save(latest, locks) : accountOf(latest);
    },
    patience,
  );
}

/** The registry as it should be once this ledger, and the entry that this machine adds to it, are saved. */
function updatedRegistry(merged: MergedLedger, added?: Entry): Registry {
  const { id, data, entries } = merged;
  const registry = structuredClone(merged.registry);
  const account = (registry.accounts[id] ??= { private: merged.private, path: data.paths[0], archived: [] });
  if (added) account.path = data.paths[0];
  if (merged.private && (!account.accepted || added?.type === 'budget')) {
    const { budget, person } = totalsOf(entries);
    account.accepted = { budget, person };
  }

  const { signature, settled, sha256, inode, parts } = data.content ?? {};
  if (merged.private) account.charged ??= chargedBeforeRecords(merged);
  if (account.charged && added?.type === 'run' && sha256) {
    account.charged[added.id] = sha256;
    if (parts) (account.chargedParts ??= {})[sha256] = fingerprintsOf(identifyingFiles(data));
  }

  const marks = [
    ...data.paths.map(mark.path),
    ...entries.map((entry) => mark.ledger(entry.ledger)),
    merged.private && inode && mark.inode(inode),
    ...(merged.private ? contentMarks(data) : [isDeclared(merged) && contentMark(data)]),
  ];
  for (const key of marks) if (key) registry.marks[key] = id;
  // The small parts too, so that a copy of one is known. One that holds only a header may already be another folder's.
  for (const key of filesIn(data).map(contentMark)) if (key && merged.private) registry.marks[key] ??= id;
  const cached = parts && {
    parts: Object.fromEntries(parts.map(({ content }) => [content?.signature, content?.sha256])),
  };
  for (const path of data.paths) {
    // One entry for a file whose name changed only in letter case.
    for (const old in registry.files)
      if (old !== path && mark.path(old) === mark.path(path)) delete registry.files[old];
    registry.files[path] = settled && sha256 ? { signature, sha256, ...cached } : (registry.files[path] ?? {});
  }
  return registry;
}

/** The first release did not note what a run was charged on. If it only ever saw one content, that was it. */
export function chargedBeforeRecords({ id, registry, mirror }: MergedLedger): Record<string, string> {
  const contents = Object.keys(registry.marks).filter(
    (key) => key.startsWith('content:') && registry.marks[key] === id,
  );
  if (contents.length !== 1) return {};
  return Object.fromEntries(ofType(mirror.entries, 'run').map((run) => [run.id, contents[0].split(':')[2]]));
}
