/** The integer that stands for 1, in a vector's entries and in a similarity. */
export const ONE = 2 ** 15 - 1;

export const VECTOR_LIMITS = {
  dimensions: 4_096,
  /** With these, all of a list fits the kernel's 4 GiB beside its cache. */
  rows: 16_000_000,
  entries: 1_600_000_000,
} as const;

/** The kernel takes entries in pairs, so a vector of odd length ends in a 0. */
export const widthOf = (dimensions: number): number => dimensions + (dimensions % 2);

export const mostRows = (dimensions: number): number =>
  Math.min(VECTOR_LIMITS.rows, Math.floor(VECTOR_LIMITS.entries / widthOf(dimensions)));

export type Flaw = 'zero' | 'not finite';

function sumOfSquares(values: Float64Array): number {
  // Two sums, since each addition waits for the one before.
  let even = values.length % 2 === 1 ? values[values.length - 1] ** 2 : 0;
  let odd = 0;
  for (let i = 1; i < values.length; i += 2) {
    even += values[i - 1] * values[i - 1];
    odd += values[i] * values[i];
  }
  return even + odd;
}

/**
 * Scales a vector to length ONE and rounds it, from its own entries alone. By Cauchy and Schwarz, no part of a dot
 * product of two such vectors reaches 2^31.
 */
export function writeUnit(values: Float64Array, into: Int16Array, offset = 0): Flaw | undefined {
  const squares = sumOfSquares(values);
  if (!(squares > 1e-200 && squares < Infinity)) {
    const largest = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    if (largest === 0) return 'zero';
    if (!Number.isFinite(largest)) return 'not finite';
    const moderate = values.map((value) => value / largest);
    return writeUnit(moderate, into, offset);
  }
  const scale = ONE / Math.sqrt(squares);
  // Storing truncates, and drops the 2^16 that makes it round down for negative entries too.
  for (let i = 0; i < values.length; i++) into[offset + i] = values[i] * scale + (2 ** 16 + 0.5);
  return undefined;
}

const BLOCK_ENTRIES = 2 ** 20;

/** Unit vectors of one length, in blocks, so that growing copies nothing. */
export class UnitVectors {
  size = 0;
  readonly width: number;
  private readonly perBlock: number;
  private readonly blocks: Int16Array[] = [];

  constructor(dimensions: number) {
    this.width = widthOf(dimensions);
    this.perBlock = Math.floor(BLOCK_ENTRIES / this.width);
  }

  /** Adds the vector, unless it has no direction. */
  add(values: Float64Array): Flaw | undefined {
    const { size, width, perBlock } = this;
    const block = (this.blocks[Math.floor(size / perBlock)] ??= new Int16Array(perBlock * width));
    const flaw = writeUnit(values, block, (size % perBlock) * width);
    if (!flaw) this.size++;
    return flaw;
  }

  at(index: number): Int16Array {
    const start = (index % this.perBlock) * this.width;
    return this.blocks[Math.floor(index / this.perBlock)].subarray(start, start + this.width);
  }
}
