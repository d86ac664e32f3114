import { dirname } from 'node:path';
import { causeOf } from '../disk';
import type { DataFile } from '../store/data-file';
import { inStore, prepareStore, storeFailure } from '../store/folder';
import { lockFolder, type Lock } from './lock';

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
