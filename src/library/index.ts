import { LIMITS } from '../limits';
import { select } from '../mechanisms/select';
import { indexed, shuffled, type Stream } from '../mechanisms/stream';
import type { Bits } from '../privacy/bits';
import { secretRandomness } from '../privacy/randomness';
import { objectiveOf } from './objective';
import { demand, isCount, settingsOf } from './settings';
import type { PrivateSelection, SelectOptions } from './types';

export type { BoundedFunction, DecomposableFunction, PrivateSelection, SelectOptions } from './types';

/**
 * Chooses k candidates for your own submodular function, with (ε, δ)-differential privacy.
 *
 * It keeps no ledger: every call spends its ε and δ afresh, and nothing stops you from calling it too often.
 */
export async function selectPrivately<Candidate, Person = unknown>(
  options: SelectOptions<Candidate, Person>,
): Promise<PrivateSelection<Candidate>> {
  const settings = settingsOf(options);
  const randomness = secretRandomness();
  const stream = streamOf(options, randomness.random);
  const { existing = [], funds } = settings;
  const assertPublic = publicGuard(options);
  const vet = (candidate: Candidate): void => {
    assertPublic(candidate);
    const price = funds ? funds.priceOf(candidate) : 0;
    demand(Number.isFinite(price) && price >= 0, 'price must give a number, 0 or more, for every candidate');
  };
  existing.forEach(assertPublic);
  // An array or a set is vetted before any noise. Any other stream can be only as it passes.
  const { candidates } = options;
  const isHeld = Array.isArray(candidates) || candidates instanceof Set;
  if (isHeld) candidates.forEach(vet);
  const made = new Set(existing.map((candidate) => stream.key(candidate)));
  let seen = 0;
  const counted: Stream<Candidate> = {
    ...stream,
    forEach: (visit) =>
      stream.forEach((candidate) => {
        if (!isHeld) vet(candidate);
        seen++;
        if (made.size === 0 || !made.has(stream.key(candidate))) visit(candidate);
      }),
  };
  const { selected, retained } = await select(objectiveOf(options.objective, existing), counted, settings, randomness);
  return { selected, spent: settings.cost, candidates: { seen, retained } };
}

const isObject = (value: unknown): boolean => Object(value) === value;

/** The selected candidates are published as they are, so none may be a person's record. Equal strings are fine. */
function publicGuard<C, P>({ objective, candidates, existing }: SelectOptions<C, P>): (candidate: C) => void {
  if (!objective.decomposable) return () => {};
  const people: readonly unknown[] = objective.people;
  const cure = 'Candidates are published, so take them from a public list';
  demand(candidates !== people && existing !== people, `The candidates are the private people themselves. ${cure}`);
  const records = new Set(people.filter(isObject));
  return (candidate) => demand(!records.has(candidate), `A candidate is one of the private people. ${cure}`);
}

function streamOf<C, P>(
  { candidates, limit, key = (candidate) => candidate }: SelectOptions<C, P>,
  random: Bits,
): Stream<C> {
  if (Array.isArray(candidates) && limit === undefined) {
    demand(candidates.length > 0, 'candidates must not be empty');
    return shuffled(indexed<C>(candidates), key, random);
  }
  demand(
    isCount(limit, LIMITS.candidates),
    `limit must be a public upper bound on the number of candidates, from 1 to ${LIMITS.candidates}`,
  );
  return {
    size: Number(limit),
    key,
    async forEach(visit) {
      let left = Number(limit);
      for await (const candidate of candidates) {
        visit(candidate);
        if (--left === 0) return;
      }
    },
  };
}
