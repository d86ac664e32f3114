import { isAffordable, type Constraints } from './constraints';
import type { Oracle } from './oracle';
import { finish, type Steps } from './steps';

// NOT PRIVATE: all of this is for public data and for released demand.

type Growing<C> = Pick<Oracle<C>, 'gain' | 'add' | 'value'>;

export interface GreedyRule<C> extends Pick<Constraints<C>, 'k' | 'funds'> {
  /** Candidates rank by gain / price ** this. At 0 prices only say what still fits. */
  thrift?: number;
  /** Stop at this value. */
  enough?: number;
  /** Stop when nothing gains more than this. */
  negligible?: number;
}

const GAINS_PER_STEP = 16;

/** Adds the candidate with the largest gain, k times; ties go to the earlier one. */
export function lazyGreedy<C>(oracle: Growing<C>, candidates: readonly C[], k: number): C[] {
  return finish(greedySteps(oracle, candidates, { k }));
}

/**
 * Greedy under any constraints, for oracles that start from the existing choices. A `target` is a share of the value
 * `full`. With funds it gives the better of greedy by gain and by gain for the price, as either alone can do very badly.
 */
export function constrainedGreedy<C>(
  newOracle: () => Growing<C>,
  candidates: readonly C[],
  { k, funds, target }: Constraints<C>,
  full: number,
): C[] {
  if (!funds && target === undefined) return lazyGreedy(newOracle(), candidates, k);
  const enough = target === undefined ? Infinity : leastFor(target, full);
  const [first, second = first] = (funds ? [1, 0] : [0]).map((thrift) => {
    const oracle = newOracle();
    const selected = finish(greedySteps(oracle, candidates, { k, funds, thrift, enough, negligible: 0 }));
    return { selected, value: Math.min(enough, oracle.value()) };
  });
  return (second.value - first.value || first.selected.length - second.selected.length) > 0
    ? second.selected
    : first.selected;
}

/** The least value that reaches a share of `full`, allowing for the rounding of sums. */
export const leastFor = (share: number, full: number): number => share * full * (1 - 1e-10);

/** Gains only fall, so a stale one is an upper bound, and most need no second look. */
export function* greedySteps<C>(oracle: Growing<C>, candidates: readonly C[], rule: GreedyRule<C>): Steps<C[]> {
  const { k, funds, thrift = 0, enough = Infinity, negligible = -Infinity } = rule;
  const selected: C[] = [];
  const isOver = (): boolean => selected.length >= k || (enough < Infinity && oracle.value() >= enough);
  if (isOver()) return selected;
  const prices = Float64Array.from(candidates, (candidate) => funds?.priceOf(candidate) ?? 0);
  const [gains, scores] = [new Float64Array(candidates.length), new Float64Array(candidates.length)];
  const freshAt = new Int32Array(candidates.length);
  let spent = 0;
  let looks = 0;
  const fits = (index: number): boolean => !funds || isAffordable(spent + prices[index], funds.total);
  const look = (index: number): boolean => {
    const gain = (gains[index] = oracle.gain(candidates[index]));
    scores[index] = gain > 0 ? gain / prices[index] ** thrift : gain;
    freshAt[index] = selected.length;
    return ++looks % GAINS_PER_STEP === 0;
  };
  // Free candidates all score Infinity, and then their gains decide.
  const ahead = (a: number, b: number): number => scores[b] - scores[a] || gains[b] - gains[a] || a - b;
  const heap = candidates.map((_, index) => index).filter(fits);
  for (const index of heap) if (look(index)) yield;
  // A sorted array is a heap.
  heap.sort(ahead);
  while (heap.length > 0 && !isOver()) {
    const top = heap[0];
    const useful = fits(top) && gains[top] > negligible;
    if (useful && freshAt[top] < selected.length) {
      if (look(top)) yield;
    } else {
      if (useful) {
        oracle.add(candidates[top]);
        selected.push(candidates[top]);
        spent += prices[top];
      }
      heap[0] = heap[heap.length - 1];
      heap.pop();
    }
    sinkTop(heap, ahead);
  }
  return selected;
}

function sinkTop(heap: number[], compare: (a: number, b: number) => number): void {
  for (let parent = 0, child = 1; child < heap.length; parent = child, child = 2 * child + 1) {
    if (child + 1 < heap.length && compare(heap[child + 1], heap[child]) < 0) child++;
    if (compare(heap[parent], heap[child]) < 0) return;
    [heap[parent], heap[child]] = [heap[child], heap[parent]];
  }
}
