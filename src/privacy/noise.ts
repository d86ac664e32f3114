import { bernoulliExp, bernoulliTwoOverE } from './bernoulli';
import type { Bits } from './bits';

/** The samplers behind every mechanism. Values and scales are in whole units; all but `gumbel` are exact. */
export class Noise {
  /** Equal to no scale, so that even the first is checked. */
  private scale = NaN;
  private block = 0;

  constructor(private readonly bits: Bits) {}

  get repeatable(): boolean {
    return this.bits.repeatable;
  }

  /** Z on 0, 1, 2, … with P(Z ≥ t) = e^(−t/scale). */
  geometric(scale: number): number {
    return this.withinBlock(scale) + this.block * this.wholeBlocks(scale);
  }

  /** `value` plus discrete Laplace noise: P(z) ∝ e^(−|z|/scale). Added exactly, so any rounding is post-processing. */
  laplace(value: number, scale: number): number {
    return Number(BigInt(value) + this.bigGeometric(scale) - this.bigGeometric(scale));
  }

  /** Floating point, with both tails unbounded. Only comparisons with it are released, never its digits. */
  gumbel(scale: number): number {
    assertScale(scale);
    let tail = (1 + this.bits.fraction()) / 4;
    while (this.bits.bit() === 1) tail /= 2;
    const exponential = this.bits.bit() === 1 ? -Math.log(tail) : -Math.log1p(-tail);
    return -scale * Math.log(exponential);
  }

  /**
   * How many of `people` are kept, each with probability `rate` < 1. Everyone compares random bits with the binary
   * digits of the rate, and those who still tie go on to the next digit.
   */
  binomial(people: number, rate: number): number {
    if (people === 1) return this.keepsOne(rate);
    let kept = 0;
    while (people > 0 && rate > 0) {
      const decided = this.bits.heads(people);
      people -= decided;
      rate *= 2;
      if (rate >= 1) {
        kept += decided;
        rate -= 1;
      }
    }
    return kept;
  }

  /** The same for one person, 30 digits at a time. Scaling by a power of two and taking the fraction are exact. */
  private keepsOne(rate: number): number {
    for (; ; rate -= Math.floor(rate)) {
      rate *= 2 ** 30;
      const lead = (this.bits.word() >>> 2) - Math.floor(rate);
      if (lead !== 0) return lead >>> 31;
    }
  }

  /**
   * Which of `count` geometric draws would reach `scales` times their scale, without making them: each does with
   * probability e^−scales = (1/2)^scales · (2/e)^scales. Fair coins thin the many, 32 at a time.
   */
  exceeding(count: number, scales: number): Set<number> {
    let left = count;
    for (let step = 0; step < scales; step++) left = this.bits.heads(left);
    const chosen = new Set<number>();
    for (; left > 0; left--) {
      let passed = 0;
      while (passed < scales && bernoulliTwoOverE(this.bits)) passed++;
      if (passed === scales) chosen.add(this.another(count, chosen));
    }
    return chosen;
  }

  /** Exactly uniform among the numbers below `count` that are not taken. */
  private another(count: number, taken: Set<number>): number {
    for (;;) {
      const index = this.bits.below(2 ** (32 - Math.clz32(count)));
      if (index < count && !taken.has(index)) return index;
    }
  }

  private bigGeometric(scale: number): bigint {
    return BigInt(this.withinBlock(scale)) + BigInt(this.block) * BigInt(this.wholeBlocks(scale));
  }

  /** A geometric's remainder and quotient by a block size are independent, so they are drawn apart. */
  private withinBlock(scale: number): number {
    if (scale !== this.scale) this.useScale(scale);
    for (;;) {
      const offset = this.bits.below(this.block);
      if (bernoulliExp(this.bits, offset, scale)) return offset;
    }
  }

  private wholeBlocks(scale: number): number {
    let blocks = 0;
    while (bernoulliExp(this.bits, this.block, scale)) blocks++;
    return blocks;
  }

  private useScale(scale: number): void {
    assertScale(scale);
    this.scale = scale;
    // A power of two, so that an offset is exactly uniform.
    this.block = 1;
    while (this.block * 2 <= Math.min(scale, 2 ** 53)) this.block *= 2;
  }
}

/** A scale of 0 or NaN would add no noise, and nobody would see it. */
function assertScale(scale: number): void {
  if (!(scale >= 1 && scale < Infinity)) throw new RangeError(`Not a scale of noise: ${scale}`);
}
