import { expect, it } from 'vitest';
import { pooled } from '../../../../src/problems/sites/pooling';
import { seededNoise } from '../../../support/noise';
import { repeat, sum } from '../../../support/statistics';

// Listed out of order, so that only the distances tell which zones are neighbours.
const along = repeat(4000, (zone) => (zone * 1237) % 4000);
const columns = repeat(20, (site) => Float64Array.from(along, (x) => Math.abs(x - 200 * site)));

it.each([
  ['places', { zones: { places: along.map((x) => ({ at: Float64Array.of(x, 0, 0) })) } }],
  ['a travel table', { travel: { columns, longest: 4000 } }],
])('invents few people among empty zones, by %s', (_, setting) => {
  const noise = seededNoise('pooling');
  const noisy = along.map((x) => noise.laplace(x < 1000 ? 1000 : 0, 1000) / 1000);
  const people = pooled(setting, noisy, 1);
  const inEmpty = (counts) => sum(counts.filter((_, zone) => along[zone] >= 1000));
  expect(inEmpty(noisy.map((count) => Math.max(0, count)))).toBeGreaterThan(1300);
  expect(inEmpty(people)).toBeLessThan(150);
  expect(Math.min(...people)).toBe(0);
  expect(sum(people) / sum(noisy)).toBeCloseTo(1, 1);
});

it('leaves counts that are all positive as they are', () => {
  expect(pooled({ travel: { columns, longest: 4000 } }, [5.04, 0.26, 900], 1)).toEqual([5, 0.3, 900]);
});
