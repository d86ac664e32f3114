import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { UNIT } from '../../../src/privacy/units';
import { greedy, plainSieve } from '../../../src/run/baselines';
import { fromRows, valueOf } from '../../support/people';
import { holdsFor } from '../../support/properties';
import { countedRows, EVERY_OBJECTIVE, someOf } from '../problems/examples';

const subsets = <T>(all: T[], size: number): T[][] =>
  size === 0 ? [[]] : all.flatMap((first, i) => subsets(all.slice(i + 1), size - 1).map((rest) => [first, ...rest]));

describe.each(EVERY_OBJECTIVE)('on %s', (_, { asked, row }) => {
  it('the sieve reaches (1 − θ)/2 of the optimum within its memory, and greedy 1 − 1/e', () =>
    holdsFor(30)(
      countedRows(row, 20, 100),
      someOf(asked, 8),
      fc.integer({ min: 1, max: 3 }),
      fc.constantFrom(0.01, 0.2, 0.5),
      (rows, candidates, wanted, theta) => {
        const k = Math.min(wanted, candidates.length);
        const objective = fromRows(asked, rows);
        const value = (set) => valueOf(objective.oracle(), set);
        // Features are rounded to units, which is all that the slack is for.
        const optimum = Math.max(...subsets(candidates, k).map(value)) - 2 * k;
        const sieved = plainSieve(objective, candidates, asked.model.key, k, theta);
        expect(sieved.selected.length).toBeLessThanOrEqual(k);
        expect(value(sieved.selected)).toBeGreaterThanOrEqual(((1 - theta) / 2) * optimum);
        const single = Math.max(1, ...subsets(candidates, 1).map(value));
        const range = (k * single) / Math.min(single, k * Math.log(candidates.length + 1) * UNIT);
        expect(sieved.retained).toBeLessThanOrEqual(k * (Math.ceil(Math.log(range) / Math.log1p(theta)) + 1));
        expect(value(greedy(objective, candidates, { k }).selected)).toBeGreaterThanOrEqual((1 - 1 / Math.E) * optimum);
      },
    ));
});
