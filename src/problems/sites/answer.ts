// From released demand to sites. Nothing here sees a private row.
import { KdTree } from '../../geometry/kd-tree';
import type { Site, Space } from '../../geometry/space';
import type { Run } from '../../mechanisms/objective';
import { Reservoir } from '../../mechanisms/reservoir';
import { distinct } from '../../mechanisms/stream';
import type { Geography } from '../../optimize/geography';
import type { Goal } from '../../optimize/goal';
import { replan, type Ground } from '../../optimize/replan';
import { finish } from '../../optimize/steps';
import type { Demand } from '../../release/sites';
import type { CandidatePool } from '../model';
import type { ChosenSites } from './measures';
import type { Setting } from './setting';

const QUANTILES = [0.3, 0.6, 0.8, 0.95];

/** The best sites for the demand, among all the candidates if they can be had again, and else among those `kept`. */
export function answer(
  { grid }: Setting,
  goal: Goal,
  ground: Pick<Ground, 'geography' | 'places'>,
  { known, excluded = [] }: CandidatePool<Site>,
  kept: readonly Site[],
  { settings }: Run<Site>,
): Omit<ChosenSites, 'retained'> {
  const candidates = grid ? { grid: grid.whole, has: (number: number) => grid.has(number) } : (known ?? kept);
  const { sites, people, reached } = finish(replan({ ...ground, candidates, paid: [] }, goal, settings, excluded));
  const { target: share, existing = [] } = settings;
  return {
    selected: sites,
    served: people,
    counted: ground.geography.people.reduce((a, b) => a + b, 0),
    typical: typicalDistances(ground.geography, [...existing, ...sites]),
    ...(share !== undefined && { release: { target: { share, reached: reached === true } } }),
  };
}

/** People who seem to be at a site itself say nothing of the distances, and are left out. */
function typicalDistances(geography: Geography<Site>, sites: readonly Site[]): number[] {
  if (sites.length === 0) return [];
  const nearestTo = geography.nearestAmong(sites);
  const trips = Array.from(geography.people, (people, place) => ({
    people,
    distance: geography.distance(sites[nearestTo(place)], place),
  }))
    .filter(({ distance }) => distance > 0 && distance < Infinity)
    .sort((a, b) => a.distance - b.distance);
  let total = 0;
  const upTo = trips.map(({ people }) => (total += people));
  return total > 0 ? QUANTILES.map((share) => trips[upTo.findIndex((sum) => sum >= share * total)].distance) : [];
}

/**
 * One pass over candidates that cannot be held, once the demand is known. Each place keeps the nearest and the cheapest
 * of those for which it is the nearest place, beside a uniform sample.
 */
export async function keepNear(space: Space, places: readonly Site[], room: number, run: Run<Site>): Promise<Site[]> {
  const { stream, settings, randomness } = run;
  const tree = KdTree.ofSites(space, places);
  const reservoir = new Reservoir(room, stream.key, randomness.random);
  const [nearest, cheapest]: Site[][] = [[], []];
  const price = settings.funds?.priceOf;
  await stream.forEach((site) => {
    reservoir.offer(site);
    const place = tree.nearest(site.at);
    const gap = ({ at }: Site): number => space.gap(places[place].at, at, 0);
    if (!nearest[place] || gap(site) < gap(nearest[place])) nearest[place] = site;
    if (price && (!cheapest[place] || price(site) < price(cheapest[place]))) cheapest[place] = site;
  });
  return distinct([nearest, cheapest, reservoir.candidates].flat(), stream.key);
}

/** Rounded to a millionth of the bounds or so, to keep the ledger small. */
export function demandLayer({ region: { axes } }: Space, { places, people }: Demand<Site>): number[][] {
  const digits = axes.map(({ low, high }) =>
    Math.min(100, Math.max(0, 6 - Math.round(Math.log10(Math.abs(high - low))))),
  );
  return places.map(({ point }, i) => [...point.map((value, axis) => Number(value.toFixed(digits[axis]))), people[i]]);
}
