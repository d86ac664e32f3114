import type { Site, Space } from './space';

/** Looking at a point is quicker than choosing a branch, so a tree that only finds the nearest has larger leaves. */
const LEAF_SIZE = { usual: 12, ofSites: 32 };
/** Lanes recurse over the tree. If some people could overflow the stack, that failure would be a free retry. */
const DEEPEST = 200;

/** How far a value lies outside a range, without a branch that the processor would mispredict. */
function beyond(value: number, low: number, high: number): number {
  const under = low - value;
  const over = value - high;
  return (under + Math.abs(under) + (over + Math.abs(over))) / 2;
}

/**
 * A k-d tree. It only spares work: the gap to a node's box is worked out by the same steps as the gap to a point,
 * from numbers that are no larger, so it is a lower bound in floating point too. With many axes it is one leaf
 * without a box, and the space's screen spares the work instead.
 */
export class KdTree {
  /** For each point in the tree's order, its index as given. */
  readonly order: Uint32Array;
  /** A node holds the points from its start up to its end. Its children, if any, are `child` and `child + 1`. */
  readonly starts: number[] = [];
  readonly ends: number[] = [];
  readonly child: number[] = [];
  /** For each node, the low and the high end of each dimension. */
  private boxes = new Float64Array(0);
  /** The farther children that a search has yet to look at. */
  private readonly pending: Int32Array;
  private readonly pendingGaps: Float64Array;
  private nearestPoint = 0;
  /** For each point, no more than its gap to a place. Valid until the next call. */
  readonly floors?: (at: Float64Array) => Float64Array;

  /** Reorders `points` in place. */
  constructor(
    readonly space: Space,
    readonly points: Float64Array,
    private readonly leafSize = LEAF_SIZE.usual,
  ) {
    this.order = new Uint32Array(points.length / space.dimensions).map((_, index) => index);
    this.addNode(0, this.order.length);
    if (space.hasManyAxes) this.floors = space.screen?.(points, space.dimensions, space.squared);
    for (let depth = 0, node = 0; depth < DEEPEST && !space.hasManyAxes; depth++) {
      for (const levelEnd = this.starts.length; node < levelEnd; node++) this.split(node);
    }
    this.pending = new Int32Array(this.starts.length);
    this.pendingGaps = new Float64Array(this.starts.length);
  }

  static ofSites(space: Space, sites: readonly Site[]): KdTree {
    return new KdTree(space, space.pack(sites), space.dimensions === 3 ? LEAF_SIZE.ofSites : undefined);
  }

  /** Where the points of each leaf start and end. */
  leaves(): [start: number, end: number][] {
    return this.child.flatMap((child, node) => (child === 0 ? [[this.starts[node], this.ends[node]]] : []));
  }

  pointAt(point: number): Float64Array {
    return this.points.subarray(point * this.space.dimensions, (point + 1) * this.space.dimensions);
  }

  gapToPoint(at: Float64Array, point: number): number {
    return this.space.gap(at, this.points, point * this.space.dimensions);
  }

  /** It is kept short, so that the compiler copies it into the loops that call it. */
  gapToNode(at: Float64Array, node: number): number {
    if (at.length > 3) return this.gapOnAllAxes(at, node);
    const { boxes } = this;
    const box = 6 * node;
    const x = beyond(at[0], boxes[box], boxes[box + 1]);
    const y = beyond(at[1], boxes[box + 2], boxes[box + 3]);
    const z = beyond(at[2], boxes[box + 4], boxes[box + 5]);
    return this.space.squared ? x * x + y * y + z * z : x + y + z;
  }

  /** The index, as given, of the nearest point. */
  nearest(at: Float64Array): number {
    this.smallestGap(at);
    return this.order[this.nearestPoint];
  }

  /** The gap to the nearest point, or `within` if that is smaller. */
  smallestGap(at: Float64Array, within = Infinity): number {
    const { points, child, starts, ends, pending, pendingGaps } = this;
    if (this.floors) return this.screened(at, this.floors(at), within);
    const isUsual = this.space.squared && at.length === 3;
    const x = at[0];
    const y = at[1];
    const z = at[2];
    let depth = 0;
    let node = 0;
    let toNode = 0;
    for (;;) {
      while (toNode >= within) {
        if (depth === 0) return within;
        node = pending[--depth];
        toNode = pendingGaps[depth];
      }
      const left = child[node];
      if (left !== 0) {
        const toLeft = this.gapToNode(at, left);
        const toRight = this.gapToNode(at, left + 1);
        const isLeftNearer = toLeft <= toRight;
        node = isLeftNearer ? left : left + 1;
        toNode = isLeftNearer ? toLeft : toRight;
        pending[depth] = 2 * left + 1 - node;
        pendingGaps[depth++] = isLeftNearer ? toRight : toLeft;
        continue;
      }
      for (let point = starts[node], end = ends[node]; point < end; point++) {
        // The steps of `Space.gap` for the usual case, as this loop runs for every row.
        const dx = x - points[3 * point];
        const dy = y - points[3 * point + 1];
        const dz = z - points[3 * point + 2];
        const gap = isUsual ? dx * dx + dy * dy + dz * dz : this.gapToPoint(at, point);
        if (gap >= within) continue;
        within = gap;
        this.nearestPoint = point;
      }
      toNode = Infinity;
    }
  }

  /** The distance from a point to the third nearest of the others, or to the farthest if there are fewer. */
  spacingAt(point: number): number {
    const at = this.pointAt(point);
    const least = [Infinity, Infinity, Infinity];
    const visit = (node: number): void => {
      if (this.gapToNode(at, node) >= least[2]) return;
      const left = this.child[node];
      if (left !== 0) {
        const own = point < this.ends[left] ? left : left + 1;
        visit(own);
        return visit(2 * left + 1 - own);
      }
      for (let other = this.starts[node]; other < this.ends[node]; other++) {
        let gap = other === point ? Infinity : this.gapToPoint(at, other);
        for (let rank = 0; rank < 3 && gap < least[2]; rank++) {
          if (gap < least[rank]) [least[rank], gap] = [gap, least[rank]];
        }
      }
    };
    visit(0);
    return this.space.distance(least.findLast(Number.isFinite) ?? 0);
  }

  private gapOnAllAxes(at: Float64Array, node: number): number {
    const { space, boxes } = this;
    if (space.hasManyAxes) return 0;
    let gap = 0;
    for (let d = 0, box = 2 * node * space.dimensions; d < space.dimensions; d++, box += 2)
      gap += space.part(beyond(at[d], boxes[box], boxes[box + 1]));
    return gap;
  }

  /** The point with the lowest floor is nearly the nearest, so few others need measuring. */
  private screened(at: Float64Array, floors: Float64Array, within: number): number {
    let likeliest = 0;
    for (let point = 1; point < floors.length; point++) if (floors[point] < floors[likeliest]) likeliest = point;
    const enough = this.gapToPoint(at, likeliest);
    for (let point = 0; point < floors.length; point++) {
      if (floors[point] > enough || floors[point] >= within) continue;
      const gap = point === likeliest ? enough : this.gapToPoint(at, point);
      if (gap < within) [within, this.nearestPoint] = [gap, point];
    }
    return within;
  }

  private addNode(start: number, end: number): void {
    const { dimensions } = this.space;
    this.starts.push(start);
    this.ends.push(end);
    this.child.push(0);
    if (this.space.hasManyAxes) return;
    const { points } = this;
    const box = 2 * (this.child.length - 1) * dimensions;
    if (box === this.boxes.length) {
      const full = this.boxes;
      this.boxes = new Float64Array(4 * box + 2 * dimensions);
      this.boxes.set(full);
    }
    const { boxes } = this;
    for (let d = 0; d < dimensions; d++) {
      let low = Number.MAX_VALUE;
      let high = -Number.MAX_VALUE;
      for (let i = start * dimensions + d; i < end * dimensions; i += dimensions) {
        if (points[i] < low) low = points[i];
        if (points[i] > high) high = points[i];
      }
      boxes[box + 2 * d] = low;
      boxes[box + 2 * d + 1] = high;
    }
  }

  /** Halves a node's box across its longest side. */
  private split(node: number): void {
    const { dimensions } = this.space;
    const [start, end] = [this.starts[node], this.ends[node]];
    if (end - start <= this.leafSize) return;
    const box = 2 * node * dimensions;
    const side = (d: number): number => this.boxes[box + 2 * d + 1] - this.boxes[box + 2 * d];
    let longest = 0;
    for (let d = 1; d < dimensions; d++) if (side(d) > side(longest)) longest = d;
    const middle = this.partition(start, end, longest, this.boxes[box + 2 * longest] + side(longest) / 2);
    if (middle === start || middle === end) return;
    this.child[node] = this.starts.length;
    this.addNode(start, middle);
    this.addNode(middle, end);
  }

  private partition(start: number, end: number, d: number, pivot: number): number {
    const { points, order } = this;
    const { dimensions } = this.space;
    for (;;) {
      while (start < end && points[start * dimensions + d] < pivot) start++;
      while (start < end && points[(end - 1) * dimensions + d] >= pivot) end--;
      if (start === end) return start;
      for (let a = start * dimensions, b = (end - 1) * dimensions; b < end * dimensions; a++, b++) {
        const value = points[a];
        points[a] = points[b];
        points[b] = value;
      }
      const index = order[start];
      order[start] = order[end - 1];
      order[end - 1] = index;
    }
  }
}
