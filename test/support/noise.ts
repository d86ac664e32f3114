import { Bits } from '../../src/privacy/bits';
import { Noise } from '../../src/privacy/noise';

/** The law of a noise, written from its definition: the mass at z, and the chance of a value under z. */
export interface NoiseLaw {
  scale: number;
  mass(z: number): number;
  below(z: number): number;
}

export const geometricLaw = (scale: number): NoiseLaw => ({
  scale,
  mass: (z) => (z < -0.5 ? 0 : -Math.expm1(-1 / scale) * Math.exp(-z / scale)),
  below: (z) => (z <= 0 ? 0 : -Math.expm1(-z / scale)),
});

export function laplaceLaw(scale: number): NoiseLaw {
  const atLeast = (z: number) => Math.exp(-z / scale) / (1 + Math.exp(-1 / scale));
  return {
    scale,
    mass: (z) => Math.tanh(0.5 / scale) * Math.exp(-Math.abs(z) / scale),
    below: (z) => (z <= 0 ? atLeast(1 - z) : 1 - atLeast(z)),
  };
}

export const gumbelLaw = (scale: number): NoiseLaw => ({
  scale,
  mass: (z) => Math.exp(-z / scale - Math.exp(-z / scale)) / scale,
  below: (z) => Math.exp(-Math.exp(-z / scale)),
});

/** The chance of each number kept, from 0 to `people`. */
export function binomialChances(people: number, rate: number): number[] {
  let chances = [1];
  while (chances.length <= people) {
    chances = [...chances, 0].map((chance, kept, all) => chance * (1 - rate) + (all[kept - 1] ?? 0) * rate);
  }
  return chances;
}

export const seededNoise = (seed: string | number) => new Noise(Bits.seeded(String(seed)));

type Samplers = Pick<Noise, 'geometric' | 'laplace' | 'gumbel' | 'binomial' | 'exceeding'>;

/** `noise` with some of its samplers replaced. */
export const replacing = (noise: Noise, samplers: Partial<Samplers>) =>
  ({
    repeatable: noise.repeatable,
    geometric: (scale) => noise.geometric(scale),
    laplace: (value, scale) => noise.laplace(value, scale),
    gumbel: (scale) => noise.gumbel(scale),
    binomial: (people, rate) => noise.binomial(people, rate),
    exceeding: (count, scales) => noise.exceeding(count, scales),
    ...samplers,
  }) as Noise;

export interface Draw {
  sampler: keyof Samplers;
  /** The scale, or for a sample the rate. */
  parameter: number;
  /** The value that the noise hides, or for a sample the number of people. */
  input: number;
  output: number;
}

/** Notes what the running code really asks of `noise`. */
export function recording(noise: Noise) {
  const draws: Draw[] = [];
  const note = (sampler: Draw['sampler'], parameter: number, input: number, output: number) => {
    draws.push({ sampler, parameter, input, output });
    return output;
  };
  return {
    draws,
    noise: replacing(noise, {
      geometric: (scale) => note('geometric', scale, 0, noise.geometric(scale)),
      laplace: (value, scale) => note('laplace', scale, value, noise.laplace(value, scale)),
      gumbel: (scale) => note('gumbel', scale, 0, noise.gumbel(scale)),
      binomial: (people, rate) => note('binomial', rate, people, noise.binomial(people, rate)),
    }),
  };
}

/** The different scales or rates that one sampler was given, in order of first use. */
export const parametersOf = (draws: Draw[], sampler: Draw['sampler']) => [
  ...new Set(draws.filter((draw) => draw.sampler === sampler).map((draw) => draw.parameter)),
];
