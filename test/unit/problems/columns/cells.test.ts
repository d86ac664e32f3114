import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Cells } from '../../../../src/problems/columns/cells';
import { CODINGS, Column, numberKey } from '../../../../src/problems/columns/codings';
import { holds } from '../../../support/properties';

const CLASSES = 3;
const person = fc.record({
  label: fc.nat(CLASSES - 1),
  count: fc.constantFrom(1, 7, 1000),
  values: fc.tuple(fc.nat(1), fc.nat(2), fc.constantFrom(0, 1980, 1981)),
});
const anyPeople = fc.array(person, { maxLength: 120, size: 'max' });

function tableOf(people) {
  const [labels, weights] = ['label', 'count'].map((field) => Int32Array.from(people, (each) => each[field]));
  const columns = [0, 1, 2].map((at) => new Column(Int32Array.from(people, ({ values }) => numberKey(values[at]))));
  return { columns, everyone: Cells.of(CLASSES, labels, weights) };
}

function countsBy(cells: Cells, columns: Column[], coding: number) {
  const counts: string[] = [];
  columns.reduce((parts, column) => parts.split(column, coding), cells).forEach((each) => counts.push(each.join()));
  return counts.sort();
}

it('condensed cells have the same counts by their column, under any coding', () =>
  holds(anyPeople, fc.nat(CODINGS - 1), (people, coding) => {
    const { columns, everyone } = tableOf(people);
    const cells = everyone.split(columns[0], CODINGS - 1);
    const condensed = cells.condensed(columns[2]);
    expect(condensed.records.length).toBeLessThanOrEqual(2 * 3 * CLASSES);
    expect(countsBy(condensed, [columns[2]], coding)).toEqual(countsBy(cells, [columns[2]], coding));
    expect(condensed.dissenters(columns[2], Infinity)).toBe(cells.dissenters(columns[2], Infinity));
  }));

it('one record for all who are alike in some columns leaves the counts by them the same', () =>
  holds(anyPeople, fc.nat(3), fc.nat(CODINGS - 1), (people, count, coding) => {
    const { columns, everyone } = tableOf(people);
    const used = columns.slice(0, count);
    expect(countsBy(everyone.alikeIn(used), used, coding)).toEqual(countsBy(everyone, used, coding));
  }));
