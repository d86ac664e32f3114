// The curve and the shares within round distances, whether people are at points or in zones.
import type { Site } from '../../geometry/space';
import { checkpointsOf, exactSum, measureSum } from '../../mechanisms/measure';
import type { Chosen, Decomposable, Split } from '../../mechanisms/objective';
import { noisyShares, ringShare, roundDistances, type RingCounter } from '../../mechanisms/rings';
import { horizonOf, lackUnder, type Goal } from '../../optimize/goal';

/** Of a run's ε, for the curve and the rings together. */
export const SITES_MEASURE_SHARE = '0.13';

/** Private rows at their places. A person's rows weigh at most one UNIT together. */
export interface Population<Place> {
  /** Visits `count` rows at `place`, each of `weight` units. */
  forEach(visit: (place: Place, weight: number, count: number) => void): void;
  /** Public: the gap from a place to the nearest of some sites, or `below` if that is smaller. */
  gapsTo(sites: readonly Site[]): (place: Place, below: number) => number;
  /** Public: the distance that a gap stands for. It rises with the gap. */
  distance(gap: number): number;
  /** Public: nobody can be farther than this from the nearest of some sites, of which there is at least one. */
  farthestFrom(sites: readonly Site[]): number;
}

export interface ChosenSites extends Chosen<Site> {
  /** From the released demand: distances within which about 30%, 60%, 80% and 95% of the people are. */
  typical?: number[];
  /** The released demand's total. */
  counted?: number;
}

type Measures = Pick<Decomposable<Site>, 'measureShare' | 'measure' | 'exactMeasure' | 'split'> & {
  rings(selected: readonly Site[]): RingCounter;
};

/** Where no demand was released, the rings are at these multiples of the released mean, or of `within`. */
const MULTIPLES = [0.5, 1, 1.5, 3];

export function measuresOf<Place>(population: Population<Place>, goal: Goal, existing: readonly Site[]): Measures {
  const sums = (selected: readonly Site[], checkpoints: readonly number[], distances: readonly number[] = []): Sums =>
    sumsOf(population, goal, existing, selected, checkpoints, distances);
  const rings: Measures['rings'] = (selected) => (distances) => sums(selected, [selected.length], distances).rings;
  // The curve is the share at `within`, and a second estimate would contradict it.
  const round = (wanted: number[]): number[] => roundDistances(wanted, goal.type === 'cover' ? goal.within : undefined);
  return {
    rings,
    measureShare: SITES_MEASURE_SHARE,
    split: (selected, checkpoints) => sums(selected, checkpoints).split,
    exactMeasure(this: Decomposable<Site>, selected) {
      return exactSum(this, selected);
    },
    measure(this: Decomposable<Site>, { selected, typical = [], counted, release }: ChosenSites, run) {
      const {
        stages,
        randomness: { noise },
        settings,
      } = run;
      const forCurve = stages.takeAllBut('measure', ringShare(counted ?? run.people(), Number(settings.cost.epsilon)));
      const checkpoints = checkpointsOf(selected, run);
      // Where the demand tells the distances beforehand, one pass over the people serves both.
      let distances = round(typical);
      const both = sums(selected, checkpoints, distances);
      const measured = measureSum({ ...this, split: () => both.split }, selected, forCurve, noise, checkpoints);
      const { value, high } = measured.curve.at(-1)!;
      const centre = (goal.type === 'mean' && value) || horizonOf(goal);
      const count = typical.length > 0 ? () => both.rings : rings(selected);
      if (typical.length === 0) distances = round(MULTIPLES.map((multiple) => multiple * centre));
      const within = noisyShares(count, distances, stages.takeAllBut('measure'), noise);
      // The demand flatters the sites that were fitted to it, and the curve does not.
      const target = release?.target && {
        ...release.target,
        reached: release.target.reached && high >= release.target.share,
      };
      return { ...measured, release: { within, ...(target && { target }) } };
    },
  };
}

interface Sums {
  split: Split;
  rings: Float64Array;
}

/**
 * For the curve, a row's weight is cut into what each stretch of sites saves it and what it still lacks. For the rings,
 * it goes whole to one of them. Both follow from that row and the sites alone.
 */
function sumsOf<Place>(
  population: Population<Place>,
  asked: Goal,
  existing: readonly Site[],
  selected: readonly Site[],
  checkpoints: readonly number[],
  distances: readonly number[],
): Sums {
  const first = [...existing, ...selected.slice(0, checkpoints[0])];
  // A smaller cap, if nobody can be beyond it, makes noise worth less distance.
  const goal =
    asked.type === 'mean' && first.length > 0
      ? { ...asked, cap: Math.min(asked.cap, population.farthestFrom(first)) }
      : asked;
  const stretches = checkpoints.map((end, i) =>
    population.gapsTo(i === 0 ? first : selected.slice(checkpoints[i - 1], end)),
  );
  const parts = new Float64Array(stretches.length + 1);
  const rings = new Float64Array(distances.length + 1);
  population.forEach((place, weight, count) => {
    let gap = Infinity;
    let distance = Infinity;
    let lack = weight;
    for (let i = 0; i < stretches.length; i++) {
      const nearer = stretches[i](place, gap);
      if (nearer === gap) continue;
      gap = nearer;
      distance = population.distance(gap);
      const saved = Math.max(0, lack - lackUnder(goal, weight, distance));
      parts[i] += count * saved;
      lack -= saved;
    }
    parts[stretches.length] += count * lack;
    let ring = 0;
    while (ring < distances.length && distance > distances[ring]) ring++;
    rings[ring] += weight * count;
  });
  const ends = goal.type === 'mean' ? { best: 0, worst: goal.cap } : { best: 1, worst: 0 };
  return { split: { parts: [...parts], ...ends }, rings };
}
