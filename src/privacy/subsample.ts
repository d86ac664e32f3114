import type { Noise } from './noise';
import { roundDown } from './rounding';

/**
 * Privacy by subsampling, after Ghazi, Kamath, Kumar, Manurangsi and Sealfon (2024).
 *
 * Say that adding a person makes no output of a mechanism more than e^`rho` times likelier. Keep each person with
 * probability q = `rate` and run it on those kept. With the person, the output law is (1 − q)·P + q·P′ where
 * P′ ≤ e^rho·P, so its ratio to P lies between 1 − q and 1 − q + q·e^rho. Both ends are within e^±ε here.
 * The sample and its size must never be shown or used again.
 */
export interface Subsampling {
  rate: number;
  rho: number;
}

/** Beyond this e^ε overflows, and spending less than was charged is always safe. */
const LARGEST_EPSILON = 500;
const RATE_STEP = 2 ** -40;

/** A lower `rateCap` makes for less work, and buys a higher `rho`. */
export function subsampling(epsilon: number, rateCap = 1): Subsampling {
  const spent = Math.min(epsilon, LARGEST_EPSILON);
  const rate = Math.floor(roundDown(Math.min(rateCap, -Math.expm1(-spent))) / RATE_STEP) * RATE_STEP;
  return { rate, rho: roundDown(Math.log1p(Math.expm1(spent) / rate)) };
}

/**
 * Draws a sample from groups of identical people, and gives the number kept of each. `fingerprint` tells groups
 * apart by what they hold, so that a seeded run does not depend on the order of the rows.
 */
export type Sampler = (sizes: ArrayLike<number>, fingerprint: (group: number) => number) => Uint32Array;

export function sampler(noise: Noise, rate: number): Sampler {
  return (sizes, fingerprint) => {
    const kept = new Uint32Array(sizes.length);
    const order = noise.repeatable ? orderBy(sizes.length, fingerprint) : undefined;
    for (let i = 0; i < kept.length; i++) {
      const group = order ? order[i] : i;
      kept[group] = noise.binomial(sizes[group], rate);
    }
    return kept;
  };
}

function orderBy(length: number, rank: (index: number) => number): Uint32Array {
  const order = new Uint32Array(length).map((_, index) => index);
  const ranks = Float64Array.from(order, rank);
  return order.sort((a, b) => ranks[a] - ranks[b]);
}
