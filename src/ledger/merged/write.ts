import { createHash } from 'node:crypto';
import { access, constants, lstat, readFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { append, causeOf, replace, unlessMissing } from '../disk';
import type { Copy } from '../format/copy';
import type { Entry } from '../format/entry';
import { inStore, OWNER_ONLY } from '../store/folder';

const LINE_END = Buffer.from('\n');
export const bytesOf = (entries: Entry[]): Buffer => Buffer.concat(entries.flatMap(({ line }) => [line, LINE_END]));

/** The `entries` that `from` lacks. */
export function lacking(from: Entry[], entries: Entry[]): Entry[] {
  const held = new Set(from.map((entry) => entry.check));
  return entries.filter((entry) => !held.has(entry.check));
}

/** How a copy differs from the entries that it should hold. */
export function gapsOf(copy: Copy, entries: Entry[]): { missing: Entry[]; surplus: Entry[]; rewrite: boolean } {
  const surplus = lacking(entries, copy.entries);
  const rewrite = copy.ragged || copy.bad.length > 0 || surplus.length > 0;
  return { missing: lacking(copy.entries, entries), surplus, rewrite };
}

export function isBehind(copy: Copy, entries: Entry[]): boolean {
  const { missing, rewrite } = gapsOf(copy, entries);
  return rewrite || missing.length > 0;
}

/** Appends what a copy lacks. If something must go from it, the store keeps the file as it was. */
export async function update(copy: Copy, entries: Entry[], mode?: number): Promise<void> {
  const { missing, rewrite } = gapsOf(copy, entries);
  if (rewrite) await setAside(copy.path);
  if (rewrite || !copy.exists) await replace(copy.path, bytesOf(entries), mode);
  else if (missing.length > 0) await append(copy.path, bytesOf(missing));
}

async function setAside(path: string) {
  const bytes = await readFile(path);
  const name = createHash('sha256').update(bytes).digest('hex').slice(0, 12);
  await replace(inStore('set-aside', `${name}.jsonl`), bytes, OWNER_ONLY);
}

/** Why each copy that cannot be written cannot, by its path. */
export type Unwritable = Map<string, string>;

export async function findUnwritable(copies: Copy[]): Promise<Unwritable> {
  const unwritable: Unwritable = new Map();
  for (const { path } of copies) {
    // A link that came with someone's folder could lead anywhere.
    const status = await unlessMissing(lstat(path));
    if (status?.isSymbolicLink()) unwritable.set(path, 'it is a symbolic link');
    else {
      await Promise.all([access(dirname(path), constants.W_OK), status && access(path, constants.W_OK)]).catch(() =>
        unwritable.set(path, 'it or its folder is read-only'),
      );
    }
  }
  return unwritable;
}

// Even a failed write fires the editor's file watcher, which reads the ledger and so would try the repair again, in an
// endless loop. After a failure, reading therefore leaves that copy alone for a while.
const RETRY_AFTER_MS = 30_000;
const failures = new Map<string, { cause: string; until: number }>();

/** Notes how a write to a copy ended, and gives the cause if it failed. */
export async function attempt({ path }: Copy, writing: Promise<void>): Promise<string | undefined> {
  const cause = await writing.then(() => undefined, causeOf);
  if (cause) failures.set(path, { cause, until: performance.now() + RETRY_AFTER_MS });
  else failures.delete(path);
  return cause;
}

export function recentFailure({ path }: Copy): string | undefined {
  const failure = failures.get(path);
  return failure && performance.now() < failure.until ? failure.cause : undefined;
}
