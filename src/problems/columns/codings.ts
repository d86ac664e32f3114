// A value is a 32-bit key that follows from its cell alone. A coding groups keys by a rule that is fixed in advance.
import { stir } from '../../hash';

/** Like text, it is negative, and no coding but the first merges it with another key. */
export const MISSING = -1;

const FRACTION_BITS = 22;
/** What is not a whole number is hardly a code, so it keeps fewer bits: about three digits. */
const MEASURED_BITS = 10;

/**
 * How many low bits each coding drops from a number. The first drops the whole column. The next keep the sign, a power
 * of four, a power of two, and then ever more bits of the fraction.
 */
const DROPPED = [32, 30, ...[-1, 0, 1, 2, 3, 4, 6, 8, MEASURED_BITS].map((kept) => FRACTION_BITS - kept), 0];
export const CODINGS = DROPPED.length;
export const UNUSED = 0;
/** Two bits of the fraction: whole numbers to 7 stay apart, and others are grouped to within a quarter. */
export const USUAL_CODING = DROPPED.indexOf(FRACTION_BITS - 2);

const float = new Float32Array(1);
const floatBits = new Int32Array(float.buffer);

/** The sign, the exponent and the start of the fraction. */
export function numberKey(value: number): number {
  float[0] = value === 0 ? 0 : value;
  const key = floatBits[0] >>> 1;
  return Number.isInteger(value) ? key : key & (-1 << (FRACTION_BITS - MEASURED_BITS));
}

export function textKey(text: string): number {
  if (text === '') return MISSING;
  let hash = text.length;
  for (let at = 0; at < text.length; at++) hash = stir(hash, text.charCodeAt(at));
  return Math.min(MISSING - 1, hash | (1 << 31));
}

export const binKey = (bin: number): number => MISSING - 1 - bin;

export const coarsened = (key: number, coding: number): number =>
  coding === UNUSED ? 0 : key < 0 ? key : key & (-1 << DROPPED[coding]);

/** Replaces each key by a number from 0 up, and gives the key of each number. */
function renumber(keys: Int32Array): Int32Array {
  const mask = (1 << Math.ceil(Math.log2(1.5 * keys.length + 1))) - 1;
  const slots = new Int32Array(mask + 1);
  const distinct = new Int32Array(keys.length);
  let count = 0;
  for (let i = 0; i < keys.length; i++) {
    const key = keys[i];
    let slot = stir(0, key) & mask;
    let held = slots[slot];
    while (held > 0 && distinct[held - 1] !== key) held = slots[(slot = (slot + 1) & mask)];
    if (held === 0) {
      distinct[count] = key;
      held = slots[slot] = ++count;
    }
    keys[i] = held - 1;
  }
  return distinct.slice(0, count);
}

/** One value for each record, under every coding. */
export class Column {
  /** The key of each code. */
  readonly keys: Int32Array;
  /** For each coding, the code in it of each code of the next finer one. Left out where it merges none. */
  readonly merges: (Int32Array | undefined)[] = [];

  /** `codes` comes as keys, and is renumbered in place. */
  constructor(readonly codes: Int32Array) {
    let keys = (this.keys = renumber(codes));
    for (let coding = CODINGS - 2; coding >= 0; coding--) {
      const merge = keys.map((key) => coarsened(key, coding));
      const coarser = renumber(merge);
      if (coarser.length < keys.length) this.merges[coding] = merge;
      keys = coarser;
    }
  }

  /** For each code, its code under a coarser coding. */
  under(coding: number): Int32Array {
    return this.merges.slice(coding).reduceRight<Int32Array>(
      (codes, merge) => (merge ? codes.map((code) => merge[code]) : codes),
      this.keys.map((_, code) => code),
    );
  }
}
