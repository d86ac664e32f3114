import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { UNIT } from '../../../src/privacy/units';
import { fromPeople, fromRows, oraclesOf, rowsOf, valueOf } from '../../support/people';
import { holdsFor } from '../../support/properties';
import { repeat, sum } from '../../support/statistics';
import { anyPerson, countedRows, DECOMPOSABLE, peopleOf, someOf } from './examples';

const holds = holdsFor(25);

/** Everything that a mechanism can ask about a set, as vectors to each of which a person may add one UNIT. */
function answers(objective, set: unknown[]): number[][] {
  const gains = oraclesOf(objective).map((lane) =>
    set.map((candidate) => {
      const [before, gain] = [lane.value(), lane.gain(candidate)];
      expect(valueOf(lane, [candidate])).toBe(before + gain);
      return gain;
    }),
  );
  const checkpoints = [...new Set([1, Math.ceil(set.length / 2), set.length])];
  return [...gains, objective.split(set, checkpoints).parts, ...(objective.count ? [[...objective.count(set)]] : [])];
}

const added = (a: number[][], b: number[][]) => a.map((vector, i) => vector.map((units, j) => units + b[i][j]));

describe.each(DECOMPOSABLE)('%s', (_, { asked, row, plain }) => {
  const sets = someOf(asked, 16);
  const alone = (person) => fromPeople(asked, [person]);

  it('agrees with its definition', () =>
    holds(peopleOf(row, 40), sets, (people, set) => {
      const truth = sum(people.map((person) => plain(person, set)));
      const value = valueOf(fromPeople(asked, people).oracle(), set) / UNIT;
      expect(Math.abs(value - truth)).toBeLessThanOrEqual(0.001 * people.length);
    }));

  it('is monotone and submodular in every lane', () =>
    holds(peopleOf(row, 40), sets, (people, set) => {
      for (const lane of oraclesOf(fromPeople(asked, people))) {
        const gains = set.map((candidate) => [set.map((each) => lane.gain(each)), lane.add(candidate)][0]);
        const sound = (gain, step, i) =>
          gain >= 0 && gain <= gains[Math.max(0, step - 1)][i] && (i >= step || gain === 0);
        expect(gains.every((now, step) => now.every((gain, i) => sound(gain, step, i)))).toBe(true);
      }
    }));

  it('takes from a person whole units, never negative and at most one UNIT, whatever their rows hold', () =>
    holdsFor(100)(anyPerson(row), sets, (person, set) => {
      expect(alone(person).people).toBeLessThanOrEqual(1);
      for (const vector of answers(alone(person), set)) {
        expect(vector.every((units) => Number.isInteger(units) && units >= 0)).toBe(true);
        expect(sum(vector)).toBeLessThanOrEqual(UNIT);
      }
    }));

  // A person alone shares no tree, cache or merged point with anyone, so this also holds pruning to the plain sum.
  it('is exactly the sum of its people, each taken alone', () =>
    holdsFor(8)(peopleOf(row, 120), anyPerson(row), sets, (others, stranger, set) => {
      const people = [stranger, ...others];
      const plainly = people.map((person) => answers(alone(person), set)).reduce(added);
      expect(answers(fromPeople(asked, people), set)).toEqual(plainly);
    }));

  it('is exactly the sum of its rows times their counts, up to a billion people', () =>
    holdsFor(8)(countedRows(row, 100, 1e7), sets, (rows, set) => {
      const plainly = rows
        .map(({ cells, count }) => answers(alone([cells]), set).map((vector) => vector.map((units) => units * count)))
        .reduce(added, answers(fromRows(asked, []), set));
      expect(answers(fromRows(asked, rows), set)).toEqual(plainly);
    }));

  it('decides at the exact boundary as the gain does', () =>
    holds(fc.oneof(peopleOf(row, 200).map(rowsOf), countedRows(row, 200, 1e6)), sets, (rows, set) => {
      const objective = fromRows(asked, rows);
      const references = oraclesOf(objective);
      oraclesOf(objective).forEach((lane, i) => {
        for (const next of set.slice(0, 6)) {
          const wrong = set.flatMap((candidate) => {
            const gain = references[i].gain(candidate);
            const needs = [2 * gain + 1, gain + 1, gain + 0.5, gain, gain - 0.5, gain / 2, 1, 0, -UNIT, gain + 1];
            return needs.filter((need) => lane.reaches(candidate, need) !== gain >= need);
          });
          expect(wrong).toEqual([]);
          lane.add(next);
          references[i].add(next);
        }
      });
    }));

  it('gives the same sums in any order of rows', () =>
    holds(peopleOf(row, 60), sets, (people, set) => {
      const rows = rowsOf(people);
      const mixed = repeat(3, (third) => rows.filter((_, i) => i % 3 === third).reverse()).flat();
      expect(answers(fromRows(asked, mixed), set)).toEqual(answers(fromRows(asked, rows), set));
    }));

  it('samples once for all lanes, and keeps or drops a person with all of their rows', () =>
    holds(peopleOf(row, 30), fc.nat(), sets, (people, chosen, set) => {
      fc.pre(people.length > 0);
      const asks: number[] = [];
      const onlyOne = (sizes) => {
        asks.push(...sizes);
        return Uint32Array.from(sizes, (_, person) => Number(person === chosen % people.length));
      };
      const values = (lanes) => lanes.map((lane) => valueOf(lane, set));
      expect(values(fromPeople(asked, people).shortlistOracles(onlyOne))).toEqual(
        values(alone(people[chosen % people.length]).shortlistOracles((sizes) => Uint32Array.from(sizes))),
      );
      expect(asks).toEqual(people.map(() => 1));
    }));

  it('takes its thresholds and the ends of its measure from public values alone', () =>
    holds(peopleOf(row, 30), sets, (people, set) => {
      const publicSide = (objective) => [
        objective.thresholds(3, 96),
        { ...objective.split(set, [set.length]), parts: [] },
      ];
      expect(publicSide(fromPeople(asked, people))).toEqual(publicSide(fromPeople(asked, [])));
    }));
});
