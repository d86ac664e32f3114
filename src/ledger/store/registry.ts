import { readFile } from 'node:fs/promises';
import * as z from 'zod/mini';
import { InputError } from '../../errors';
import { explain, replace, unlessMissing } from '../disk';
import { idSchema, parseJson, VERSION } from '../format/entry';
import { costSchema } from '../format/result';
import { OWNER_ONLY, registryPath } from './folder';

const accountSchema = z.looseObject({
  private: z.boolean(),
  /** The file through which this machine last added an entry. */
  path: z.string(),
  /** Ledgers that `--new` put away here. They do not count again when version control brings them back. */
  archived: z.array(idSchema),
  /** The terms last set or first seen on this machine. Looser ones came from elsewhere. */
  accepted: z.optional(z.object({ budget: costSchema, person: z.nullable(z.string()) })),
  /** The fingerprint of the bytes on which each run was charged, by the run's id. A ledger is published, so it holds none. */
  charged: z.optional(z.record(z.string(), z.string())),
  /** For each of those fingerprints that is a folder's, those of the parts by which it is known. */
  chargedParts: z.optional(z.record(z.string(), z.array(z.string()))),
});

const registrySchema = z.looseObject({
  version: z.literal(VERSION),
  accounts: z.record(idSchema, accountSchema),
  /** The account that each mark leads to. */
  marks: z.record(z.string(), idSchema),
  /** Each known file by its path, with its fingerprint for as long as the signature holds. */
  files: z.record(
    z.string(),
    z.looseObject({
      signature: z.optional(z.string()),
      sha256: z.optional(z.string()),
      /** Of a folder: each part's fingerprint, by its signature. */
      parts: z.optional(z.record(z.string(), z.string())),
    }),
  ),
});

/** What this machine knows of files. It holds paths and fingerprints, so it never leaves the store. */
export type Registry = z.infer<typeof registrySchema>;

/** Windows and macOS take names in any letter case for the same file, and macOS in any Unicode form. */
export const foldPath = (path: string, platform: string = process.platform): string =>
  platform === 'win32' || platform === 'darwin' ? path.normalize('NFC').toLowerCase() : path;

/** The things by which a file is known again. */
export const mark = {
  path: (path: string): string => `path:${foldPath(path)}`,
  inode: (inode: string): string => `inode:${inode}`,
  content: (size: number, sha256 = ''): string => `content:${size}:${sha256}`,
  ledger: (id: string): string => `ledger:${id}`,
};

export const filesOf = (registry: Registry, account: string): string[] =>
  Object.keys(registry.files).filter((path) => registry.marks[mark.path(path)] === account);

export async function readRegistry(): Promise<Registry> {
  const path = registryPath();
  const text = await unlessMissing(readFile(path, 'utf8')).catch(explain(`Cannot read ${path}`));
  if (text === undefined) return { version: VERSION, accounts: {}, marks: {}, files: {} };
  const json = parseJson(text);
  const registry = registrySchema.safeParse(json).data;
  if (registry && Object.values(registry.marks).every((id) => id in registry.accounts)) return registry;
  throw new InputError(
    z.object({ version: z.number().check(z.gt(VERSION)) }).safeParse(json).success
      ? `${path} was written by a newer version of Private Selection. Update to go on.`
      : `${path} is damaged. Restore it from a backup, or delete it: ` +
          'budgets are then found again through the ledgers beside their files, but copies without one are forgotten.',
  );
}

export const writeRegistry = (registry: Registry): Promise<void> =>
  replace(registryPath(), Buffer.from(`${JSON.stringify(registry, null, 1)}\n`), OWNER_ONLY);
