import { readFile, stat } from 'node:fs/promises';
import * as paths from 'node:path';
import { openTable } from '../data';
import type { ReadOptions, Table } from '../data/table';
import { InputError, type Key } from '../errors';
import type { Access } from '../ledger';
import type { Cost } from '../privacy/amount';
import type { ColumnUse } from '../problems/description';
import { parseConfig } from './parse';
import type { Config, Draft, LoadedConfig } from './schema';
import { positionOf, spanOf, treeOf } from './source';

export const CONFIG_SUFFIX = '.privsel.json';
const MOST_BYTES = 2 ** 21;

/** Relative where that is shorter and cannot be mistaken. */
export function shownPath(path: string): string {
  const here = process.cwd() + paths.sep;
  return path.startsWith(here) ? path.slice(here.length) : path;
}

export async function readConfigText(path: string): Promise<string> {
  const refuse = (why: string): never => {
    throw new InputError(`${shownPath(path)}: ${why} Give a *${CONFIG_SUFFIX} file; "privsel init DATA" writes one.`);
  };
  const unreadable = ({ code }: NodeJS.ErrnoException): never =>
    refuse(code === 'ENOENT' ? 'There is no such file.' : `This file cannot be read (${code}).`);
  const stats = await stat(path).catch(unreadable);
  if (stats.isDirectory()) refuse('This is a folder.');
  if (stats.size > MOST_BYTES) refuse('This file is too large to be a config.');
  const bytes = await readFile(path).catch(unreadable);
  // Windows PowerShell writes UTF-16.
  return new TextDecoder(bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf-16le' : 'utf-8').decode(bytes);
}

export function placeOf(path: string, text: string, offset: number): string {
  const { line, column } = positionOf(text, offset);
  return `${shownPath(path)}:${line}:${column}: `;
}

/** Throws one error with a `file:line:column: message` line for each fault. */
export async function loadConfig(file: string, unsaved?: string): Promise<LoadedConfig> {
  const path = paths.resolve(file);
  const text = unsaved ?? (await readConfigText(path));
  const { tree, draft, faults } = parseConfig(text);
  if (faults.length === 0) return { path, text, config: draft as Config };
  const lines = faults.map(
    ({ syntax, key, onName, message }) => placeOf(path, text, (syntax ?? spanOf(tree, key, onName)).offset) + message,
  );
  throw new InputError(lines.join('\n'), faults[0].key);
}

/** Says where in the config an error arose, if it has a key. */
export function locate({ path, text }: LoadedConfig, error: InputError): InputError {
  if (!error.key) return error;
  const prefix = placeOf(path, text, spanOf(treeOf(text), error.key).offset);
  if (error.message.startsWith(prefix)) return error;
  return new (error.constructor as typeof InputError)(prefix + error.message, error.key);
}

export const resolvePath = ({ path }: Pick<LoadedConfig, 'path'>, relative: string): string =>
  paths.resolve(paths.dirname(path), relative);

export const costOf = ({ epsilon = '0', delta = '0' }: Partial<Cost>): Cost => ({ epsilon, delta });

/** A free answer never opens the data file, which need not be there. */
export const accessOf = ({ reuse }: Draft): Access => ({ ledgerOnly: reuse !== undefined });

/** Gives the key to an input error that has none. */
export const withKey = (error: unknown, key: Key): unknown =>
  error instanceof InputError && !error.key ? new (error.constructor as typeof InputError)(error.message, key) : error;

export function indicesOf(table: Table, uses: ColumnUse[]): number[] {
  return uses.map(({ name, key }) => {
    try {
      return table.indexOf(name);
    } catch (error) {
      throw withKey(error, key);
    }
  });
}

export async function openColumns(
  file: string,
  options: ReadOptions,
  uses: ColumnUse[],
): Promise<{ table: Table; indices: number[] }> {
  const table = await openTable(file, { ...options, expect: uses.map(({ name }) => name) });
  return { table, indices: indicesOf(table, uses) };
}
