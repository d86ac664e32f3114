import type { Oracle } from '../optimize/oracle';
import type { Sampler } from '../privacy/subsample';
import { UNIT } from '../privacy/units';
import { checkpointsOf, exactSum, MEASURE_SHARE, measureSum } from './measure';
import type { Decomposable } from './objective';
import { greedyOnSample } from './rounds';
import { retain } from './shortlist';

export interface Welfare<C> extends Decomposable<C> {
  sampledOracle(sample: Sampler): Oracle<C>;
}

/**
 * A decomposable objective with no geometry to lean on: a mean value from 0 to 1 over groups of identical people.
 * `oracleOn` is told how many people of each group count, and starts from the existing choices.
 */
export function welfare<C>(
  sizes: Uint32Array,
  oracleOn: (sizes: Uint32Array) => Oracle<C>,
  fingerprint: (group: number) => number,
): Welfare<C> {
  const people = sizes.reduce((sum, size) => sum + size, 0);
  const shares = (k: number): number[] => [1 / (4 * k), 1 / (32 * k)];
  return {
    decomposable: true,
    people,
    oracle: () => oracleOn(sizes),
    thresholds: shares,
    shortlistOracles(sample) {
      const kept = sample(sizes, fingerprint);
      return shares(1).map(() => oracleOn(kept));
    },
    sampledOracle: (sample) => oracleOn(sample(sizes, fingerprint)),
    async choose(run) {
      const kept = await retain(this, run);
      const epsilon = run.stages.takeAllBut('choose', run.measureShare);
      const selected = greedyOnSample(this.sampledOracle, kept, run.settings.k, epsilon, run.randomness.noise);
      return { selected, retained: kept.length };
    },
    split(selected, checkpoints) {
      const oracle = oracleOn(sizes);
      const parts = checkpoints.map((end, i) => {
        const before = i === 0 ? 0 : oracle.value();
        for (const candidate of selected.slice(checkpoints[i - 1] ?? 0, end)) oracle.add(candidate);
        return oracle.value() - before;
      });
      return { parts: [...parts, people * UNIT - oracle.value()], best: 1, worst: 0 };
    },
    measureShare: MEASURE_SHARE.sum,
    measure({ selected }, run) {
      const epsilon = run.stages.takeAllBut('measure');
      return measureSum(this, selected, epsilon, run.randomness.noise, checkpointsOf(selected, run));
    },
    exactMeasure(selected) {
      return exactSum(this, selected);
    },
  };
}
