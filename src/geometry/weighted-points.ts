import { KdTree } from './kd-tree';
import type { Space } from './space';

/** Weighted points in a tree's order: `counts[i]` rows of `weights[i]` units each. Lanes share one. */
export class WeightedPoints {
  readonly tree: KdTree;
  readonly weights: Int32Array;
  readonly counts: Float64Array;
  /** The rows and the units under each node. */
  readonly rows: Float64Array;
  readonly mass: Float64Array;

  constructor(space: Space, points: Float64Array, weights: Int32Array, counts: Float64Array) {
    this.tree = new KdTree(space, points);
    const { order } = this.tree;
    this.weights = weights.map((_, i) => weights[order[i]]);
    this.counts = counts.map((_, i) => counts[order[i]]);
    this.rows = this.totals((point) => this.counts[point]);
    this.mass = this.totals((point) => this.counts[point] * this.weights[point]);
  }

  private totals(of: (point: number) => number): Float64Array {
    const { child, starts, ends } = this.tree;
    const totals = new Float64Array(child.length);
    for (let node = child.length - 1; node >= 0; node--) {
      if (child[node] !== 0) totals[node] = totals[child[node]] + totals[child[node] + 1];
      else for (let point = starts[node]; point < ends[node]; point++) totals[node] += of(point);
    }
    return totals;
  }
}
