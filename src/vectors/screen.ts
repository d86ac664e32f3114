import { FIRST_FREE_BYTE, Kernel } from './kernel';

const PANEL = { points: 4, entries: 8 };
/** Fewer points are as quickly measured exactly, and more would not fit the kernel's memory. */
const SCREENED = { fewestPoints: 32, mostEntries: 2 ** 29 };
/** In steps, and as a share: far above the rounding of floating point. */
const SLACK = { steps: 1e-3, share: 1e-9 };
const SMALLEST_STEP = 1e-100;

function boxOf(points: Float64Array, dimensions: number): { lows: Float64Array; highs: Float64Array } {
  const [lows, highs] = [points.slice(0, dimensions), points.slice(0, dimensions)];
  for (let start = 0; start < points.length; start += dimensions) {
    for (let axis = 0; axis < dimensions; axis++) {
      const value = points[start + axis];
      if (value < lows[axis]) lows[axis] = value;
      if (value > highs[axis]) highs[axis] = value;
    }
  }
  return { lows, highs };
}

/**
 * Gives, for any place, a number for each point that is no more than their gap: the squared distance, or else the
 * Manhattan one. With many axes this rules out most points some twenty times faster than measuring them would.
 *
 * The points are rounded to a lattice of 16-bit steps, and so is the place, once it is moved into their box, which
 * brings it no farther from any. By the triangle inequality, the true distance is at least that on the lattice less
 * how far rounding moved the two. The array that it gives is overwritten by the next call.
 */
export function screenOf(
  points: Float64Array,
  dimensions: number,
  isSquared: boolean,
): ((at: Float64Array) => Float64Array) | undefined {
  const count = points.length / dimensions;
  if (count < SCREENED.fewestPoints || points.length > SCREENED.mostEntries) return undefined;
  const width = Math.ceil(dimensions / PANEL.entries) * PANEL.entries;
  const padded = Math.ceil(count / PANEL.points) * PANEL.points;
  const { lows, highs } = boxOf(points, dimensions);
  // Each of the kernel's four sums takes a quarter of the axes, and must stay under 2^31.
  const steps = Math.min(2 ** 15, isSquared ? Math.floor(Math.sqrt(2 ** 33 / width)) : Infinity) - 1;
  const step = highs.reduce((most, high, axis) => Math.max(most, (high - lows[axis]) / steps), SMALLEST_STEP);

  const kernel = new Kernel(FIRST_FREE_BYTE + 2 * width * (padded + 1) + 8 * padded);
  const lattice = new Int16Array(kernel.buffer, FIRST_FREE_BYTE, width * padded);
  const from = new Int16Array(kernel.buffer, lattice.byteOffset + lattice.byteLength, width);
  const floors = new Float64Array(kernel.buffer, from.byteOffset + from.byteLength, count);

  /** Puts a place on the lattice, in `from`, and gives how many steps that moved it. */
  const snap = (values: Float64Array, start: number): number => {
    const perStep = 1 / step;
    let moved = 0;
    for (let axis = 0; axis < dimensions; axis++) {
      const value = values[start + axis];
      const exact = value < lows[axis] ? 0 : ((value > highs[axis] ? highs[axis] : value) - lows[axis]) * perStep;
      const error = (from[axis] = (exact + 0.5) | 0) - exact;
      moved += isSquared ? error * error : Math.abs(error);
    }
    return (isSquared ? Math.sqrt(moved) : moved) + SLACK.steps;
  };
  const moves = Float64Array.from({ length: count }, (_, point) => {
    const moved = snap(points, point * dimensions);
    const place = point % PANEL.points;
    const start = (point - place) * width + place * PANEL.entries;
    for (let axis = 0; axis < width; axis++) {
      lattice[start + axis + (axis - (axis % PANEL.entries)) * (PANEL.points - 1)] = from[axis];
    }
    return moved;
  });

  // Lanes ask about one place in turn.
  const last = new Float64Array(dimensions).fill(NaN);
  return (at) => {
    if (at.every((value, axis) => value === last[axis])) return floors;
    last.set(at);
    const moved = snap(at, 0);
    kernel.routines.gaps(isSquared, 2 * width, padded, lattice.byteOffset, from.byteOffset, floors.byteOffset);
    for (let point = 0; point < count; point++) {
      const onLattice = isSquared ? Math.sqrt(floors[point]) : floors[point];
      const distance = Math.max(0, onLattice - moves[point] - moved) * step * (1 - SLACK.share);
      floors[point] = isSquared ? distance * distance : distance;
    }
    return floors;
  };
}
