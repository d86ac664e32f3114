import fc from 'fast-check';
import { createHash } from 'node:crypto';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { Bits } from '../../../src/privacy/bits';
import { layOut } from '../../../src/vectors/layout';
import { plainRows, Similarities } from '../../../src/vectors/similarities';
import { SimilarityOracle } from '../../../src/vectors/similarity-oracle';
import { ONE, UnitVectors, writeUnit } from '../../../src/vectors/unit-vectors';
import { holdsFor } from '../../support/properties';
import { cosine, dot, embedded, nearTopics, randomVectors } from './support';

const plainColumn = ({ vectorAt, ceilings }, { vector }) =>
  Array.from(ceilings, (ceiling: number, row) => {
    const similarity = Math.max(0, Math.min(ONE, Math.floor(dot(vectorAt(row), vector) / 2 ** 15)));
    return Math.round((similarity * ceiling) / 2 ** 15);
  });

function instance({ dimensions, rows, candidates, seed }) {
  const random = Bits.seeded(seed);
  // Equal entries round the same way, and a single one is the largest that there is: both strain the sums.
  const extremes = [1, -1].flatMap((sign) => [Array(dimensions).fill(sign), [sign, ...Array(dimensions - 1).fill(0)]]);
  const draw = (count) =>
    randomVectors(random, count, dimensions).map((values) => embedded(extremes[random.below(12)] ?? values));
  const all = plainRows(draw(rows + 1));
  return {
    random,
    candidates: draw(candidates),
    rows: {
      ...all,
      ceilings: all.ceilings.slice(1).map(() => (random.bit() ? ONE : random.below(ONE))),
      weights: all.weights.slice(1).map(() => (random.below(8) ? random.below(65) : 2 ** 28)),
    },
  };
}

const shapes = (dimensions, rows, candidates) =>
  fc.record({
    dimensions: fc.constantFrom(...dimensions),
    rows: fc.constantFrom(...rows),
    candidates: fc.constantFrom(...candidates),
    seed: fc.string(),
  });

test.each([
  ['short', shapes([1, 2, 3, 17], [0, 1, 7, 8, 9, 530], [1, 3, 4, 5, 35, 260])],
  ['long', shapes([384, 4095, 4096], [1, 9], [1, 5])],
])('the kernel gives what a plain loop does, on %s vectors', (_, shape) =>
  holdsFor(30)(shape, (asked) => {
    const { rows, candidates } = instance(asked);
    const columns = [];
    new Similarities(rows).forEach(candidates, (column) => columns.push(column.join()));
    expect(columns).toEqual(candidates.map((candidate) => plainColumn(rows, candidate).join()));
  }),
);

test('an oracle gives the plain gains, whatever it can keep and whoever else uses the kernel', () =>
  holdsFor(60)(shapes([2, 5], [0, 3, 41], [1, 6, 30]), fc.constantFrom(1, 600, 1500, 2 ** 20), (asked, cacheBytes) => {
    const { rows, candidates, random } = instance(asked);
    const columns = new Map(candidates.map((candidate) => [candidate, plainColumn(rows, candidate)]));
    const shared = new Similarities(rows, cacheBytes);
    const lanes = [shared, shared, new Similarities(rows, cacheBytes)].map((similarities) => ({
      oracle: new SimilarityOracle(similarities, candidates.slice(0, 1)),
      best: columns.get(candidates[0]),
    }));
    for (let step = 0; step < 20; step++) {
      const lane = lanes[random.below(3)];
      const { oracle, best } = lane;
      const raised = (candidate) => columns.get(candidate).map((value, row) => Math.max(value, best[row]));
      const gainOf = (candidate) => dot(raised(candidate), rows.weights) - dot(best, rows.weights);
      const [some, one] = [candidates.filter(() => random.bit()), candidates[random.below(candidates.length)]];
      expect(candidates.filter((candidate) => oracle.atMost(candidate) < gainOf(candidate))).toEqual([]);
      expect(oracle.gains(some)).toEqual(some.map(gainOf));
      expect([oracle.reaches(one, gainOf(one)), oracle.reaches(one, gainOf(one) + 1)]).toEqual([true, false]);
      if (random.bit()) {
        oracle.add(one);
        lane.best = raised(one);
      }
      expect(oracle.value()).toBe(dot(lane.best, rows.weights));
    }
  }));

describe('threads', () => {
  afterEach(() => void vi.unstubAllEnvs());

  test('change no similarity', async () => {
    const random = Bits.seeded('threads');
    const distinct = randomVectors(random, 67, 512).map(embedded);
    const draw = (count) => Array.from({ length: count }, () => ({ ...distinct[random.below(distinct.length)] }));
    // Enough work to start the threads, and for them to be up well before it ends.
    const [rows, candidates] = [plainRows(draw(4000)), draw(3000)];
    const hashes = [];
    for (const threads of [1, 2, 5]) {
      vi.stubEnv('PRIVSEL_THREADS', String(threads));
      vi.resetModules();
      const { Similarities: Fresh } = await import('../../../src/vectors/similarities');
      let started = 0;
      const count = () => started++;
      process.on('worker', count);
      const hash = createHash('sha1');
      new Fresh(rows).forEach(candidates, (column, index) => {
        hash.update(column);
        if (index === candidates.length - 1) expect([...column]).toEqual(plainColumn(rows, candidates[index]));
      });
      await new Promise(setImmediate);
      process.off('worker', count);
      expect(started).toBe(threads - 1);
      hashes.push(hash.digest('hex'));
    }
    expect(new Set(hashes).size).toBe(1);
  });
});

describe('a unit vector', () => {
  test.each([1, 3, 384, 4096])('of %d numbers keeps its cosines to four places', (dimensions) => {
    const values = randomVectors(Bits.seeded('cosines'), 6, dimensions);
    const all = values.map(embedded);
    new Similarities(plainRows(all)).forEach(all, (column, i) => {
      const errors = values.map((other, row) =>
        Math.abs(column[row] / 2 ** 15 - Math.max(0, cosine(values[i], other))),
      );
      expect(Math.max(...errors)).toBeLessThan(2e-4);
    });
  });

  test.each([5e-324, 1e-170, 1, 1e170, 1e307])('is the same at a scale of %d', (scale) => {
    expect([...embedded([3 * scale, -4 * scale, 0]).vector]).toEqual([19660, -26214, 0, 0]);
  });

  test.each([
    [[0, -0], 'zero'],
    [[1, NaN], 'not finite'],
    [[NaN, 0, 0], 'not finite'],
    [[-Infinity, 1], 'not finite'],
  ])('cannot be made of %j', (values, flaw) => {
    expect(writeUnit(Float64Array.from(values), new Int16Array(4))).toBe(flaw);
  });

  test('stays as it is in a list of many blocks', () => {
    const list = new UnitVectors(4095);
    const values = (index) => new Float64Array(4095).fill(1, index, index + 1);
    for (let index = 0; index < 600; index++) list.add(index % 100 === 50 ? new Float64Array(4095) : values(index));
    expect([list.size, ...[0, 255, 256, 593].map((index) => list.at(index).indexOf(ONE))]).toEqual([
      594, 0, 258, 259, 599,
    ]);
  });
});

describe('a layout', () => {
  test('puts each topic in a place of its own, the same way every time', () => {
    const random = Bits.seeded('layout');
    const points = nearTopics(random, randomVectors(random, 8, 32), 160, 0.5).map(embedded);
    const placed = layOut(points, 8);
    const gap = (a, b) => (a === b ? Infinity : Math.hypot(a.x - b.x, a.y - b.y));
    const neighbourOf = (point) => placed.indexOf(placed.toSorted((a, b) => gap(point, a) - gap(point, b))[0]);
    expect(placed.filter((point, i) => neighbourOf(point) % 8 === i % 8).length).toBeGreaterThan(150);
    expect(placed.slice(8).map(({ nearest }) => nearest)).toEqual(points.slice(8).map((_, i) => i % 8));
    expect(layOut(points, 8)).toEqual(placed);
  });

  test.each([[[[1]]], [[[1], [-1]]], [Array(5).fill([1, 2])]])('stays in its square for %j', (vectors) => {
    const sides = layOut(vectors.map(embedded), 1).flatMap(({ x, y }) => [x, y]);
    expect(sides.filter((side) => side >= 0 && side <= 1)).toHaveLength(2 * vectors.length);
  });
});
