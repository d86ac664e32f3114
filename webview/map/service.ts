import { Space } from '../../src/geometry/space';
import type { Result } from '../../src/release/result';
import { coordinatesOf, peopleOf } from './plane';
import { weightedQuantile } from './stage';

/** Who goes where when only the first sites are open. It follows from the released demand, so it costs nothing. */
export interface Service {
  /** For each place of the demand, its nearest open site. Existing sites count back from −1, and NaN is none. */
  nearest: number[];
  /** How far that site is; infinite when none is in reach. */
  distances: number[];
  /** For each open site. */
  people: (number | undefined)[];
}

/** As `ZoneDemand.trips`: for each place, the sites that in turn become its nearest as more open, and their distances. */
function tripsOf(result: Result): number[][] | undefined {
  const { space: region, demand, existing = [], selected } = result;
  if (result.distances?.travel) return result.zones?.trips;
  if (!region || !demand) return undefined;
  const space = new Space(region);
  const sites = [...existing, ...selected].map((choice) => space.site(coordinatesOf(choice, region)!));
  const points = space.pack(sites);
  return demand.map((place) => {
    const { at } = space.site(place);
    const trips: number[] = [];
    for (let site = 0, least = Infinity; site < sites.length; site++) {
      const gap = space.gap(at, points, site * space.dimensions);
      if (gap < least) trips.push(site, space.distance((least = gap)));
    }
    return trips;
  });
}

/** Gives the service for any number of open sites. Each is a look-up, so the slider can ask as it moves. */
export function servicesOf(result: Result): (open: number) => Service {
  const { demand, zones, existing = [], selected } = result;
  const trips = tripsOf(result);
  const weights = zones?.people ?? demand?.map(peopleOf) ?? [];
  return (open) => {
    const released = open >= selected.length ? selected.map(({ people }) => people) : [];
    if (!trips) return { nearest: [], distances: [], people: released };
    const people = selected.slice(0, open).map(() => 0);
    const [nearest, distances]: number[][] = [[], []];
    trips.forEach((pairs, place) => {
      const last = pairs.findLastIndex((site, i) => i % 2 === 0 && site < existing.length + open);
      const site = last < 0 ? NaN : pairs[last] - existing.length;
      nearest.push(site);
      distances.push(last < 0 ? Infinity : pairs[last + 1]);
      if (site >= 0) people[site] += weights[place];
    });
    // Trips are kept for the fullest zones alone, and a sum over some would pass for the whole.
    const isWhole = trips.length === weights.length;
    return { nearest, distances, people: people.map((sum, site) => released[site] ?? (isWhole ? sum : undefined)) };
  };
}

/** The distance within which nearly all of those are who can reach a site at all. */
export function usualReach(distances: number[], people: number[]): number {
  const reached = [...distances.keys()].filter((place) => distances[place] < Infinity);
  const [distanceOf, weightOf] = [distances, people].map((values) => (place: number) => values[place]);
  return reached.length > 0 ? weightedQuantile(reached, 0.97, distanceOf, weightOf) : 0;
}
