import { isUtf8 } from 'node:buffer';
import { InputError } from '../../errors';
import { quoted } from '../names';
import { givenNames, type ReadOptions } from '../options';
import { CR, LF } from './ascii';
import type { Source } from './source';

const MARKS = [
  ['efbbbf', 'utf-8'],
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
];

/** Where Windows-1252 differs from Latin-1: bytes 0x80 to 0x9f. Node's own decoder gets these wrong in some releases. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** UTF-8 if these very bytes are valid as such, or else Windows-1252: no other cell has a say. */
export function decodeText(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  return bytes.toString('latin1').replace(/[\x80-\xff]+/g, (run) => {
    // "Ã©" is UTF-8 beside a stray byte, but "ß“" is German that happens to be valid UTF-8.
    const runBytes = Buffer.from(run, 'latin1');
    if (!/^[\xc6-\xdf].$/.test(run) && isUtf8(runBytes)) return runBytes.toString();
    return run.replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252[byte.charCodeAt(0) - 0x80]);
  });
}

/** The encoding that a byte-order mark, the config or the zero bytes of the header line tell. */
export function encodingOf(head: Buffer, options: ReadOptions): string | undefined {
  const { encoding } = options;
  const start = head.toString('hex', 0, 4);
  const marked = MARKS.find(([mark]) => start.startsWith(mark))?.[1];
  // Without a header the first bytes are a person's, and "ÿþ" is a mark only in text that has UTF-16's zero bytes.
  if (givenNames(options)) return marked === 'utf-8' || head.includes(0) ? (marked ?? encoding) : encoding;
  if (marked ?? encoding) return marked ?? encoding;
  const first = head.findIndex((byte) => byte === 0 || byte === LF || byte === CR);
  if (head[first] !== 0) return undefined;
  return first % 2 === 1 ? 'utf-16le' : 'utf-16be';
}

/** The source as UTF-8. */
export async function transcoded(source: Source, encoding: string | undefined): Promise<Source> {
  if (encoding === undefined || /^utf-?8(-sig)?$/i.test(encoding)) return source;
  const { default: iconv } = await import('iconv-lite');
  // In these, the bytes of one row could change how the next is read.
  const hasState = /utf.?7|base64|hex/i.test(encoding);
  if (hasState || !iconv.encodingExists(encoding)) {
    const known = '"shift_jis", "gbk", "euc-kr", "big5", "windows-1250" or "utf-16le"';
    throw new InputError(`${source.name} cannot be read as ${quoted(encoding)}. Set "encoding" to one like ${known}.`);
  }
  const decoder = () => iconv.getDecoder(encoding);
  async function* chunks(): AsyncGenerator<Buffer> {
    const text = decoder();
    let halfPair = '';
    for await (const chunk of source.chunks()) {
      const part = halfPair + text.write(Buffer.from(chunk));
      halfPair = /[\ud800-\udbff]/.test(part.slice(-1)) ? part.slice(-1) : '';
      yield Buffer.from(part.slice(0, part.length - halfPair.length));
    }
    yield Buffer.from(halfPair + (text.end() ?? ''));
  }
  return { name: source.name, chunks };
}
