import { constants } from 'node:buffer';
import { stat, open } from 'node:fs/promises';
import { InputError } from '../../errors';
import { explain, unlessMissing } from '../disk';
import { decode, endOf, parseJson, VERSION, type Entry } from './entry';

export const LEDGER_SUFFIX = '.ledger.jsonl';

const MOST_BYTES = 2 ** 30;
const CONFLICT_MARKER = /^([<=>|])\1{6,}( [^{]*)?$/;
const MOST_BAD_LINES = 10_000;

export interface BadLine {
  number: number;
  text: string;
  newer: boolean;
  /** The entry on the nearest good line above. */
  after?: string;
}

/** One file that holds a ledger: the one beside the data, or its mirror. */
export interface Copy {
  path: string;
  exists: boolean;
  entries: Entry[];
  bad: BadLine[];
  /** It cannot be appended to as it is: its last line has no end, say. */
  ragged: boolean;
}

export const entriesOf = (copies: Copy[]): Entry[] => copies.flatMap((copy) => copy.entries);

/** A line that is, byte for byte, one of the `known` entries is not checked, parsed or held a second time. */
export async function readCopy(path: string, known: Entry[] = []): Promise<Copy> {
  const fail = explain(`Cannot read the ledger ${path}`);
  const refuse = (why: string) => new InputError(`${path} is not a ledger: ${why}. Move it away.`);
  const status = await unlessMissing(stat(path)).catch(fail);
  const copy: Copy = { path, exists: status !== undefined, entries: [], bad: [], ragged: false };
  if (!status) return copy;
  if (!status.isFile() || status.size > MOST_BYTES) throw refuse('that is an ordinary file of at most 1 GiB');

  const byEnd = new Map(known.map((entry) => [endOf(entry.line), entry]));
  let number = 0;
  function visit(line: Buffer, ended: boolean) {
    number++;
    copy.ragged = !ended;
    if (line.length === 0) return;
    const twin = byEnd.get(endOf(line));
    const entry = twin?.line.equals(line) ? twin : decode(Buffer.from(line));
    if (entry) return void copy.entries.push(entry);

    if (copy.bad.length === MOST_BAD_LINES || line.length > constants.MAX_STRING_LENGTH)
      throw refuse('it holds something else');
    const text = line.toString();
    if (CONFLICT_MARKER.test(text)) return;
    const newer = Number(/"version"\s*:\s*(\d+)/.exec(text)?.[1]) > VERSION;
    if (newer || ended || !isTorn(text)) copy.bad.push({ number, text, newer, after: copy.entries.at(-1)?.id });
  }
  await unlessMissing(eachLine(path, visit)).catch(fail);
  return copy;
}

/** An interrupted write leaves the start of one entry. Anything more may hide a charge. */
const isTorn = (text: string) =>
  parseJson(text) === undefined && !/"check":"\w+"}/.test(text) && text.split('"ledger":').length <= 2;

const CHUNK_BYTES = 2 ** 20;
const LINE_FEED = 10;
const BYTE_ORDER_MARK = Buffer.from('\uFEFF');

/**
 * Visits each line without its end, and says whether it had one. A ledger runs to many megabytes, so the lines pass
 * through one buffer: copy what must outlast the call.
 */
async function eachLine(path: string, visit: (line: Buffer, ended: boolean) => void): Promise<void> {
  const handle = await open(path);
  try {
    let buffer = Buffer.allocUnsafe(CHUNK_BYTES);
    let held = 0;
    for (;;) {
      if (held === buffer.length) buffer = Buffer.concat([buffer], 2 * held);
      const { bytesRead } = await handle.read(buffer, held, buffer.length - held);
      if (bytesRead === 0) break;
      let rest = buffer.subarray(0, held + bytesRead);
      for (let end; (end = rest.indexOf(LINE_FEED)) >= 0; rest = rest.subarray(end + 1)) {
        visit(trimmed(rest.subarray(0, end)), true);
      }
      held = rest.copy(buffer);
    }
    if (held > 0) visit(trimmed(buffer.subarray(0, held)), false);
  } finally {
    await handle.close();
  }
}

/** Without what editors and version control add: a byte-order mark, a carriage return, spaces. */
function trimmed(line: Buffer) {
  const start = BYTE_ORDER_MARK.equals(line.subarray(0, BYTE_ORDER_MARK.length)) ? BYTE_ORDER_MARK.length : 0;
  let end = line.length;
  while (end > start && ' \t\r'.includes(String.fromCharCode(line[end - 1]))) end--;
  return line.subarray(start, end);
}
