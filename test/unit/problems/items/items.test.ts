import { expect, it } from 'vitest';
import { UNIT } from '../../../../src/privacy/units';
import { LiteralRow } from '../../../../src/problems/literal-row';
import { fromRows, items, question } from '../../../support/people';
import { repeat } from '../../../support/statistics';

const wanting = (asked, ...cells: string[]) =>
  fromRows(
    asked,
    cells.map((cell) => ({ cells: [cell, 1] })),
  ).oracle();

it.each([
  [';', ' a ;;\u00a0é\u3000; '],
  [' und ', 'a und  und é'],
  ['、', 'a、é、'],
])('splits a cell at "%s", and drops padding', (separator, cell) => {
  const asked = question({ type: 'coverage', item: 'item', separator }, { file: 'items.csv' }, [['a'], ['é'], ['b']]);
  const lane = wanting(asked, cell);
  expect(asked.candidates.map((item) => lane.gain(item))).toEqual([UNIT, UNIT, 0]);
});

it('finds a candidate that comes after the people were read', () => {
  const asked = items(['a']);
  const lane = wanting(asked, 'b;c', 'c');
  const gainOf = (id) => lane.gain(asked.model.candidate(new LiteralRow([id]), 0)) / UNIT;
  expect(['c', 'nobody', 'b', 'a'].map(gainOf)).toEqual([2, 0, 1, 0]);
});

it('treats the candidates past those that it numbers alike', () => {
  const ids = repeat(140_000, (i) => `item ${i}`);
  const asked = items([...ids, ids[0], ids.at(-1)]);
  const { key, show } = asked.model;
  const [last, firstAgain, lastAgain] = asked.candidates.slice(-3);
  expect([key(firstAgain), key(lastAgain)]).toEqual([key(asked.candidates[0]), key(last)]);
  expect(show(last)).toEqual({ id: ids.at(-1), label: ids.at(-1) });
  expect(wanting(asked, ids.at(-1)).gain(last)).toBe(UNIT);
});
