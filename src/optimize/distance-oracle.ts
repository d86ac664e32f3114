import type { Site } from '../geometry/space';
import type { WeightedPoints } from '../geometry/weighted-points';
import { horizonOf, lackUnder, type Goal } from './goal';
import type { Oracle } from './oracle';

/** Distances rise with gaps only up to rounding, which stays under this share of them. */
const SLACK = 1e-9;

/**
 * f(S) = Σ (weight − what the row lacks at its distance to S), in whole units. What a row lacks starts at its weight
 * and only falls, so a person's gains are never negative and add up to at most one UNIT.
 */
export class DistanceOracle implements Oracle<Site> {
  /** For each point, its gap to the set and what one of its rows lacks. */
  private readonly gaps: Float64Array;
  private readonly lacks: Int32Array;
  /** For each node, the widest of those gaps, that as a capped distance, and the sum of what its rows lack. */
  private readonly widest: Float64Array;
  private readonly farthest: Float64Array;
  private readonly lacking: Float64Array;
  private readonly queue: Int32Array;
  private readonly queuedBounds: Float64Array;
  private readonly goal: Goal;
  private readonly radius: number;

  /** A number for a goal is the cap of a mean. */
  constructor(
    private readonly weighted: WeightedPoints,
    goal: Goal | number,
  ) {
    this.goal = typeof goal === 'number' ? { type: 'mean', cap: goal } : goal;
    this.radius = horizonOf(this.goal);
    const nodes = weighted.mass.length;
    this.gaps = new Float64Array(weighted.weights.length).fill(Infinity);
    this.lacks = weighted.weights.slice();
    this.widest = new Float64Array(nodes).fill(Infinity);
    this.farthest = new Float64Array(nodes).fill(this.radius);
    this.lacking = weighted.mass.slice();
    this.queue = new Int32Array(nodes);
    this.queuedBounds = new Float64Array(nodes);
  }

  value(): number {
    return this.weighted.mass[0] - this.lacking[0];
  }

  gain(site: Site): number {
    return this.gainUnder(site.at, 0);
  }

  /** Opens nodes level by level, until the exact part of the gain is enough or the bound on the rest is too little. */
  reaches({ at }: Site, need: number): boolean {
    const { queue, queuedBounds } = this;
    const { child } = this.weighted.tree;
    let exact = 0;
    let rest = this.bound(at, 0);
    queue[0] = 0;
    queuedBounds[0] = rest;
    for (let head = 0, tail = 1; exact < need && exact + rest >= need; head++) {
      const node = queue[head];
      rest -= queuedBounds[head];
      if (child[node] === 0) {
        exact += this.leafGain(at, node);
        continue;
      }
      for (let next = child[node]; next <= child[node] + 1; next++) {
        const bound = this.bound(at, next);
        if (bound === 0) continue;
        rest += bound;
        queue[tail] = next;
        queuedBounds[tail++] = bound;
      }
    }
    return exact >= need;
  }

  add(site: Site): void {
    this.addUnder(site.at, 0);
  }

  /** A whole number that is no less than the gain under a node. */
  private bound(at: Float64Array, node: number): number {
    const { tree, mass, rows } = this.weighted;
    const gap = tree.gapToNode(at, node);
    if (gap >= this.widest[node]) return 0;
    const closer = this.farthest[node] - tree.space.distance(gap);
    if (closer < -SLACK * this.radius) return 0;
    if (this.goal.type === 'cover') return this.lacking[node];
    // Two units a row cover the rounding of its shortfall before and after.
    return Math.min(this.lacking[node], Math.ceil((mass[node] * Math.max(0, closer)) / this.radius) + 2 * rows[node]);
  }

  private gainUnder(at: Float64Array, node: number): number {
    if (this.bound(at, node) === 0) return 0;
    const left = this.weighted.tree.child[node];
    return left === 0 ? this.leafGain(at, node) : this.gainUnder(at, left) + this.gainUnder(at, left + 1);
  }

  private leafGain(at: Float64Array, leaf: number): number {
    const { tree, counts } = this.weighted;
    const floors = tree.floors?.(at);
    let gain = 0;
    for (let point = tree.starts[leaf]; point < tree.ends[leaf]; point++) {
      if (floors && this.isTooFar(floors[point], point)) continue;
      const gap = tree.gapToPoint(at, point);
      if (gap < this.gaps[point]) gain += counts[point] * (this.lacks[point] - this.lackAt(point, gap));
    }
    return gain;
  }

  private isTooFar(floor: number, point: number): boolean {
    return floor >= this.gaps[point] || floor > this.weighted.tree.space.gapAbove(this.radius);
  }

  private lackAt(point: number, gap: number): number {
    const { tree, weights } = this.weighted;
    return Math.min(this.lacks[point], lackUnder(this.goal, weights[point], tree.space.distance(gap)));
  }

  private addUnder(at: Float64Array, node: number): void {
    const { tree, counts } = this.weighted;
    if (tree.gapToNode(at, node) >= this.widest[node]) return;
    const left = tree.child[node];
    let widest = 0;
    let lacking = 0;
    if (left === 0) {
      const floors = tree.floors?.(at);
      for (let point = tree.starts[node]; point < tree.ends[node]; point++) {
        const gap = floors && this.isTooFar(floors[point], point) ? Infinity : tree.gapToPoint(at, point);
        if (gap < this.gaps[point]) {
          this.lacks[point] = this.lackAt(point, gap);
          this.gaps[point] = gap;
        }
        widest = Math.max(widest, this.gaps[point]);
        lacking += counts[point] * this.lacks[point];
      }
    } else {
      this.addUnder(at, left);
      this.addUnder(at, left + 1);
      widest = Math.max(this.widest[left], this.widest[left + 1]);
      lacking = this.lacking[left] + this.lacking[left + 1];
    }
    this.widest[node] = widest;
    this.farthest[node] = Math.min(this.radius, tree.space.distance(widest));
    this.lacking[node] = lacking;
  }
}
