import { realpath, stat, writeFile } from 'node:fs/promises';
import { basename, dirname, join, resolve, sep } from 'node:path';
import { CONFIG_SUFFIX } from '../config/load';
import { InputError } from '../errors';
import { LEDGER_SUFFIX, readAccount, storeFolder } from '../ledger';
import { publicFilesIn } from './statement';

const CAUSES: Record<string, string | undefined> = {
  ENOENT: 'its folder does not exist',
  ENOTDIR: 'its folder does not exist',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'its folder is read-only',
  ENOSPC: 'the disk is full',
  EBUSY: 'another program has it open',
};

/** Follows links, as far as the path exists. Lower case, since some file systems ignore it. */
async function trueName(path: string): Promise<string> {
  const inRealFolder = async () => join(await realpath(dirname(path)), basename(path));
  const real = await realpath(path).catch(() => inRealFolder().catch(() => resolve(path)));
  return real.toLowerCase();
}

/** What the target is, if it is something that an export must never replace. */
async function protectedAs(target: string, dataFile: string, config: unknown): Promise<string | undefined> {
  const real = await trueName(target);
  const isNamed = (suffix: string) => [target.toLowerCase(), real].some((name) => name.endsWith(suffix));
  if (real === (await trueName(dataFile))) return 'the data file';
  if (real.startsWith((await trueName(dataFile)) + sep)) return 'or adds to the parts of the data';
  if (isNamed(LEDGER_SUFFIX) || real.startsWith((await trueName(storeFolder())) + sep)) return 'a ledger';
  if (isNamed(CONFIG_SUFFIX)) return 'a config';

  const existing = await stat(target).catch(() => undefined);
  if (!existing?.isFile()) return undefined;
  if (existing.nlink > 1) return 'a hard link to another file';
  // The ledger does not say where the config was, so its public files are known by their names alone.
  if (publicFilesIn(config).some((file) => isNamed(sep + basename(file).toLowerCase())))
    return 'the candidates or another file that the config names';
  return (await readAccount(target)).state === 'none' ? undefined : 'a data file with a ledger';
}

/** Writes an export of a run of `dataFile`, unless that would replace data, candidates, a ledger or a config. */
export async function saveExport(target: string, text: string, dataFile: string, config?: unknown): Promise<void> {
  const what = await protectedAs(target, dataFile, config);
  if (what) throw new InputError(`An export never replaces ${what}. Choose another name than ${target}.`);
  try {
    await writeFile(target, text);
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new InputError(`Cannot write ${target}: ${CAUSES[code] ?? message}. Choose another place.`);
  }
}
