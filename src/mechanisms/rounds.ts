import type { Funds } from '../optimize/constraints';
import type { Noise } from '../privacy/noise';
import { noiseScale } from '../privacy/rounding';
import { sampler, subsampling, type Sampler } from '../privacy/subsample';
import { UNIT } from '../privacy/units';
import { LazyMax, type LazyOracle } from './lazy-max';
import type { Bounded } from './objective';
import { equalWeights, pricedWeights, type Weighing } from './priced';

/**
 * Up to k rounds of "take the largest (gain + geometric noise − a public handicap)/price", for a decomposable objective.
 *
 * Fix the rivals' noise. A candidate then wins when its gain + noise reaches some whole number, which can only rise
 * with the rivals' gains. That needs no more of the score than that it is monotone, as it is in floating point. An
 * added person only raises gains. So by their own gain g for the winner, they make a win at most e^(g/scale) times
 * likelier. Their g add up to at most one UNIT over all rounds, so with scale = UNIT / rho, on ONE sample for all
 * rounds, this is ε-private whatever k and the prices are.
 */
export function greedyOnSample<C>(
  oracleOn: (sample: Sampler) => LazyOracle<C>,
  candidates: readonly C[],
  k: number,
  epsilon: number,
  noise: Noise,
  { funds, rateCap }: { funds?: Funds<C>; rateCap?: number } = {},
): C[] {
  const { rate, rho } = subsampling(epsilon, rateCap);
  const weighing = funds ? pricedWeights(candidates, k, funds) : equalWeights(candidates.length);
  return geometricRounds(oracleOn(sampler(noise, rate)), candidates, k, weighing, noiseScale(UNIT, rho), noise);
}

/**
 * The same rounds on everyone. An added person raises each gain by 0 to `largestGain`, which moves the noise that any
 * candidate needs by at most that much, either way. So with scale = k · largestGain / ε a round costs ε/k.
 * It takes no prices: a person's gain for a cheap rival would move a dear winner's need by the ratio of their prices.
 */
export function greedyOnEveryone<C>(
  oracle: LazyOracle<C>,
  candidates: readonly C[],
  k: number,
  epsilon: number,
  noise: Noise,
  largestGain = UNIT,
): C[] {
  const scale = noiseScale(Math.min(k, candidates.length) * largestGain, epsilon);
  return geometricRounds(oracle, candidates, k, equalWeights(candidates.length), scale, noise);
}

function geometricRounds<C>(
  oracle: LazyOracle<C>,
  candidates: readonly C[],
  k: number,
  weighing: Weighing,
  scale: number,
  noise: Noise,
): C[] {
  const contest = new LazyMax(oracle, candidates, scale, noise, weighing.handicap(scale));
  const selected: C[] = [];
  while (selected.length < k) {
    const winner = contest.pick(weighing.weights());
    if (winner < 0) break;
    weighing.take(winner);
    oracle.add(candidates[winner]);
    selected.push(candidates[winner]);
  }
  return selected;
}

/**
 * k rounds of report-noisy-max on f(S + e), for any objective of bounded sensitivity. Values may move either way,
 * so a round with Laplace noise of scale 2Δ·k/ε costs ε/k, and the rounds add up to ε.
 */
export function greedyByNoisyMax<C>(
  objective: Bounded<C>,
  candidates: readonly C[],
  k: number,
  epsilon: number,
  noise: Noise,
): C[] {
  const lane = objective.oracle();
  const count = Math.min(k, candidates.length);
  const left = [...candidates];
  return Array.from({ length: count }, (_, round) => {
    const values = left.map((candidate) => lane.value() + lane.gain(candidate));
    const scale = noiseScale(2 * objective.sensitivity(round + 1) * count, epsilon);
    const [winner] = left.splice(reportNoisyMax(values, scale, noise), 1);
    lane.add(winner);
    return winner;
  });
}

/** The index of the largest value plus Laplace noise. Ties go to the earlier one. */
export function reportNoisyMax(values: readonly number[], scale: number, noise: Noise): number {
  const noisy = values.map((value) => noise.laplace(value, scale));
  return noisy.reduce((winner, value, i) => (value > noisy[winner] ? i : winner), 0);
}
