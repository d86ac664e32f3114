import type { NoiseLaw } from '../../../support/noise';
import { sum } from '../../../support/statistics';

/** Five-point Gauss–Legendre on [−1, 1]. */
const NODES = [-0.906179845938664, -0.5384693101056831, 0, 0.5384693101056831, 0.906179845938664];
const WEIGHTS = [0.23692688505618908, 0.47862867049936647, 128 / 225, 0.47862867049936647, 0.23692688505618908];
/** In scales. What lies beyond is under e^−36. */
const TAIL = 36;

/**
 * Σ f(t) over all integers, for an f that is smooth between `kinks` and changes only over millions of units.
 * The sum then equals the integral between half-integers to about nine digits.
 */
function total(f: (t: number) => number, kinks: number[], scale: number, steepness = 1): number {
  const cuts = [Math.min(...kinks) - TAIL * scale, ...kinks, Math.max(...kinks) + TAIL * scale].sort((a, b) => a - b);
  let area = 0;
  for (let cut = 1; cut < cuts.length; cut++) {
    const steps = Math.ceil((3 * steepness * (cuts[cut] - cuts[cut - 1])) / scale);
    const half = (cuts[cut] - cuts[cut - 1]) / steps / 2;
    for (let step = 0; step < steps; step++) {
      const middle = cuts[cut - 1] - 0.5 + (2 * step + 1) * half;
      NODES.forEach((node, i) => (area += WEIGHTS[i] * half * f(middle + node * half)));
    }
  }
  return area;
}

const known = new Map<string, number[]>();

/** The same question comes up along many ways through a stage. Its answers must add up to 1. */
function remembered(values: number[], laws: NoiseLaw[], work: () => number[]): number[] {
  const key = [...values, '|', ...laws.flatMap((law) => [law.scale, law.below(0)])].join();
  if (known.has(key)) return known.get(key);
  const chances = work();
  if (!(Math.abs(sum(chances) - 1) < 1e-7)) throw new Error(`These chances do not add up to 1: ${chances}`);
  known.set(key, chances);
  return chances;
}

/** For each value, the chance that it is the largest once noise is added to all. Ties go to the earlier one. */
export const winChances = (values: number[], noise: NoiseLaw) =>
  remembered(values, [noise], () =>
    values.map((_, winner) =>
      total(
        (top) =>
          values.reduce(
            (chance, value, i) =>
              chance * (i === winner ? noise.mass(top - value) : noise.below(top - value + (i > winner ? 1 : 0))),
            1,
          ),
        values,
        noise.scale,
      ),
    ),
  );

/**
 * For each margin (a gain less the threshold), the chance that it is the first whose score noise takes it up to one
 * shared threshold noise. The last entry is the chance that none is.
 */
export const firstToPassChances = (margins: number[], threshold: NoiseLaw, score: NoiseLaw) =>
  remembered(margins, [threshold, score], () =>
    [...margins, Infinity].map((own, first) =>
      total(
        (bar) =>
          margins
            .slice(0, first)
            .reduce(
              (chance, margin) => chance * score.below(bar - margin),
              threshold.mass(bar) * (1 - score.below(bar - own)),
            ),
        [0, ...margins],
        threshold.scale,
      ),
    ),
  );

/** The same where a positive noisy value is divided by its weight. Ties are too rare to count. */
export const weightedWinChances = (values: number[], weights: number[], noise: NoiseLaw) =>
  remembered([...values, ...weights], [noise], () =>
    values.map((own, winner) => {
      const asFor = (top: number, from: number, to: number) => (top > 0 ? (top * weights[to]) / weights[from] : top);
      return total(
        (top) =>
          values.reduce(
            (chance, value, i) => (i === winner ? chance : chance * noise.below(asFor(top, winner, i) - value + 0.5)),
            noise.mass(top - own),
          ),
        [0, ...values.map((value, i) => asFor(value, i, winner))],
        noise.scale,
        Math.max(...weights) / weights[winner],
      );
    }),
  );
