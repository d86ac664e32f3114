import { expect, it } from 'vitest';
import { noisyShares, roundDistances } from '../../../src/mechanisms/rings';
import { UNIT } from '../../../src/privacy/units';
import { seededNoise } from '../../support/noise';
import { repeat } from '../../support/statistics';

it.each([
  [[0.27, 0.52, 0.9, 2.2], undefined, [0.3, 0.5, 1, 2]],
  [[14, 15, 15, 16], 15, [5, 10, 20, 30]],
  [[4e-7], undefined, [3e-7, 5e-7, 1e-6, 1.5e-6]],
])('rounds the distances %j, except %s', (wanted, except, round) => {
  expect(roundDistances(wanted, except)).toEqual(round);
});

it('gives rising shares whose intervals hold 95% of the time, and are about ±3 points for 2,000 people at ε = 0.06', () => {
  const noise = seededNoise('rings');
  const count = () => [600, 600, 5, 695, 100].map((people) => people * UNIT);
  const runs = repeat(1000, () => noisyShares(count, [1, 2, 3, 5], 0.06, noise));
  expect(runs.every((shares) => shares.every(({ value }, i) => i === 0 || value >= shares[i - 1].value))).toBe(true);
  [0.3, 0.6, 0.6025, 0.95].forEach((truth, i) => {
    const intervals = runs.map((shares) => shares[i]);
    expect(intervals.filter(({ low, high }) => low <= truth && truth <= high).length).toBeGreaterThan(935);
    expect(intervals.filter(({ low, high }) => high - low > 0.066).length).toBeLessThan(50);
  });
});
