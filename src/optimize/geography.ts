import { KdTree } from '../geometry/kd-tree';
import type { Site, Space } from '../geometry/space';
import type { TravelTable } from '../geometry/travel';
import type { Demand } from '../release/sites';

/** Released demand, and how far its places are from any site C. Places with no people are left out. */
export interface Geography<C> {
  people: Float64Array;
  /** Where a place stands for the people around it: about how far from it they are. */
  spread?: Float64Array;
  distance(site: C, place: number): number;
  /** `radii` has one for each place, negative for none. It may change between scans. */
  scanner(radii: Float64Array): Scanner<C>;
  /** Gives a place's nearest among some sites, of which there is at least one. */
  nearestAmong(sites: readonly C[]): (place: number) => number;
}

export interface Scanner<C> {
  /** Lists every place that has the site within its radius, and maybe more, and gives their number. */
  scan(site: C): number;
  readonly places: Int32Array;
  readonly distances: Float64Array;
  /** Call it after the radii change. */
  refresh(): void;
  /** About how many distances it has looked at. Effort is counted in these, as a clock would vary the answer. */
  work: number;
}

type Place = Pick<Site, 'at'>;

/** People who are at the places themselves, as at the public points of zones. */
export function atPoints(space: Space, demand: Demand<Place>): Geography<Site> & { tree: KdTree } {
  const occupied = demand.people.flatMap((people, index) => (people > 0 ? [index] : []));
  const tree = new KdTree(space, space.pack(occupied.map((index) => demand.places[index])));
  return {
    tree,
    people: Float64Array.from(tree.order, (index) => demand.people[occupied[index]]),
    distance: ({ at }, place) => space.distance(tree.gapToPoint(at, place)),
    scanner: (radii) => new TreeScanner(tree, radii),
    nearestAmong(sites) {
      const among = KdTree.ofSites(space, sites);
      return (place) => among.nearest(tree.pointAt(place));
    },
  };
}

/** People who were counted at their nearest place, as in the demand layer of a run on coordinates. */
export function aroundPoints(space: Space, demand: Demand<Place>): Geography<Site> {
  return atPoints(space, demand);
}

/** `people` has a number for each zone of the table. */
export function byTable<C>(
  { columns }: Pick<TravelTable, 'columns'>,
  people: ArrayLike<number>,
  columnOf: (site: C) => number,
): Geography<C> {
  const zones = Int32Array.from(people, (_, zone) => zone).filter((zone) => people[zone] > 0);
  return {
    people: Float64Array.from(zones, (zone) => people[zone]),
    distance: (site, place) => columns[columnOf(site)][zones[place]],
    scanner: (radii) => new TableScanner((site) => columns[columnOf(site)], zones, radii),
    nearestAmong(sites) {
      const among = sites.map((site) => columns[columnOf(site)]);
      return (place) =>
        among.reduce((best, column, i) => (column[zones[place]] < among[best][zones[place]] ? i : best), 0);
    },
  };
}

/** Passes over every node of the tree that is farther from the site than its places' radii. */
class TreeScanner implements Scanner<Site> {
  readonly places: Int32Array;
  readonly distances: Float64Array;
  work = 0;
  /** The radii as gaps: of each place, and the widest under each node. */
  private readonly gaps: Float64Array;
  private readonly widest: Float64Array;
  private readonly pending: Int32Array;

  constructor(
    private readonly tree: KdTree,
    private readonly radii: Float64Array,
  ) {
    this.places = new Int32Array(radii.length);
    [this.distances, this.gaps] = [new Float64Array(radii.length), new Float64Array(radii.length)];
    this.widest = new Float64Array(tree.child.length);
    this.pending = new Int32Array(tree.child.length + 1);
  }

  refresh(): void {
    const { radii, gaps, widest } = this;
    const { space, child, starts, ends } = this.tree;
    for (let node = widest.length - 1; node >= 0; node--) {
      const left = child[node];
      let most = left === 0 ? -1 : Math.max(widest[left], widest[left + 1]);
      for (let place = starts[node], end = left === 0 ? ends[node] : 0; place < end; place++) {
        gaps[place] = radii[place] < 0 ? -1 : space.gapAbove(radii[place]);
        if (gaps[place] > most) most = gaps[place];
      }
      widest[node] = most;
    }
  }

  scan({ at }: Site): number {
    const { tree, gaps, widest, pending, places, distances } = this;
    const { space, child, starts, ends } = tree;
    let found = 0;
    let work = 0;
    pending[0] = 0;
    for (let depth = 1; depth > 0; work += 2) {
      const node = pending[--depth];
      if (tree.gapToNode(at, node) > widest[node]) continue;
      if (child[node] !== 0) {
        pending[depth++] = child[node];
        pending[depth++] = child[node] + 1;
        continue;
      }
      work += ends[node] - starts[node];
      for (let place = starts[node], end = ends[node]; place < end; place++) {
        const gap = tree.gapToPoint(at, place);
        if (gap > gaps[place]) continue;
        places[found] = place;
        distances[found++] = space.distance(gap);
      }
    }
    this.work += work;
    return found;
  }
}

class TableScanner<C> implements Scanner<C> {
  readonly places: Int32Array;
  readonly distances: Float64Array;
  work = 0;

  constructor(
    private readonly tripsTo: (site: C) => Float64Array,
    private readonly zones: Int32Array,
    private readonly radii: Float64Array,
  ) {
    this.places = new Int32Array(zones.length);
    this.distances = new Float64Array(zones.length);
  }

  refresh(): void {}

  scan(site: C): number {
    const { zones, radii, places, distances } = this;
    const trips = this.tripsTo(site);
    let found = 0;
    for (let place = 0; place < zones.length; place++) {
      const trip = trips[zones[place]];
      if (trip > radii[place]) continue;
      places[found] = place;
      distances[found++] = trip;
    }
    // Looking a trip up takes a fraction of the time that working a distance out does.
    this.work += found + (zones.length >> 3);
    return found;
  }
}
