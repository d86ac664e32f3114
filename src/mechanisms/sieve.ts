import type { Oracle } from '../optimize/oracle';
import type { Stream } from './stream';

/** Each call is a fresh draw, in units. */
export interface SieveNoise {
  threshold(): number;
  score(): number;
}

export const NO_NOISE: SieveNoise = { threshold: () => 0, score: () => 0 };

export interface SieveLane<C> {
  lane: Pick<Oracle<C>, 'reaches' | 'add'>;
  /** For a lane that holds this many candidates. It may depend on what is public about the next, such as its price. */
  threshold(taken: number, candidate: C): number;
  capacity: number;
}

/**
 * The one sieve of every method. A lane with room takes a candidate when
 * gain + score noise ≥ threshold + threshold noise. Score noise is fresh for every candidate, threshold noise is fresh
 * after every acceptance, and lanes share none. Why that is private is said where each method sets its noise.
 */
export class Sieve<C> {
  /** What each lane took, by key and in order. */
  readonly taken: Map<unknown, C>[];
  private readonly thresholdNoise: number[];

  constructor(
    private readonly lanes: readonly SieveLane<C>[],
    private readonly noise: SieveNoise,
    private readonly key: Stream<C>['key'],
  ) {
    this.taken = lanes.map(() => new Map());
    this.thresholdNoise = lanes.map(() => noise.threshold());
  }

  /** Whether any lane took the candidate. */
  offer(candidate: C): boolean {
    let accepted = false;
    for (let i = 0; i < this.lanes.length; i++) {
      const { lane, threshold, capacity } = this.lanes[i];
      if (this.taken[i].size >= capacity) continue;
      const bar = threshold(this.taken[i].size, candidate) + this.thresholdNoise[i];
      // Noise comes first, so that the lane can stop once it knows on which side of the bar the gain lies.
      if (!lane.reaches(candidate, bar - this.noise.score())) continue;
      const key = this.key(candidate);
      if (this.taken[i].has(key)) continue;
      lane.add(candidate);
      this.taken[i].set(key, candidate);
      this.thresholdNoise[i] = this.noise.threshold();
      accepted = true;
    }
    return accepted;
  }
}
