import { readFile, writeFile } from 'node:fs/promises';
import { shownPath } from '../config/load';
import { InputError } from '../errors';
import type { WarehouseJob } from './warehouse';

/** Saves the query and the export's config. It replaces no file that says something else. */
export async function saveSqlJob({ query, config, paths }: WarehouseJob): Promise<void> {
  const files = [
    [paths.query, query],
    [paths.config, config],
  ];
  for (const [path, text] of files) {
    const present = await readFile(path, 'utf8').catch(() => text);
    if (present !== text) throw new InputError(`${shownPath(path)} exists and differs. Move or delete it first.`);
  }
  for (const [path, text] of files) {
    await writeFile(path, text).catch(({ code }: NodeJS.ErrnoException) => {
      throw new InputError(`${shownPath(path)} cannot be written (${code}). Check the folder's permissions.`);
    });
  }
}
