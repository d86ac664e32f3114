import { existsSync } from 'node:fs';
import { isAbsolute, join, relative, resolve, sep } from 'node:path';
import { InputError } from '../errors';
import type { Account, Statement } from './account';
import { mend } from './books/mend';
import { openBooks } from './books/open';
import { accountOf } from './books/summary';
import { examineFor, realPath, type Access } from './store/data-file';
import { readRegistry } from './store/registry';

const READER_PATIENCE_MS = 2_000;

/** Reads a file's books, and writes only to mend them or to remember the file. */
export async function readAccount(file: string, access: Access = {}): Promise<Account> {
  const books = await openBooks(await examineFor(file, access));
  if (access.ledgerOnly) return accountOf(books);
  return mend(books, READER_PATIENCE_MS).catch((error) => {
    // What was read is complete without the repair, which the next writer makes.
    if (error instanceof InputError) return accountOf(books, new Map(), [error.message]);
    throw error;
  });
}

export function statementOf(account: Account): Statement {
  const { name, state, person, budget, spent, remaining, overspent, runs, changes } = account;
  return { name, state, person, budget, spent, remaining, overspent, runs, changes };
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
