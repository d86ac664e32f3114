import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { LIMITS } from '../../../../src/limits';
import { UNIT } from '../../../../src/privacy/units';
import { savedByNaiveBayes } from '../../../../src/problems/columns/additive';
import { bitsSaved, LogLoss } from '../../../../src/problems/columns/bits';
import { Cells } from '../../../../src/problems/columns/cells';
import { CODINGS, Column, MISSING, numberKey, textKey, UNUSED } from '../../../../src/problems/columns/codings';
import { Groups } from '../../../../src/problems/columns/groups';
import { RecordBuilder } from '../../../../src/problems/columns/records';
import { Residuals, SquaredError, varianceOf } from '../../../../src/problems/columns/residuals';
import { holds, holdsFor } from '../../../support/properties';
import { repeat, sum } from '../../../support/statistics';

const CLASSES = 3;
const FEATURES = repeat(3, (column) => ({ name: `${column}`, column }));
const key = fc.constantFrom(...[0, 1, 5, 9, 1980, 1981, -2.5, 0.3].map(numberKey), textKey('a'), MISSING);
const person = fc.record({ label: fc.nat(CLASSES - 1), keys: fc.tuple(key, key, key), count: fc.constant(1) });
const groupsOf = (...counts: number[]) =>
  fc.array(
    fc.tuple(person, fc.constantFrom(...counts)).map(([each, count]) => ({ ...each, count })),
    { maxLength: 10 },
  );
const anyPeople = groupsOf(1, 1, 2, 30, 1000, LIMITS.people / 10 - 1);
const anyShares = fc
  .tuple(fc.integer({ min: 1, max: 999 }), fc.nat(50), fc.nat(5))
  .map((sizes) => sizes.map((size) => size / sum(sizes)));
const coding = fc.nat(CODINGS - 1);
const coded = fc.record({ candidate: fc.constantFrom(...FEATURES), coding });

function tableOf(people) {
  const [labels, weights] = ['label', 'count'].map((field) => Int32Array.from(people, (each) => each[field]));
  const columns = FEATURES.map(({ column }) => new Column(Int32Array.from(people, ({ keys }) => keys[column])));
  return { columns, everyone: Cells.of(CLASSES, labels, weights) };
}

describe('the score that chooses', () => {
  it('moves within its width, and the cells by at most one, whoever is added after any choices', () =>
    holdsFor(400)(
      anyPeople,
      person,
      anyShares,
      fc.constantFrom(0.001, 0.05, 0.3, 1),
      fc.array(fc.tuple(coded, fc.boolean()), { maxLength: 3 }),
      coded,
      (people, stranger, shares, reach, steps, next) => {
        const loss = new SquaredError(varianceOf(shares), reach);
        const [before, after] = [people, [stranger, ...people]].map((group) => {
          const { columns, everyone } = tableOf(group);
          const groups = new Groups(columns, everyone, loss, 100);
          for (const [step, anew] of steps) groups.add(step, anew);
          const scores = FEATURES.flatMap((each) => [...groups.alone(each), ...groups.added(each, UNIT)]);
          return { scores, cells: groups.cellsWith(next) };
        });
        const shifts = after.scores.map((score, i) => score - before.scores[i]);
        expect(after.scores.every(Number.isInteger)).toBe(true);
        expect(Math.max(...shifts)).toBeLessThanOrEqual(loss.maxIncrease + 512);
        expect(Math.min(...shifts)).toBeGreaterThanOrEqual(loss.maxIncrease + 512 - loss.width);
        expect([0, UNIT]).toContain(after.cells - before.cells);
      },
    ));

  it('needs that width: one person lifts one column and lowers another by nearly half of it each', () => {
    const loss = new SquaredError(0.25, 0.05);
    const [few, many] = [1e3, 1e6];
    const keys = (...values) => values.map(numberKey);
    const people = [
      { label: 0, keys: keys(0, 0, 0), count: many },
      { label: 1, keys: keys(1, 1, 0), count: few },
      { label: 0, keys: keys(0, 0, 1), count: few },
      { label: 1, keys: keys(1, 1, 1), count: many },
    ];
    const scoresOf = (group) => {
      const { columns, everyone } = tableOf(group);
      const residuals = new Residuals(everyone.split(columns[2], CODINGS - 1), loss);
      return [0, 1].map((column) => residuals.pooled(columns[column]).at(-1));
    };
    // In the first cell nearly everyone has value 0 and label 0. A third group makes the offsets reach their limit.
    const base = [...people, ...[0, 1].map((label) => ({ label, keys: keys(label, label, 2), count: many }))];
    const other = [...people, ...[0, 1].map((label) => ({ label, keys: keys(label, 1 - label, 2), count: many }))];
    const shift = (group, column) =>
      scoresOf([...group, { label: 1, keys: keys(1, 1, 0), count: 1 }])[column] - scoresOf(group)[column];
    expect(shift(base, 0) - shift(other, 1)).toBeGreaterThan(0.9 * loss.width);
  });

  it('is what offsets save on the residuals, worked out plainly', () =>
    holds(groupsOf(1, 7, 500), coding, coding, fc.constantFrom(0.05, 1), (people, given, own, reach) => {
      const loss = new SquaredError(0.2, reach);
      const { columns, everyone } = tableOf(people);
      const codesOf = (column, at) => Array.from(columns[column].codes, (code) => columns[column].under(at)[code]);
      const [cellOf, valueOf] = [codesOf(0, given), codesOf(1, own)];
      const peopleIn = (test) => sum(people.map(({ count, label }, i) => (test(i, label) ? count : 0)));
      const mean = (cell, of) =>
        peopleIn((i, label) => cellOf[i] === cell && label === of) / peopleIn((i) => cellOf[i] === cell);
      const plain = (groupOf) =>
        sum(
          [...new Set(groupOf)].map((group) => {
            const residual = (of) =>
              sum(
                people.map(({ count, label }, i) =>
                  groupOf[i] === group ? count * (+(label === of) - mean(cellOf[i], of)) : 0,
                ),
              );
            const [length, size] = [
              Math.hypot(...repeat(CLASSES, residual)) / Math.SQRT2,
              peopleIn((i) => groupOf[i] === group),
            ];
            const offset = Math.min(reach, length / (size + 10));
            return 2 * offset * length - (size + 10) * offset ** 2 - (0.24 * size) / (size + 10);
          }),
        );
      const residuals = new Residuals(everyone.split(columns[0], given), loss);
      const [pooled, byCell] = [residuals.pooled(columns[1]), residuals.byCell(columns[1])];
      expect(pooled[own] / UNIT).toBeCloseTo(own === UNUSED ? 0 : plain(valueOf), 5);
      if (own !== UNUSED && own < byCell.length)
        expect(byCell[own] / UNIT).toBeCloseTo(plain(valueOf.map((value, i) => `${value} ${cellOf[i]}`)), 5);
    }));
});

describe('the score that measures', () => {
  const savedOn = (people, shares, steps, withNaiveBayes = false) => {
    const { columns, everyone } = tableOf(people);
    const loss = new LogLoss(shares);
    const released = { salt: 1, scale: 0, release: (units) => units.map((_, at) => 1e6 * Math.sin(at)) };
    const others = withNaiveBayes ? savedByNaiveBayes(columns, everyone, loss, steps, released) : [];
    return bitsSaved(columns, everyone, loss, steps, others);
  };

  it('never falls along the columns, and moves by at most its width', () =>
    holds(anyPeople, person, anyShares, fc.array(coded, { maxLength: 3 }), (people, stranger, shares, steps) => {
      const [before, after] = [people, [stranger, ...people]].map((group) => savedOn(group, shares, steps, true));
      expect(before).toEqual(before.toSorted((a, b) => a - b));
      expect(Math.max(...after.map((units, i) => Math.abs(units - before[i])))).toBeLessThanOrEqual(
        new LogLoss(shares).width,
      );
    }));

  it('needs most of that width for a person who goes against a sure prediction', () => {
    const shares = [0.001, 0.999, 0];
    const withValue = (label, value, count) => ({ label, keys: repeat(3, () => numberKey(value)), count });
    const people = [withValue(0, 0, 1e3), withValue(1, 1, 1e6)];
    const steps = [{ candidate: FEATURES[0], coding: CODINGS - 1 }];
    const moved = savedOn(people, shares, steps)[1] - savedOn([...people, withValue(1, 0, 1)], shares, steps)[1];
    expect(moved).toBeGreaterThan(0.95 * new LogLoss(shares).width);
  });
});

describe("a person's record", () => {
  const row = fc.tuple(key, key, key);
  const recordsOf = (rows: [number, number[]][]) => {
    const all = new RecordBuilder(3);
    for (const [who, keys] of rows) all.add(Int32Array.from(keys), 1, who);
    const { columns, weights } = all.records();
    return Array.from(weights, (weight, i) =>
      [...columns.map(({ keys, codes }) => keys[codes[i]]), weight].join(),
    ).sort();
  };

  it('follows from their own rows alone, in any order', () =>
    holds(fc.array(fc.array(row, { minLength: 1, maxLength: 4 }), { maxLength: 6 }), (people) => {
      const apart = people.flatMap((rows) => recordsOf(rows.map((keys) => [0, keys]))).sort();
      const mixed = people.flatMap((rows, who) => rows.map((keys, turn) => ({ turn, row: [who, keys] })));
      expect(recordsOf(mixed.sort((a, b) => b.turn - a.turn).map(({ row }) => row))).toEqual(apart);
    }));

  it('has the commonest value that is not missing, and takes tied values from one row', () => {
    const own = (...rows) => recordsOf(rows.map((keys) => [0, keys]));
    expect(own([1, MISSING, 3], [MISSING, MISSING, 4], [MISSING, 2, 4])).toEqual(['1,2,4,1']);
    expect(own([MISSING, 1, 1])).toEqual([]);
    for (let other = 2; other < 20; other++)
      expect(['1,1,1,1', `${other},${other},${other},1`]).toContain(own([1, 1, 1], [other, other, other])[0]);
  });
});
