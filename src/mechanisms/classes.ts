import { stir } from '../hash';
import type { Randomness } from '../privacy/randomness';
import { laplaceHistogram } from './histogram';

/** Two values of a label share a bucket once in so many runs. */
export const BUCKETS = 4096;
export const MOST_CLASSES = 15;
/** In scales of noise. An empty bucket passes it in one run of twenty. */
const BAR = Math.log((20 * BUCKETS) / 2);

/** What is released of a label whose values are not public. It names none of them. */
export interface Classes {
  salt: number;
  /** The bucket of each class. One more class holds everyone else. */
  buckets: number[];
  /** Of each class, that last one too. They are not negative, and add up to 1. */
  shares: number[];
  /** False if even the fullest bucket may be noise. */
  areClear: boolean;
}

export const bucketOf = (salt: number, value: number): number => stir(stir(salt, value), salt) & (BUCKETS - 1);

/**
 * The Laplace mechanism on a histogram of hashed labels. The salt is public and drawn first, so the buckets are fixed
 * before anyone is looked at, and a person adds one UNIT to one of them. The rest is post-processing, with `people`
 * a noisy count.
 */
export function noisyClasses(
  unitsByBucket: (salt: number) => Float64Array,
  people: number,
  epsilon: number,
  { noise, random }: Randomness,
): Classes {
  const salt = random.word();
  const noisy = laplaceHistogram(() => unitsByBucket(salt), [], epsilon, noise);
  return classesOf(salt, noisy, people, BAR / epsilon);
}

/** The fullest bucket, and the next that hold more people than the bar. */
export function classesOf(salt: number, byBucket: ArrayLike<number>, people: number, bar: number): Classes {
  const buckets = Array.from(byBucket, (_, bucket) => bucket)
    .sort((a, b) => byBucket[b] - byBucket[a])
    .filter((bucket, rank) => rank === 0 || (rank < MOST_CLASSES && byBucket[bucket] > bar));
  const sizes = buckets.map((bucket) => Math.max(1, byBucket[bucket]));
  const classed = sizes.reduce((a, b) => a + b);
  const total = Math.max(people, classed);
  const shares = [...sizes, total - classed].map((size) => size / total);
  return { salt, buckets, shares, areClear: byBucket[buckets[0]] > bar };
}
