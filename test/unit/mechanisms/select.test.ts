import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { LIMITS } from '../../../src/limits';
import { select } from '../../../src/mechanisms/select';
import { METHODS } from '../../../src/mechanisms/settings';
import { seededRandomness } from '../../../src/privacy/randomness';
import { recording } from '../../support/noise';
import { fromRows, inOrder, rowsOf } from '../../support/people';
import { holdsFor } from '../../support/properties';
import { anyPerson, countedRows, EVERY_OBJECTIVE, INFORMATION, peopleOf } from '../problems/examples';

const settingsFor = (method: string, epsilons: string[]) =>
  fc.record({
    method: fc.constant(method),
    k: fc.integer({ min: 1, max: 5 }),
    cost: fc.record({ epsilon: fc.constantFrom(...epsilons), delta: fc.constant(method === 'stream' ? '0' : '1e-9') }),
    shortlist: fc.constantFrom(undefined, 1, 4, 7),
    people: fc.constantFrom(undefined, 1, 1000),
    measured: fc.constant(true),
  });

const numbersIn = (value): number[] =>
  typeof value === 'object' ? Object.values(value).flatMap(numbersIn) : typeof value === 'number' ? [value] : [];

function mostRetained({ method, k, shortlist = 32 * k }, { model, candidates }): number {
  if (method === 'stream') return model.decomposable ? Math.max(k, shortlist) : candidates.length;
  return k * (Math.ceil(Math.log(LIMITS.people) / Math.log(1.2)) + 2);
}

describe.each(EVERY_OBJECTIVE)('on %s', (_, { asked, row }) => {
  const run = (rows, settings) => select(fromRows(asked, rows), inOrder(asked), settings, seededRandomness('select'));

  describe.each(METHODS.filter((method) => method !== 'gumbel' || asked.model.decomposable))('%s', (method) => {
    // A failure after noise is drawn would be a free retry.
    it('ends in k distinct candidates and finite numbers, whatever the people and ε', () =>
      holdsFor(12)(
        fc.oneof(fc.constant([]), fc.array(anyPerson(row), { maxLength: 3 }).map(rowsOf), countedRows(row, 20, 1e5)),
        settingsFor(method, ['0.000001', '0.01', '1', '1000000']),
        async (rows, settings) => {
          const selection = await run(rows, settings);
          const size = Math.min(settings.k, new Set(asked.candidates.map(asked.model.key)).size);
          expect(selection.selected).toHaveLength(size);
          expect(new Set(selection.selected.map(asked.model.key)).size).toBe(size);
          expect(selection.measurement.curve.at(-1).k).toBe(size);
          expect(numbersIn(selection).filter((number) => !Number.isFinite(number))).toEqual([]);
          expect(selection.retained).toBeLessThanOrEqual(mostRetained(settings, asked));
        },
      ));

    it('gives the same seeded selection in any order of rows', () =>
      holdsFor(method === 'stream' ? 10 : 3)(
        fc.oneof(peopleOf(row, 80).map(rowsOf), countedRows(row, 40, 5)),
        settingsFor(method, ['3', '10']),
        async (rows, settings) => {
          expect(await run(rows.toReversed(), settings)).toEqual(await run(rows, settings));
        },
      ));
  });
});

it.each([
  ['gumbel', '1e-9', /only on a decomposable objective/],
  ['laplace', '0', /needs a delta/],
])('refuses %s with δ = %s on features before any noise is drawn', async (method, delta, reason) => {
  const { asked } = INFORMATION;
  const chance = seededRandomness('refusal');
  const { noise, draws } = recording(chance.noise);
  const settings = { method, k: 2, cost: { epsilon: '1', delta }, measured: true };
  await expect(select(fromRows(asked, []), inOrder(asked), settings, { ...chance, noise })).rejects.toThrow(reason);
  expect(draws).toEqual([]);
});
