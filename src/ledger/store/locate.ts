import { existsSync } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { enclosingFolder, folderOfPart, partsOf } from '../../data/parts';
import { InputError } from '../../errors';
import { LEDGER_SUFFIX, readCopy } from '../format/copy';
import { isPrivate } from '../format/entry';
import { examine, realPath, type Content, type DataFile } from './data-file';
import { mark, readRegistry } from './registry';

export interface Access {
  /** For a free answer: the data file is not opened and need not exist, and nothing is written. */
  ledgerOnly?: boolean;
}

/** What holds the budget for a path: the file or folder itself, or the folder that it is a part of. */
export async function locate(name: string, { ledgerOnly }: Access = {}): Promise<DataFile> {
  const named = await examine(name);
  let data = named;
  for (const path of new Set([named.file, ...named.paths])) {
    const folder = enclosingFolder(path);
    if (folder === undefined || !(await holdsBudgetOf(folder, path))) continue;
    data = { ...(await examine(folder)), part: named.file };
    break;
  }
  return ledgerOnly ? { ...data, unopened: [...data.paths, ...named.paths] } : data;
}

export async function locateExisting(name: string): Promise<DataFile & { content: Content }> {
  const file = resolve(name);
  const { content, ...data } = await locate(file);
  if (!content || !existsSync(file)) throw data.fault ?? new InputError(`${file} does not exist. Check the path.`);
  if (file.endsWith(LEDGER_SUFFIX)) {
    throw new InputError(`${file} is a ledger. Name its data file: ${file.slice(0, -LEDGER_SUFFIX.length)}`);
  }
  if (isConfig(file)) throw new InputError(`${file} is a config. Name the data file, which its "data" key gives.`);
  if (content.parts && !data.part && (await isProject(file))) {
    throw new InputError(`${file} is a folder that holds a project, not the parts of one table. Name a data file.`);
  }
  return { ...data, content };
}

const isConfig = (path: string): boolean => path.endsWith('.privsel.json');

/** A slip such as `budget set .` would put every file of a project under one budget, the public ones too. */
async function isProject(folder: string): Promise<boolean> {
  const holdsWork = (await readdir(folder)).some((name) => name === '.git' || isConfig(name));
  return holdsWork && !existsSync(folder + LEDGER_SUFFIX) && !(await isExport(folder));
}

/** For a list of data files to choose from: a folder of parts stands once, in place of its parts. */
export async function withPartsAsFolders(files: string[]): Promise<string[]> {
  const folders = files.map(enclosingFolder);
  const tables = new Set<string | undefined>();
  for (const folder of new Set(folders)) {
    if (folder && (existsSync(folder + LEDGER_SUFFIX) || (await isExport(folder)))) tables.add(folder);
  }
  return [...new Set(files.map((file, index) => (tables.has(folders[index]) ? folders[index]! : file)))];
}

async function holdsBudgetOf(folder: string, part: string): Promise<boolean> {
  const { marks, accounts } = await readRegistry();
  const account = accounts[marks[mark.path(await realPath(folder))]];
  const ledger = folder + LEDGER_SUFFIX;
  if (!account && !existsSync(ledger) && !(await isExport(folder))) return false;
  // A part can be declared public alone, for as long as its folder has no budget.
  const own = (await readCopy(part + LEDGER_SUFFIX)).entries;
  if (own.length === 0 || own.some(isPrivate) || account?.private) return true;
  return (await readCopy(ledger)).entries.some(isPrivate);
}

/**
 * Whether names alone show that a warehouse wrote the whole folder. A part that was downloaded into a project, alone or
 * among other files, does not make the project a table.
 */
export async function isExport(folder: string): Promise<boolean> {
  const parts = await partsOf(folder).catch(() => []);
  const isMarked = existsSync(join(folder, '_SUCCESS')) || parts.some(({ path }) => dirname(path) !== folder);
  if (parts.length < (isMarked ? 1 : 2)) return false;
  // Names that differ only in their numbers are judged once, since there may be thousands.
  const kinds = new Map(parts.map(({ path }) => [basename(path).replace(/[0-9a-f]/g, '0'), path]));
  for (const path of kinds.values()) if ((await folderOfPart(path)) !== folder) return false;
  return true;
}
