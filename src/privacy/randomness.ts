import { Bits } from './bits';
import { Noise } from './noise';

export interface Randomness {
  noise: Noise;
  /** For choices that are public anyway. */
  random: Bits;
}

/** It takes no seed, so none can reach the noise of a private run. */
export const secretRandomness = (): Randomness => ({ noise: new Noise(Bits.system()), random: Bits.seeded() });

/** For public and simulated people only. */
export const seededRandomness = (seed: string | number): Randomness => ({
  noise: new Noise(Bits.seeded(`${seed} noise`)),
  random: Bits.seeded(`${seed} order`),
});
