import type { Outline } from '../release/sites';

type Ring = number[][];
type Range = [low: number, high: number];

const MOST_STRIPS = 2 ** 16;
/** An edge lies in about so many strips on average, whatever the shape. */
const STRIPS_PER_EDGE = 4;
/** For drawing: details under this share of the outline's size go, and larger ones while there are too many points. */
const DRAWING = { detail: 1 / 4000, points: 4000 };

/** The union of polygons in a plane of two axes. On the globe they are latitude and longitude. */
export class Area {
  /** As a config's bounds are written: across 180°, the west is above the east. */
  readonly bounds: [Range, Range];
  private readonly polygons: Outline;
  private readonly box: [Range, Range];
  /** For each strip along the first axis, the edges that touch it: y and x of one end, then of the other. */
  private readonly strips: Float64Array[];

  constructor(
    polygons: Outline,
    private readonly globe: boolean,
  ) {
    this.polygons = (globe ? sideBySide(polygons) : polygons).map((rings) => rings.map((ring, i) => turned(ring, !i)));
    const points = this.polygons.flatMap(([outer]) => outer);
    this.box = [rangeOf(points, 0), rangeOf(points, 1)];
    const [west, east] = this.box[1];
    const wrapped: Range = east - west >= 360 ? [-180, 180] : [west, Number((east - 360).toFixed(10))];
    this.bounds = [this.box[0], globe && east > 180 ? wrapped : [west, east]];
    this.strips = this.stripsOf(this.polygons.flat());
  }

  /** A point on an edge is inside. */
  contains(y: number, x: number): boolean {
    const { box, strips } = this;
    if (!(y >= box[0][0] && y <= box[0][1])) return false;
    const edges = strips[this.stripOf(y, strips.length)];
    if (!this.globe) return encloses(edges, y, x);
    for (let turn = x - 360; turn <= box[1][1]; turn += 360) {
      if (turn >= box[1][0] && encloses(edges, y, turn)) return true;
    }
    return false;
  }

  /** Few enough points to store and to draw. */
  simplified(): Outline {
    const size = Math.max(...this.box.map(([low, high]) => high - low));
    const digits = Math.min(100, Math.max(0, 5 - Math.floor(Math.log10(size))));
    const ranked = this.polygons.map((rings) => rings.map((ring) => ({ ring, ranks: significance(ring) })));
    const all = Float64Array.from(ranked.flat().flatMap(({ ranks }) => ranks.filter(Number.isFinite))).sort();
    const least = Math.min(all.at(-4) ?? 0, Math.max(size * DRAWING.detail, all.at(-DRAWING.points) ?? 0));
    return ranked
      .map((rings) => rings.map(({ ring, ranks }) => ring.filter((_, i) => ranks[i] >= least)))
      .filter(([outer]) => outer.length >= 4)
      .map((rings) => rings.filter((ring) => ring.length >= 4))
      .map((rings) => rings.map((ring) => ring.map((point) => point.map((value) => Number(value.toFixed(digits))))));
  }

  private stripOf(y: number, count: number): number {
    const [low, high] = this.box[0];
    return Math.max(0, Math.min(count - 1, Math.floor(((y - low) / (high - low || 1)) * count)));
  }

  private stripsOf(rings: Ring[]): Float64Array[] {
    let [edges, rise] = [0, 0];
    for (const ring of rings) {
      for (let i = 1; i < ring.length; i++, edges++) rise += Math.abs(ring[i][0] - ring[i - 1][0]);
    }
    const height = this.box[0][1] - this.box[0][0];
    const count = Math.min(MOST_STRIPS, Math.ceil((STRIPS_PER_EDGE * edges * height) / rise) || 1);
    const strips = Array.from({ length: count }, (): number[] => []);
    for (const ring of rings) {
      for (let i = 1; i < ring.length; i++) {
        const [a, b] = [ring[i - 1], ring[i]];
        const last = this.stripOf(Math.max(a[0], b[0]), count);
        for (let strip = this.stripOf(Math.min(a[0], b[0]), count); strip <= last; strip++)
          strips[strip].push(a[0], a[1], b[0], b[1]);
      }
    }
    return strips.map((numbers) => Float64Array.from(numbers));
  }
}

/** By the winding number. Outer rings turn one way and holes the other, so polygons may overlap. */
function encloses(edges: Float64Array, y: number, x: number): boolean {
  let winding = 0;
  for (let i = 0; i < edges.length; i += 4) {
    const [y0, x0, y1, x1] = [edges[i] - y, edges[i + 1] - x, edges[i + 2] - y, edges[i + 3] - x];
    const side = x0 * y1 - x1 * y0;
    if (side === 0 && x0 * x1 <= 0 && y0 * y1 <= 0) return true;
    if (y0 <= 0 && y1 > 0 && side > 0) winding++;
    else if (y0 > 0 && y1 <= 0 && side < 0) winding--;
  }
  return winding > 0;
}

function rangeOf(points: Ring, axis: number): Range {
  let [low, high] = [Infinity, -Infinity];
  for (const point of points) [low, high] = [Math.min(low, point[axis]), Math.max(high, point[axis])];
  return [low, high];
}

/** Files follow either convention, or none. */
function turned(ring: Ring, anticlockwise: boolean): Ring {
  const [y, x] = ring[0];
  let area = 0;
  for (let i = 1; i < ring.length; i++) {
    area += (ring[i - 1][1] - x) * (ring[i][0] - y) - (ring[i][1] - x) * (ring[i - 1][0] - y);
  }
  return area > 0 === anticlockwise ? ring : ring.toReversed();
}

const shifted = (ring: Ring, turns: number): Ring => (turns === 0 ? ring : ring.map(([y, x]) => [y, x + 360 * turns]));

/** Each edge goes the short way round, unless the ring then fails to close or to have a width, as one round a pole. */
function unwrapped(ring: Ring): Ring {
  let turns = 0;
  const points = ring.map(([y, x], i) => {
    const step = x - ring[Math.max(0, i - 1)][1];
    if (Math.abs(step) > 180) turns -= Math.sign(step);
    return [y, x + 360 * turns];
  });
  const [west, east] = rangeOf(points, 1);
  return turns === 0 && east > west ? points : ring;
}

/** Moves polygons by whole turns into the narrowest span of longitudes, which starts within ±180. */
function sideBySide(polygons: Outline): Outline {
  const placed = polygons
    .map((given) => {
      const rings = given.map(unwrapped);
      const first = shifted(rings[0], -Math.floor((rangeOf(rings[0], 1)[0] + 180) / 360));
      const [west, east] = rangeOf(first, 1);
      const holes = rings.slice(1).map((hole) => shifted(hole, Math.round(((west + east) / 2 - hole[0][1]) / 360)));
      return { rings: [first, ...holes], west, east };
    })
    .sort((a, b) => a.west - b.west);
  let reached = placed.reduce((most, { east }) => Math.max(most, east), -Infinity) - 360;
  let [start, widest] = [0, 0];
  placed.forEach(({ west, east }, i) => {
    if (west - reached > widest) [start, widest] = [i, west - reached];
    reached = Math.max(reached, east);
  });
  return placed.map(({ rings }, i) => rings.map((ring) => shifted(ring, i < start ? 1 : 0)));
}

/** For each point, the largest tolerance at which the Douglas-Peucker algorithm keeps it. */
function significance(ring: Ring): number[] {
  const ranks = ring.map(() => Infinity);
  const pending = [[0, ring.length - 1, Infinity]];
  for (let stretch = pending.pop(); stretch; stretch = pending.pop()) {
    const [first, last, limit] = stretch;
    if (last - first < 2) continue;
    let [farthest, most] = [(first + last) >> 1, 0];
    for (let i = first + 1; i < last; i++) {
      const distance = offLine(ring[i], ring[first], ring[last]);
      if (distance > most) [farthest, most] = [i, distance];
    }
    ranks[farthest] = Math.min(most, limit);
    pending.push([first, farthest, ranks[farthest]], [farthest, last, ranks[farthest]]);
  }
  return ranks;
}

function offLine(point: number[], from: number[], to: number[]): number {
  const [y, x, dy, dx] = [point[0] - from[0], point[1] - from[1], to[0] - from[0], to[1] - from[1]];
  const along = Math.max(0, Math.min(1, (y * dy + x * dx) / (dy * dy + dx * dx) || 0));
  return Math.sqrt((y - along * dy) ** 2 + (x - along * dx) ** 2);
}
