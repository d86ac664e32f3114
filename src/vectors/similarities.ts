import { FIRST_FREE_BYTE, Kernel } from './kernel';
import { ONE } from './unit-vectors';

export interface Embedded {
  /** A unit vector, as `writeUnit` gives it. */
  vector: Int16Array;
}

/** Unit vectors to compare candidates with. */
export interface VectorRows {
  width: number;
  vectorAt(row: number): Int16Array;
  /** A row's similarity is its cosine, or 0 if that is negative, times this: a whole number up to ONE. */
  ceilings: Int16Array;
  /** What one step of a row's similarity is worth: a whole number. */
  weights: Float64Array;
}

/** Rows whose similarities are plain cosines, and count alike. There must be at least one. */
export const plainRows = (all: readonly Embedded[]): VectorRows => ({
  width: all[0].vector.length,
  vectorAt: (row) => all[row].vector,
  ceilings: new Int16Array(all.length).fill(ONE),
  weights: new Float64Array(all.length).fill(1),
});

/** The rows that a candidate would serve better than they are served, and its similarities to them. */
export interface Improvements {
  rows: Int32Array;
  values: Int16Array;
}

/** The memory for similarities that are kept, so as not to be worked out again. */
export const CACHE_BYTES = 2 ** 29;
const PANEL = { rows: 8, candidates: 4 };
const BATCH = { most: 256, bytes: 2 ** 25 };

const roundedUp = (count: number, step: number): number => Math.ceil(count / step) * step;

/** A process has one kernel, so that it starts threads once. Its memory holds what was last worked on. */
let kernel: Kernel | undefined;
let loaded: Similarities | undefined;

/** Writes the vector with this index into its panel. */
function pack(vector: Int16Array, index: number, perPanel: number, panels: Int32Array): void {
  const place = index % perPanel;
  let at = ((index - place) * vector.length) / 2 + place;
  for (let i = 0; i < vector.length; i += 2, at += perPanel) panels[at] = (vector[i] & 0xffff) | (vector[i + 1] << 16);
}

/**
 * The similarities of candidates to some rows, a column for each candidate. Nothing that it returns depends on what it
 * keeps, on how candidates are batched or on the number of threads.
 *
 * A `best` has an entry for each row. It must never be changed, since it is known again by its identity.
 */
export class Similarities {
  /** How many columns are best worked out at once, and how many can be kept. */
  readonly batchSize: number;
  readonly capacity: number;
  private readonly height: number;
  private readonly addresses;
  private readonly slots = new Map<Embedded, number>();
  private nextSlot = 0;
  private loadedBest?: Int16Array;

  constructor(
    readonly rows: VectorRows,
    readonly cacheBytes = CACHE_BYTES,
  ) {
    const height = (this.height = roundedUp(rows.ceilings.length || 1, PANEL.rows));
    const columnsIn = (bytes: number): number => roundedUp(bytes / (2 * height), PANEL.candidates);
    this.capacity = columnsIn(cacheBytes);
    this.batchSize = Math.min(BATCH.most, columnsIn(BATCH.bytes), this.capacity);
    let end = FIRST_FREE_BYTE;
    const take = (bytes: number): number => (end += roundedUp(bytes, 64)) - roundedUp(bytes, 64);
    this.addresses = {
      rowPanels: take(2 * height * rows.width),
      candidatePanels: take(2 * this.batchSize * rows.width),
      ceilings: take(2 * height),
      weights: take(8 * height),
      best: take(2 * height),
      indices: take(4 * height),
      values: take(2 * height),
      columns: take(2 * height * this.capacity),
      end,
    };
  }

  has(candidate: Embedded): boolean {
    return loaded === this && this.slots.has(candidate);
  }

  /** Works out up to `batchSize` columns. Earlier ones are dropped, unless they are to be kept and there is room. */
  compute(candidates: readonly Embedded[], keepsEarlier = false): void {
    const { height, addresses, rows, slots } = this;
    const kernel = this.load();
    const count = roundedUp(candidates.length, PANEL.candidates);
    if (!keepsEarlier || this.nextSlot + count > this.capacity) this.forget();
    const columns = addresses.columns + 2 * height * this.nextSlot;
    const panels = new Int32Array(kernel.buffer, addresses.candidatePanels, (count * rows.width) / 2);
    candidates.forEach((candidate, i) => {
      pack(candidate.vector, i, PANEL.candidates, panels);
      slots.set(candidate, this.nextSlot++);
    });
    const { rowPanels, ceilings, candidatePanels } = addresses;
    kernel.multiply(rows.width / 2, height, rowPanels, ceilings, count, candidatePanels, columns);
  }

  /** Visits each candidate's column, which is valid during that call alone. */
  forEach(candidates: readonly Embedded[], visit: (column: Int16Array, index: number) => void): void {
    candidates.forEach((candidate, index) => {
      if (index % this.batchSize === 0) this.compute(candidates.slice(index, index + this.batchSize));
      visit(this.view(this.columnOf(candidate)), index);
    });
  }

  /** Σ weight · max(0, similarity − best) over the rows. */
  gain(candidate: Embedded, best: Int16Array): number {
    const { routines } = this.load(best);
    return routines.gain(this.height, this.columnOf(candidate), this.addresses.best, this.addresses.weights);
  }

  /** For each row, the larger of `best` and its similarity to the candidate. */
  raised(candidate: Embedded, best: Int16Array): Int16Array {
    this.load(best).routines.raise(this.height, this.columnOf(candidate), this.addresses.best);
    return (this.loadedBest = this.view(this.addresses.best).slice());
  }

  /** Undefined if there are more than `most`. */
  improvements(candidate: Embedded, best: Int16Array, most: number): Improvements | undefined {
    const { routines, buffer } = this.load(best);
    const { indices, values } = this.addresses;
    const column = this.columnOf(candidate);
    const count = routines.improvements(this.height, column, this.addresses.best, most, indices, values);
    if (count < 0) return undefined;
    return { rows: new Int32Array(buffer, indices, count).slice(), values: this.view(values, count).slice() };
  }

  private columnOf(candidate: Embedded): number {
    if (!this.has(candidate)) this.compute([candidate], true);
    return this.addresses.columns + 2 * this.height * this.slots.get(candidate)!;
  }

  private view(address: number, length = this.rows.ceilings.length): Int16Array {
    return new Int16Array(kernel!.buffer, address, length);
  }

  private forget(): void {
    this.slots.clear();
    this.nextSlot = 0;
  }

  /** Puts the rows and `best` in the kernel's memory, unless they are there. */
  private load(best = this.loadedBest): Kernel {
    const { addresses, rows, height } = this;
    if (!kernel || kernel.buffer.byteLength < addresses.end) {
      kernel?.close();
      // With room to spare, so that the next rows seldom need another.
      kernel = new Kernel(roundedUp(addresses.end, 2 ** 28));
    }
    if (loaded !== this) {
      const panels = new Int32Array(kernel.buffer, addresses.rowPanels, (height * rows.width) / 2);
      for (let row = 0; row < rows.ceilings.length; row++) pack(rows.vectorAt(row), row, PANEL.rows, panels);
      // Whatever lies in the rest of the last panel has a ceiling of 0, and so never gains.
      this.view(addresses.ceilings, height).fill(0).set(rows.ceilings);
      this.view(addresses.best, height).fill(0);
      new Float64Array(kernel.buffer, addresses.weights, height).fill(0).set(rows.weights);
      this.forget();
      this.loadedBest = undefined;
      // eslint-disable-next-line @typescript-eslint/no-this-alias
      loaded = this;
    }
    if (best && best !== this.loadedBest) this.view(addresses.best).set((this.loadedBest = best));
    return kernel;
  }
}
