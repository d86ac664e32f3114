// Post-processing of released numbers.
import { UNIT } from '../privacy/units';
import type { Interval } from '../release/measure';

/** One Laplace draw stays within this many scales 95% of the time; a weighted sum, within that times its length. */
const SCALES = Math.log(20);
/** Covers rounding to units and to the lattice, which shows once the noise is tiny. */
const SLACK = 2 / UNIT;

const sum = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);
const clamp = (share: number): number => Math.min(1, Math.max(0, share));

/**
 * The share that `part` has of `part` and `rest`, all with Laplace noise of one scale. The interval is Fieller's:
 * the shares s for which (1 − s)·part − s·rest could be noise alone.
 */
export function shareInterval(part: readonly number[], rest: readonly number[], scale: number): Interval {
  const [top, total] = [sum(part), sum(part) + sum(rest)];
  const spread = (SCALES * scale) ** 2;
  const a = total ** 2 - spread * (part.length + rest.length);
  const b = top * total - spread * part.length;
  const c = top ** 2 - spread * part.length;
  const value = clamp(top / Math.max(UNIT, total));
  if (total <= 0 || a <= 0) return { value, low: 0, high: 1 };
  const root = Math.sqrt(Math.max(0, b * b - a * c));
  // Were noise to push the whole interval out of range, it would shrink to a point and claim certainty.
  const least = root / a;
  return {
    value,
    low: clamp(Math.min(1 - least, (b - root) / a) - SLACK),
    high: clamp(Math.max(least, (b + root) / a) + SLACK),
  };
}

/**
 * The true curve never rises, so raise each point to those after it. The last, which matters most, stays as it is.
 * Intervals only widen: the highest of several lower ends would miss far more often than each does.
 */
export function falling(curve: readonly Interval[]): Interval[] {
  return curve.map(({ low }, i) => ({
    value: Math.max(...fromOn(curve, i, 'value')),
    low,
    high: Math.max(...fromOn(curve, i, 'high')),
  }));
}

export function rising(curve: readonly Interval[]): Interval[] {
  return curve.map(({ high }, i) => ({
    value: Math.min(...fromOn(curve, i, 'value')),
    low: Math.min(...fromOn(curve, i, 'low')),
    high,
  }));
}

const fromOn = (curve: readonly Interval[], start: number, field: keyof Interval): number[] =>
  curve.slice(start).map((point) => point[field]);
