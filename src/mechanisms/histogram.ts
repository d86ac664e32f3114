import type { Noise } from '../privacy/noise';
import { noiseScale, roundDown } from '../privacy/rounding';
import { UNIT } from '../privacy/units';
import type { Demand } from '../release/sites';

/** Private: the units nearest to each of some public places. A person adds at most one UNIT in all. */
export type Counter<Place> = (places: readonly Place[]) => Float64Array;

/** Public: places for a finer histogram, `wanted[i]` of them in the cell of `places[i]`. */
export type Refiner<Place> = (places: readonly Place[], wanted: readonly number[]) => Place[];

/** Each histogram's share of the stage. Binary fractions, so they add up to exactly 1. */
export const HISTOGRAM_SHARES = [3 / 8, 5 / 8];
const PLACES = { perChoice: 32, least: 2500 };
/** In scales of noise: a place with fewer people is dropped, and no place is split into smaller parts. */
const EMPTY = 2.5;
const SMALLEST_PART = 8;

/**
 * The Laplace mechanism on a histogram. The places are fixed before anyone is looked at and a person adds at most one
 * UNIT in all, so noise of scale UNIT/ε on every place, the empty ones too, makes the whole histogram ε-private.
 */
export function laplaceHistogram<C>(count: Counter<C>, places: readonly C[], epsilon: number, noise: Noise): number[] {
  const scale = noiseScale(UNIT, epsilon);
  return Array.from(count(places), (units) => noise.laplace(units, scale) / UNIT);
}

/**
 * Where people are, from histograms whose costs add up to ε. The first is at the shortlist. Each later one drops the
 * places that looked empty and splits the crowded ones, which takes released numbers alone.
 */
export function noisyDemand<C>(
  count: Counter<C>,
  refine: Refiner<C>,
  shortlist: readonly C[],
  k: number,
  epsilon: number,
  noise: Noise,
): Demand<C> {
  let demand: Demand<C> = { places: [...shortlist], people: [] };
  HISTOGRAM_SHARES.forEach((share, round) => {
    const spent = roundDown(epsilon * share);
    const places = round === 0 ? demand.places : refine(demand.places, splits(demand.people, k, 1 / spent));
    demand = occupied(places, laplaceHistogram(count, places, spent, noise), EMPTY / spent);
  });
  return demand;
}

/** The places above the noise, or else the fullest one. */
function occupied<C>(places: C[], people: number[], least: number): Demand<C> {
  const bar = Math.min(
    least,
    people.reduce((a, b) => Math.max(a, b)),
  );
  return {
    places: places.filter((_, i) => people[i] >= bar),
    people: people.filter((count) => count >= bar).map((count) => Math.max(1, count)),
  };
}

/** Into how many places to split each: more where there are more people, while each stays well above the noise. */
function splits(people: number[], k: number, noise: number): number[] {
  const roots = people.map((count) => Math.sqrt(count));
  const perRoot = Math.max(PLACES.least, PLACES.perChoice * k) / roots.reduce((a, b) => a + b);
  return people.map((count, i) =>
    Math.max(1, Math.round(Math.min(roots[i] * perRoot, count / (SMALLEST_PART * noise)))),
  );
}
