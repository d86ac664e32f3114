import type { Grid } from '../../geometry/grid';
import type { Area } from '../../geometry/outline';
import type { Site, Space } from '../../geometry/space';
import type { Indexed } from '../../mechanisms/stream';

/** The points of a grid that lie inside an area. They keep their numbers in the whole grid as their ids. */
export class GridPoints implements Indexed<Site> {
  readonly size: number;
  /** For each run of points inside: the number of its first in the whole grid, and how many inside come before it. */
  private readonly starts: number[] = [];
  private readonly before: number[] = [];

  constructor(
    private readonly space: Space,
    readonly whole: Grid,
    area?: Area,
  ) {
    if (!area) {
      [this.starts, this.before, this.size] = [[0], [0], whole.size];
      return;
    }
    const { ticks } = whole;
    const xs = Float64Array.from({ length: whole.size / ticks }, (_, tick) => space.coordinate(1, tick / (ticks - 1)));
    let [size, wasInside] = [0, false];
    for (let row = 0; row < ticks; row++) {
      const y = space.coordinate(0, row / (ticks - 1));
      for (let tick = 0; tick < xs.length; tick++) {
        const isInside = area.contains(y, xs[tick]);
        if (isInside && !wasInside) {
          this.starts.push(row * xs.length + tick);
          this.before.push(size);
        }
        if ((wasInside = isInside)) size++;
      }
    }
    this.size = size;
  }

  at(index: number): Site {
    const run = lastUpTo(this.before, index);
    return this.whole.at(this.starts[run] + index - this.before[run]);
  }

  /** Whether the point with this number in the whole grid is inside, and is not a pole over again. */
  has(number: number): boolean {
    if (this.repeatsPole(number)) return false;
    const run = lastUpTo(this.starts, number);
    return run >= 0 && number < this.endOf(run);
  }

  /** Where each run of points outside starts and ends, in one flat list. */
  outside(): number[] {
    return [0, ...this.starts.flatMap((start, run) => [start, this.endOf(run)]), this.whole.size];
  }

  private repeatsPole(number: number): boolean {
    const { space, whole } = this;
    const width = whole.size / whole.ticks;
    if (!space.globe || number % width === 0) return false;
    return Math.abs(space.coordinate(0, Math.floor(number / width) / (whole.ticks - 1))) === 90;
  }

  private endOf(run: number): number {
    return this.starts[run] + (this.before[run + 1] ?? this.size) - this.before[run];
  }
}

/** The last place in a rising list whose number is at most `value`, or −1. */
function lastUpTo(rising: readonly number[], value: number): number {
  let [low, high] = [0, rising.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (rising[middle] <= value) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}
