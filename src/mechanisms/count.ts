import { LIMITS } from '../limits';
import type { Noise } from '../privacy/noise';
import { noiseScale } from '../privacy/rounding';
import { UNIT } from '../privacy/units';

/** Of a run's ε. */
export const COUNT_SHARE = '0.02';

export interface Count {
  people: number;
  /** The scale of its noise, in people. */
  scale: number;
}

/** The Laplace mechanism: one person moves the count by one UNIT. Rounding and clamping are post-processing. */
export function noisyCount(people: number, epsilon: number, noise: Noise): Count {
  const scale = noiseScale(UNIT, epsilon);
  return { people: plausible(noise.laplace(people * UNIT, scale) / UNIT), scale: scale / UNIT };
}

export const plausible = (people: number): number => Math.min(LIMITS.people, Math.max(1, Math.round(people)));
