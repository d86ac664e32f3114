import { realpath, stat } from 'node:fs/promises';
import type { Readable } from 'node:stream';
import { FILE_KEY, type CandidateReader, type Candidates } from '../config/candidates';
import { indicesOf, withKey } from '../config/load';
import type { Config } from '../config/schema';
import { openStream } from '../data';
import { fileSource, readHead, type Source } from '../data/bytes/source';
import { unpacked } from '../data/bytes/unpacked';
import { readOptions } from '../data/options';
import { isFolder, partsOf } from '../data/parts';
import { Skips } from '../data/skips';
import { InputError, type Key } from '../errors';
import { assertPublicSource, notPublic, type Account } from '../ledger';
import { shuffled, type Stream } from '../mechanisms/stream';
import type { Bits } from '../privacy/bits';
import type { Model } from '../problems/model';

const REPORT_EVERY = 4096;

export const STDIN_NAME = 'standard input';

/** Gives candidates that are yet to come their `scan`. Only the header is read here. */
export async function fromInput<C>(
  config: Config,
  model: Model<C>,
  reader: CandidateReader<C>,
  data: Account,
  stdin: Readable | undefined,
  skips: Skips,
): Promise<Candidates<C>['scan']> {
  if (!stdin)
    throw new InputError(
      'Standard input is only there for "privsel run". Name a file of candidates instead.',
      FILE_KEY,
    );
  const uses = reader.columns;
  const options = { ...readOptions(config.candidates), expect: uses.map(({ name }) => name) };
  await assertPublicRedirect(stdin, data);
  const table = await openStream(stdin, STDIN_NAME, options, (source) => assertNoExcerpt(source, data, FILE_KEY)).catch(
    (error) => {
      throw withKey(error, FILE_KEY);
    },
  );
  const source = { name: STDIN_NAME, table, indices: indicesOf(table, uses) };
  await model.peek?.(source);
  return (visit) => reader.scan(source, skips, visit);
}

/** One pass over the candidates, which counts them and ignores any past the public bound. */
export class CandidateStream<C> implements Stream<C> {
  readonly size: number;
  readonly shuffled: boolean;
  seen = 0;
  ignored = 0;

  constructor(
    private readonly candidates: Candidates<C>,
    readonly key: Model<C>['key'],
    private readonly random: Bits,
    private readonly onPosition?: (position: number) => void,
  ) {
    this.size = candidates.size;
    this.shuffled = candidates.indexed !== undefined;
  }

  async forEach(visit: (candidate: C) => void): Promise<void> {
    const { indexed, scan } = this.candidates;
    const counted = (candidate: C): void => {
      if (this.seen === this.size) return void this.ignored++;
      if (this.seen++ % REPORT_EVERY === 0) this.onPosition?.(this.seen - 1);
      visit(candidate);
    };
    await (indexed ? shuffled(indexed, this.key, this.random).forEach(counted) : scan?.(counted));
  }
}

/** A short public list may well agree with the header and the first few rows by chance. */
const TELLING_LINES = 20;
const COMPARED_BYTES = 2 ** 16;

export const filesOf = async (table: string): Promise<string[]> =>
  (await isFolder(table)) ? (await partsOf(table)).map(({ path }) => path) : [table];

/** Without what an editor or git may change in a copy: a byte-order mark, carriage returns and the last line's end. */
async function startOf(source: Source): Promise<{ text: string; isWhole: boolean }> {
  const head = await readHead(await unpacked(source), COMPARED_BYTES);
  const text = head.toString('latin1').replace(/^\xef\xbb\xbf|\r/g, '');
  return { text: text.trimEnd(), isWhole: head.length < COMPARED_BYTES };
}

/** Refuses a public file that is the start of a private file, as `cat`, `zcat` or `head` give it. */
export async function assertNoExcerpt(source: Source, data: Account, key: Key): Promise<void> {
  if (data.state !== 'private') return;
  const theirs = await startOf(source);
  const isTelling = !theirs.isWhole || theirs.text.split('\n', TELLING_LINES).length === TELLING_LINES;
  for (const file of await filesOf(data.file)) {
    const ours = await startOf(fileSource(file));
    const isStart = ours.text.startsWith(theirs.text) || (!ours.isWhole && theirs.text.startsWith(ours.text));
    if (ours.text && (theirs.text === ours.text || (isStart && isTelling)))
      throw withKey(notPublic(source.name, `repeats the first rows of ${data.name}`), key);
  }
}

/** Checks the file behind `< file` like a named one. Only Linux tells which file that is. */
async function assertPublicRedirect(input: Readable, data: Account): Promise<void> {
  const file = 'fd' in input && (await realpath(`/proc/self/fd/${input.fd}`).catch(() => undefined));
  if (!file || !(await stat(file)).isFile()) return;
  await assertPublicSource(file, data.file).catch((error) => {
    throw withKey(error, FILE_KEY);
  });
}
