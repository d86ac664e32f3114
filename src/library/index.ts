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
  let seen = 0;
  const counted: Stream<Candidate> = {
    ...stream,
    forEach: (visit) =>
      stream.forEach((candidate) => {
        seen++;
        visit(candidate);
      }),
  };
  const { selected, retained } = await select(objectiveOf(options.objective), counted, settings, randomness);
  return { selected, spent: settings.cost, candidates: { seen, retained } };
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
