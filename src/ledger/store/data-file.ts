import { createHash } from 'node:crypto';
import type { BigIntStats } from 'node:fs';
import { realpath, stat } from 'node:fs/promises';
import { basename, dirname, join, resolve, sep } from 'node:path';
import { partsOf } from '../../data/parts';
import { InputError } from '../../errors';
import { explain, unlessMissing } from '../disk';
import { foldPath } from './registry';

export interface Content {
  size: number;
  /** Changes with any write, replacement or rename. No ordinary tool can set the change time back. */
  signature: string;
  /** False while a further write could fall into the same tick of the file system's clock, and so go unseen. */
  settled: boolean;
  /** Of a file: when it was last written, in milliseconds. */
  modified?: number;
  /** Follows the file through renames and edits in place. The birth time tells a reused number apart. */
  inode?: string;
  /** Filled in by `fingerprint`. */
  sha256?: string;
  /** Of a folder: the files that are read as its table. */
  parts?: DataFile[];
}

/** A data file, or a folder of parts, at one moment. */
export interface DataFile {
  /** Absolute, as the user named it. */
  file: string;
  /** With links among its folders resolved. A symbolic link has a second path: its target's. */
  paths: string[];
  /** Missing with the file, whose ledger can still be read. */
  content?: Content;
  /** Why a folder has no content: it is empty, say, or still being written. */
  fault?: InputError;
  /** The part of this folder that the user named, if they named one. */
  part?: string;
  /** Real paths whose bytes must not be read. They are known by a cached fingerprint, or not at all. */
  unopened?: string[];
}

/** Looks at this very path. To find the folder that it may be a part of, use `locate`. */
export async function examine(name: string): Promise<DataFile> {
  const file = resolve(name);
  const now = Date.now();
  const [status, target, folder] = await Promise.all([
    unlessMissing(stat(file, { bigint: true })).catch(explain(`Cannot read ${file}`)),
    realPath(file),
    realPath(dirname(file)),
  ]);
  if (status && !status.isFile() && !status.isDirectory()) {
    throw new InputError(`${file} is not an ordinary file. Name a data file.`);
  }
  const own = join(folder, basename(file));
  const isLink = status && foldPath(target) !== foldPath(own);
  const paths = isLink ? [own, target] : [status ? target : own];
  const content = status && contentOf(status, now);
  if (!status?.isDirectory()) return { file, paths, content };
  return folderContent(file, content?.inode).then(
    (content) => ({ file, paths, content }),
    (fault) => (fault instanceof InputError ? { file, paths, fault } : Promise.reject(fault)),
  );
}

async function folderContent(folder: string, inode?: string): Promise<Content> {
  const parts = await Promise.all((await partsOf(folder)).map(({ path }) => examine(path)));
  const contents = parts.flatMap(({ content }) => content ?? []);
  return {
    size: contents.reduce((sum, { size }) => sum + size, 0),
    signature: digest(contents.map(({ signature }) => signature)),
    settled: contents.every(({ settled }) => settled),
    inode,
    parts,
  };
}

export const digest = (lines: string[]): string => createHash('sha256').update(lines.join('\n')).digest('hex');

export const filesIn = (data: DataFile): DataFile[] => data.content?.parts ?? [data];

export const isInside = (path: string, folder: string): boolean => foldPath(path).startsWith(foldPath(folder) + sep);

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
    modified: Number(mtimeNs / 1_000_000n),
    inode: ino > 0n && birthtimeNs > 0n ? [dev, ino, birthtimeNs].join(':') : undefined,
  };
}
