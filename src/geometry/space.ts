import type { Region } from '../release/sites';

export const EARTH_KM = 6371.0088;
const RADIAN = Math.PI / 180;

/** A place: `point` as the bounds have it, and `at` in the flat space where gaps are worked out. */
export interface Site {
  point: number[];
  at: Float64Array;
  id?: string;
  label?: string;
  price?: number;
  /** Its column in a travel table. Such a site may have no place, and then `point` is empty. */
  column?: number;
}

/** From so many axes on, nearly every box of a tree is near every point. */
const MANY_AXES = 24;

/** A fast way to numbers that are no more than the gaps from a place to each of some points, if there is one. */
export type Screen = (
  points: Float64Array,
  dimensions: number,
  squared: boolean,
) => ((at: Float64Array) => Float64Array) | undefined;

/**
 * The public geometry. A *gap* is a cheap stand-in that rises with distance: the Manhattan distance itself, the
 * square of a Euclidean one, or on the globe the square of the chord through the unit sphere.
 */
export class Space {
  readonly globe: boolean;
  readonly squared: boolean;
  readonly axes: number;
  /** The length of `Site.at`: at least 3, padded with zeros, so that the usual cases need no loop. */
  readonly dimensions: number;
  readonly lows: Float64Array;
  readonly spans: Float64Array;
  readonly hasManyAxes: boolean;

  /** A `screen` spares work where there are many axes, and changes no answer. */
  constructor(
    readonly region: Region,
    readonly screen?: Screen,
  ) {
    this.globe = region.metric === 'great-circle';
    this.squared = region.metric !== 'manhattan';
    this.axes = region.axes.length;
    this.dimensions = Math.max(3, this.axes);
    this.hasManyAxes = this.axes >= MANY_AXES;
    this.lows = Float64Array.from(region.axes, ({ low }) => low);
    this.spans = Float64Array.from(region.axes, ({ low, high }) => (high < low ? high + 360 : high) - low);
  }

  /** How far along an axis a value lies, from 0 to 1 inside the bounds. Longitudes go round. */
  share(axis: number, value: number): number {
    let offset = value - this.lows[axis];
    if (this.globe && axis === 1 && Math.abs(value) <= 360) offset += offset < 0 ? 360 : offset > 360 ? -360 : 0;
    return offset / this.spans[axis];
  }

  contains(point: ArrayLike<number>): boolean {
    for (let axis = 0; axis < this.axes; axis++) {
      const share = this.share(axis, point[axis]);
      if (!(share >= 0 && share <= 1)) return false;
    }
    return true;
  }

  /** The inverse of `share`. */
  coordinate(axis: number, share: number): number {
    const { low, high } = this.region.axes[axis];
    const value = share === 1 ? high : low + share * this.spans[axis];
    return high < low && value > 180 ? value - 360 : value;
  }

  embed(point: ArrayLike<number>, into: Float64Array, offset = 0): void {
    if (this.globe) {
      const ring = Math.cos(point[0] * RADIAN);
      into[offset] = ring * Math.cos(point[1] * RADIAN);
      into[offset + 1] = ring * Math.sin(point[1] * RADIAN);
      into[offset + 2] = Math.sin(point[0] * RADIAN);
    } else {
      for (let axis = 0; axis < this.axes; axis++) into[offset + axis] = point[axis];
    }
  }

  site(point: number[], id?: string, label?: string): Site {
    const at = new Float64Array(this.dimensions);
    this.embed(point, at);
    return { point, at, id, label };
  }

  pack(sites: readonly Pick<Site, 'at'>[]): Float64Array {
    const points = new Float64Array(sites.length * this.dimensions);
    sites.forEach((site, i) => points.set(site.at, i * this.dimensions));
    return points;
  }

  /** The gap between `at` and the point that starts at `offset` in `points`. */
  gap(at: Float64Array, points: Float64Array, offset: number): number {
    if (at.length > 3) return this.gapOnAllAxes(at, points, offset);
    const x = at[0] - points[offset];
    const y = at[1] - points[offset + 1];
    const z = at[2] - points[offset + 2];
    return this.squared ? x * x + y * y + z * z : Math.abs(x) + Math.abs(y) + Math.abs(z);
  }

  /** What a step along one dimension adds to a gap. */
  part(step: number): number {
    return this.squared ? step * step : Math.abs(step);
  }

  distance(gap: number): number {
    if (!this.globe) return this.squared ? Math.sqrt(gap) : gap;
    // Under 200 km the arcsine's series is right to a billionth, and much faster.
    if (gap < 0.001) return EARTH_KM * Math.sqrt(gap) * (1 + gap / 24 + (3 * gap * gap) / 640);
    return 2 * EARTH_KM * Math.asin(Math.min(1, Math.sqrt(gap) / 2));
  }

  /** A gap that is no less than that of any two points within `distance`. A chord is shorter than its arc. */
  gapAbove(distance: number): number {
    return this.part(this.globe ? distance / EARTH_KM : distance) * (1 + 1e-9);
  }

  between(a: Site, b: Site): number {
    return this.distance(this.gap(a.at, b.at, 0));
  }

  /** The distance that one step of an axis covers near `point`. */
  stretch(axis: number, point: ArrayLike<number>): number {
    if (!this.globe) return 1;
    return EARTH_KM * RADIAN * (axis === 0 ? 1 : Math.max(0.01, Math.cos(point[0] * RADIAN)));
  }

  private gapOnAllAxes(at: Float64Array, points: Float64Array, offset: number): number {
    if (this.hasManyAxes) return (this.squared ? sumOfSquares : sumOfSteps)(at, points, offset);
    let gap = 0;
    for (let d = 0; d < this.dimensions; d++) gap += this.part(at[d] - points[offset + d]);
    return gap;
  }
}

// These keep two sums, since each addition waits for the one before.

function sumOfSquares(at: Float64Array, points: Float64Array, offset: number): number {
  const last = at.length - 1;
  let even = last % 2 === 0 ? (at[last] - points[offset + last]) ** 2 : 0;
  let odd = 0;
  for (let d = 0; d < last; d += 2) {
    const first = at[d] - points[offset + d];
    const second = at[d + 1] - points[offset + d + 1];
    even += first * first;
    odd += second * second;
  }
  return even + odd;
}

function sumOfSteps(at: Float64Array, points: Float64Array, offset: number): number {
  const last = at.length - 1;
  let even = last % 2 === 0 ? Math.abs(at[last] - points[offset + last]) : 0;
  let odd = 0;
  for (let d = 0; d < last; d += 2) {
    even += Math.abs(at[d] - points[offset + d]);
    odd += Math.abs(at[d + 1] - points[offset + d + 1]);
  }
  return even + odd;
}
