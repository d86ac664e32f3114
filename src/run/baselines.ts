import type { Objective } from '../mechanisms/objective';
import { guesses } from '../mechanisms/paper';
import { NO_NOISE, Sieve } from '../mechanisms/sieve';
import { distinct, type Stream } from '../mechanisms/stream';
import { isAffordable, type Constraints } from '../optimize/constraints';
import { constrainedGreedy } from '../optimize/lazy-greedy';
import { UNIT } from '../privacy/units';

// Nothing here is private: it is for public and simulated people.

export interface Baseline<C> {
  selected: C[];
  retained: number;
}

export function greedy<C>(objective: Objective<C>, candidates: readonly C[], constraints: Constraints<C>): Baseline<C> {
  const selected = constrainedGreedy(() => objective.oracle(), candidates, constraints, objective.people * UNIT);
  return { selected, retained: candidates.length };
}

/** The first of the shuffled candidates that fit, until there are enough. */
export function atRandom<C>(
  objective: Objective<C>,
  shuffled: readonly C[],
  { k, funds, target }: Constraints<C>,
): Baseline<C> {
  const selected: C[] = [];
  const oracle = target === undefined ? undefined : objective.oracle();
  let cost = 0;
  for (const candidate of shuffled) {
    if (selected.length === k || (oracle && oracle.value() >= target! * objective.people * UNIT)) break;
    const price = funds?.priceOf(candidate) ?? 0;
    if (funds && !isAffordable(cost + price, funds.total)) continue;
    cost += price;
    selected.push(candidate);
    oracle?.add(candidate);
  }
  return { selected, retained: selected.length };
}

/**
 * Algorithm 1 for each guess of the optimum, which lies between the best single candidate's value and k times that.
 * The best lane reaches (1 − θ)/2 of it. As in the paper, the guesses start no higher than the private methods' do at
 * ε = 1, and empty places are filled from the end of the stream.
 */
export function plainSieve<C>(
  objective: Objective<C>,
  candidates: readonly C[],
  key: Stream<C>['key'],
  k: number,
  theta: number,
): Baseline<C> {
  const empty = objective.oracle();
  const single = candidates.reduce(
    (best, candidate) => (empty.reaches(candidate, best + 1) ? empty.gain(candidate) : best),
    1,
  );
  const least = Math.min(single, k * Math.log(candidates.length + 1) * UNIT);
  const most = objective.decomposable ? Math.min(k * single, objective.people * UNIT) : k * single;
  const lanes = guesses(least, most, theta).map((guess) => ({
    lane: objective.oracle(),
    threshold: () => guess / (2 * k),
    capacity: k,
  }));
  const sieve = new Sieve(lanes, NO_NOISE, key);
  for (const candidate of candidates) sieve.offer(candidate);
  const values = lanes.map(({ lane }) => lane.value());
  const best = sieve.taken[values.indexOf(Math.max(...values))];
  return {
    selected: distinct([...best.values(), ...candidates.slice(-k).reverse()], key).slice(0, k),
    retained: new Set(sieve.taken.flatMap((taken) => [...taken.keys()])).size,
  };
}
