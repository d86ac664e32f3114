import { isAffordable, type Funds } from '../optimize/constraints';
import { subsampling, type Sampler } from '../privacy/subsample';
import { UNIT } from '../privacy/units';
import type { LazyOracle } from './lazy-max';
import { checkpointsOf, exactSum, MEASURE_SHARE, measureSum } from './measure';
import type { Decomposable, Run } from './objective';
import { dearOnes, reconsiderDear } from './priced';
import { greedyOnEveryone, greedyOnSample } from './rounds';
import { calibrate, retain, SHORTLIST_SHARE, shortlistSize, weightByPrice } from './shortlist';
import { collect, type Stream } from './stream';

export interface Welfare<C> extends Decomposable<C> {
  sampledOracle(sample: Sampler): LazyOracle<C>;
}

/** What is publicly known of an objective, beyond that it is decomposable. */
export interface Traits {
  /** The most that one candidate brings one person, in units. Privacy rests on it. */
  largestGain?: number;
  /** Where gains are costly: with more people than this, the rounds run on a sample of about this size. */
  mostSampled?: number;
}

/** Of a run's ε. */
export const WELFARE_SHARE = { smallShortlist: '0.55', dear: '0.1' };

const laneShares = (k: number): number[] => [1 / (4 * k), 1 / (32 * k)];

/**
 * A decomposable objective with no geometry to lean on: a mean value from 0 to 1 over groups of identical people.
 * `oracleOn` is told how many people of each group count, and starts from the existing choices.
 */
export function welfare<C>(
  sizes: Uint32Array,
  oracleOn: (sizes: Uint32Array) => LazyOracle<C>,
  fingerprint: (group: number) => number,
  traits: Traits = {},
): Welfare<C> {
  let people = 0;
  for (let group = 0; group < sizes.length; group++) people += sizes[group];
  return {
    decomposable: true,
    people,
    oracle: () => oracleOn(sizes),
    thresholds: laneShares,
    shortlistOracles(sample) {
      const kept = sample(sizes, fingerprint);
      return laneShares(1).map(() => oracleOn(kept));
    },
    sampledOracle: (sample) => oracleOn(sample(sizes, fingerprint)),
    async choose(run) {
      const kept = await candidatesFor(this, run);
      return { selected: chooseAmong(this, kept, traits, run), retained: kept.length };
    },
    split(selected, checkpoints) {
      const oracle = oracleOn(sizes);
      const parts = checkpoints.map((end, i) => {
        const before = i === 0 ? 0 : oracle.value();
        for (const candidate of selected.slice(checkpoints[i - 1] ?? 0, end)) oracle.add(candidate);
        return oracle.value() - before;
      });
      return { parts: [...parts, people * UNIT - oracle.value()], best: 1, worst: 0 };
    },
    measureShare: MEASURE_SHARE.sum,
    measure({ selected }, run) {
      const epsilon = run.stages.takeAllBut('measure');
      return measureSum(this, selected, epsilon, run.randomness.noise, checkpointsOf(selected, run));
    },
    exactMeasure(selected) {
      return exactSum(this, selected);
    },
  };
}

/** All the candidates where they are held anyway or fit the shortlist, which is free. Otherwise one pass of the sieve. */
function candidatesFor<C>(objective: Welfare<C>, run: Run<C>): Promise<C[]> {
  const { settings } = run;
  const { k, funds } = settings;
  const stream = funds ? affordable(run.stream, funds) : run.stream;
  const limit = shortlistSize(settings);
  if (stream.size <= limit || (stream.shuffled && settings.shortlist === undefined)) return collect(stream);
  const weight = weightByPrice(settings);
  if (
    !isFewForSieve({ people: run.people(), k, limit, candidates: stream.size, epsilon: Number(settings.cost.epsilon) })
  )
    return retain(objective, { ...run, stream }, { weight });
  const oneLane = { ...objective, thresholds: () => laneShares(k).slice(1) };
  return retain(oneLane, { ...run, stream }, { weight, share: WELFARE_SHARE.smallShortlist });
}

/**
 * With few people, noise sets the threshold of the lower lane. One lane then has half the noise of two, and it needs
 * the ε more than the rounds do.
 */
export function isFewForSieve(planned: Record<'people' | 'k' | 'limit' | 'candidates' | 'epsilon', number>): boolean {
  const epsilon = planned.epsilon * Number(SHORTLIST_SHARE);
  const { thresholds, thresholdAt } = calibrate(laneShares(planned.k), planned.candidates, { ...planned, epsilon });
  return thresholds.at(-1) === thresholdAt(0, 0);
}

const affordable = <C>(stream: Stream<C>, funds: Funds<C>): Stream<C> => ({
  size: stream.size,
  shuffled: stream.shuffled,
  key: stream.key,
  forEach: (visit) =>
    stream.forEach((candidate) => isAffordable(funds.priceOf(candidate), funds.total) && visit(candidate)),
});

function chooseAmong<C>(objective: Welfare<C>, candidates: C[], traits: Traits, run: Run<C>): C[] {
  const { settings, stages, measureShare } = run;
  const { k, funds } = settings;
  const { noise } = run.randomness;
  const { largestGain = UNIT, mostSampled } = traits;
  const rateCap = mostSampled ? Math.min(1, mostSampled / run.people()) : 1;
  if (funds) {
    const dear = dearOnes(candidates, funds);
    const forDear = dear.length > 0 && stages.take('choose', WELFARE_SHARE.dear);
    const epsilon = stages.takeAllBut('choose', measureShare);
    const selected = greedyOnSample(objective.sampledOracle, candidates, k, epsilon, noise, { funds, rateCap });
    return forDear ? reconsiderDear(objective.oracle(), selected, dear, { k, funds }, forDear, noise) : selected;
  }
  // Up to here everyone gives less noise than a sample whatever their number, so no count is paid for.
  const people = k * largestGain > UNIT ? run.people() : undefined;
  const epsilon = stages.takeAllBut('choose', measureShare);
  const planned = { k, epsilon, largestGain, candidates: candidates.length };
  return rateCap === 1 && (people === undefined || everyoneLosesLess({ ...planned, people }))
    ? greedyOnEveryone(objective.oracle(), candidates, k, epsilon, noise, largestGain)
    : greedyOnSample(objective.sampledOracle, candidates, k, epsilon, noise, { rateCap });
}

/** What a late choice brings, as a share of people/k. */
const LATE_GAIN = 0.25;
/** Where the two kinds of rounds lost alike, on ballots, baskets and generated data. */
const BREAK_EVEN = 2.7;

/** Sets the lift of the luckiest rival, with everyone, against the noise on a sample and the sample's own error. */
export function everyoneLosesLess(
  planned: Record<'people' | 'k' | 'candidates' | 'epsilon' | 'largestGain', number>,
): boolean {
  const { people, k, candidates, epsilon } = planned;
  const largest = planned.largestGain / UNIT;
  const { rate, rho } = subsampling(epsilon);
  const luck = Math.log(candidates + 1);
  const variance = (largest * LATE_GAIN * (people / k) * (1 - rate)) / rate;
  return (luck * k * largest) / epsilon <= Math.max(luck / (rate * rho), BREAK_EVEN * Math.sqrt(variance));
}
