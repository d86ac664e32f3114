// The score that chooses: the squared error that a column saves, once some cells have predicted what they can.
import { UNIT } from '../../privacy/units';
import type { Cells } from './cells';
import { CODINGS, UNUSED, USUAL_CODING, type Column } from './codings';

/** λ is this many people, over the label's variance. */
const PULL = 2;
/** The charge for a value, as a multiple of what it saves on average by luck. */
const CHARGE = 1.2;
const LEAST_VARIANCE = 0.002;
/** In units. It covers the floating-point error at both ends, which is under 2^9 with two billion people. */
const SLACK = 2 ** 11;
/** Finer codings leave too few people to show an effect that differs from cell to cell. */
const FINEST_IN_CELLS = USUAL_CODING + 1;

/** The mean of |class − shares|², which is p(1 − p) for two classes. */
export const varianceOf = (shares: readonly number[]): number =>
  Math.max(LEAST_VARIANCE, (1 - shares.reduce((sum, share) => sum + share * share, 0)) / 2);

/**
 * Let |x|² be half a vector's squared length, and a person's residual r their class's indicator less their cell's mean,
 * so that |r| ≤ 1. The n people who share a value take one offset θ with |θ| ≤ b. The value saves the exact maximum
 * of Σ(|r|² − |r − θ|²) − λ|θ|² = 2θ·Σr − (n + λ)|θ|², less a charge of a·n/(n + λ) for its luck.
 *
 * Fix all offsets, and add a person. They get some residual d, and the m others in their cell each lose d/m. So the
 * sum of 2θ·r moves by 2d·(their own θ − the others' mean θ), which is within ±4b. The rest falls by 0 to
 * b² + a/(λ + 1). Maxima and minima of such sums move within the same interval, whose length is `width`.
 */
export class SquaredError {
  /** In units. */
  readonly width: number;
  /** 4b in units: the most that a person raises a score. */
  readonly maxIncrease: number;
  /** a, in people. */
  readonly charge: number;
  /** λ, in people. */
  private readonly pull: number;

  /** Both are public or noisy. `reach` is b. */
  constructor(
    variance: number,
    private readonly reach: number,
  ) {
    this.pull = PULL / variance;
    this.charge = CHARGE * variance;
    this.maxIncrease = Math.floor(4 * reach * UNIT);
    this.width = Math.ceil((8 * reach + reach ** 2 + this.charge / (this.pull + 1)) * UNIT) + SLACK;
  }

  /** In people, for a value with this |Σr|². */
  saved(square: number, people: number): number {
    const mass = people + this.pull;
    const most = this.reach * mass;
    return ((square <= most * most ? square : most * (2 * Math.sqrt(square) - most)) - this.charge * people) / mass;
  }
}

/**
 * For each code in use: its people, then each class's residual in whole units, then what is left of each. Whole units
 * add up exactly, and the rests are too small to gather error, however many rows there are.
 */
class Sums {
  readonly values: Float64Array;
  readonly codes: Int32Array;
  used = 0;

  constructor(size: number, stride: number) {
    this.values = new Float64Array(size * stride);
    this.codes = new Int32Array(size);
  }
}

/** Private: what is left to predict after some cells. */
export class Residuals {
  /** The last class that has people is left out, since the residuals of all add up to 0. Later ones have none. */
  private readonly free: number;
  private readonly stride: number;
  /** For each cell, the mean of each class in whole units, then what is left of each. */
  private readonly means: Float64Array;
  /** A column's scores are asked for one after another. */
  private latest?: { column: Column; cells: Cells };

  constructor(
    readonly cells: Cells,
    private readonly loss: SquaredError,
  ) {
    let free = 0;
    for (let i = 0; i < cells.labels.length && free < cells.classes - 1; i++) free = Math.max(free, cells.labels[i]);
    this.free = free;
    this.stride = 1 + 2 * free;
    this.means = new Float64Array(cells.ends.length * 2 * free);
    cells.forEach((counts, people, cell) => {
      for (let label = 0, at = cell * 2 * free; label < free; label++, at++) {
        const mean = (counts[label] / people) * UNIT;
        this.means[at] = Math.floor(mean);
        this.means[at + free] = mean - Math.floor(mean);
      }
    });
  }

  /** For each coding, the units that a column saves with one offset for each value. */
  pooled(column: Column): number[] {
    return this.saved(column, CODINGS - 1, this.cells.ends.length);
  }

  /** The same with an offset for each value in each cell, which finds interactions. Finer codings are left out. */
  byCell(column: Column): number[] {
    return this.saved(column, FINEST_IN_CELLS, 1);
  }

  dissenters(column: Column, enough: number): number {
    return (this.latest?.column === column ? this.latest.cells : this.cells).dissenters(column, enough);
  }

  /** All codings come from one pass, since the sums of a coarser one are sums of a finer one's. */
  private saved(column: Column, finest: number, cellsTogether: number): number[] {
    if (this.latest?.column !== column) this.latest = { column, cells: this.cells.condensed(column) };
    const { cells } = this.latest;
    const codeOf = column.under(finest);
    const size = codeOf.reduce((most, code) => Math.max(most, code + 1), 0);
    const sums = [new Sums(size, this.stride), new Sums(size, this.stride)];
    const merging = [...column.merges.keys()]
      .filter((coding) => coding > UNUSED && coding < finest && column.merges[coding])
      .reverse();
    const merges = merging.map((coding) => column.merges[coding]);
    const totals = new Float64Array(2 * (merges.length + 1));
    for (let first = 0; first < cells.ends.length; first += cellsTogether) {
      for (let cell = first; cell < first + cellsTogether; cell++)
        this.gather(cells, cell, column.codes, codeOf, sums[0]);
      for (let step = 0; step <= merges.length; step++) {
        this.value(sums[step % 2], totals, 2 * step);
        this.pour(sums[step % 2], sums[1 - (step % 2)], merges[step]);
      }
    }
    return Array.from({ length: finest + 1 }, (_, coding) => {
      const step = merging.filter((each) => each >= coding).length;
      return coding === UNUSED ? 0 : totals[2 * step] + Math.round(totals[2 * step + 1]);
    });
  }

  private gather(cells: Cells, cell: number, codes: Int32Array, codeOf: Int32Array, sums: Sums): void {
    const { free, stride, means } = this;
    const { records, labels, weights, ends } = cells;
    const { values } = sums;
    const mean = cell * 2 * free - 1;
    for (let i = cell === 0 ? 0 : ends[cell - 1]; i < ends[cell]; i++) {
      const code = codeOf[codes[records[i]]];
      const at = code * stride;
      const weight = weights[i];
      if (values[at] === 0) sums.codes[sums.used++] = code;
      values[at] += weight;
      if (labels[i] < free) values[at + 1 + labels[i]] += weight * UNIT;
      for (let part = 1; part < stride; part++) values[at + part] -= weight * means[mean + part];
    }
  }

  /** Adds what the codes save to `totals`: whole units at `into`, and the rests after that. */
  private value({ values, codes, used }: Sums, totals: Float64Array, into: number): void {
    const { free, stride, loss } = this;
    for (let i = 0; i < used; i++) {
      const at = codes[i] * stride;
      let last = 0;
      let squares = 0;
      for (let part = at + 1; part <= at + free; part++) {
        const residual = (values[part] + values[part + free]) / UNIT;
        last -= residual;
        squares += residual * residual;
      }
      const units = loss.saved((squares + last * last) / 2, values[at]) * UNIT;
      totals[into] += Math.floor(units);
      totals[into + 1] += units - Math.floor(units);
    }
  }

  /** Empties some sums, into coarser ones if there is a merge. */
  private pour(from: Sums, to: Sums, merge?: Int32Array): void {
    const { stride } = this;
    for (let i = 0; i < from.used; i++) {
      const at = from.codes[i] * stride;
      if (merge) {
        const code = merge[from.codes[i]];
        if (to.values[code * stride] === 0) to.codes[to.used++] = code;
        for (let part = 0; part < stride; part++) to.values[code * stride + part] += from.values[at + part];
      }
      for (let part = 0; part < stride; part++) from.values[at + part] = 0;
    }
    from.used = 0;
  }
}
