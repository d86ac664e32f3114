import { existsSync } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { InputError } from '../errors';
import type { Account, Statement } from './account';
import { LEDGER_SUFFIX } from './format/copy';
import { withLocks, type Locks } from './lock/lock';
import { loadLedger, type MergedLedger } from './merged/load';
import { repair } from './merged/save';
import { accountOf } from './merged/summary';
import { examine, realPath, type DataFile } from './store/data-file';
import { isExport, locate, locateExisting, type Access } from './store/locate';
import { contentMark, fingerprint } from './store/fingerprint';
import { readRegistry } from './store/registry';

const READER_PATIENCE_MS = 2_000;

/** Reads a file's account, and writes only to repair its ledger or to remember the file. */
export async function readAccount(file: string, access: Access = {}): Promise<Account> {
  const merged = await loadLedger(await locate(file, access));
  if (access.ledgerOnly || (await isUnclaimedFolder(merged))) return accountOf(merged);
  return repair(merged, READER_PATIENCE_MS).catch((error) => {
    // What was read is complete without the repair, which the next writer makes.
    if (error instanceof InputError) return accountOf(merged, new Map(), [error.message]);
    throw error;
  });
}

/** Merely looking at a folder, as the editor does while a path is typed, must not unite the budgets of the files in it. */
async function isUnclaimedFolder({ data, registry, id, ledgers }: MergedLedger): Promise<boolean> {
  if (!data.content?.parts || ledgers.some((copy) => copy.exists)) return false;
  const isKnown = data.paths[0] in registry.files || registry.marks[contentMark(data) ?? ''] === id;
  return !isKnown && !(await isExport(data.file));
}

export function statementOf(account: Account): Statement {
  const { name, state, person, budget, spent, remaining, overspent, runs, changes, external } = account;
  return { name, state, person, budget, spent, remaining, overspent, runs, changes, ...(external && { external }) };
}

/** The existing files under a folder that the store has a ledger for, spelt with the folder as it was given. */
export async function budgetedFilesUnder(folder: string): Promise<string[]> {
  const [real, registry] = await Promise.all([realPath(resolve(folder)), readRegistry()]);
  return Object.keys(registry.files)
    .map((path) => relative(real, path))
    .filter((path) => path.split(sep)[0] !== '..' && !isAbsolute(path))
    .map((path) => join(resolve(folder), path))
    .filter((path) => existsSync(path));
}

/** Opens an existing file's ledger under the lock. The slow part, reading the file, comes before it. */
export async function changeLedger(
  file: string | DataFile,
  change: (merged: MergedLedger, locks: Locks) => Promise<Account>,
): Promise<Account> {
  const data = typeof file === 'string' ? await locateExisting(file) : file;
  await fingerprint(data, await readRegistry());
  await registerNeighbours(data);
  return withLocks(data, async (locks) => change(await loadLedger(data), locks));
}

/** In a fresh clone the store has not yet seen the budgeted file of which this one may be a copy. */
async function registerNeighbours({ file, content }: DataFile) {
  const names = await readdir(dirname(file)).catch(() => []);
  for (const name of names.filter((each) => each.endsWith(LEDGER_SUFFIX))) {
    const path = join(dirname(file), name.slice(0, -LEDGER_SUFFIX.length));
    const neighbour = await examine(path).catch(() => undefined);
    if (path !== file && neighbour?.content?.size === content?.size) await readAccount(path);
  }
}
