import type { Noise } from '../privacy/noise';
import { noiseScale } from '../privacy/rounding';
import { UNIT } from '../privacy/units';
import { plausible, type Count } from './count';
import { falling, rising, shareInterval } from './intervals';
import type { Bounded, Decomposable, Measurement, Run } from './objective';

const MOST_CHECKPOINTS = 12;

/** Of a run's ε. */
export const MEASURE_SHARE = { sum: '0.1', bounded: '0.3' };

/** Up to 12 prefix lengths that end in k, closer together at the start, where the curve bends. Existing choices add 0. */
export function checkpoints(k: number, hasExisting = false): number[] {
  const count = Math.min(k, MOST_CHECKPOINTS);
  const lengths = Array.from({ length: count }, (_, i) =>
    count === 1 ? 1 : 1 + i + Math.round((k - count) * (i / (count - 1)) ** 2),
  );
  return hasExisting || k === 0 ? [0, ...lengths] : lengths;
}

/**
 * A person's gains between checkpoints and what they still lack add up to at most one UNIT. So Laplace noise of scale
 * UNIT/ε on each part makes the whole vector ε-private. Its total is a count, and its tails are the curve.
 */
export function measureSum<C>(
  objective: Decomposable<C>,
  selected: readonly C[],
  epsilon: number,
  noise: Noise,
  ks = checkpoints(selected.length),
): Measurement {
  const scale = noiseScale(UNIT, epsilon);
  const { parts, best, worst } = objective.split(selected, ks);
  const noisy = parts.map((part) => noise.laplace(part, scale));
  const lacking = falling(ks.map((_, i) => shareInterval(noisy.slice(i + 1), noisy.slice(0, i + 1), scale)));
  const measureAt = (share: number): number => best + (worst - best) * share;
  const curve = lacking.map(({ value, low, high }, i) => {
    const ends = [measureAt(low), measureAt(high)];
    return { k: ks[i], value: measureAt(value), low: Math.min(...ends), high: Math.max(...ends) };
  });
  return { curve, people: plausible(noisy.reduce((a, b) => a + b) / UNIT) };
}

/**
 * The Laplace mechanism on the values of the prefixes, whose sensitivities add up. They are divided by the noisy
 * count, never by the true one. The interval gives 4% of its risk to a value and 1% to the count.
 */
export function measureBounded<C>(
  objective: Bounded<C>,
  selected: readonly C[],
  count: Count,
  epsilon: number,
  noise: Noise,
  ks = checkpoints(selected.length),
): Measurement {
  const scale = noiseScale(
    ks.reduce((sum, k) => sum + objective.sensitivity(k), 0),
    epsilon,
  );
  const valueError = scale * Math.log(1 / 0.04);
  const countError = Math.ceil(count.scale * Math.log(1 / 0.01));
  const perPerson = (units: number, people: number): number => Math.max(0, units) / UNIT / Math.max(1, people);
  const lane = objective.oracle();
  const intervals = ks.map((k, i) => {
    for (const candidate of selected.slice(ks[i - 1] ?? 0, k)) lane.add(candidate);
    const noisy = noise.laplace(lane.value(), scale);
    return {
      value: perPerson(noisy, count.people),
      low: perPerson(noisy - valueError, count.people + countError),
      high: perPerson(Math.max(0, noisy) + valueError, count.people - countError),
    };
  });
  return { curve: rising(intervals).map((interval, i) => ({ k: ks[i], ...interval })), people: count.people };
}

export const checkpointsOf = <C>(selected: readonly C[], { settings }: Run<C>): number[] =>
  checkpoints(selected.length, Boolean(settings.existing?.length));

/** NOT PRIVATE: what `measureSum` estimates. */
export function exactSum<C>(objective: Decomposable<C>, selected: readonly C[]): number {
  const { parts, best, worst } = objective.split(selected, [selected.length]);
  return best + ((worst - best) * parts[1]) / (parts[0] + parts[1]);
}
