import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { UNIT } from '../../../../src/privacy/units';
import { fromPeople, valueOf } from '../../../support/people';
import { holdsFor } from '../../../support/properties';
import { sum } from '../../../support/statistics';
import { configOf, LISTED, PLACED, POINTS, road, WIDE, ZONES } from './support';

const zone = fc.tuple(fc.constantFrom(...ZONES, '', '100', '__proto__'));
const point = fc.tuple(fc.integer({ min: -2, max: 24 }), fc.constantFrom(0, 0.5, NaN));

/** Everything that a mechanism can ask, as vectors to each of which a person may add one UNIT. */
function answers(objective, sites): number[][] {
  const oracle = objective.oracle();
  const gains = sites.map((site) => [oracle.gain(site), valueOf(oracle, [site])][0]);
  const others = [
    objective.split(sites, [0, 1, sites.length]).parts,
    objective.rings(sites)([1, 2, 5]),
    objective.count(sites),
  ];
  return [gains, ...others.map((vector) => [...vector])];
}

describe.each([
  ['a travel table', WIDE, zone],
  ['placed zones', PLACED, zone],
  ['points', POINTS, point],
])('with %s', (_, where, row) => {
  it.each([undefined, 3])(
    'and within %s, each person adds whole units of their own, at most one UNIT',
    async (within) => {
      const asked = await road().asked(configOf({ ...where, within }, { candidates: LISTED, existing: ['C'] }));
      const model = {
        reader: (k) => ((reader) => ({ ...reader, finish: () => reader.finish(asked) }))(asked.model.reader(k)),
      };
      const of = (people) => answers(fromPeople({ ...asked, model }, people), asked.candidates.slice(0, 3));
      const people = fc.array(fc.array(row, { minLength: 1, maxLength: 7 }), { minLength: 1, maxLength: 8 });
      await holdsFor(10)(people, (everyone) => {
        const alone = everyone.map((person) => of([person]));
        for (const vector of alone.flat()) {
          expect(vector.every((units) => Number.isInteger(units) && units >= 0)).toBe(true);
          expect(sum(vector)).toBeLessThanOrEqual(UNIT);
        }
        expect(of(everyone)).toEqual(
          alone.reduce((a, b) => a.map((vector, i) => vector.map((units, j) => units + b[i][j]))),
        );
      });
    },
  );
});
