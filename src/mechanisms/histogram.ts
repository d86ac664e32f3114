import type { Noise } from '../privacy/noise';
import { noiseScale, roundDown } from '../privacy/rounding';
import { UNIT } from '../privacy/units';
import type { Demand } from '../release/sites';

/** Private: the units nearest to each of some public places. A person adds at most one UNIT in all. */
export type Counter<Place> = (places: readonly Place[]) => Float64Array;

/** Public: places for a finer histogram, `wanted[i]` of them in the cell of `places[i]`. */
export type Refiner<Place> = (places: readonly Place[], wanted: readonly number[]) => Place[];

/** What decides the places of the histograms. All of it is public or already noisy. */
export interface Detail<Place> {
  people: number;
  /** About the most places for the last histogram. */
  places: number;
  /** A place is split in proportion to this power of its people. */
  power: number;
  /** Sorts places into small groups of near ones, by their indices. */
  neighbourhoods?(places: readonly Place[]): number[][];
}

/** Each of two histograms' share of the stage. Binary fractions, so they add up to exactly 1. */
export const HISTOGRAM_SHARES = [3 / 8, 5 / 8];
/** In scales of noise: no place is split into smaller parts. */
const SMALLEST_PART = 3;
/** A second histogram pays only if there are enough people for this many parts for each place of the first. */
const FEWEST_PARTS = 0.4;
/** The share of the places that are kept that may in truth be empty, in a first histogram and in a last. */
const MISTAKEN = { first: 0.3, last: 0.15 };
/** In scales of noise: the range of the bar under which a place is dropped, and its steps. */
const BAR = { lowest: 0.5, highest: { alone: 8, inCompany: 2 }, step: 0.25 };

/**
 * The Laplace mechanism on a histogram. The places are fixed before anyone is looked at and a person adds at most one
 * UNIT in all, so noise of scale UNIT/ε on every place, the empty ones too, makes the whole histogram ε-private.
 */
export function laplaceHistogram<C>(count: Counter<C>, places: readonly C[], epsilon: number, noise: Noise): number[] {
  const scale = noiseScale(UNIT, epsilon);
  return Array.from(count(places), (units) => noise.laplace(units, scale) / UNIT);
}

/**
 * Where people are, from histograms whose costs add up to ε. The first is at the given places. The second drops those
 * that looked empty and splits the crowded ones, which takes released numbers alone. With too few people to split,
 * all of ε goes to the first.
 */
export function noisyDemand<C>(
  count: Counter<C>,
  refine: Refiner<C> | undefined,
  places: readonly C[],
  detail: Detail<C>,
  epsilon: number,
  noise: Noise,
): Demand<C> {
  const totals: Estimate[] = [];
  function release(at: readonly C[], spent: number, mistaken: number): Demand<C> {
    const people = laplaceHistogram(count, at, spent, noise);
    const kept = occupied(at, people, detail.neighbourhoods?.(at) ?? [], 1 / spent, mistaken);
    // All counts add up to an unbiased total. Those kept have less noise, but each may owe its place to some.
    totals.push({ value: sum(people), error: Math.sqrt(2 * at.length) / spent });
    totals.push({ value: sum(kept.people), error: (Math.sqrt(2 * kept.people.length) + kept.people.length) / spent });
    return kept;
  }
  const [first, second] = HISTOGRAM_SHARES.map((share) => roundDown(epsilon * share));
  if (!refine || (detail.people * second) / SMALLEST_PART < FEWEST_PARTS * places.length)
    return scaledTo(release(places, epsilon, MISTAKEN.last), totals);
  const coarse = release(places, first, MISTAKEN.first);
  return scaledTo(
    release(refine(coarse.places, splits(coarse.people, detail, 1 / second)), second, MISTAKEN.last),
    totals,
  );
}

interface Estimate {
  value: number;
  error: number;
}

const sum = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);

/**
 * Keeping the counts that came out high inflates them, so they are scaled to the total that both histograms agree on.
 * Place by place the first cannot correct the second, as their cells do not nest.
 */
function scaledTo<C>({ places, people }: Demand<C>, totals: readonly Estimate[]): Demand<C> {
  const total = sum(totals.map(({ value, error }) => value / error ** 2)) / sum(totals.map(({ error }) => error ** -2));
  const factor = total / sum(people);
  return { places, people: people.map((count) => Math.max(1, count * factor)) };
}

/**
 * The places above a bar, or else the fullest one. Those whose neighbours' noisy counts suggest people have a lower
 * bar. One bar for all would either lose thinly spread people, or draw sites out into empty land.
 */
function occupied<C>(
  places: readonly C[],
  people: number[],
  neighbourhoods: readonly number[][],
  scale: number,
  mistaken: number,
): Demand<C> {
  const hasCompany = people.map(() => false);
  for (const group of neighbourhoods) {
    const total = sum(group.map((place) => people[place]));
    const deviation = scale * Math.sqrt(2 * (group.length - 1));
    for (const place of group) hasCompany[place] = total - people[place] > deviation;
  }
  const [alone, inCompany] = [false, true].map((kind) => {
    const counts = people.filter((_, place) => hasCompany[place] === kind);
    return barFor(counts, scale, mistaken, kind ? BAR.highest.inCompany : BAR.highest.alone);
  });
  const fullest = people.reduce((a, b) => Math.max(a, b));
  const isKept = (_: unknown, place: number): boolean =>
    people[place] >= Math.min(fullest, hasCompany[place] ? inCompany : alone);
  return { places: places.filter(isKept), people: people.filter(isKept).map((count) => Math.max(1, count)) };
}

/**
 * The lowest bar with a false discovery rate of `mistaken`. Half of the empty places come out negative, which tells how
 * many there are, and so how many pass a bar by chance.
 */
function barFor(people: readonly number[], scale: number, mistaken: number, highest: number): number {
  const above = (bar: number): number => people.filter((count) => count >= bar * scale).length;
  const empty = Math.min(people.length, 2 * (people.length - above(0)));
  let scales = BAR.lowest;
  while (scales < highest && (empty * Math.exp(-scales)) / 2 > mistaken * above(scales)) scales += BAR.step;
  return scales * scale;
}

/** Into how many places to split each: more where there are more people, while each stays well above the noise. */
function splits<C>(people: number[], { places, power }: Detail<C>, scale: number): number[] {
  const perWeight = places / people.reduce((sum, count) => sum + count ** power, 0);
  return people.map((count) =>
    Math.max(1, Math.round(Math.min(count ** power * perWeight, count / (SMALLEST_PART * scale)))),
  );
}
