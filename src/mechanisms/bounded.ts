import { UNIT } from '../privacy/units';
import { checkpointsOf, MEASURE_SHARE, measureBounded } from './measure';
import type { Bounded } from './objective';
import { greedyByNoisyMax } from './rounds';
import { collect } from './stream';

/** An objective of which only the sensitivity is known. Its measure is its value for each person. */
export function bounded<C>(given: Pick<Bounded<C>, 'people' | 'sensitivity' | 'oracle'>): Bounded<C> {
  return {
    ...given,
    decomposable: false,
    async choose(run) {
      // The curve is divided by the count, and a mere estimate there would make its interval dishonest.
      if (run.settings.measured) run.count();
      const all = await collect(run.stream);
      const epsilon = run.stages.takeAllBut('choose', run.measureShare);
      return {
        selected: greedyByNoisyMax(this, all, run.settings.k, epsilon, run.randomness.noise),
        retained: all.length,
      };
    },
    measureShare: MEASURE_SHARE.bounded,
    measure({ selected }, run) {
      const [count, epsilon] = [run.count(), run.stages.takeAllBut('measure')];
      return measureBounded(this, selected, count, epsilon, run.randomness.noise, checkpointsOf(selected, run));
    },
    exactMeasure(selected) {
      const oracle = this.oracle();
      for (const candidate of selected) oracle.add(candidate);
      return oracle.value() / UNIT / this.people;
    },
  };
}
