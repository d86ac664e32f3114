import { quoted } from '../../data/names';
import type { Row, Span } from '../../data/row';
import { formatNumber, plural } from '../../words';
import { VECTOR_LIMITS, type Flaw } from '../../vectors/unit-vectors';
import type { Reason } from '../model';

const FAULTS = {
  empty: 'is empty',
  text: 'is not a list of numbers, such as [0.1, 0.2]',
  shortened: 'was printed with "..." in place of most of its numbers: save the vectors as lists, Parquet or .npy',
  single: 'is a single number, not a vector',
  nested: 'holds several vectors: give each a row of its own',
  long: `has over ${formatNumber(VECTOR_LIMITS.dimensions)} numbers`,
  zero: 'is all zeros, and so has no direction',
  'not finite': 'holds a NaN, an infinity or a null',
} satisfies Record<Flaw, string> & Record<string, string>;

type CellFault = keyof typeof FAULTS;

const [PLUS, COMMA, MINUS, DOT, ZERO, SEMICOLON, SPACE, LETTER_E] = [...'+,-.0; e'].map((sign) => sign.charCodeAt(0));
const OPENERS = [...'[({'].map((sign) => sign.charCodeAt(0));
const CLOSERS = [...'])}'].map((sign) => sign.charCodeAt(0));
const POWERS_OF_TEN = Float64Array.from({ length: 64 }, (_, power) => Number(`1e${power}`));

/**
 * Reads `[0.1, -2e-3]`, `[ 0.1 -2.e-03]` or `0.1;0.2` into `into`, and gives the count, or −1 for any other text. One
 * separator must serve throughout, so that `0,1 0,2` is never taken for four numbers. A number may be off in its last
 * bit, which rounding to 16 bits leaves no trace of.
 */
function parseNumbers({ bytes, start, end }: Span, into: Float64Array): number {
  while (start < end - 1 && OPENERS.includes(bytes[start])) {
    if (bytes[--end] !== CLOSERS[OPENERS.indexOf(bytes[start++])]) return -1;
  }
  let count = 0;
  let separator = 0;
  let at = start;
  while (at < end && bytes[at] <= SPACE) at++;
  while (at < end) {
    const sign = bytes[at] === MINUS ? -1 : 1;
    if (sign < 0 || bytes[at] === PLUS) at++;
    const first = at;
    let digits = 0;
    let dot = -1;
    for (; at < end; at++) {
      const digit = bytes[at] - ZERO;
      if (digit >= 0 && digit <= 9) digits = 10 * digits + digit;
      else if (bytes[at] === DOT && dot < 0) dot = at;
      else break;
    }
    if (at - first === (dot < 0 ? 0 : 1)) return -1;
    let power = dot < 0 ? 0 : dot + 1 - at;
    if (at < end && (bytes[at] | 0x20) === LETTER_E) {
      const direction = bytes[++at] === MINUS ? -1 : 1;
      if (direction < 0 || bytes[at] === PLUS) at++;
      const from = at;
      let exponent = 0;
      while (at < end && bytes[at] >= ZERO && bytes[at] <= ZERO + 9) exponent = 10 * exponent + bytes[at++] - ZERO;
      if (at === from) return -1;
      power += direction * exponent;
    }
    if (count < into.length) {
      const isUsual = power <= 0 && -power < POWERS_OF_TEN.length;
      into[count] = sign * (isUsual ? digits / POWERS_OF_TEN[-power] : digits && digits * 10 ** power);
    }
    count++;

    const after = at;
    while (at < end && bytes[at] <= SPACE) at++;
    if (at === end) break;
    const found = bytes[at] === COMMA || bytes[at] === SEMICOLON ? bytes[at++] : SPACE;
    if (at === after || found !== (separator ||= found)) return -1;
    while (at < end && bytes[at] <= SPACE) at++;
  }
  return count;
}

/** Without what Python's `repr` puts around the numbers of NumPy, PyTorch and their kin, or R's `c`. */
function unwrapped(text: string): string {
  const list = /^[\w.]+\((\[[^]*\])(?:,\s*\w+=[^[\]]*)?\)$/.exec(text)?.[1] ?? text.replace(/^c(?=\()/, '');
  return list.replace(/\b(?:np|numpy)\.\w+\(([^()]*)\)/g, '$1');
}

/** Reads the vector in a row's first column, from that cell alone. */
export class VectorCell {
  private readonly numbers = new Float64Array(VECTOR_LIMITS.dimensions);
  private vector = this.numbers;

  constructor(private readonly column: string) {}

  /** The numbers are valid until the next call. */
  read(row: Row): Float64Array | Reason {
    const list = row.list(0);
    const length = list ? this.fromList(list) : this.fromText(row);
    if (typeof length === 'string') return this.reason(length);
    if (length < 2) return this.reason(length === 0 ? 'empty' : 'single');
    if (length > this.numbers.length) return this.reason('long');
    if (length !== this.vector.length) this.vector = this.numbers.subarray(0, length);
    return this.vector;
  }

  reason(fault: CellFault): Reason {
    return `${quoted(this.column)} ${FAULTS[fault]}`;
  }

  otherLength(length: number, expected: string): Reason {
    return `${quoted(this.column)} has ${plural(length, 'number')}, where ${expected}`;
  }

  private fromList(list: ArrayLike<unknown>): number | CellFault {
    if (list.length > this.numbers.length) return 'long';
    if (list instanceof Float32Array || list instanceof Float64Array) {
      this.numbers.set(list);
      return list.length;
    }
    for (let i = 0; i < list.length; i++) {
      const entry = list[i];
      if (typeof entry === 'number') this.numbers[i] = entry;
      else if (entry === null || entry === undefined) return 'not finite';
      else if (Array.isArray(entry) || entry instanceof Float32Array || entry instanceof Float64Array)
        return list.length === 1 ? this.fromList(entry) : 'nested';
      // JSON's readers keep a long number's digits as text.
      else if (typeof entry === 'bigint' || (typeof entry === 'string' && entry.trim()))
        this.numbers[i] = Number(entry);
      else return 'text';
    }
    return list.length;
  }

  private fromText(row: Row): number | CellFault {
    const count = parseNumbers(row.utf8(0), this.numbers);
    if (count >= 0) return count;
    if (row.missing(0)) return 'empty';
    const text = unwrapped(row.text(0));
    const bytes = Buffer.from(text);
    const retried = parseNumbers({ bytes, start: 0, end: bytes.length }, this.numbers);
    if (retried >= 0) return retried;
    if (!/^[[({\d+.-]/.test(text)) return 'text';
    if (/\.\.\.|…/.test(text)) return 'shortened';
    if (/\b(nan|inf|infinity|null|none|na)\b/i.test(text)) return 'not finite';
    return /\][\s,]*\[/.test(text) ? 'nested' : 'text';
  }
}
