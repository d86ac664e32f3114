import type { Randomness } from '../privacy/randomness';
import { noiseScale, roundDown, roundUp, spendable } from '../privacy/rounding';
import { UNIT } from '../privacy/units';
import type { Chosen, Objective, Run } from './objective';
import { Reservoir } from './reservoir';
import { reportNoisyMax } from './rounds';
import { Sieve, type SieveNoise } from './sieve';
import { distinct, type Stream } from './stream';

export const DEFAULT_THETA = 0.2;
/** Theorem 10 and Lemma 13 need a lane's ε under 1. */
const LARGEST_LANE_EPSILON = 0.999;

export interface PaperSettings {
  method: 'gumbel' | 'laplace';
  epsilon: number;
  delta: number;
  k: number;
  theta: number;
  /** Public or already noisy. */
  people: number;
}

/** Guesses of the optimum, in steps of 1 + θ, the highest included. */
export function guesses(lowest: number, highest: number, theta: number): number[] {
  const steps: number[] = [];
  for (let guess = lowest; guess < highest; guess *= 1 + theta) steps.push(guess);
  return [...steps, highest];
}

/** What each of T lanes may spend of (ε, δ): by basic composition, and by advanced where its bound holds. */
export function laneBudgets(epsilon: number, delta: number, lanes: number): { epsilon: number; delta: number }[] {
  const basic = { epsilon: epsilon / lanes, delta: delta / lanes };
  const small = delta / (lanes + 1);
  const each = epsilon / (2 * Math.sqrt(2 * lanes * Math.log(1 / small)));
  // The theorem's first term is ε/2 here. Its second fits in the other half unless ε is large.
  const holds = roundUp(lanes * each * Math.expm1(each)) <= epsilon / 2;
  return [basic, ...(holds ? [{ epsilon: each, delta: small }] : [])].map((budget) => ({
    epsilon: Math.min(LARGEST_LANE_EPSILON, roundDown(budget.epsilon)),
    delta: roundDown(budget.delta),
  }));
}

/**
 * Algorithm 3's guesses, and its σ or γ for gains of sensitivity 1. A lane is the sparse vector technique, which is
 * (ε′, δ′)-private by Theorem 10 with Laplace noise, and by Lemma 13 with Gumbel noise on a decomposable objective.
 * The lanes share ε/2 and δ.
 */
export function calibratePaper(settings: PaperSettings, candidates: number): { guesses: number[]; scale: number } {
  const { method, epsilon, delta, k, theta, people } = settings;
  const steps = guesses(Math.max(1, Math.min((k * Math.log(candidates)) / epsilon, people / 2)), people, theta);
  const scales = laneBudgets(epsilon / 2, delta, steps.length).map((lane) =>
    method === 'laplace'
      ? Math.sqrt(32 * k * Math.log(1 / lane.delta)) / lane.epsilon
      : (8 * Math.log(2 / (lane.epsilon * lane.delta))) / (lane.epsilon * Math.LN2),
  );
  return { guesses: steps, scale: Math.min(...scales) };
}

/**
 * Algorithm 3. Report-noisy-max picks a lane with the other ε/2. On a decomposable objective gains and values rise
 * by at most one UNIT with a person; otherwise a value moves by Δ either way, so a gain by 2Δ, and the pick needs
 * twice the noise. Places that the lane left empty are filled from a public sample.
 */
export async function paperSelection<C>(
  objective: Objective<C>,
  stream: Stream<C>,
  settings: PaperSettings,
  { noise, random }: Randomness,
): Promise<{ selected: C[]; retained: number }> {
  const { method, k, epsilon } = settings;
  const calibration = calibratePaper(settings, stream.size);
  const swing = objective.decomposable ? UNIT : 2 * objective.sensitivity(k);
  const scale = noiseScale(swing * calibration.scale, 1);
  const sieveNoise: SieveNoise =
    method === 'laplace'
      ? { threshold: () => noise.laplace(0, scale), score: () => noise.laplace(0, 2 * scale) }
      : { threshold: () => noise.gumbel(scale), score: () => noise.gumbel(scale) };
  const lanes = calibration.guesses.map((guess) => ({
    lane: objective.oracle(),
    threshold: () => Math.ceil((guess * UNIT) / (2 * k)),
    capacity: k,
  }));
  const sieve = new Sieve(lanes, sieveNoise, stream.key);
  const reservoir = new Reservoir(k, stream.key, random);
  await stream.forEach((candidate) => {
    sieve.offer(candidate);
    reservoir.offer(candidate);
  });
  const winner = reportNoisyMax(
    lanes.map(({ lane }) => lane.value()),
    noiseScale(swing, epsilon / 2),
    noise,
  );
  const held = distinct([...sieve.taken.flatMap((taken) => [...taken.values()]), ...reservoir.candidates], stream.key);
  const selected = distinct([...sieve.taken[winner].values(), ...reservoir.candidates], stream.key).slice(0, k);
  return { selected, retained: held.length };
}

export function chooseByPaper<C>(objective: Objective<C>, run: Run<C>): Promise<Chosen<C>> {
  const { method, k, cost, theta = DEFAULT_THETA, measured } = run.settings;
  // A curve in bits is divided by the count, and a mere estimate there would make its interval dishonest.
  if (measured && !objective.decomposable) run.count();
  const people = run.people();
  const epsilon = run.stages.takeAllBut('choose', run.measureShare);
  const settings = { method, epsilon, delta: spendable(cost.delta), k, theta, people } as PaperSettings;
  return paperSelection(objective, run.stream, settings, run.randomness);
}
