import fc from 'fast-check';
import { expect, it } from 'vitest';
import { LIMITS } from '../../../../src/limits';
import { UNIT } from '../../../../src/privacy/units';
import { features, fromPeople, fromRows, valueOf } from '../../../support/people';
import { holds } from '../../../support/properties';
import { repeat, sum } from '../../../support/statistics';
import { anyPerson, countedRows, peopleOf, someOf } from '../examples';

const asked = features([...'abcd'], { d: [1, 2] });
const row = fc.tuple(fc.nat(2), fc.nat(1), fc.nat(2), fc.constantFrom('yes', 'no', ''), fc.nat(2));
const sets = someOf(asked, 4);
const valueOn = (rows, set) => valueOf(fromRows(asked, rows).oracle(), set);
const columnOf = (feature) => asked.candidates.indexOf(feature) + 1;

/** N·I(label; set) as Σ p·log(p / p(label)·p(cell)), over the naive Bayes joint law. */
function plainBits(rows, set): number {
  const peopleWith = (...tests) =>
    sum(
      rows.filter(({ cells }) => tests.every(([column, value]) => cells[column] === value)).map(({ count }) => count),
    );
  const valuesOf = (column) => [...new Set(rows.map(({ cells }) => cells[column]))].map((value) => [column, value]);
  const cells = set.reduce(
    (all, feature) => all.flatMap((cell) => valuesOf(columnOf(feature)).map((test) => [...cell, test])),
    [[]],
  );
  const mass = (label, cell) =>
    cell.reduce((people, test) => (people * peopleWith(label, test)) / peopleWith(label), peopleWith(label));
  return sum(
    cells.flatMap((cell) => {
      const inCell = sum(valuesOf(0).map((label) => mass(label, cell)));
      return valuesOf(0)
        .filter((label) => mass(label, cell) > 0)
        .map(
          (label) => mass(label, cell) * Math.log2((mass(label, cell) * peopleWith()) / (peopleWith(label) * inCell)),
        );
    }),
  );
}

it('is the mutual information under naive Bayes', () =>
  holds(countedRows(row, 12, 1000), sets, (rows, set) => {
    expect(valueOn(rows, set) / UNIT).toBeCloseTo(plainBits(rows, set), 5);
  }));

it('is monotone and submodular, but for rounding to units', () =>
  holds(countedRows(row, 20, 1000), sets, (rows, [last, ...set]) => {
    const lane = fromRows(asked, rows).oracle();
    let before = Infinity;
    for (const feature of [...set, last]) {
      const gain = lane.gain(last);
      expect(gain >= -1 && gain <= before + 2).toBe(true);
      expect([lane.reaches(last, gain), lane.reaches(last, gain + 1)]).toEqual([true, false]);
      before = gain;
      lane.add(feature);
    }
  }));

it('moves by no more than its sensitivity, whatever a person holds', () =>
  holds(peopleOf(row, 20), anyPerson(row), sets, (people, stranger, set) => {
    const [without, withPerson] = [people, [...people, stranger]].map((group) => fromPeople(asked, group));
    const moved = Math.abs(valueOf(withPerson.oracle(), set) - valueOf(without.oracle(), set));
    expect(moved).toBeLessThanOrEqual(without.sensitivity(set.length));
    expect(withPerson.sensitivity(set.length)).toBe(without.sensitivity(set.length));
    expect([0, 1]).toContain(withPerson.people - without.people);
  }));

it('keeps to that bound among very many people, where it is largest', () => {
  const count = fc.constantFrom(1, 2, 1000, 1e6, Math.floor(LIMITS.people / 4) - 1);
  return holds(fc.array(fc.record({ cells: row, count }), { maxLength: 4 }), row, sets, (rows, cells, set) => {
    const moved = Math.abs(valueOn([...rows, { cells }], set) - valueOn(rows, set));
    expect(moved).toBeLessThanOrEqual(fromRows(asked, []).sensitivity(set.length));
  });
});

it('needs a sensitivity of that order: one person with a new label moves the value by over 32 bits', () => {
  const crowd = [{ cells: repeat(5, () => 0), count: LIMITS.people - 1 }];
  const moved = valueOn([...crowd, { cells: repeat(5, () => 1) }], asked.candidates.slice(0, 1));
  expect(moved / UNIT).toBeGreaterThan(32);
  expect(moved).toBeGreaterThan(0.49 * fromRows(asked, []).sensitivity(1));
});

it('starts from existing columns, and counts them in its sensitivity', () =>
  holds(countedRows(row, 12, 1000), sets, (rows, [first, ...set]) => {
    const objective = fromRows(asked, rows, [first]);
    expect(valueOf(objective.oracle(), set)).toBe(valueOn(rows, [first, ...set]));
    expect(objective.sensitivity(set.length)).toBe(fromRows(asked, rows).sensitivity(set.length + 1));
  }));
