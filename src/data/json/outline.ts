import { CR, LF, QUOTE, SPACE } from '../bytes/ascii';
import type { Source } from '../bytes/source';
import { READ_LIMITS } from '../limits';
import { BACKSLASH, COMMA, isClosing, isOpening } from './parse';

/** What a file's brackets say of it, before any record is read. */
export interface JsonOutline {
  /** One value; several, with line breaks between them; or neither, as when the file is cut short. */
  values: 'one' | 'several' | 'broken';
  /** The members of the first value, if it is an object, each with the start of its text. */
  members: Map<string, string>;
}

/** Enough for the definition of a coordinate system. */
const MEMBER_BYTES = 2 ** 14;
const MEMBER = /^\s*"([^"]*)"\s*:\s*/;

/** Reads to the start of the second value, so that the length of the first has no say. */
export async function outlineOf(source: Source): Promise<JsonOutline> {
  const members = new Map<string, string>();
  const member = Buffer.allocUnsafe(MEMBER_BYTES);
  const state = { depth: 0, kept: 0, isInString: false, isEscaped: false, hasEnded: false, hasBreak: false };

  function keep(length: number): void {
    const text = members.size < READ_LIMITS.columns ? member.toString('utf8', 0, length) : '';
    const [start = '', key] = MEMBER.exec(text) ?? [];
    if (key !== undefined) members.set(key, text.slice(start.length));
  }

  function read(bytes: Buffer): JsonOutline['values'] | undefined {
    let { depth, kept, isInString, isEscaped } = state;
    for (let at = 0; at < bytes.length; at++) {
      const byte = bytes[at];
      if (kept < MEMBER_BYTES) member[kept++] = byte;
      if (isInString) {
        if (byte === LF || byte === CR) return 'broken';
        isInString = isEscaped || byte !== QUOTE;
        isEscaped = !isEscaped && byte === BACKSLASH;
      } else if (depth === 0) {
        if (byte === LF || byte === CR) state.hasBreak = state.hasEnded;
        else if (byte > SPACE && state.hasBreak) return 'several';
        else if (isOpening(byte)) [depth, kept] = [1, 0];
      } else if (byte === QUOTE) isInString = true;
      else if (isOpening(byte)) depth++;
      else if (isClosing(byte) ? --depth === 0 : byte === COMMA && depth === 1) {
        keep(kept - 1);
        kept = 0;
        state.hasEnded = depth === 0;
      }
    }
    Object.assign(state, { depth, kept, isInString, isEscaped });
    return undefined;
  }

  for await (const chunk of source.chunks()) {
    const values = read(chunk);
    if (values) return { values, members };
  }
  keep(state.kept);
  return { values: state.depth === 0 ? 'one' : 'broken', members };
}
