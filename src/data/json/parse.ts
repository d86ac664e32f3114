import { QUOTE } from '../bytes/ascii';
import { decodeText } from '../bytes/encoding';
import { plainDecimal } from '../cells/floats';
import { READ_LIMITS } from '../limits';

export const BACKSLASH = 0x5c;
export const COMMA = 0x2c;
export const LIST = 0x5b;
export const OBJECT = 0x7b;
export const INVALID = 'is not valid JSON';
/** With the bit 0x20 set, square brackets equal curly ones. */
export const isOpening = (byte: number): boolean => (byte | 0x20) === 0x7b;
export const isClosing = (byte: number): boolean => (byte | 0x20) === 0x7d;

const HAS_ODD_NUMBER = /(^|[:,[])\s*-?(\d{16}|NaN|Infinity)/;
// The closing quote is optional so that an unclosed string is passed once, not once for each quote in it.
const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"?|-?(?:\d[\d.eE+-]*|NaN|Infinity)/g;

const NUMBER = /^-?\d+(\.\d+)?([eE][+-]?\d+)?$/;

/** The numbers that match keep their digits as text, and what Python writes for a missing number becomes null. */
const respelled = (text: string, asText: RegExp): string =>
  text.replace(TOKEN, (token) => {
    if (asText.test(token) && NUMBER.test(token)) return `"${plainDecimal(token)}"`;
    return /^-?[NI]/.test(token) ? 'null' : token;
  });

function isTooDeep(bytes: Buffer): boolean {
  if (bytes.length <= 2 * READ_LIMITS.nesting) return false;
  let depth = 0;
  let isInString = false;
  for (let at = 0; at < bytes.length && depth <= READ_LIMITS.nesting; at++) {
    const byte = bytes[at];
    if (byte === QUOTE) isInString = !isInString;
    else if (isInString) at += byte === BACKSLASH ? 1 : 0;
    else if (isOpening(byte)) depth++;
    else if (isClosing(byte)) depth--;
  }
  return depth > READ_LIMITS.nesting;
}

/** One record's value, or why it has none. The parser's own message would quote the record. */
export function parseRecord(bytes: Buffer): { value?: unknown; fault?: string } {
  if (isTooDeep(bytes)) return { fault: `is nested more than ${READ_LIMITS.nesting} levels deep` };
  const text = decodeText(bytes);
  try {
    return { value: JSON.parse(HAS_ODD_NUMBER.test(text) ? respelled(text, /^-?\d{16}/) : text) };
  } catch {
    return { fault: INVALID };
  }
}

/** A record that `parseRecord` has read, now with every number as text. */
export const parseExactly = (bytes: Buffer): unknown => JSON.parse(respelled(decodeText(bytes), NUMBER));
