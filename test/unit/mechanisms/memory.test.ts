import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { calibratePaper, paperSelection } from '../../../src/mechanisms/paper';
import { Reservoir } from '../../../src/mechanisms/reservoir';
import { shortlist } from '../../../src/mechanisms/shortlist';
import { collect, indexed, shuffled } from '../../../src/mechanisms/stream';
import { Bits } from '../../../src/privacy/bits';
import { seededRandomness } from '../../../src/privacy/randomness';
import { LiteralRow } from '../../../src/problems/literal-row';
import { fromRows, inOrder, items } from '../../support/people';
import { holds, holdsFor } from '../../support/properties';
import { misfit, REJECTED, repeat } from '../../support/statistics';

const same = (value) => value;
const uniform = (size: number) => new Map(repeat(size, (outcome) => [String(outcome), 1 / size]));

describe('a stream in which every candidate is wanted more than the last', () => {
  const ids = repeat(300, (i) => `item ${i}`);
  const asked = items(ids);
  const objective = fromRows(
    asked,
    ids.map((id, i) => ({ cells: [id, 1], count: 1 + i })),
  );
  const twice = inOrder({
    ...asked,
    candidates: ids.flatMap((id) => repeat(2, () => asked.model.candidate(new LiteralRow([id]), 0))),
  });
  const small = fc.integer({ min: 1, max: 40 });

  it('fills the shortlist exactly, without repeats', () =>
    holdsFor(50)(small, small, fc.constantFrom(0.01, 1, 100), async (k, limit, epsilon) => {
      const kept = await shortlist(objective, twice, { epsilon, k, limit, people: 100 }, seededRandomness(limit));
      expect([kept.length, new Set(kept.map((item) => asked.model.show(item).id)).size]).toEqual([limit, limit]);
    }));

  it("leaves the paper's methods with at most k for each lane, and k to fill up with", () =>
    holdsFor(30)(fc.constantFrom('gumbel', 'laplace'), small, fc.constantFrom(0.2, 1), async (method, k, theta) => {
      const settings = { method, k, theta, epsilon: 1, delta: 1e-6, people: objective.people };
      const { retained } = await paperSelection(objective, twice, settings, seededRandomness(k));
      expect(retained).toBeLessThanOrEqual(k * (calibratePaper(settings, twice.size).guesses.length + 1));
    }));
});

describe('the reservoir', () => {
  it('never holds more than the room it has left, nor a candidate that it gave way to', () =>
    holds(fc.array(fc.tuple(fc.nat(20), fc.boolean()), { maxLength: 60, size: 'max' }), (steps) => {
      const reservoir = new Reservoir(6, same, Bits.seeded('room'));
      const elsewhere = new Set();
      const seen = new Set();
      for (const [candidate, taken] of steps) {
        seen.add(candidate);
        if (taken && elsewhere.size < 6 && !elsewhere.has(candidate)) {
          elsewhere.add(candidate);
          reservoir.yieldTo(candidate);
        } else reservoir.offer(candidate);
        const held = [...elsewhere, ...reservoir.candidates];
        expect([held.length, new Set(held).size]).toEqual(repeat(2, () => Math.min(6, seen.size)));
      }
    }));

  it('keeps every candidate equally often', () => {
    const random = Bits.seeded('uniform');
    const kept = repeat(2000, () => {
      const reservoir = new Reservoir(3, same, random);
      repeat(20, (candidate) => reservoir.offer(candidate));
      return reservoir.candidates.map(String);
    });
    expect(misfit(kept.flat(), uniform(20))).toBeLessThan(REJECTED);
  });
});

it.each([1, 2, 3, 4, 5, 16, 17, 1000])('shuffles %d candidates without losing or repeating one', async (size) => {
  const all = repeat(size, same);
  const stream = shuffled(indexed(all), () => ({}), Bits.seeded('shuffle'));
  expect((await collect(stream)).toSorted((a, b) => a - b)).toEqual(all);
});
