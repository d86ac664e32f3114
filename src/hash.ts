/** Stirs a 32-bit integer into a hash. Not cryptographic: it places table entries and orders things. */
export function stir(hash: number, value: number): number {
  const first = Math.imul(hash ^ value, 0x9e3779b1);
  const second = Math.imul(first ^ (first >>> 15), 0x85ebca77);
  return second ^ (second >>> 13);
}

/** A 52-bit fingerprint of some integers. */
export function fingerprint(values: Iterable<number>): number {
  let high = 1;
  let low = 2;
  for (const value of values) {
    high = stir(high, value);
    low = stir(low + 1, value);
  }
  return (high >>> 12) * 2 ** 32 + (low >>> 0);
}

/** Joins two fingerprints, with the same outcome in either order. */
export const combine = (a: number, b: number): number => (a + b) % 2 ** 52;
