import { COUNT_SHARE } from '../../mechanisms/count';
import type { Forecast, PlannedRun } from '../../mechanisms/forecast';
import { laplaceHistogram } from '../../mechanisms/histogram';
import { checkpointsOf, measureSum } from '../../mechanisms/measure';
import type { Measurement, Split } from '../../mechanisms/objective';
import { shortlistSize } from '../../mechanisms/shortlist';
import type { Stream } from '../../mechanisms/stream';
import { welfare, type Welfare } from '../../mechanisms/welfare';
import { plus } from '../../privacy/amount';
import type { Noise } from '../../privacy/noise';
import { subsampling } from '../../privacy/subsample';
import { UNIT } from '../../privacy/units';
import { Similarities } from '../../vectors/similarities';
import { SimilarityOracle } from '../../vectors/similarity-oracle';
import type { CandidatePool } from '../model';
import type { Example } from './examples';
import type { PeopleVectors } from './people';

/** Of a run's ε. */
const SHARE = { curve: '0.05', shares: '0.07' };
const MEASURE_SHARE = plus(SHARE.curve, SHARE.shares);

/**
 * A sample's own error hardly shows once it has this many people for each choice. It is cut to that only as far as it
 * takes to keep a pass over the candidates under so many multiplications, which is most of a second on one core.
 */
const SAMPLE = { least: 16_000, perChoice: 100, work: 2 ** 35 };
const READ_AHEAD = 256;
/** Everyone is measured in blocks of about this many numbers, so that they are never held twice. */
const BLOCK_ENTRIES = 2 ** 22;

/** Public: the most people that the rounds look at. */
const mostSampled = (k: number, candidates: number, dimensions: number): number =>
  Math.max(SAMPLE.least, SAMPLE.perChoice * k, SAMPLE.work / (candidates * dimensions));

// Fitted on short messages and on generated topics, where the true number lay within a factor of four.
const FIT = { people: 130, powerOfK: 0.6, streamed: 1.8 };

/** People are too few when noise is likely to take a third of what the best choices have over random ones. */
export function exemplarsForecast({ people, k, candidates, epsilon }: PlannedRun, isStreamed: boolean): Forecast {
  const { rate, rho } = subsampling(Number(epsilon) * (1 - Number(MEASURE_SHARE) - Number(COUNT_SHARE)));
  const scale = 1 / (rate * rho);
  const forSieve = isStreamed && candidates > shortlistSize({ k }) ? FIT.streamed : 1;
  const peopleNeeded = Math.ceil(FIT.people * forSieve * scale * k ** FIT.powerOfK);
  return { noise: scale * Math.log1p(candidates), signal: people / k, drowned: people < peopleNeeded, peopleNeeded };
}

/** Private. In units: what each choice adds to those before it, and who is nearest to it. Last come those with none. */
interface Service {
  gains: Float64Array;
  nearest: Float64Array;
}

/** Gives a choice the rows that it serves better than `best`, and returns what they gain. */
function takeOver(
  choice: number,
  column: Int16Array,
  weights: Float64Array,
  best: Int16Array,
  winners: Int32Array,
): number {
  let gain = 0;
  for (let row = 0; row < column.length; row++) {
    if (column[row] <= best[row]) continue;
    gain += weights[row] * (column[row] - best[row]);
    best[row] = column[row];
    winners[row] = choice;
  }
  return gain;
}

/** Each row goes whole to its most similar choice, the earliest of equals, found from that row and the choices alone. */
function serviceOf(people: PeopleVectors, choices: readonly Example[]): Service {
  const gains = new Float64Array(choices.length);
  const nearest = new Float64Array(choices.length + 1);
  const block = Math.ceil(BLOCK_ENTRIES / people.vectors.width);
  for (let first = 0; first < people.vectors.size; first += block) {
    const rows = people.rows(people.sizes(), first, first + block);
    const { weights, ceilings } = rows;
    const best = new Int16Array(weights.length);
    const winners = new Int32Array(weights.length).fill(choices.length);
    new Similarities(rows).forEach(choices, (column, choice) => {
      gains[choice] += takeOver(choice, column, weights, best, winners);
    });
    winners.forEach((choice, row) => (nearest[choice] += weights[row] * ceilings[row]));
  }
  return { gains, nearest };
}

/**
 * One Laplace histogram over the choices and "none", which are fixed before anyone is counted. A person's rows add at
 * most one UNIT to it in all. The rest is post-processing.
 */
export function noisyShares(
  nearest: Float64Array,
  existing: number,
  epsilon: number,
  noise: Noise,
): Pick<Measurement, 'served' | 'release'> {
  const noisy = laplaceHistogram(() => nearest, [...nearest.keys()], epsilon, noise);
  const counts = noisy.map((count) => Math.max(0, count));
  const total = counts.reduce((sum, count) => sum + count);
  const rounded = (share: number): number => Number(share.toPrecision(4));
  const shares = counts.map((count) => rounded(total > 0 ? count / total : 1 / counts.length));
  // The error of a share's own count, and for the largest share that of all the others in the total.
  const spread = 1 + Math.max(...shares) ** 2 * counts.length;
  const margin = rounded(Math.min(1, (Math.log(20) * Math.sqrt(spread)) / epsilon / total));
  return {
    served: counts.slice(existing, -1),
    release: {
      shares: {
        selected: shares.slice(existing, -1),
        existing: shares.slice(0, existing),
        unmatched: shares.at(-1)!,
        margin,
      },
    },
  };
}

/** f_p(S) = max(0, the largest cosine between the person's vector and one in S), which is decomposable. */
export function exemplarsObjective(people: PeopleVectors, pool: CandidatePool<Example>, k: number): Welfare<Example> {
  const { existing = [] } = pool;
  let ahead: Example[] = [];
  const upcoming = (example: Example): Example[] =>
    ahead.includes(example) ? ahead.slice(ahead.indexOf(example)) : [example];
  // Lanes on the same people share their dot products.
  const shared = new WeakMap<Uint32Array, Similarities>();
  const oracleOn = (sizes: Uint32Array): SimilarityOracle<Example> => {
    if (!shared.has(sizes)) shared.set(sizes, new Similarities(people.rows(sizes)));
    return new SimilarityOracle(shared.get(sizes)!, existing, upcoming);
  };
  const base = welfare(people.sizes(), oracleOn, (group) => people.fingerprint(group), {
    mostSampled: mostSampled(k, pool.size, people.vectors.width),
  });
  const splitOf = ({ gains }: Service, checkpoints: readonly number[]): Split => {
    const upTo = (count: number): number => gains.subarray(0, existing.length + count).reduce((a, b) => a + b, 0);
    const values = [...checkpoints.map(upTo), base.people * UNIT];
    return { parts: values.map((value, i) => value - (values[i - 1] ?? 0)), best: 1, worst: 0 };
  };
  return {
    ...base,
    readAhead: (stream: Stream<Example>): Stream<Example> => ({
      size: stream.size,
      shuffled: stream.shuffled,
      key: stream.key,
      async forEach(visit) {
        const flush = (): void => {
          for (const example of ahead) visit(example);
          ahead = [];
        };
        await stream.forEach((example) => ahead.push(example) === READ_AHEAD && flush());
        flush();
      },
    }),
    split: (selected, checkpoints) => splitOf(serviceOf(people, [...existing, ...selected]), checkpoints),
    measureShare: MEASURE_SHARE,
    measure({ selected }, run) {
      const { stages, randomness } = run;
      const service = serviceOf(people, [...existing, ...selected]);
      const known = { ...base, split: (_: unknown, checkpoints: readonly number[]) => splitOf(service, checkpoints) };
      const forCurve = stages.takeAllBut('measure', SHARE.shares);
      return {
        ...measureSum(known, selected, forCurve, randomness.noise, checkpointsOf(selected, run)),
        ...noisyShares(service.nearest, existing.length, stages.takeAllBut('measure'), randomness.noise),
      };
    },
  };
}
