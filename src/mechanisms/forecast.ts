import { subsampling } from '../privacy/subsample';
import { COUNT_SHARE } from './count';
import { MEASURE_SHARE } from './measure';
import { calibratePaper, DEFAULT_THETA } from './paper';
import type { Method } from './settings';
import { SHORTLIST_SHARE, shortlistSize } from './shortlist';

/** What a forecast needs to know of an objective. */
export interface NoiseProfile {
  /** Whether f is a sum over people of submodular functions in [0, 1]. */
  decomposable: boolean;
  /** Where it is not: how far one person moves the value of `size` candidates. */
  sensitivity?(size: number): number;
  /** Roughly how much of the measure's range its value takes up with k candidates. A small one is easily swamped. */
  typicalShare?(k: number): number;
  /** For the default method, where the problem has a rule of its own. */
  forecast?(planned: PlannedRun): Forecast;
}

export interface PlannedRun {
  method: Method;
  description: NoiseProfile;
  people: number;
  k: number;
  candidates: number;
  epsilon: number | string;
  delta?: number | string;
  theta?: number;
}

/** A rule of thumb from public values, in people. */
export interface Forecast {
  /** How far noise typically lifts the luckiest rival when a choice is made. */
  noise: number;
  /** What one of the k choices can be expected to bring. */
  signal: number;
  drowned: boolean;
  /** About how many people would lift the signal clear of the noise. */
  peopleNeeded: number;
}

/** A choice is clear when its signal is this many times the noise. */
const CLEAR = 4;
/** At ε = 1, the band of this many people is a quarter of the measure's whole range. */
const BAND_PEOPLE = 120;

export function forecast(planned: PlannedRun): Forecast {
  const { method, people, k, description } = planned;
  if (method === 'stream' && description.forecast) return description.forecast(planned);
  const noise = method === 'stream' ? defaultNoise(planned) : paperNoise({ ...planned, method });
  // No threshold of the paper's is above people/2k.
  const signal = people / (method === 'stream' ? k : 2 * k);
  const margin = method === 'stream' ? CLEAR : 1;
  // With few people the curve's band swamps its value, even where the choices are clear.
  const forBand = BAND_PEOPLE / (description.typicalShare?.(k) ?? 1) / Number(planned.epsilon);
  const peopleNeeded = Math.ceil(Math.max((margin * noise * people) / signal, forBand));
  return { noise, signal, drowned: people < peopleNeeded, peopleNeeded };
}

function choiceEpsilon({ method, k, description: { decomposable }, candidates, epsilon }: PlannedRun): number {
  const shortlists = method === 'stream' && candidates > shortlistSize({ k });
  const others = decomposable
    ? [MEASURE_SHARE.sum, shortlists ? SHORTLIST_SHARE : '0']
    : [MEASURE_SHARE.bounded, COUNT_SHARE];
  return Number(epsilon) * others.reduce((rest, share) => rest - Number(share), 1);
}

function defaultNoise(planned: PlannedRun): number {
  const { k, candidates, description } = planned;
  const epsilon = choiceEpsilon(planned);
  if (description.sensitivity) return (2 * description.sensitivity(k) * k * Math.log(candidates + 1)) / epsilon;
  const { rate, rho } = subsampling(epsilon);
  return Math.log(Math.min(candidates, shortlistSize({ k })) + 1) / (rate * rho);
}

function paperNoise(planned: PlannedRun & { method: 'gumbel' | 'laplace' }): number {
  const { method, k, people, candidates, description, theta = DEFAULT_THETA } = planned;
  const settings = { method, k, people, theta, epsilon: choiceEpsilon(planned), delta: Number(planned.delta) || 1e-9 };
  return calibratePaper(settings, candidates).scale * (description.sensitivity ? 2 * description.sensitivity(k) : 1);
}
