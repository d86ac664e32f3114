import fc from 'fast-check';
import { expect, test } from 'vitest';
import { select } from '../../../../src/mechanisms/select';
import { lazyGreedy } from '../../../../src/optimize/lazy-greedy';
import { Bits } from '../../../../src/privacy/bits';
import { seededRandomness } from '../../../../src/privacy/randomness';
import { UNIT } from '../../../../src/privacy/units';
import { exemplarsForecast, noisyShares } from '../../../../src/problems/exemplars/objective';
import { holdsFor } from '../../../support/properties';
import { repeat, repeatInTurn, sum } from '../../../support/statistics';
import { cosine, nearTopics, randomVectors } from '../../vectors/support';
import { examplesOf, streamOf, withVectors } from './support';

const mean = (values) => sum(values) / values.length;
const settingsOf = (k, epsilon) => ({
  method: 'stream',
  k,
  cost: { epsilon: String(epsilon), delta: '0' },
  measured: true,
});

test('the objective is a sum over people, each worth their mean best cosine and at most one person', () =>
  holdsFor(25)(
    fc.array(fc.constantFrom(1, 2, 3, 64, 65, 300), { minLength: 1, maxLength: 3 }),
    fc.string(),
    (rows, seed) => {
      const random = Bits.seeded(seed);
      const vectors = randomVectors(random, 5, 3);
      const [existing, ...known] = examplesOf(vectors);
      // Half of the rows are candidates themselves, which is worth the most.
      const people = rows.map((count) =>
        randomVectors(random, count, 3).map((own) => vectors[random.below(10)] ?? own),
      );
      const partsOf = (group) => {
        const objective = withVectors(group, known, { existing: [existing] });
        const oracle = objective.oracle();
        const parts = [oracle.value(), ...known.map((example) => [oracle.gain(example), oracle.add(example)][0])];
        expect(objective.split(known, [0, 1, 2, 3, 4]).parts).toEqual([...parts, group.length * UNIT - sum(parts)]);
        return parts;
      };
      const own = people.map((person) => partsOf([person]));
      expect(partsOf(people)).toEqual(own[0].map((_, i) => sum(own.map((parts) => parts[i]))));
      people.forEach((person, i) => {
        expect(Math.min(...own[i])).toBeGreaterThanOrEqual(0);
        expect(sum(own[i])).toBeLessThanOrEqual(UNIT);
        const best = person.map((row) => Math.max(0, ...vectors.map((other) => cosine(row, other))));
        expect(sum(own[i]) / UNIT).toBeCloseTo(mean(best), 3);
      });
    },
  ));

test('a sample keeps or drops a person with all their rows, and may be empty', () => {
  const [east, north] = examplesOf([
    [1, 0],
    [0, 1],
  ]);
  const objective = withVectors(
    [
      [
        [1, 0],
        [0, 1],
      ],
      [[1, 0]],
    ],
    [east, north],
  );
  const gainsOn = (kept) => {
    const [lane] = objective.shortlistOracles(() => Uint32Array.from(kept));
    return [east, north].map((example) => Number((lane.gain(example) / UNIT).toFixed(3)));
  };
  expect(
    [
      [1, 0],
      [0, 1],
      [0, 0],
    ].map(gainsOn),
  ).toEqual([
    [0.5, 0.5],
    [1, 0],
    [0, 0],
  ]);
});

test('about 95% of the shares are within their margin, and they add up to 1', () => {
  const { noise } = seededRandomness('shares');
  for (const truth of [[0.9, 0.1, 0], [0.5, ...Array(25).fill(0.02)], Array(10).fill(0.1)]) {
    const held = repeat(200, () => {
      const units = Float64Array.from(truth, (share) => Math.round(share * 5000) * UNIT);
      const { existing, selected, unmatched, margin } = noisyShares(units, 1, 0.1, noise).release.shares;
      const shares = [...existing, ...selected, unmatched];
      expect(sum(shares)).toBeCloseTo(1, 3);
      expect(margin).toBeLessThan(0.025);
      return shares.map((share, i) => Number(Math.abs(share - truth[i]) <= margin));
    });
    expect(Math.min(...truth.map((_, i) => mean(held.map((each) => each[i]))))).toBeGreaterThan(0.9);
  }
});

test('the forecast of too few people is borne out', async () => {
  const randomness = seededRandomness('forecast');
  const { random } = randomness;
  const [k, people] = [10, 1500];
  const topics = randomVectors(random, 60, 16);
  const known = examplesOf(nearTopics(random, topics, 240, 0.7));
  const rows = nearTopics(random, topics, people, 0.7, () => Math.floor(60 * random.fraction() ** 2));
  const objective = withVectors(
    rows.map((row) => [row]),
    known,
    { k },
  );
  const best = objective.exactMeasure(lazyGreedy(objective.oracle(), known, k));
  const byChance = mean(repeat(8, () => objective.exactMeasure(repeat(k, () => known[random.below(known.length)]))));
  const lostAt = async (epsilon) => {
    const runs = await repeatInTurn(6, () =>
      select(objective, streamOf(known, random), settingsOf(k, epsilon), randomness),
    );
    return (best - mean(runs.map(({ selected }) => objective.exactMeasure(selected)))) / (best - byChance);
  };
  const needed = (epsilon) => exemplarsForecast({ people, k, candidates: known.length, epsilon }, false).peopleNeeded;
  expect(needed(0.1) / people).toBeGreaterThan(4);
  expect(await lostAt(0.1)).toBeGreaterThan(1 / 3);
  expect(people / needed(2)).toBeGreaterThan(4);
  expect(await lostAt(2)).toBeLessThan(1 / 6);
});
