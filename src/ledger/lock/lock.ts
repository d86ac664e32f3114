import { lstat, readdir, rm, writeFile } from 'node:fs/promises';
import { join, dirname } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { InputError } from '../../errors';
import { unlessMissing, causeOf } from '../disk';
import type { DataFile } from '../store/data-file';
import { inStore, prepareStore, storeFailure } from '../store/folder';
import { isClaim, newClaim, ownerOf } from './claim';

/** How long a claim stands when its owner cannot be looked up, as on another machine. */
const LEASE_MS = 30_000;
const PATIENCE_MS = 1.5 * LEASE_MS;

export interface Lock {
  /** Call before writing: throws if the lease ran out and another process went ahead. */
  confirm(): Promise<void>;
  release(): Promise<void>;
}

/**
 * Each contender puts a claim into the folder and then lists it. Whoever sees no other live claim holds the lock:
 * of two contenders, the later to list must see the other. The rest withdraw and try again.
 */
export async function lockFolder(folder: string, patience = PATIENCE_MS): Promise<Lock> {
  const deadline = performance.now() + patience;
  for (let attempt = 1; ; attempt++) {
    const claim = newClaim();
    const path = join(folder, claim);
    const release = () => rm(path, { force: true, recursive: true, maxRetries: 5 });
    await writeFile(path, '', { flag: 'wx', mode: 0o600 });
    const rival = await liveRival(folder, claim).catch(async (error) => {
      await release();
      throw error;
    });
    if (!rival) return { release, confirm: () => confirm(path) };
    await release();
    if (performance.now() > deadline) {
      throw new InputError(
        `Process ${ownerOf(rival).pid} holds the lock ${join(folder, rival)} and may be paused. ` +
          'Let it go on or end it, then try again. Nothing was spent or changed.',
      );
    }
    await setTimeout(Math.random() * Math.min(10 * attempt, 200));
  }
}

async function liveRival(folder: string, own: string) {
  for (const claim of await readdir(folder)) {
    if (claim === own || !isClaim(claim)) continue;
    const { state } = ownerOf(claim);
    if (state === 'alive' || (state === 'unknown' && !(await hasLapsed(folder, claim, own)))) return claim;
    await rm(join(folder, claim), { force: true }).catch(() => {});
  }
  return undefined;
}

/** By the file system's clock, since those of two machines may differ. */
async function hasLapsed(folder: string, claim: string, own: string) {
  // A claim that is being deleted cannot be looked at on Windows. It will be gone at the next try.
  const theirs = await lstat(join(folder, claim)).catch(() => undefined);
  return theirs && Math.abs((await lstat(join(folder, own))).mtimeMs - theirs.mtimeMs) > LEASE_MS;
}

async function confirm(path: string) {
  if (await unlessMissing(lstat(path))) return;
  throw new InputError(`The lock ${path} passed to another process. Nothing was spent or changed: try again.`);
}

export interface Locks {
  confirm(): Promise<void>;
  /** The folders that took no lock, and why. Nothing may be written to them. */
  unlocked: Map<string, string>;
}

/**
 * Locks the store, which shuts out this user's other processes through whichever copy, and then the data's folder,
 * which shuts out colleagues who share the folder but have stores of their own.
 */
export async function withLocks<T>(data: DataFile, work: (locks: Locks) => Promise<T>, patience?: number): Promise<T> {
  await prepareStore().catch(storeFailure);
  const locks: Lock[] = [await lockFolder(inStore('locks'), patience).catch(storeFailure)];
  const unlocked = new Map<string, string>();
  try {
    // Always in one order, so that two processes never wait for each other.
    for (const folder of [...new Set(data.paths.map((path) => dirname(path)))].sort()) {
      await lockFolder(folder, patience).then(
        (lock) => locks.push(lock),
        (error) => unlocked.set(folder, causeOf(error)),
      );
    }
    return await work({ unlocked, confirm: async () => void (await Promise.all(locks.map((lock) => lock.confirm()))) });
  } finally {
    for (const lock of locks.reverse()) await lock.release().catch(causeOf);
  }
}
