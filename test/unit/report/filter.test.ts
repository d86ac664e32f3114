import { expect, it } from 'vitest';
import { describeFilter } from '../../../src/report/filter';

it.each([
  [{ base: 'B1' }, 'base is "B1"'],
  [{ base: ['a', 2, true], age: { below: 65 } }, 'base is "a", 2 or true, and age is below 65'],
  [
    { day: { from: '2024-01-01', below: '2025-01-01', format: 'D/M/YYYY' } },
    'day is from 2024-01-01 to below 2025-01-01',
  ],
  [{ age: { from: 0 } }, 'age is from 0 on'],
  [{ ward: [1, 2, 3, 4, 5, 6, 7] }, 'ward is 1, 2, 3, 4, 5 or 2 others'],
  [{}, undefined],
  [null, undefined],
])('puts %j into words', (where, words) => {
  expect(describeFilter({ where })).toBe(words);
});
