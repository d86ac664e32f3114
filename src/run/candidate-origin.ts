import { realpath, stat } from 'node:fs/promises';
import type { Readable } from 'node:stream';
import { FILE_KEY } from '../config/candidates';
import { withKey } from '../config/load';
import { fileSource, readHead, type Source } from '../data/bytes/source';
import { unpacked } from '../data/bytes/unpacked';
import type { Key } from '../errors';
import { assertPublicSource, notPublic, type Account } from '../ledger';

/** A short public list may well agree with the header and the first few rows by chance. */
const TELLING_LINES = 20;
const COMPARED_BYTES = 2 ** 16;

const startOf = async (source: Source): Promise<Buffer> => readHead(await unpacked(source), COMPARED_BYTES);

/** Refuses a public file that is the start of a private file, as `cat`, `zcat` or `head` give it. */
export async function assertNoExcerpt(source: Source, data: Account, key: Key): Promise<void> {
  if (data.state !== 'private') return;
  const [theirs, ours] = [await startOf(source), await startOf(fileSource(data.file))];
  if (!theirs.equals(ours.subarray(0, theirs.length))) return;
  const lines = theirs.toString('latin1').split('\n', TELLING_LINES + 1).length - 1;
  if (theirs.length === ours.length || lines >= TELLING_LINES)
    throw withKey(notPublic(source.name, `repeats the first rows of ${data.name}`), key);
}

/** Checks the file behind `< file` like a named one. Only Linux tells which file that is. */
export async function assertPublicRedirect(input: Readable, data: Account): Promise<void> {
  const file = 'fd' in input && (await realpath(`/proc/self/fd/${input.fd}`).catch(() => undefined));
  if (!file || !(await stat(file)).isFile()) return;
  await assertPublicSource(file, data.file).catch((error) => {
    throw withKey(error, FILE_KEY);
  });
}
