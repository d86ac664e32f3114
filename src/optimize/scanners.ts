// The inner loop of the search: which places is a site near enough to matter to?
import type { KdTree } from '../geometry/kd-tree';
import type { Site } from '../geometry/space';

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

/** Passes over every node of the tree that is farther from the site than its places' radii. */
export class TreeScanner implements Scanner<Site> {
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
    this.refresh();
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
    this.work += gaps.length >> 1;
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

/** A site that is of use to no more than this share of the places has them listed once. */
const SPARSE = 1 / 8;

export class TableScanner<C> implements Scanner<C> {
  readonly places: Int32Array;
  readonly distances: Float64Array;
  work = 0;
  private readonly widest: Float64Array;
  private readonly everywhere: Int32Array;
  private readonly useful = new Map<C, Int32Array>();

  constructor(
    private readonly tripsTo: (site: C) => Float64Array,
    private readonly zones: Int32Array,
    private readonly radii: Float64Array,
  ) {
    this.places = new Int32Array(zones.length);
    this.distances = new Float64Array(zones.length);
    this.widest = radii.slice();
    this.everywhere = zones.map((_, place) => place);
  }

  refresh(): void {}

  scan(site: C): number {
    let useful = this.useful.get(site);
    if (!useful) {
      const count = this.within(this.widest, site, this.everywhere);
      useful = count <= SPARSE * this.zones.length ? this.places.slice(0, count) : this.everywhere;
      this.useful.set(site, useful);
    }
    const found = this.within(this.radii, site, useful);
    // Looking a trip up takes a fraction of the time that working a distance out does.
    this.work += 1 + found + (useful.length >> 2);
    return found;
  }

  private within(radii: Float64Array, site: C, among: Int32Array): number {
    const { zones, places, distances } = this;
    const trips = this.tripsTo(site);
    let found = 0;
    for (let i = 0; i < among.length; i++) {
      const place = among[i];
      const trip = trips[zones[place]];
      if (trip > radii[place]) continue;
      places[found] = place;
      distances[found++] = trip;
    }
    return found;
  }
}
