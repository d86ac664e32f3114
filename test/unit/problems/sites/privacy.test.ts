import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { select } from '../../../../src/mechanisms/select';
import { seededRandomness } from '../../../../src/privacy/randomness';
import { UNIT } from '../../../../src/privacy/units';
import { fromPeople, inOrder, valueOf } from '../../../support/people';
import { holdsFor } from '../../../support/properties';
import { repeat, sum } from '../../../support/statistics';
import { configOf, csv, LISTED, PLACED, POINTS, road, WIDE, ZONES } from './support';

const zone = fc.tuple(fc.constantFrom(...ZONES, '', '100', '__proto__'));
const point = fc.tuple(fc.integer({ min: -2, max: 24 }), fc.constantFrom(0, 0.5, NaN));

function objectiveOf(asked, people) {
  const reader = asked.model.reader(2);
  return fromPeople({ ...asked, model: { reader: () => ({ ...reader, finish: () => reader.finish(asked) }) } }, people);
}

const numbersIn = (value): number[] =>
  typeof value === 'object' ? Object.values(value).flatMap(numbersIn) : typeof value === 'number' ? [value] : [];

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
      const of = (people) => answers(objectiveOf(asked, people), asked.candidates.slice(0, 3));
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

  // A failure after noise is drawn would be a free retry.
  it.each([undefined, 3])('and within %s, a run ends in finite numbers whatever the people and ε', async (within) => {
    const many = repeat(40, (i) => `empty${i},${i / 2},1`);
    const { asked: ask, read, write } = road();
    write('zones.csv', csv(read('zones.csv'), many));
    write('wide.csv', csv(read('wide.csv'), ['island,,,,,,']));
    const asked = await ask(
      configOf({ ...where, within }, { candidates: { ...LISTED, price: 'cost' }, existing: ['C'] }),
    );
    const constraints = fc.record({
      k: fc.integer({ min: 1, max: 5 }),
      shortlist: fc.constantFrom(undefined, 1),
      funds: fc.constantFrom(undefined, { total: 4, priceOf: asked.priceOf }),
      target: fc.constantFrom(undefined, within && 0.01, within && 1),
      cost: fc.record({ epsilon: fc.constantFrom('0.000001', '1', '1000000'), delta: fc.constant('0') }),
    });
    const people = fc.oneof(fc.constant([]), fc.array(fc.array(row, { minLength: 1, maxLength: 3 })));
    await holdsFor(12)(people, constraints, fc.boolean(), async (everyone, given, isHeld) => {
      const objective = objectiveOf({ ...asked, known: isHeld ? asked.known : undefined }, everyone);
      const settings = { ...given, method: 'stream', existing: asked.existing, measured: true };
      const { selected, served, release, measurement } = await select(
        objective,
        inOrder(asked),
        settings,
        seededRandomness(1),
      );
      if (!given.funds && !given.target) expect(selected).toHaveLength(given.k);
      expect(numbersIn([served, release, measurement]).filter((number) => !Number.isFinite(number))).toEqual([]);
    });
  });
});
