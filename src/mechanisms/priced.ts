import { isAffordable, type Funds } from '../optimize/constraints';
import type { Oracle } from '../optimize/oracle';
import type { Noise } from '../privacy/noise';
import { noiseScale } from '../privacy/rounding';
import { UNIT } from '../privacy/units';

/** Who takes part in each round, and at what weight. It follows from public values and the earlier winners alone. */
export interface Weighing {
  /** 0 for a candidate that does not take part. */
  weights(): Float64Array;
  take(index: number): void;
  /** Taken off every noisy gain before it is weighed, in units. */
  handicap(scale: number): number;
}

export function equalWeights(candidates: number): Weighing {
  const weights = new Float64Array(candidates).fill(1);
  return { weights: () => weights, take: (index) => void (weights[index] = 0), handicap: () => 0 };
}

/** Noise alone takes about this many candidates past the handicap in a round. */
const LIFTED_BY_NOISE = 8;

/**
 * A candidate that still fits weighs its price, and free ones go first. Where k could run out before the funds do, a
 * candidate also uses up a place, so it weighs no less than the funds that are left for each place.
 */
export function pricedWeights<C>(candidates: readonly C[], k: number, funds: Funds<C>): Weighing {
  const prices = Float64Array.from(candidates, (candidate) => funds.priceOf(candidate));
  const cheapest = prices.toSorted().subarray(0, k + 1);
  const cheapestCost = cheapest.reduce((sum, price) => sum + price, 0);
  const placesAreScarce = cheapest.length > k && isAffordable(cheapestCost, funds.total);
  const weights = new Float64Array(prices.length);
  let spent = 0;
  let places = k;
  return {
    weights() {
      const least = placesAreScarce ? Math.max(0, funds.total - spent) / places : 0;
      const freeFirst = least === 0 && prices.includes(0);
      for (let i = 0; i < prices.length; i++) {
        if (freeFirst) weights[i] = prices[i] === 0 ? 1 : 0;
        else weights[i] = isAffordable(spent + prices[i], funds.total) ? Math.max(least, prices[i]) : 0;
      }
      return weights;
    },
    take(index) {
      spent += prices[index];
      places--;
      prices[index] = Infinity;
    },
    // Or noise alone, divided by a low price, would spend the funds on cheap candidates that nobody wants.
    handicap: (scale) => Math.ceil(scale * Math.max(0, Math.log(prices.length / LIFTED_BY_NOISE))),
  };
}

/** Greedy by gain for the price loses little unless one candidate takes over this share of the funds. */
const DEAR = 1 / 3;

export const dearOnes = <C>(candidates: readonly C[], funds: Funds<C>): C[] =>
  candidates.filter((candidate) => funds.priceOf(candidate) > DEAR * funds.total);

/**
 * A few cheap choices can leave no money for one dear, excellent candidate. So each of `dear`, after as many of the
 * first choices as leave room for it, competes with the whole selection. Each must be affordable by itself.
 *
 * This is report-noisy-max on everyone. The sets follow from the released selection, and an added person raises each
 * one's value by 0 to 1 UNIT, so geometric noise of scale UNIT/ε makes it ε-private. The selection has a public head
 * start, or one of its many rivals would often win by luck.
 */
export function reconsiderDear<C>(
  oracle: Oracle<C>,
  selected: readonly C[],
  dear: readonly C[],
  { k, funds }: { k: number; funds: Funds<C> },
  epsilon: number,
  noise: Noise,
): C[] {
  const scale = noiseScale(UNIT, epsilon);
  const taken = new Set(selected);
  const rivals = dear.filter((each) => !taken.has(each)).sort((a, b) => funds.priceOf(b) - funds.priceOf(a));
  let best = { score: -1, set: [...selected] };
  let kept = 0;
  let spent = 0;
  for (const rival of rivals) {
    const leavesRoom = (next: C): boolean =>
      isAffordable(spent + funds.priceOf(next) + funds.priceOf(rival), funds.total);
    for (; kept < Math.min(k - 1, selected.length) && leavesRoom(selected[kept]); kept++) {
      spent += funds.priceOf(selected[kept]);
      oracle.add(selected[kept]);
    }
    const base = oracle.value() + noise.geometric(scale);
    if (!oracle.reaches(rival, best.score + 1 - base)) continue;
    best = { score: base + oracle.gain(rival), set: selected.toSpliced(kept, 0, rival) };
  }
  for (const candidate of selected.slice(kept)) oracle.add(candidate);
  const own = oracle.value() + noise.geometric(scale) + headStart(scale, rivals.length);
  return own >= best.score ? [...selected] : thoseThatFit(best.set, funds).slice(0, k);
}

export const headStart = (scale: number, rivals: number): number => Math.ceil(scale * Math.log(1 + rivals));

function thoseThatFit<C>(candidates: readonly C[], funds: Funds<C>): C[] {
  let spent = 0;
  return candidates.filter((candidate) => {
    const fits = isAffordable(spent + funds.priceOf(candidate), funds.total);
    if (fits) spent += funds.priceOf(candidate);
    return fits;
  });
}
