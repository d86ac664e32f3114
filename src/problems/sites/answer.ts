// From released demand to sites. Nothing here sees a private row.
import { KdTree } from '../../geometry/kd-tree';
import type { Site, Space } from '../../geometry/space';
import type { TravelTable } from '../../geometry/travel';
import type { Run } from '../../mechanisms/objective';
import { Reservoir } from '../../mechanisms/reservoir';
import { distinct, type Stream } from '../../mechanisms/stream';
import type { Constraints } from '../../optimize/constraints';
import type { Geography } from '../../optimize/geography';
import type { Goal } from '../../optimize/goal';
import { replan, type Ground } from '../../optimize/replan';
import { finish } from '../../optimize/steps';
import type { Bits } from '../../privacy/bits';
import type { Demand, SitesRelease } from '../../release/sites';
import type { CandidatePool } from '../model';
import type { ChosenSites } from './measures';
import type { Setting } from './setting';

const QUANTILES = [0.3, 0.6, 0.8, 0.95];
/** The picture of zones without places shows the fullest so many. */
const MOST_PICTURED = 2000;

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
export async function keepNear(
  space: Space,
  places: readonly Site[],
  limit: number,
  run: { stream: Stream<Site>; settings: Pick<Constraints<Site>, 'funds'>; randomness: { random: Bits } },
): Promise<Site[]> {
  const { stream, settings, randomness } = run;
  const tree = KdTree.ofSites(space, places);
  const reservoir = new Reservoir(limit, stream.key, randomness.random);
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

export function zonesRelease(
  { space, travel, zones }: Setting,
  people: number[],
  sites: readonly Site[],
): SitesRelease {
  const { ids, places } = zones!;
  const order = [...people.keys()].filter((zone) => people[zone] > 0).sort((a, b) => people[b] - people[a]);
  const placed = order.filter((zone) => places?.[zone]);
  const demand = { places: placed.map((zone) => places![zone]!), people: placed.map((zone) => people[zone]) };
  return {
    zones: {
      ids: order.map((zone) => ids[zone]),
      people: order.map((zone) => people[zone]),
      listed: ids.length,
      ...(travel && { trips: order.slice(0, MOST_PICTURED).map((zone) => shorteningTrips(travel, zone, sites)) }),
    },
    ...(space && { demand: demandLayer(space, demand) }),
  };
}

function shorteningTrips({ columns }: TravelTable, zone: number, sites: readonly Site[]): number[] {
  let shortest = Infinity;
  return sites.flatMap((site, number) => {
    const trip = columns[site.column!][zone];
    return trip < shortest ? [number, Number((shortest = trip).toPrecision(5))] : [];
  });
}
