import type { Amount } from '../privacy/amount';
import type { Noise } from '../privacy/noise';
import { noiseScale } from '../privacy/rounding';
import type { Interval } from '../release/measure';
import { UNIT } from '../privacy/units';
import { shareInterval } from './intervals';

/** Private: the units up to the first distance, between each and the next, and beyond the last. */
export type RingCounter = (distances: readonly number[]) => ArrayLike<number>;

const RINGS = 4;
/** The round numbers of each decade. */
const ROUND = [1, 1.5, 2, 3, 5];

/**
 * The Laplace mechanism on a histogram. The distances are fixed from released values, a row lies in one ring, and a
 * person's rows weigh at most one UNIT. So noise of scale UNIT/ε on each ring is ε-private. Unlike a mean, a share
 * does not depend on how far the farthest person may be, which is why its interval is so much narrower.
 */
export function noisyShares(
  count: RingCounter,
  distances: readonly number[],
  epsilon: number,
  noise: Noise,
): (Interval & { distance: number })[] {
  const scale = noiseScale(UNIT, epsilon);
  const rings = Array.from(count(distances), (units) => noise.laplace(units, scale));
  const shares = distances.map((_, i) => shareInterval(rings.slice(0, i + 1), rings.slice(i + 1), scale));
  // The true shares never fall. Putting the values in order may widen an interval, and never narrows one.
  const values = shares.map(({ value }) => value).sort((a, b) => a - b);
  return shares.map(({ low, high }, i) => ({
    distance: distances[i],
    value: values[i],
    low: Math.min(low, values[i]),
    high: Math.max(high, values[i]),
  }));
}

/** People times ε that give the shares a margin of about two points. */
const ENOUGH = 150;

/** The rings' share of a run's ε: from 2% for many people to 6% for few. The count is public or already noisy. */
export const ringShare = (people: number, epsilon: number): Amount =>
  Math.min(0.06, Math.max(0.02, ENOUGH / (people * epsilon))).toFixed(2);

function roundAt(step: number): number {
  const decade = Math.floor(step / ROUND.length);
  return Number(`${ROUND[step - decade * ROUND.length]}e${decade}`);
}

function stepNear(distance: number): number {
  const guess = Math.round(Math.log10(distance) * ROUND.length);
  const miss = (step: number): number => Math.abs(Math.log(roundAt(step) / distance));
  return [guess - 1, guess + 1].reduce((best, step) => (miss(step) < miss(best) ? step : best), guess);
}

/** Four rising round distances: those nearest to the `wanted` ones, which are positive, and then their neighbours. */
export function roundDistances(wanted: readonly number[], except?: number): number[] {
  const near = wanted.map(stepNear);
  const spare = [1, -1, 2, -2].flatMap((shift) => near.map((step) => step + shift));
  return [...new Set([...near, ...spare])]
    .map(roundAt)
    .filter((distance) => distance !== except)
    .slice(0, RINGS)
    .sort((a, b) => a - b);
}
