import { readdir, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { DATA_EXTENSIONS } from '../../data';
import { nearest } from '../../data/names';
import type { Key } from '../../errors';
import { setTo, type Fault } from '../../faults';
import { LEDGER_SUFFIX } from '../../ledger';
import { CONFIG_SUFFIX } from '../load';
import { relativeTo } from '../rename';

export function isDataFile(name: string): boolean {
  const plain = name.toLowerCase().replace(/\.gz$/, '');
  const endsIn = (ending: string): boolean => plain.endsWith(ending);
  return DATA_EXTENSIONS.some((extension) => endsIn(`.${extension}`)) && ![CONFIG_SUFFIX, LEDGER_SUFFIX].some(endsIn);
}

export async function missingFile(configPath: string, key: Key, file: string): Promise<Fault | undefined> {
  const stats = await stat(file).catch(() => undefined);
  const written = JSON.stringify(relativeTo(configPath, file) || '.');
  const mayBeFolder = key.at(-1) === 'data' || key.at(-1) === 'file';
  if (stats)
    return stats.isFile() || (mayBeFolder && stats.isDirectory())
      ? undefined
      : { key, message: `${written} is not a file. Name a file.` };
  const beside = await readdir(dirname(file)).catch(() => []);
  const name = nearest(basename(file), beside.filter(isDataFile));
  const meant = name && name !== basename(file) && relativeTo(configPath, join(dirname(file), name));
  return {
    key,
    message: `There is no file ${written}. ${meant ? `Did you mean ${JSON.stringify(meant)}?` : 'A path starts from the folder of this config.'}`,
    fixes: meant ? [setTo(key, meant)] : [],
  };
}
