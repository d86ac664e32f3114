import type { Oracle } from '../optimize/oracle';
import type { Noise } from '../privacy/noise';
import { noiseScale } from '../privacy/rounding';
import { sampler, subsampling, type Sampler } from '../privacy/subsample';
import { UNIT } from '../privacy/units';
import type { Bounded } from './objective';

/**
 * k rounds of "take the largest gain + geometric noise", for a decomposable objective. Ties go to the earlier one.
 *
 * An added person only raises gains. That of a rival makes a win less likely; that of the winner, by the person's own
 * gain g, makes it at most e^(g/scale) times likelier. Their g add up to at most one UNIT over all rounds, so with
 * scale = UNIT / rho, on ONE sample for all rounds, this is ε-private whatever k is.
 */
export function greedyOnSample<C>(
  oracleOn: (sample: Sampler) => Oracle<C>,
  candidates: readonly C[],
  k: number,
  epsilon: number,
  noise: Noise,
): C[] {
  const { rate, rho } = subsampling(epsilon);
  const scale = noiseScale(UNIT, rho);
  const lane = oracleOn(sampler(noise, rate));
  return rounds(lane, candidates, k, (left) => {
    let winner = 0;
    let best = -1;
    left.forEach((candidate, i) => {
      const bonus = noise.geometric(scale);
      if (!lane.reaches(candidate, best + 1 - bonus)) return;
      winner = i;
      best = lane.gain(candidate) + bonus;
    });
    return winner;
  });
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
  return rounds(lane, candidates, k, (left, round) => {
    const values = left.map((candidate) => lane.value() + lane.gain(candidate));
    return reportNoisyMax(values, noiseScale(2 * objective.sensitivity(round) * count, epsilon), noise);
  });
}

/** The index of the largest value plus Laplace noise. Ties go to the earlier one. */
export function reportNoisyMax(values: readonly number[], scale: number, noise: Noise): number {
  const noisy = values.map((value) => noise.laplace(value, scale));
  return noisy.reduce((winner, value, i) => (value > noisy[winner] ? i : winner), 0);
}

function rounds<C>(
  lane: Oracle<C>,
  candidates: readonly C[],
  k: number,
  pick: (left: C[], round: number) => number,
): C[] {
  const left = [...candidates];
  const selected: C[] = [];
  while (selected.length < k && left.length > 0) {
    const [winner] = left.splice(pick(left, selected.length + 1), 1);
    lane.add(winner);
    selected.push(winner);
  }
  return selected;
}
