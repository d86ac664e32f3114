import { existsSync } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { enclosingFolder } from '../../data/parts';
import { entriesOf, LEDGER_SUFFIX, readCopy, type Copy } from '../format/copy';
import { isPrivate, ofType, type Entry } from '../format/entry';
import { isInside, type DataFile } from '../store/data-file';
import { mirrorPath } from '../store/folder';
import { mark, type Registry } from '../store/registry';

// Ledgers near a file's own, whose entries count too.

const ARCHIVE = /\.ledger\.archived-[0-9a-f]{12}/;

async function namesIn(folder: string): Promise<string[]> {
  const entries = await readdir(folder, { withFileTypes: true }).catch(() => []);
  return entries.filter((entry) => !entry.isDirectory()).map(({ name }) => name);
}

/** Leaves out what belongs to a ledger that `--new` has put away. */
function unarchived(copies: Copy[], own: Entry[]): Copy[] {
  const archived = ofType(own, 'budget').flatMap(({ archives }) => archives ?? []);
  return copies.flatMap((copy) => {
    const entries = copy.entries.filter(({ ledger }) => !archived.includes(ledger));
    return entries.length > 0 || copy.bad.some(({ newer }) => newer) ? [{ ...copy, entries }] : [];
  });
}

/**
 * The copies that a sync tool leaves when two people write a ledger at once. Each tool names them in its own way, so
 * no name is looked for. Most add to the end: `a.csv.ledger (conflicted copy).jsonl`, `a.csv.ledger-LAPTOP.jsonl`. A name
 * that was changed further in front, like `a (1).csv.ledger.jsonl`, may be another file's, so it must share a ledger id.
 */
export async function conflictCopies(ledger: Copy): Promise<Copy[]> {
  const [folder, own] = [dirname(ledger.path), basename(ledger.path).normalize()];
  const [start, stem] = [own.slice(0, -'.jsonl'.length), own.split('.')[0]];
  const ids = new Set(ledger.entries.map((entry) => entry.ledger));
  const copies: Copy[] = [];
  for (const listed of await namesIn(folder)) {
    const [name, path] = [listed.normalize(), join(folder, listed)];
    if (name === own || !name.includes('.ledger') || !name.includes(stem) || ARCHIVE.test(name)) continue;
    // Editors and sync tools keep half-written files under hidden names.
    if (/^[.~]/.test(name) && !name.startsWith(start)) continue;
    const isAnotherFiles = name.endsWith(LEDGER_SUFFIX) && existsSync(path.slice(0, -LEDGER_SUFFIX.length));
    if (isAnotherFiles) continue;
    const isNamedAfter = name.startsWith(start) && !name.slice(start.length).includes('.ledger');
    const copy = await readCopy(path, ledger.entries).catch((error) => {
      if (isNamedAfter && name.endsWith('.jsonl')) throw error;
    });
    if (copy && (isNamedAfter || copy.entries.some((entry) => ids.has(entry.ledger)))) copies.push(copy);
  }
  return unarchived(copies, ledger.entries);
}

/** The files beside this one that have a ledger which the store has not met. In a fresh clone, one may share its budget. */
export async function unseenNeighbours({ paths }: DataFile, { marks }: Registry): Promise<string[]> {
  const files: string[] = [];
  for (const folder of new Set(paths.map(dirname))) {
    const ledgers = (await namesIn(folder)).filter((name) => name.endsWith(LEDGER_SUFFIX));
    files.push(...ledgers.map((name) => join(folder, name.slice(0, -LEDGER_SUFFIX.length))));
  }
  return files.filter((file) => !marks[mark.path(file)]);
}

/**
 * The ledgers that a folder's parts had as files of their own, beside them or in the store. Their accounts become one
 * with the folder's in `registry`, so that the spending adds up and the smallest budget stands.
 */
export async function absorbParts(data: DataFile, registry: Registry, own: Entry[]): Promise<Copy[]> {
  if (!data.content?.parts && !data.fault) return [];
  const { marks, accounts } = registry;
  const folders = new Set([data.file]);
  for (const { file } of data.content?.parts ?? []) {
    for (let inner = dirname(file); isInside(inner, data.file); inner = dirname(inner)) folders.add(inner);
  }
  const paths = new Set(data.part ? [data.part + LEDGER_SUFFIX] : []);
  for (const folder of folders) {
    for (const name of await namesIn(folder)) if (name.endsWith(LEDGER_SUFFIX)) paths.add(join(folder, name));
  }
  const inner = await Promise.all([...paths].map((path) => readCopy(path, own)));
  const copies = unarchived(inner, own).filter(({ entries, bad }) => entries.some(isPrivate) || bad.length > 0);

  // An overwrite deletes the parts with their ledgers, and only the store remembers them.
  const known = Object.keys(registry.files).filter((path) => data.paths.includes(enclosingFolder(path) ?? ''));
  const accountsOf = (keys: string[]) =>
    [...new Set(keys.map((key) => marks[key]))].filter((id) => accounts[id]?.private);
  const [folderAccount] = accountsOf(data.paths.map(mark.path));
  const absorbed = accountsOf([
    ...known.map(mark.path),
    ...entriesOf(copies).map(({ ledger }) => mark.ledger(ledger)),
  ]).filter((id) => id !== folderAccount && !accounts[folderAccount]?.archived.includes(id));
  if (absorbed.length === 0) return copies;
  const target = folderAccount ?? absorbed[0];
  for (const [key, id] of Object.entries(marks)) if (absorbed.includes(id)) marks[key] = target;
  marks[mark.path(data.paths[0])] = target;
  return [...copies, ...(await Promise.all(absorbed.map((id) => readCopy(mirrorPath(id), own))))];
}
