// How well a release can answer a question. The bounds are from trials on real and generated people: see docs/reuse.md.
import { formatNumber, plural } from '../words';
import { total, type Geography } from './geography';
import type { Goal } from './goal';

/**
 * A question is in a tier if it has at least so many `places` for each site, a reach of so many `spreads` of a typical
 * place, and so many times more people than `noise` at a site.
 */
const TIERS = [
  { loss: 0.02, places: 100, spreads: 12, signal: 20 },
  { loss: 0.04, places: 30, spreads: 4.5, signal: 10 },
  { loss: 0.1, places: 10, spreads: 3, signal: 7 },
];

export interface Outlook {
  /** By what share the answer is likely to fall short of the best at most. Absent if the question is too fine. */
  loss?: number;
  warnings: string[];
}

/** `k` is the number of new sites, where it is known, and `epsilon` is what the demand cost. */
export function outlookOf(geography: Geography<unknown>, goal: Goal, k: number, epsilon: number, unit = ''): Outlook {
  const { people, spread } = geography;
  const sites = Math.max(1, k);
  const typical = spread ? weightedMedian(spread, people) : 0;
  const reach = goal.type === 'cover' ? goal.within : goal.cap / 2;
  const places = spread && goal.type === 'mean' ? people.length / sites : Infinity;
  const spreads = reach / typical;
  // A site's share of the places adds up their noise, which has a variance of 2 / ε² in each.
  const signal = (total(people) * epsilon) / Math.sqrt(2 * people.length * sites);
  const tier = TIERS.find((least) => places >= least.places && spreads >= least.spreads && signal >= least.signal);
  const last = TIERS[TIERS.length - 1];
  const length = (distance: number): string => `${formatNumber(distance, 2)} ${unit}`.trim();
  const causes = [
    places < last.places &&
      `its ${plural(people.length, 'place')} ${people.length === 1 ? 'is' : 'are'} enough for about ${plural(Math.max(1, Math.floor(people.length / last.places)), 'site')}`,
    spreads < last.spreads &&
      `it tells where people are only to about ${length(typical)}, which suits a ${goal.type === 'cover' ? `reach of ${length(last.spreads * typical)}` : `radius of ${length(2 * last.spreads * typical)}`} or more`,
    signal < last.signal && `its noise is large beside the people of each of ${plural(sites, 'site')}`,
  ].filter(Boolean);
  const warning = `The question is finer than the release: ${causes.join(', and ')}. The estimates may flatter the sites.`;
  return { loss: tier?.loss, warnings: tier ? [] : [warning] };
}

function weightedMedian(values: Float64Array, weights: Float64Array): number {
  let left = total(weights) / 2;
  const order = Uint32Array.from(values.keys()).sort((a, b) => values[a] - values[b]);
  return values[order.find((index) => (left -= weights[index]) <= 0) ?? 0];
}
