import type { Oracle } from '../optimize/oracle';
import type { Noise } from '../privacy/noise';

export interface LazyOracle<C> extends Oracle<C> {
  /**
   * A bound on the gain, now and after any further choices, such as the last gain worked out for a submodular function.
   * It may be Infinity. Privacy rests on it: a bound that is too low would let the people decide who is passed over.
   */
  atMost?(candidate: C): number;
  /** The same as `gain` for each, where that is faster than one by one. */
  gains?(candidates: readonly C[]): ArrayLike<number>;
}

/** About this many candidates have their noise drawn in every round, whatever their gains. */
const LUCKY = 32;
/** How many gains to ask for at once, of an oracle that prefers it. */
const BATCH = 32;

/** It never falls as `units` rise, in floating point too. Dividing what is negative would favour the dear. */
export const score = (units: number, weight: number): number => (units > 0 ? units / weight : units);

interface Contender {
  index: number;
  bonus: number;
  /** Its score, were its gain as large as its bound. */
  hope: number;
}

/**
 * Finds the largest `score` of gain + Z − `handicap`, where P(Z ≥ t) = e^(−t/scale). Ties go to the earlier candidate.
 *
 * The winner has exactly the law that it would have if every gain were worked out and every Z drawn, but few are.
 * First it draws whose Z reaches a high bar. Z has no memory, so theirs is the bar plus a fresh draw, and that of any
 * other is a fresh draw modulo the bar. Those are made only for candidates that could still win.
 */
export class LazyMax<C> {
  private readonly bounds: Float64Array;
  /** The gains that were worked out in this round. */
  private readonly fresh = new Map<number, number>();
  /** The height of the bar, in scales. */
  private readonly steps: number;

  constructor(
    private readonly oracle: LazyOracle<C>,
    private readonly candidates: readonly C[],
    private readonly scale: number,
    private readonly noise: Noise,
    private readonly handicap = 0,
  ) {
    this.bounds = new Float64Array(candidates.length).fill(Infinity);
    if (oracle.atMost) for (let i = 0; i < candidates.length; i++) this.bounds[i] = oracle.atMost(candidates[i]);
    this.steps = Math.max(0, Math.floor(Math.log(candidates.length / LUCKY)));
  }

  /** The winner's index, or −1 if none takes part. A candidate of weight 0 does not. */
  pick(weights: Float64Array): number {
    this.fresh.clear();
    if (this.oracle.gains)
      this.workOut([...weights.keys()].filter((i) => weights[i] > 0 && this.bounds[i] === Infinity));
    const leader = leaderOf(this.bounds, weights);
    if (leader < 0) return -1;
    this.workOut([leader]);
    const contenders = this.contenders(weights, score(this.fresh.get(leader)! - this.handicap, weights[leader]));
    const batch = this.oracle.gains ? BATCH : 1;
    let winner = -1;
    let best = -Infinity;
    for (let at = 0; at < contenders.length && contenders[at].hope >= best; at++) {
      const { index, bonus } = contenders[at];
      if (!this.fresh.has(index)) this.workOut(contenders.slice(at, at + batch).map((next) => next.index));
      const own = score(this.fresh.get(index)! + bonus, weights[index]);
      if (own > best || (own === best && index < winner)) [winner, best] = [index, own];
    }
    return winner;
  }

  private workOut(indices: number[]): void {
    const { oracle, fresh, bounds } = this;
    const stale = indices.filter((index) => !fresh.has(index));
    const candidates = stale.map((index) => this.candidates[index]);
    if (stale.length === 0) return;
    const gains = oracle.gains?.(candidates) ?? candidates.map((candidate) => oracle.gain(candidate));
    stale.forEach((index, i) => {
      fresh.set(index, gains[i]);
      bounds[index] = oracle.atMost?.(candidates[i]) ?? Infinity;
    });
  }

  /** All that could win, the most hopeful first. Some candidate is known to score `least` or more. */
  private contenders(weights: Float64Array, least: number): Contender[] {
    const { bounds, steps, scale, noise, handicap } = this;
    const bar = steps * scale;
    const lucky = steps > 0 ? noise.exceeding(bounds.length, steps) : new Set(bounds.keys());
    const found: Contender[] = [];
    const enter = (index: number, drawn: number): void => {
      const bonus = drawn - handicap;
      const hope = score(bounds[index] + bonus, weights[index]);
      if (hope >= least) found.push({ index, bonus, hope });
      least = Math.max(least, score(bonus, weights[index]));
    };
    for (const index of lucky) if (weights[index] > 0) enter(index, bar + noise.geometric(scale));
    for (const index of hopeful(bounds, weights, bar - handicap, least)) {
      if (!lucky.has(index)) enter(index, noise.geometric(scale) % bar);
    }
    return found.sort((a, b) => b.hope - a.hope || a.index - b.index);
  }
}

function leaderOf(bounds: Float64Array, weights: Float64Array): number {
  let leader = -1;
  for (let i = 0, best = -1; i < bounds.length; i++) {
    if (weights[i] > 0 && bounds[i] / weights[i] > best) best = bounds[(leader = i)] / weights[i];
  }
  return leader;
}

function hopeful(bounds: Float64Array, weights: Float64Array, bonus: number, least: number): number[] {
  const found: number[] = [];
  for (let i = 0; i < bounds.length; i++)
    if (score(bounds[i] + bonus, weights[i]) >= least && weights[i] > 0) found.push(i);
  return found;
}
