import type { Space } from '../../geometry/space';
import { WeightedPoints } from '../../geometry/weighted-points';
import { combine, fingerprint } from '../../hash';
import type { Sampler } from '../../privacy/subsample';
import { UNIT } from '../../privacy/units';
import { PointCounts } from './point-counts';

/** The public lattice has this many steps along each axis of the bounds: 0.6 m for the whole globe. */
export const STEPS = 2 ** 26;

/**
 * Where people are. A row is snapped to a public lattice and weighs ⌊UNIT / its person's rows⌋, so whatever a
 * person's rows hold, they weigh at most one UNIT together and depend on nobody else's.
 *
 * An entry of a block is the lattice steps on each axis, then the person if `rowsOf` is given, then a count of rows.
 */
export class Locations {
  private readonly width: number;
  private readonly stride: number;

  constructor(
    private readonly space: Space,
    private readonly blocks: () => Iterable<Int32Array>,
    private readonly rowsOf?: Uint32Array,
  ) {
    this.width = space.axes + (rowsOf ? 1 : 0);
    this.stride = this.width + 1;
  }

  /** Visits everyone: `count` rows at `at`, each of `weight` units. */
  forEach(visit: (at: Float64Array, weight: number, count: number) => void): void {
    const { space, rowsOf, width, stride } = this;
    const at = new Float64Array(space.dimensions);
    const point = new Float64Array(space.axes);
    for (const block of this.blocks()) {
      for (let offset = 0; offset < block.length; offset += stride) {
        for (let axis = 0; axis < space.axes; axis++) {
          point[axis] = space.lows[axis] + (block[offset + axis] / STEPS) * space.spans[axis];
        }
        space.embed(point, at);
        visit(at, rowsOf ? Math.floor(UNIT / rowsOf[block[offset + space.axes]]) : UNIT, block[offset + width]);
      }
    }
  }

  /** The same people on a coarser public lattice, with `cells[axis]` cells along each axis. */
  snapped(cells: readonly number[]): Locations {
    const sizes = cells.map((count) => Math.max(1, Math.floor(STEPS / count)));
    const blocks = [...this.blocks()];
    // Only the first block is kept merged, so that a huge file is never held twice.
    let first: Int32Array[] | undefined;
    const merge = (block: Int32Array): Int32Array[] => this.merged(block, sizes);
    return new Locations(
      this.space,
      function* () {
        yield* (first ??= merge(blocks[0]));
        for (const block of blocks.slice(1)) yield* merge(block);
      },
      this.rowsOf,
    );
  }

  /** A person is in or out with all of their rows. */
  sampled(sample: Sampler): Locations {
    const { rowsOf, width, stride } = this;
    let prints: Float64Array | undefined;
    const keptPeople =
      rowsOf &&
      sample(
        rowsOf.map(() => 1),
        (person) => (prints ??= this.fingerprints(rowsOf.length))[person],
      );
    const blocks = Array.from(this.blocks(), (block) => {
      const entry = (index: number): Int32Array => block.subarray(index * stride, (index + 1) * stride);
      const counts = new Uint32Array(block.length / stride).map((_, index) => block[index * stride + width]);
      const kept = keptPeople
        ? counts.map((count, index) => count * keptPeople[block[index * stride + width - 1]])
        : sample(counts, (index) => fingerprint(entry(index)));
      const thinned: number[] = [];
      kept.forEach((count, index) => {
        if (count === 0) return;
        for (let i = 0; i < width; i++) thinned.push(block[index * stride + i]);
        thinned.push(count);
      });
      return Int32Array.from(thinned);
    });
    return new Locations(this.space, () => blocks, rowsOf);
  }

  weighted(): WeightedPoints {
    const { space } = this;
    const pointCounts = new PointCounts(this.width);
    for (const block of this.blocks()) {
      for (let offset = 0; offset < block.length; offset += this.stride)
        pointCounts.add(block, offset, block[offset + this.width]);
    }
    const size = pointCounts.blocks().reduce((sum, block) => sum + block.length / this.stride, 0);
    const points = new Float64Array(size * space.dimensions);
    const [weights, counts] = [new Int32Array(size), new Float64Array(size)];
    let index = 0;
    new Locations(space, () => pointCounts.blocks(), this.rowsOf).forEach((at, weight, count) => {
      for (let d = 0; d < at.length; d++) points[index * at.length + d] = at[d];
      weights[index] = weight;
      counts[index++] = count;
    });
    return new WeightedPoints(space, points, weights, counts);
  }

  private merged(block: Int32Array, sizes: readonly number[]): Int32Array[] {
    const { width, stride } = this;
    const pointCounts = new PointCounts(width);
    const row = new Int32Array(width);
    for (let offset = 0; offset < block.length; offset += stride) {
      row[width - 1] = block[offset + width - 1];
      for (let axis = 0; axis < sizes.length; axis++) {
        const step = block[offset + axis];
        row[axis] = Math.min(STEPS, step - (step % sizes[axis]) + (sizes[axis] >> 1));
      }
      pointCounts.add(row, 0, block[offset + width]);
    }
    return pointCounts.blocks();
  }

  private fingerprints(people: number): Float64Array {
    const { width, stride } = this;
    const prints = new Float64Array(people);
    for (const block of this.blocks()) {
      for (let offset = 0; offset < block.length; offset += stride) {
        const person = block[offset + width - 1];
        const place = block.subarray(offset, offset + width - 1);
        prints[person] = combine(prints[person], fingerprint([...place, block[offset + width]]));
      }
    }
    return prints;
  }
}
