import type { Oracle } from '../optimize/oracle';
import type { Amount } from '../privacy/amount';
import type { Randomness } from '../privacy/randomness';
import { noiseScale } from '../privacy/rounding';
import { sampler, subsampling } from '../privacy/subsample';
import { UNIT } from '../privacy/units';
import type { Decomposable, Run } from './objective';
import { Reservoir } from './reservoir';
import type { Settings } from './settings';
import { Sieve, type SieveLane } from './sieve';
import { collect, type Stream } from './stream';

/** A larger sample would cost time and tell the lanes no more. */
const SAMPLE = { perPlace: 10, least: 20_000 };

/** Of a run's ε. */
export const SHORTLIST_SHARE = '0.25';
const PLACES_PER_CHOICE = 32;

/** The most candidates that the shortlist retains. */
export const shortlistSize = ({ k, shortlist }: Pick<Settings, 'k' | 'shortlist'>): number =>
  Math.max(k, shortlist ?? PLACES_PER_CHOICE * k);

export interface ShortlistSettings<C = never> {
  epsilon: number;
  k: number;
  limit: number;
  /** Public or already noisy. */
  people: number;
  /** Public. With prices: a candidate's price over the funds for one of the k choices. */
  weight?(candidate: C): number;
  /** Public. In a shuffled stream, lane i looks at one candidate in `strides[i]` and rejects the others unseen. */
  strides?: readonly number[];
}

export interface Calibration {
  rate: number;
  /** Of the geometric score noise, in units. */
  scale: number;
  thresholds: number[];
  /** For a candidate with a price. A cheap one must still clear the noise. */
  thresholdAt(lane: number, weight: number): number;
  capacity: number;
}

/**
 * Why the shortlist is ε-private. Score noise has P(Z ≥ t) = e^(−t/scale). An added person only raises gains, so
 * no rejection gets likelier, and an acceptance gets at most e^(g/scale) times likelier, where g is that person's own
 * gain. In each lane their g add up to at most one UNIT. So with scale = lanes · UNIT / rho, no transcript gets more
 * than e^rho times likelier, whatever k, n and the public thresholds are, and on ONE sample for all lanes that is
 * ε-private.
 */
export function calibrate(
  shares: number[],
  candidates: number,
  { epsilon, limit, people }: ShortlistSettings,
): Calibration {
  const used = shares.slice(0, limit);
  const { rate, rho } = subsampling(epsilon, Math.max(SAMPLE.least, SAMPLE.perPlace * limit) / people);
  const scale = noiseScale(used.length * UNIT, rho);
  // At this threshold, noise alone fills a quarter of a lane.
  const floor = scale * Math.log((4 * candidates * used.length) / limit);
  const thresholdAt = (lane: number, weight: number): number =>
    Math.ceil(Math.max(floor, used[lane] * weight * rate * people * UNIT));
  const thresholds = used.map((_, lane) => thresholdAt(lane, 1));
  return { rate, scale, thresholds, thresholdAt, capacity: Math.floor(limit / used.length) };
}

// In a sorted stream each candidate is a little better than the last, and a lane would be full before the stream
// reached most people. The next two rules hold it back. They depend on the transcript and on public values alone.

/** A lane gets choosier once it is half full. */
export function raised(threshold: number, taken: number, capacity: number): number {
  return Math.ceil(threshold * Math.max(1, capacity / (2 * Math.max(1, capacity - taken))));
}

function onePerDistrict<C>(lane: Oracle<C>, districtOf: (candidate: C) => number): SieveLane<C>['lane'] {
  const served = new Set<number>();
  return {
    reaches: (candidate, need) => !served.has(districtOf(candidate)) && lane.reaches(candidate, need),
    add(candidate) {
      served.add(districtOf(candidate));
      lane.add(candidate);
    },
  };
}

function strided<C>(lane: Oracle<C>, stride = 1): SieveLane<C>['lane'] {
  if (stride === 1) return lane;
  let offers = 0;
  return {
    reaches: (candidate, need) => offers++ % stride === 0 && lane.reaches(candidate, need),
    add: (candidate) => lane.add(candidate),
  };
}

/** One pass that never holds more than `limit` candidates: what the lanes took, then a uniform sample of the rest. */
export async function shortlist<C>(
  objective: Decomposable<C>,
  stream: Stream<C>,
  settings: ShortlistSettings<C>,
  { noise, random }: Randomness,
): Promise<C[]> {
  const { k, limit, weight, strides } = settings;
  const { rate, scale, thresholds, thresholdAt, capacity } = calibrate(
    objective.thresholds(k, limit),
    stream.size,
    settings,
  );
  const lanes = objective.shortlistOracles(sampler(noise, rate));
  const districtOf = stream.shuffled ? undefined : objective.district;
  const sieve = new Sieve(
    thresholds.map((threshold, i) => ({
      lane: districtOf
        ? onePerDistrict(lanes[i], (candidate) => districtOf(candidate, i))
        : strided(lanes[i], stream.shuffled ? strides?.[i] : 1),
      threshold: (taken: number, candidate: C) =>
        raised(weight ? thresholdAt(i, weight(candidate)) : threshold, taken, capacity),
      capacity,
    })),
    { threshold: () => 0, score: () => noise.geometric(scale) },
    stream.key,
  );
  const taken = new Map<unknown, C>();
  const reservoir = new Reservoir(limit, stream.key, random);
  await stream.forEach((candidate) => {
    if (!sieve.offer(candidate)) return reservoir.offer(candidate);
    const key = stream.key(candidate);
    if (taken.has(key)) return;
    taken.set(key, candidate);
    reservoir.yieldTo(key);
  });
  return [...taken.values(), ...reservoir.candidates];
}

/** The weight of each candidate under a run's funds, if it has any. */
export const weightByPrice = <C>({ k, funds }: Pick<Settings<C>, 'k' | 'funds'>): ShortlistSettings<C>['weight'] =>
  funds && ((candidate) => (k * funds.priceOf(candidate)) / (funds.total || 1));

/** The candidates to choose from: all of them if they fit, which is free, and otherwise the shortlist. */
export function retain<C>(
  objective: Decomposable<C>,
  run: Run<C>,
  given: Partial<Pick<ShortlistSettings<C>, 'k' | 'limit' | 'weight' | 'strides'>> & { share?: Amount } = {},
): Promise<C[]> {
  const { stream, settings, stages, randomness } = run;
  const { k = settings.k, limit = shortlistSize({ ...settings, k }), weight, strides, share = SHORTLIST_SHARE } = given;
  if (stream.size <= limit) return collect(stream);
  const people = run.people();
  const epsilon = stages.take('shortlist', share);
  return shortlist(objective, stream, { epsilon, k, limit, people, weight, strides }, randomness);
}
