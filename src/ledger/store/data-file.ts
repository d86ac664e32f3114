import type { BigIntStats } from 'node:fs';
import { realpath, stat } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { InputError } from '../../errors';
import { explain, unlessMissing } from '../disk';
import { LEDGER_SUFFIX } from '../format/copy';
import { foldPath } from './registry';

interface Content {
  size: number;
  /** Changes with any write, replacement or rename. No ordinary tool can set the change time back. */
  signature: string;
  /** False while a further write could fall into the same tick of the file system's clock, and so go unseen. */
  settled: boolean;
  /** Follows the file through renames and edits in place. The birth time tells a reused number apart. */
  inode?: string;
  /** Filled in by `fingerprint`. */
  sha256?: string;
}

/** A data file at one moment. */
export interface DataFile {
  /** Absolute, as the user named it. */
  file: string;
  /** With links among its folders resolved. A symbolic link has a second path: its target's. */
  paths: string[];
  /** Missing with the file, whose ledger can still be read. */
  content?: Content;
  /** Real paths whose bytes must not be read. They are known by a cached fingerprint, or not at all. */
  unopened?: string[];
}

export interface Access {
  /** For a free answer: the data file is not opened and need not exist, and nothing is written. */
  ledgerOnly?: boolean;
}

export async function examineFor(name: string, { ledgerOnly }: Access): Promise<DataFile> {
  const data = await examine(name);
  return ledgerOnly ? { ...data, unopened: data.paths } : data;
}

export async function examine(name: string): Promise<DataFile> {
  const file = resolve(name);
  const now = Date.now();
  const [status, target, folder] = await Promise.all([
    unlessMissing(stat(file, { bigint: true })).catch(explain(`Cannot read ${file}`)),
    realPath(file),
    realPath(dirname(file)),
  ]);
  if (status && !status.isFile()) {
    throw new InputError(`${file} is ${status.isDirectory() ? 'a folder' : 'not an ordinary file'}. Name a data file.`);
  }
  const own = join(folder, basename(file));
  const isLink = status && foldPath(target) !== foldPath(own);
  const paths = isLink ? [own, target] : [status ? target : own];
  return { file, paths, content: status && contentOf(status, now) };
}

export async function examineExisting(name: string): Promise<DataFile & { content: Content }> {
  const { content, ...data } = await examine(name);
  if (!content) throw new InputError(`${data.file} does not exist. Check the path.`);
  if (data.file.endsWith(LEDGER_SUFFIX)) {
    throw new InputError(`${data.file} is a ledger. Name its data file: ${data.file.slice(0, -LEDGER_SUFFIX.length)}`);
  }
  return { ...data, content };
}

/** A path that is missing, or on one of the RAM disks that Windows cannot resolve, stays as it is. */
export const realPath = (path: string): Promise<string> => realpath(path).catch(() => path);

function contentOf(status: BigIntStats, now: number): Content {
  const { dev, ino, size, mtimeNs, ctimeNs, birthtimeNs } = status;
  // FAT counts in steps of 2 s; finer clocks tick at least every 16 ms.
  const isPast = (time: bigint) => Math.abs(now - Number(time / 1_000_000n)) > (time % 10_000_000n === 0n ? 2_100 : 40);
  return {
    size: Number(size),
    signature: [dev, ino, size, mtimeNs, ctimeNs].join(':'),
    settled: isPast(mtimeNs) && isPast(ctimeNs),
    inode: ino > 0n && birthtimeNs > 0n ? [dev, ino, birthtimeNs].join(':') : undefined,
  };
}
