import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { forecast } from '../../../src/mechanisms/forecast';
import { greedyOnEveryone } from '../../../src/mechanisms/rounds';
import { select } from '../../../src/mechanisms/select';
import { lazyGreedy } from '../../../src/optimize/lazy-greedy';
import { Bits } from '../../../src/privacy/bits';
import { seededRandomness } from '../../../src/privacy/randomness';
import { weightedPicker } from '../../../src/problems/simulate';
import { parametersOf, recording, seededNoise } from '../../support/noise';
import { fromRows, inOrder, items } from '../../support/people';
import { holdsFor } from '../../support/properties';
import { repeat, repeatInTurn, sum } from '../../support/statistics';

const idsUpTo = (count: number) => repeat(count, (i) => `item ${i}`);
const settingsAt = (epsilon: number, k: number, more?) => ({
  method: 'stream',
  k,
  cost: { epsilon: String(epsilon), delta: '0' },
  measured: true,
  ...more,
});
const held = (asked) => ({ ...inOrder(asked), shuffled: true });

/** Each person names three items of a long tail. */
function longTail(candidates: number, people: number) {
  const ids = idsUpTo(candidates);
  const pick = weightedPicker(
    ids.map((_, rank) => 1 / (rank + 3)),
    Bits.seeded('tail'),
  );
  const asked = items(ids.toReversed());
  const rows = repeat(people, () => ({ cells: [repeat(3, () => ids[pick()]).join(';'), 1] }));
  return { asked, objective: fromRows(asked, rows) };
}

async function meanLoss({ asked, objective }, stream, settings) {
  const best = objective.exactMeasure(lazyGreedy(objective.oracle(), asked.candidates, settings.k));
  const runs = await repeatInTurn(8, (seed) => select(objective, stream, settings, seededRandomness(seed)));
  return (best * runs.length) / sum(runs.map(({ selected }) => objective.exactMeasure(selected)));
}

describe('a long tail of items', () => {
  const job = longTail(3000, 800);

  it('is not shortlisted when it is held, unless the config says so', async () => {
    const run = (more?) => select(job.objective, held(job.asked), settingsAt(1, 5, more), seededRandomness(1));
    expect(await run()).toMatchObject({ retained: 3000 });
    expect((await run()).spending.shortlist).toBeUndefined();
    expect(await run({ shortlist: 50 })).toMatchObject({ retained: 50 });
  });

  it('serves few people from a stream too, in bounded memory', async () => {
    const { retained, spending } = await select(
      job.objective,
      inOrder(job.asked),
      settingsAt(1, 5),
      seededRandomness(1),
    );
    expect([retained, spending.shortlist.epsilon]).toEqual([160, '0.55']);
    expect(await meanLoss(job, inOrder(job.asked), settingsAt(1, 5))).toBeLessThan(1.15);
  });

  it.each([1, 32])('needs few gains and few draws, asked %d at a time', (batch) => {
    const { noise, draws } = recording(seededNoise('lazy'));
    const oracle = job.objective.oracle();
    let gains = 0;
    const gain = (item) => (gains++, oracle.gain(item));
    const counting = {
      gain,
      add: (item) => oracle.add(item),
      atMost: (item) => oracle.atMost(item),
      ...(batch > 1 && { gains: (some) => some.map(gain) }),
    };
    const selected = greedyOnEveryone(counting, job.asked.candidates, 10, 1000, noise);
    expect(selected.slice(0, 5)).toEqual(lazyGreedy(job.objective.oracle(), job.asked.candidates, 5));
    expect(gains).toBeLessThan(400);
    expect(draws.length).toBeLessThan(1500);
  });
});

it.each([
  [100, 3, 1],
  [300, 10, 1],
  [2000, 10, 0.5],
])('says truly when people are too few for %d items, k = %d and ε = %d', async (candidates, k, epsilon) => {
  const outlook = { method: 'stream', description: items(['a']).model, people: 1, k, candidates, epsilon };
  const { peopleNeeded } = forecast(outlook);
  const lossWith = (people: number) => {
    const job = longTail(candidates, Math.round(people));
    return meanLoss(job, held(job.asked), settingsAt(epsilon, k));
  };
  expect(await lossWith(2 * peopleNeeded)).toBeLessThan(1.1);
  expect(await lossWith(peopleNeeded / 3)).toBeGreaterThan(1.1);
});

it.each([
  [1, 100, false],
  [3, 1_000_000, false],
  [10, 1000, true],
])('with k = %d and %d people, samples: %s', async (k, people, samples) => {
  const asked = items(idsUpTo(20));
  const { noise, draws } = recording(seededNoise('route'));
  const objective = fromRows(asked, [{ cells: ['item 1', 1], count: 7 }]);
  await select(objective, held(asked), settingsAt(1, k, { people }), { noise, random: Bits.seeded('route') });
  expect(parametersOf(draws, 'binomial').length > 0).toBe(samples);
});

describe('with prices', () => {
  /** Each item has a price, and people who want it alone. */
  async function buy(offers: number[][], total: number, k = offers.length, more?) {
    const ids = idsUpTo(offers.length);
    const asked = items(ids);
    const rows = offers.flatMap(([, count], i) => (count > 0 ? [{ cells: [ids[i], 1], count }] : []));
    const funds = { total, priceOf: (item) => offers[item][0] };
    const settings = settingsAt(1, k, { funds, ...more });
    return (await select(fromRows(asked, rows), held(asked), settings, seededRandomness('buy'))).selected;
  }

  it('takes the most people for the money, and free items first', async () => {
    expect(
      await buy(
        [
          [3, 4000],
          [1, 2000],
          [0, 10],
          [3, 5000],
          [3, 3000],
          [3, 2000],
        ],
        10,
      ),
    ).toEqual([2, 1, 3, 0, 4]);
  });

  it('does not lose a dear, excellent item to a cheap one', async () => {
    expect(
      await buy(
        [
          [1, 200],
          [100, 9000],
        ],
        100,
      ),
    ).toEqual([1]);
    expect(
      await buy(
        [
          [5, 900],
          [10, 1500],
          [90, 9000],
          [4, 10],
        ],
        100,
      ),
    ).toEqual([0, 2, 3]);
  });

  it('does not waste the places on cheap items when k runs out first', async () => {
    expect(
      await buy(
        [
          [0, 0],
          [1, 400],
          [1, 400],
          [20, 3000],
          [20, 5000],
        ],
        100,
        2,
      ),
    ).toEqual([4, 3]);
  });

  it('keeps cheap, good items in the shortlist of a stream', async () => {
    const offers = [...repeat(60, () => [50, 3000]), ...repeat(4, () => [1, 2000])];
    expect((await buy(offers, 4, 4, { shortlist: 8 })).toSorted()).toEqual([60, 61, 62, 63]);
    expect(await buy(offers, 54, 5, { shortlist: 16 })).toEqual(expect.arrayContaining([60, 61, 62, 63]));
  });

  it('stays within the funds and k, and stops only when nothing fits', () =>
    holdsFor(60)(
      fc.array(fc.tuple(fc.nat(12), fc.nat(50)), { minLength: 1, maxLength: 9 }),
      fc.nat(30),
      fc.integer({ min: 1, max: 9 }),
      async (offers, total, k) => {
        const selected = await buy(offers, total, k);
        const left = total - sum(selected.map((item) => offers[item][0]));
        expect(left).toBeGreaterThanOrEqual(0);
        expect(new Set(selected).size).toBe(selected.length);
        expect(selected.length).toBeLessThanOrEqual(k);
        if (selected.length < k)
          expect(offers.filter(([price], i) => !selected.includes(i) && price <= left)).toEqual([]);
      },
    ));
});
