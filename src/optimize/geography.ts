import { KdTree } from '../geometry/kd-tree';
import type { Site, Space } from '../geometry/space';
import type { TravelTable } from '../geometry/travel';
import type { Demand } from '../release/sites';
import { TableScanner, TreeScanner, type Scanner } from './scanners';

/** Released demand, and how far its places are from any site C. Places with no people are left out. */
export interface Geography<C> {
  people: Float64Array;
  /** For each place, its index as it was given. */
  order: Uint32Array;
  /** Where a place stands for the people around it: about how far from it they are. */
  spread?: Float64Array;
  distance(site: C, place: number): number;
  /** `radii` has one for each place, negative for none. They may change between scans, but never exceed what they are now. */
  scanner(radii: Float64Array): Scanner<C>;
  /** Gives a place's nearest among some sites, of which there is at least one. */
  nearestAmong(sites: readonly C[]): (place: number) => number;
  /** The same people at far fewer places, where that can be had. */
  coarser?(): Geography<C>;
}

type Place = Pick<Site, 'at'>;

/** People who are at the places themselves, as at the public points of zones. */
export function atPoints(space: Space, demand: Demand<Place>): Geography<Site> & { tree: KdTree } {
  const occupied = demand.people.flatMap((people, index) => (people > 0 ? [index] : []));
  const tree = new KdTree(space, space.pack(occupied.map((index) => demand.places[index])));
  const trips = space.hasManyAxes ? new RememberedTrips(tree) : undefined;
  const people = Float64Array.from(tree.order, (index) => demand.people[occupied[index]]);
  return {
    tree,
    order: tree.order.map((index) => occupied[index]),
    people,
    ...(!trips && { coarser: () => atPoints(space, byLeaf(tree, people)) }),
    distance: (site, place) => trips?.known.get(site)?.[place] ?? space.distance(tree.gapToPoint(site.at, place)),
    scanner: (radii) =>
      trips ? new TableScanner(trips.to, Int32Array.from(radii.keys()), radii) : new TreeScanner(tree, radii),
    nearestAmong(sites) {
      const among = KdTree.ofSites(space, sites);
      return (place) => among.nearest(tree.pointAt(place));
    },
  };
}

/** The people of each leaf, at their centre. */
function byLeaf(tree: KdTree, people: Float64Array): Demand<Place> {
  const demand: Demand<Place> = { places: [], people: [] };
  for (const [start, end] of tree.leaves()) {
    const at = new Float64Array(tree.space.dimensions);
    const count = total(people.subarray(start, end));
    for (let place = start; place < end; place++) {
      tree.pointAt(place).forEach((value, d) => (at[d] += (value * people[place]) / count));
    }
    demand.places.push({ at });
    demand.people.push(count);
  }
  return demand;
}

const MOST_REMEMBERED = 2 ** 24;

/** With many axes a tree passes over nothing and each distance is costly, so a site's are worked out once. */
class RememberedTrips {
  readonly known = new Map<Site, Float64Array>();

  constructor(private readonly tree: KdTree) {}

  readonly to = (site: Site): Float64Array => {
    const { known, tree } = this;
    let trips = known.get(site);
    if (trips) return trips;
    trips = new Float64Array(tree.order.length).map((_, place) => tree.space.distance(tree.gapToPoint(site.at, place)));
    if (known.size * trips.length < MOST_REMEMBERED) known.set(site, trips);
    return trips;
  };
}

/** A place's spread, as a share of the distance to its third nearest neighbour. */
const SPREAD = 0.7;
/** Where people are spread out, a layer has at least so many places: for each person at ε = 1, or in all. */
const USUAL_PLACES = { perPerson: 0.045, most: 1500 };

/** People who were counted at their nearest place, by histograms that cost `epsilon`. */
export function aroundPoints(space: Space, demand: Demand<Place>, epsilon = 1): Geography<Site> {
  const geography = atPoints(space, demand);
  const { tree, people } = geography;
  // The spread was measured in planes. With more axes, the neighbours of a place say little about its people.
  if (space.axes > 3) return { ...geography, spread: new Float64Array(people.length) };
  const usual = Math.min(USUAL_PLACES.most, USUAL_PLACES.perPerson * epsilon * total(people));
  // With far fewer, most places came out empty and were dropped: people are bunched, as at the middles of postcodes.
  const share = SPREAD * Math.min(1, people.length / usual);
  return { ...geography, spread: people.map((_, place) => share * tree.spacingAt(place)) };
}

/** `people[i]` are in the table's zone i, or in its zone `rows[i]`. */
export function byTable<C>(
  { columns }: Pick<TravelTable, 'columns'>,
  people: ArrayLike<number>,
  columnOf: (site: C) => number,
  rows?: ArrayLike<number>,
): Geography<C> {
  const order = Uint32Array.from(people, (_, index) => index).filter((index) => people[index] > 0);
  const zones = Int32Array.from(order, (index) => rows?.[index] ?? index);
  return {
    order,
    people: Float64Array.from(order, (index) => people[index]),
    distance: (site, place) => columns[columnOf(site)][zones[place]],
    scanner: (radii) => new TableScanner((site) => columns[columnOf(site)], zones, radii),
    nearestAmong(sites) {
      // A column at a time, as the table lies in memory.
      const [nearest, shortest] = [new Int32Array(zones.length), new Float64Array(zones.length).fill(Infinity)];
      sites.forEach((site, index) => {
        const trips = columns[columnOf(site)];
        for (let place = 0; place < zones.length; place++) {
          if (trips[zones[place]] >= shortest[place]) continue;
          shortest[place] = trips[zones[place]];
          nearest[place] = index;
        }
      });
      return (place) => nearest[place];
    },
  };
}

export const total = (values: Float64Array): number => values.reduce((sum, value) => sum + value, 0);
