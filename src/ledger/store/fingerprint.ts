import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { explain } from '../disk';
import { examine, type DataFile } from './data-file';
import { mark, type Registry } from './registry';

/** The SHA-256 of the sample data of every release. Each copy of it starts with no budget. */
const SAMPLE_FINGERPRINTS: readonly string[] = ['e88daa304e03e0688878917f2be6df54b1189932ac3276b825be721e98e8f323'];

/** An editor asks about one file again and again, also while it is still being read. */
const recent = new Map<string, { signature: string; sha256: Promise<string> }>();

/** The SHA-256 of a file's bytes, read at most once for each state of the file. */
export async function fingerprint(data: DataFile, registry: Registry): Promise<string | undefined> {
  const { file, paths, content, unopened } = data;
  if (!content) return undefined;
  const { signature, settled } = content;
  const known = [...paths.map((path) => registry.files[path]), recent.get(file)];
  const cached = content.sha256 ?? known.find((each) => each?.signature === signature)?.sha256;
  if (!cached && paths.some((path) => unopened?.includes(path))) return undefined;
  const sha256 = cached ?? hashFile(file);
  if (settled && typeof sha256 !== 'string') {
    recent.set(file, { signature, sha256 });
    sha256.catch(() => recent.delete(file));
  }
  return (content.sha256 = await sha256);
}

export async function hashFile(file: string): Promise<string> {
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

/** Whether the file at `path` now holds the same bytes as `data`. Empty files and the sample match nothing. */
export async function isTwin(data: DataFile, path: string, registry: Registry): Promise<boolean> {
  const other = await examine(path).catch(() => undefined);
  if (!other?.content || other.content.size !== data.content?.size) return false;
  const ours = await fingerprint(data, registry);
  if (!contentMark(data)) return false;
  return ours === (await fingerprint({ ...other, unopened: data.unopened }, registry).catch(() => undefined));
}
