import type { Site } from '../geometry/space';
import type { WeightedPoints } from '../geometry/weighted-points';

/** A swap must save this share of the cost, which also bounds their number. */
const WORTHWHILE = 1e-6;

/**
 * Local search on released demand. Every point knows its two nearest sites, so one look at the points near a
 * candidate prices its swap with every site (as in Schubert and Rousseeuw's FasterPAM).
 */
export class Swaps {
  /** For each point, its nearest and second nearest site and the capped distances to them. */
  readonly nearest: Int32Array;
  private readonly second: Int32Array;
  private readonly toNearest: Float64Array;
  private readonly toSecond: Float64Array;
  /** For each node, the largest distance to a second site. */
  private readonly reach: Float64Array;
  /** For each site, what removing it would cost: alone, and once the candidate at hand is in. */
  private readonly removal: Float64Array;
  private readonly price: Float64Array;
  cost = 0;

  constructor(
    private readonly weighted: WeightedPoints,
    readonly sites: Site[],
    private readonly cap: number,
  ) {
    const size = weighted.counts.length;
    [this.nearest, this.second] = [new Int32Array(size), new Int32Array(size)];
    [this.toNearest, this.toSecond] = [new Float64Array(size), new Float64Array(size)];
    [this.removal, this.price] = [new Float64Array(sites.length), new Float64Array(sites.length)];
    this.reach = new Float64Array(weighted.mass.length);
    for (let point = 0; point < size; point++) this.assign(point);
    this.sumUp();
  }

  /** Swaps the candidate in for the site where that saves most, if it saves anything. */
  offer(candidate: Site): boolean {
    const { price } = this;
    price.set(this.removal);
    const saving = this.savingUnder(candidate.at, 0);
    let cheapest = 0;
    for (let site = 1; site < price.length; site++) if (price[site] < price[cheapest]) cheapest = site;
    if (saving - price[cheapest] <= WORTHWHILE * this.cost + 1e-12 * this.cap * this.weighted.rows[0]) return false;
    this.replace(cheapest, candidate);
    return true;
  }

  private replace(site: number, candidate: Site): void {
    this.sites[site] = candidate;
    for (let point = 0; point < this.nearest.length; point++) {
      if (this.nearest[point] === site || this.second[point] === site) this.assign(point);
      else this.consider(point, site);
    }
    this.sumUp();
  }

  private savingUnder(at: Float64Array, node: number): number {
    const { tree, counts } = this.weighted;
    if (tree.space.distance(tree.gapToNode(at, node)) >= this.reach[node]) return 0;
    const left = tree.child[node];
    if (left !== 0) return this.savingUnder(at, left) + this.savingUnder(at, left + 1);
    let saving = 0;
    for (let point = tree.starts[node]; point < tree.ends[node]; point++) {
      const distance = tree.space.distance(tree.gapToPoint(at, point));
      if (distance >= this.toSecond[point]) continue;
      const fallback = Math.max(distance, this.toNearest[point]);
      saving += counts[point] * (fallback - distance);
      this.price[this.nearest[point]] -= counts[point] * (this.toSecond[point] - fallback);
    }
    return saving;
  }

  private assign(point: number): void {
    this.toNearest[point] = this.toSecond[point] = this.cap;
    for (let site = 0; site < this.sites.length; site++) this.consider(point, site);
  }

  private consider(point: number, site: number): void {
    const { tree } = this.weighted;
    const distance = tree.space.distance(tree.gapToPoint(this.sites[site].at, point));
    if (distance < this.toNearest[point]) {
      this.second[point] = this.nearest[point];
      this.toSecond[point] = this.toNearest[point];
      this.nearest[point] = site;
      this.toNearest[point] = distance;
    } else if (distance < this.toSecond[point]) {
      this.second[point] = site;
      this.toSecond[point] = distance;
    }
  }

  private sumUp(): void {
    const { tree, counts } = this.weighted;
    this.removal.fill(0);
    this.cost = 0;
    for (let node = this.reach.length - 1; node >= 0; node--) {
      const left = tree.child[node];
      let reach = left === 0 ? 0 : Math.max(this.reach[left], this.reach[left + 1]);
      for (let point = tree.starts[node]; left === 0 && point < tree.ends[node]; point++) {
        reach = Math.max(reach, this.toSecond[point]);
        this.removal[this.nearest[point]] += counts[point] * (this.toSecond[point] - this.toNearest[point]);
        this.cost += counts[point] * this.toNearest[point];
      }
      this.reach[node] = reach;
    }
  }
}
