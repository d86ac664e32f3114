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

type Measures = Pick<Decomposable<Site>, 'measureShare' | 'measure' | 'exactMeasure' | 'split'> & { rings: Rings };
type Rings = (selected: readonly Site[]) => RingCounter;

/** Where no demand was released, the rings are at these multiples of the released mean, or of `within`. */
const MULTIPLES = [0.5, 1, 1.5, 3];

export function measuresOf<Place>(population: Population<Place>, goal: Goal, existing: readonly Site[]): Measures {
  const rings: Rings = (selected) => (distances) => countRings(population, [...existing, ...selected], distances);
  return {
    rings,
    measureShare: SITES_MEASURE_SHARE,
    split: (selected, checkpoints) => split(population, goal, existing, selected, checkpoints),
    exactMeasure(this: Decomposable<Site>, selected) {
      return exactSum(this, selected);
    },
    measure(this: Decomposable<Site>, { selected, typical, counted, release }: ChosenSites, run) {
      const { stages, randomness, settings } = run;
      const share = ringShare(counted ?? run.people(), Number(settings.cost.epsilon));
      const forCurve = stages.takeAllBut('measure', share);
      const measured = measureSum(this, selected, forCurve, randomness.noise, checkpointsOf(selected, run));
      const { value, high } = measured.curve.at(-1)!;
      const centre = (goal.type === 'mean' && value) || horizonOf(goal);
      const wanted = typical?.length ? typical : MULTIPLES.map((multiple) => multiple * centre);
      // The curve is the share at `within`, and a second estimate would contradict it.
      const distances = roundDistances(wanted, goal.type === 'cover' ? goal.within : undefined);
      const within = noisyShares(rings(selected), distances, stages.takeAllBut('measure'), randomness.noise);
      // The demand flatters the sites that were fitted to it, and the curve does not.
      const target = release?.target && {
        ...release.target,
        reached: release.target.reached && high >= release.target.share,
      };
      return { ...measured, release: { within, ...(target && { target }) } };
    },
  };
}

/** A row's weight is cut into what each stretch of sites saves it and what it still lacks. */
function split<Place>(
  population: Population<Place>,
  asked: Goal,
  existing: readonly Site[],
  selected: readonly Site[],
  checkpoints: readonly number[],
): Split {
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
  population.forEach((place, weight, count) => {
    let gap = Infinity;
    let lack = weight;
    for (let i = 0; i < stretches.length; i++) {
      const nearer = stretches[i](place, gap);
      if (nearer === gap) continue;
      gap = nearer;
      const saved = Math.max(0, lack - lackUnder(goal, weight, population.distance(gap)));
      parts[i] += count * saved;
      lack -= saved;
    }
    parts[stretches.length] += count * lack;
  });
  return { parts: [...parts], ...(goal.type === 'mean' ? { best: 0, worst: goal.cap } : { best: 1, worst: 0 }) };
}

/** Each row goes whole to one ring, found from that row and the sites alone. */
function countRings<Place>(
  population: Population<Place>,
  sites: readonly Site[],
  distances: readonly number[],
): Float64Array {
  const gapTo = population.gapsTo(sites);
  const units = new Float64Array(distances.length + 1);
  population.forEach((place, weight, count) => {
    const gap = gapTo(place, Infinity);
    const distance = gap === Infinity ? gap : population.distance(gap);
    let ring = 0;
    while (ring < distances.length && distance > distances[ring]) ring++;
    units[ring] += weight * count;
  });
  return units;
}
