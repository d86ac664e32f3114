import { LIMITS } from '../limits';
import { subsampling } from '../privacy/subsample';
import { UNIT } from '../privacy/units';
import { COUNT_SHARE } from './count';
import type { Forecast, PlannedRun } from './forecast';
import { MEASURE_SHARE } from './measure';
import { shortlistSize } from './shortlist';

// Fitted to the number of people at which the mean loss was 1.1, on ballots, baskets and generated data.
const FIT = { people: 14, powerOfK: 0.6, powerOfUpTo: 0.65, streamed: 1.8 };

export interface WelfareOutlook {
  /** The most that one candidate brings one person, in units. */
  largestGain?: number;
  isPriced?: boolean;
  /** The candidates cannot be held, however few they are. */
  isStreamed?: boolean;
}

/** People are too few for the rounds when noise is likely to cost over a tenth of the best value. */
export function welfareForecast(
  { people, k, candidates, epsilon }: PlannedRun,
  { largestGain = UNIT, isPriced, isStreamed }: WelfareOutlook = {},
): Forecast {
  const { rate, rho } = subsampling(Number(epsilon) * (1 - Number(MEASURE_SHARE.sum) - Number(COUNT_SHARE)));
  const scale = 1 / (rate * rho);
  const isSieved = (isStreamed || candidates > LIMITS.shuffledCandidates) && candidates > shortlistSize({ k });
  // Small gains are harder to tell apart, until rounds on everyone take over, whose noise is as small as they are.
  const forSmallGains = Math.min((UNIT / largestGain) ** FIT.powerOfUpTo, isPriced ? Infinity : k);
  const factor = FIT.people * forSmallGains * (isSieved ? FIT.streamed : 1);
  const peopleNeeded = Math.ceil(factor * scale * k ** FIT.powerOfK * Math.log1p(candidates / k));
  return { noise: scale * Math.log1p(candidates), signal: people / k, drowned: people < peopleNeeded, peopleNeeded };
}
