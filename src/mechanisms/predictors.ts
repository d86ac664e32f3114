import type { Noise } from '../privacy/noise';
import { noiseScale, roundDown } from '../privacy/rounding';
import { UNIT } from '../privacy/units';

/** A candidate, with one of the public ways to group its values. */
export interface Coded<C> {
  candidate: C;
  coding: number;
}

/** A set of predictors that grows, and is kept in groups. Its scores are private, and in whole units. */
export interface Predictors<C> {
  /** For each coding, what a candidate brings by itself. */
  alone(candidate: C): number[];
  /** For each coding, what it adds to the set, given the public scale of the noise. */
  added(candidate: C, scale: number): number[];
  /** Public: a person may move these scores either way, but all within one interval of this length. */
  width: number;
  /** The cells of the last group with this one in it, at a UNIT each. A person adds at most one. */
  cellsWith(coded: Coded<C>): number;
  /** Public: with more, a new group starts. */
  mostCells: number;
  add(coded: Coded<C>, startsGroup: boolean): void;
  /** Public: what to hold against a coding under noise of this scale. */
  handicap(coding: number, scale: number): number;
}

type Score = 'alone' | 'added';

/** Of the stage's ε, for all the tests of a group's size together. */
const TESTS_SHARE = 1 / 32;
/** Coding an existing column costs this share of a round, and all of them at most this share of the k rounds. */
const EXISTING_SHARE = { each: 1 / 2, all: 1 / 3 };

/**
 * Codes the existing columns, then chooses k more with their codings. Each step is a noisy maximum or a Laplace test
 * with a share of ε that is fixed in advance, and what it scores follows from what earlier steps released. So by
 * basic composition the steps cost ε.
 */
export function choosePredictors<C>(
  predictors: Predictors<C>,
  { existing, candidates, k }: { existing: readonly C[]; candidates: readonly C[]; k: number },
  epsilon: number,
  noise: Noise,
): Coded<C>[] {
  const rounds = Math.min(k, candidates.length);
  const steps = existing.length + rounds;
  // The first has no group to join, and nothing is scored after the last.
  const tests = Math.max(0, steps - 2);
  const forCoding = Math.min(EXISTING_SHARE.each, (EXISTING_SHARE.all * Math.max(1, rounds)) / existing.length);
  const forRound = roundDown((epsilon * (tests > 0 ? 1 - TESTS_SHARE : 1)) / (rounds + forCoding * existing.length));
  const testScale = noiseScale(UNIT * tests, epsilon * TESTS_SHARE);

  const taken: Coded<C>[] = [];
  const take = (score: Score, among: readonly C[], spent: number): C => {
    const coded = noisyBest(predictors, score, among, spent, noise);
    if (taken.push(coded) < steps) {
      const isFirst = taken.length === 1;
      predictors.add(coded, isFirst || noise.laplace(predictors.cellsWith(coded), testScale) > predictors.mostCells);
    }
    return coded.candidate;
  };
  for (const column of existing) take('alone', [column], forRound * forCoding);
  const left = [...candidates];
  while (taken.length < steps) left.splice(left.indexOf(take('added', left, forRound)), 1);
  return taken;
}

/**
 * The largest score + geometric noise − a public handicap. Fix the rivals' noise: a pair then wins when its own noise
 * reaches some whole number, which a person moves by at most the width. So with scale = width/ε this is ε-private.
 */
function noisyBest<C>(
  predictors: Predictors<C>,
  score: Score,
  candidates: readonly C[],
  epsilon: number,
  noise: Noise,
): Coded<C> {
  const scale = noiseScale(predictors.width, epsilon);
  let best: (Coded<C> & { noisy: bigint }) | undefined;
  for (const candidate of candidates) {
    for (const [coding, units] of predictors[score](candidate, scale).entries()) {
      const noisy = BigInt(units) + BigInt(noise.geometric(scale)) - BigInt(predictors.handicap(coding, scale));
      if (!best || noisy > best.noisy) best = { candidate, coding, noisy };
    }
  }
  return { candidate: best!.candidate, coding: best!.coding };
}
