import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { dirname, relative } from 'node:path';
import { explain } from '../disk';
import { digest, examine, filesIn, isInside, type DataFile } from './data-file';
import { mark, type Registry } from './registry';

/** The SHA-256 of the sample data of every release. Each copy of it starts with no budget. */
const SAMPLE_FINGERPRINTS: readonly string[] = ['e88daa304e03e0688878917f2be6df54b1189932ac3276b825be721e98e8f323'];

/** An editor asks about one file again and again, also while it is still being read. */
const recent = new Map<string, { signature: string; sha256: Promise<string> }>();

/** The SHA-256 of a file's bytes, read at most once for each state of the file. */
export async function fingerprint(data: DataFile, registry: Registry): Promise<string | undefined> {
  const { file, paths, content, unopened } = data;
  if (!content) return undefined;
  if (content.parts) return (content.sha256 ??= await folderFingerprint(data, registry));
  const { signature, settled } = content;
  const known = [...paths.map((path) => registry.files[path]), recent.get(file)];
  const cached = content.sha256 ?? known.find((each) => each?.signature === signature)?.sha256;
  if (!cached && paths.some((path) => unopened?.some((other) => path === other || isInside(path, other))))
    return undefined;
  const sha256 = cached ?? hashFile(file);
  if (settled && typeof sha256 !== 'string') {
    recent.set(file, { signature, sha256 });
    sha256.catch(() => recent.delete(file));
  }
  return (content.sha256 = await sha256);
}

/** The parts' names are left out, since each export gives new ones. Their partitions are columns, so they count. */
async function folderFingerprint(folder: DataFile, registry: Registry) {
  const cached = registry.files[folder.paths[0]]?.parts ?? {};
  const lines: string[] = [];
  for (const part of filesIn(folder)) {
    if (part.content) part.content.sha256 ??= cached[part.content.signature];
    const sha256 = await fingerprint({ ...part, unopened: folder.unopened }, registry);
    if (!sha256) return undefined;
    lines.push(`${sha256} ${relative(folder.file, dirname(part.file)).replaceAll('\\', '/')}`);
  }
  return digest(lines.sort());
}

async function hashFile(file: string): Promise<string> {
  const hash = createHash('sha256');
  try {
    for await (const chunk of createReadStream(file, { highWaterMark: 2 ** 20 })) hash.update(chunk);
  } catch (error) {
    explain(`Cannot read ${file}`)(error);
  }
  return hash.digest('hex');
}

/** The mark of a fingerprinted file's bytes, unless they say nothing about whose data it is. */
export function contentMark({ content }: DataFile): string | undefined {
  if (!content?.sha256 || content.size === 0 || SAMPLE_FINGERPRINTS.includes(content.sha256)) return undefined;
  return mark.content(content.size, content.sha256);
}

const SURELY_HAS_ROWS = 2 ** 20;

/** The files by which data is known. Unrelated exports can share a part that holds only a header, so small parts are left out. */
export function identifyingFiles(data: DataFile): DataFile[] {
  const sizeOf = ({ content }: DataFile) => content?.size ?? 0;
  const largest = filesIn(data).reduce((most, file) => Math.max(most, sizeOf(file)), 0);
  return filesIn(data).filter((file) => sizeOf(file) >= Math.min(largest / 2, SURELY_HAS_ROWS));
}

export const fingerprintsOf = (files: DataFile[]): string[] => files.flatMap(({ content }) => content?.sha256 ?? []);

export const contentMarks = (data: DataFile): string[] =>
  [...new Set([data, ...identifyingFiles(data)])].flatMap((each) => contentMark(each) ?? []);

/** Whether `data`, or a part of it, has the same bytes as a file at `path`. Empty files and the sample match nothing. */
export async function isTwin(data: DataFile, path: string, registry: Registry): Promise<boolean> {
  const other = await examine(path).catch(() => undefined);
  const sizes = new Set(identifyingFiles(data).map(({ content }) => content?.size));
  if (!other || !filesIn(other).some(({ content }) => content && sizes.has(content.size))) return false;
  await fingerprint(data, registry);
  await fingerprint({ ...other, unopened: data.unopened }, registry).catch(() => {});
  const ours = new Set(contentMarks(data));
  return filesIn(other).some((file) => ours.has(contentMark(file) ?? ''));
}
