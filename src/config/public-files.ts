import { readFile } from 'node:fs/promises';
import { InputError, type Key } from '../errors';
import { assertPublicSource } from '../ledger';
import type { PublicFiles } from '../problems/model';
import { accessOf, openColumns, resolvePath, shownPath, withKey } from './load';
import type { LoadedConfig } from './schema';

export interface OpenedFile {
  key: Key;
  file: string;
}

/** The only way to the files that a config names beside its data. Each is refused if it is known to be private. */
export function publicFilesOf(loaded: LoadedConfig): PublicFiles & { opened: OpenedFile[] } {
  const opened: OpenedFile[] = [];
  const open = async <T>(key: Key, path: string, read: (file: string) => Promise<T>): Promise<T & { name: string }> => {
    const file = resolvePath(loaded, path);
    try {
      await assertPublicSource(file, resolvePath(loaded, loaded.config.data), accessOf(loaded.config));
      opened.push({ key, file });
      return { name: shownPath(file), ...(await read(file)) };
    } catch (error) {
      throw withKey(error, key);
    }
  };
  return {
    opened,
    table: (key, path, options, uses) => open(key, path, (file) => openColumns(file, options, uses)),
    text: (key, path) => open(key, path, readText),
  };
}

async function readText(file: string): Promise<{ text: string }> {
  const bytes = await readFile(file).catch(({ code }: NodeJS.ErrnoException) => {
    const why = code === 'ENOENT' ? 'does not exist' : `cannot be read (${code})`;
    throw new InputError(`${shownPath(file)} ${why}. Check the path.`);
  });
  return { text: new TextDecoder().decode(bytes) };
}
