import envPaths from 'env-paths';
import { chmod, mkdir, readdir, stat } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { InputError } from '../../errors';
import { causeOf } from '../disk';

export const OWNER_ONLY = 0o600;
const FOLDERS = ['ledgers', 'locks', 'set-aside'] as const;
const REGISTRY = 'registry.json';

export function storeFolder(): string {
  if (process.env.PRIVSEL_HOME) return resolve(process.env.PRIVSEL_HOME);
  const paths = envPaths('private-selection', { suffix: '' });
  // On Linux `log` is the XDG state folder; elsewhere it is a folder that clean-up tools empty.
  return process.platform === 'darwin' || process.platform === 'win32' ? paths.data : paths.log;
}

export const inStore = (part: (typeof FOLDERS)[number], name = ''): string => join(storeFolder(), part, name);
export const mirrorPath = (account: string): string => inStore('ledgers', `${account}.jsonl`);
export const registryPath = (): string => join(storeFolder(), REGISTRY);

export const storeError = (cause: string): InputError =>
  new InputError(
    `Cannot write to the per-user store ${storeFolder()}: ${cause}. Nothing was spent or changed. ` +
      'Free some space or fix its permissions, then try again.',
  );

export function storeFailure(error: unknown): never {
  throw storeError(causeOf(error));
}

export async function prepareStore(): Promise<void> {
  for (const part of FOLDERS) await mkdir(inStore(part), { recursive: true, mode: 0o700 });
  const folder = storeFolder();
  if (process.platform === 'win32' || ((await stat(folder)).mode & 0o077) === 0) return;
  // A folder that also serves something else keeps its permissions; what is ours in it is closed all the same.
  const ours: readonly string[] = [...FOLDERS, REGISTRY];
  if ((await readdir(folder)).every((name) => ours.includes(name))) await chmod(folder, 0o700).catch(() => {});
}
