// A picture of public vectors, in the manner of UMAP (McInnes, Healy and Melville, 2018): each is drawn towards its
// most similar ones, and pushed away from random others. Hashes stand in for chance, so the picture is always the same.
import { stir } from '../hash';
import { plainRows, Similarities, type Embedded } from './similarities';
import { ONE } from './unit-vectors';

const NEIGHBOURS = 6;
const EPOCHS = 60;
const PUSHES_PER_PULL = 3;
/** Points start within a square of this side. Neighbours end up about 1 apart, and no step is longer than the other. */
const START_SIDE = 10;
const LONGEST_STEP = 2;

/** The indices of the largest entries above 0, but for one. */
function largest(column: Int16Array, count: number, except: number): number[] {
  const found: number[] = [];
  let bar = 0;
  for (let row = 0; row < column.length; row++) {
    if (column[row] <= bar || row === except) continue;
    let at = Math.min(found.length, count - 1);
    for (; at > 0 && column[found[at - 1]] < column[row]; at--) found[at] = found[at - 1];
    found[at] = row;
    if (found.length === count) bar = column[found[count - 1]];
  }
  return found;
}

/** The direction in which the columns vary most, once `known` is taken out: a few steps of the power method. */
function mainAxis(columns: readonly Float64Array[], known?: Float64Array): Float64Array {
  const dot = (a: Float64Array, b: Float64Array): number => {
    let sum = 0;
    for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
    return sum;
  };
  const addTo = (sum: Float64Array, factor: number, term: Float64Array): void => {
    for (let i = 0; i < sum.length; i++) sum[i] += factor * term[i];
  };
  let axis = columns[0].map((_, i) => stir(known ? 2 : 1, i));
  for (let step = 0; step < 8; step++) {
    const next = new Float64Array(axis.length);
    for (const column of columns) addTo(next, dot(column, axis), column);
    if (known) addTo(next, -dot(next, known), known);
    const length = Math.sqrt(dot(next, next)) || 1;
    axis = next.map((value) => value / length);
  }
  return axis;
}

const LANDMARKS = 64;

function centred(column: Int16Array): Float64Array {
  const cosines = new Float64Array(column);
  const mean = cosines.reduce((sum, value) => sum + value, 0) / cosines.length;
  return cosines.map((value) => (value - mean) / ONE);
}

function fitted(values: Float64Array, side: number): Float64Array {
  const low = values.reduce((a, b) => Math.min(a, b));
  const span = values.reduce((a, b) => Math.max(a, b)) - low;
  return values.map((value) => side * (span > 0 ? (value - low) / span : 0.5));
}

function relax(xs: Float64Array, ys: Float64Array, neighbours: readonly number[][], epoch: number): void {
  const pace = 1 - epoch / EPOCHS;
  let hash = stir(1, epoch);
  for (let point = 0; point < xs.length; point++) {
    for (const neighbour of neighbours[point]) {
      const dx = xs[neighbour] - xs[point];
      const dy = ys[neighbour] - ys[point];
      const pull = (pace * 0.5) / (1 + dx * dx + dy * dy);
      xs[point] += pull * dx;
      ys[point] += pull * dy;
      xs[neighbour] -= pull * dx;
      ys[neighbour] -= pull * dy;
      for (let i = 0; i < PUSHES_PER_PULL; i++) {
        const other = ((hash = stir(hash, point + 1)) >>> 1) % xs.length;
        const awayX = xs[point] - xs[other];
        const awayY = ys[point] - ys[other];
        const gap = awayX * awayX + awayY * awayY;
        // This peaks at a step of LONGEST_STEP, where the gap is small.
        const push = pace / ((gap + 1 / (2 * LONGEST_STEP) ** 2) * (1 + gap));
        xs[point] += push * awayX;
        ys[point] += push * awayY;
      }
    }
  }
}

export interface Placed {
  /** From 0 to 1. */
  x: number;
  y: number;
  /** The index of the most similar of the first `anchors` other points, or −1 if no cosine is above 0. */
  nearest: number;
}

export function layOut(points: readonly Embedded[], anchors: number): Placed[] {
  const neighbours: number[][] = [];
  const nearest: number[] = [];
  const landmarks: Float64Array[] = [];
  new Similarities(plainRows(points)).forEach(points, (column, point) => {
    neighbours.push(largest(column, NEIGHBOURS, point));
    nearest.push(largest(column.subarray(0, anchors), 1, point)[0] ?? -1);
    if (point % Math.ceil(points.length / LANDMARKS) === 0) landmarks.push(centred(column));
  });
  const first = mainAxis(landmarks);
  // A nudge parts equal vectors.
  const [xs, ys] = [first, mainAxis(landmarks, first)].map((axis, side) =>
    fitted(axis, START_SIDE).map((value, point) => value + stir(side + 3, point) / 2 ** 35),
  );
  for (let epoch = 0; epoch < EPOCHS; epoch++) relax(xs, ys, neighbours, epoch);
  const [across, down] = [fitted(xs, 1), fitted(ys, 1)];
  return points.map((_, point) => ({ x: across[point], y: down[point], nearest: nearest[point] }));
}
