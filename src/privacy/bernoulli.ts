import type { Bits } from './bits';

/**
 * True with probability exactly a/b, for 0 ≤ a ≤ b. It compares random bits with the binary digits of a/b.
 * The long division is exact in floating point: doubling is, and so is x − b for b ≤ x ≤ 2b.
 */
export function bernoulli(bits: Bits, a: number, b: number): boolean {
  if (a >= b) return true;
  while (a > 0) {
    a *= 2;
    const digit = a >= b ? 1 : 0;
    if (bits.bit() !== digit) return digit === 1;
    a -= digit * b;
  }
  return false;
}

/**
 * True with probability exactly e^(−a/b), for 0 ≤ a ≤ b (Canonne, Kamath and Steinke, 2020). A run of successes at
 * chances x, x/2, x/3, … is at least j long with probability x^j/j!, so its length is even with probability e^−x.
 */
export function bernoulliExp(bits: Bits, a: number, b: number): boolean {
  return endsEven(bits, a, b, 1);
}

/** True with probability exactly 2/e: the run above for x = 1, given the first two successes, which have chance 1/2. */
export const bernoulliTwoOverE = (bits: Bits): boolean => endsEven(bits, 1, 1, 3);

function endsEven(bits: Bits, a: number, b: number, trial: number): boolean {
  while (bernoulli(bits, 1, trial) && bernoulli(bits, a, b)) trial++;
  return trial % 2 === 1;
}
