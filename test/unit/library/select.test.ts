import { describe, expect, it } from 'vitest';
import { selectPrivately } from '../../../src/library';

// The library takes no seed. These margins are thousands of noise scales wide.
const people = Array.from({ length: 3000 }, (_, i) => [7, 7, 300][i % 3]);
const wanted = { decomposable: true, people, value: (person, set) => Number(set.includes(person)) };
const options = { objective: wanted, candidates: [1, 7, 300], k: 2, epsilon: 5 };

async function* naturals() {
  for (let next = 0; ; next++) yield next;
}

it('takes an endless stream up to its limit, and retains a bounded shortlist', async () => {
  const { selected, candidates } = await selectPrivately({ ...options, candidates: naturals(), limit: 400 });
  expect(selected).toEqual([7, 300]);
  expect(candidates).toEqual({ seen: 400, retained: 64 });
});

it("clamps whatever one person's value is", async () => {
  const wild = [Infinity, NaN, 1e300, -Infinity];
  const value = (person, set) => (person < 4 && set.includes(1) ? wild[person] : wanted.value(person, set));
  const { selected } = await selectPrivately({
    ...options,
    objective: { ...wanted, people: [...people, 0, 1, 2, 3], value },
  });
  expect(selected).toEqual([7, 300]);
});

it('selects a repeated candidate once', async () => {
  const candidates = [{ id: 7 }, { id: 7 }];
  const { selected } = await selectPrivately({ ...options, candidates, key: ({ id }) => id });
  expect(selected).toEqual([{ id: 7 }]);
});

it("charges δ for the paper's methods", async () => {
  const objective = { sensitivity: 1, maxValue: 100, value: (set) => set.length };
  const { selected, spent } = await selectPrivately({ ...options, objective, method: 'laplace', delta: 1e-9 });
  expect(new Set(selected).size).toBe(2);
  expect(spent).toEqual({ epsilon: '5', delta: '0.000000001' });
});

it.each([
  [{ epsilon: 0 }, /epsilon must be/],
  [{ k: 1.5 }, /k must be/],
  [{ k: undefined }, /k must be/],
  [{ funds: 5 }, /funds and price/],
  [{ funds: 5, price: () => -1 }, /price must give/],
  [{ funds: 5, price: () => 1, method: 'gumbel', delta: 1e-9 }, /funds/],
  [{ funds: 5, price: () => 1, objective: { sensitivity: 1, value: () => 0 } }, /decomposable/],
  [{ method: 'gumbel' }, /needs a delta/],
  [{ candidates: new Set([1]) }, /limit must be/],
  [{ objective: { value: () => 0 } }, /sensitivity/],
  [{ objective: { sensitivity: 1, value: () => 0 }, method: 'gumbel', delta: 1e-9 }, /decomposable/],
  [{ objective: { sensitivity: 1, value: () => 0 }, method: 'laplace', delta: 1e-9 }, /maxValue/],
])('rejects %o', async (change, message) => {
  await expect(selectPrivately({ ...options, ...change })).rejects.toThrow(message);
});

describe('private people as candidates', () => {
  const records = [{ name: 'Ann' }, { name: 'Bo' }];
  const objective = { decomposable: true, people: records, value: (person, set) => Number(set.includes(person)) };

  it.each([
    ['the same array', { candidates: records }],
    ['the same array of strings', { objective: wanted, candidates: people }],
    ['a copy of it', { candidates: [...records] }],
    ['one shared record', { candidates: [{ name: 'public' }, records[1]] }],
    ['a set', { candidates: new Set(records), limit: 2 }],
    ['an iterator', { candidates: records.values(), limit: 2 }],
    ['an existing choice', { candidates: [{}], existing: [records[0]] }],
  ])('are refused as %s', async (_, change) => {
    await expect(selectPrivately({ ...options, objective, ...change })).rejects.toThrow(/private people.*public list/);
  });
});

it('starts from the existing choices, and never selects them', async () => {
  const near = { ...wanted, value: (person, set) => Number(set.some((each) => Math.abs(each - person) <= 1)) };
  const counts = { sensitivity: 1, value: (set) => people.filter((person) => near.value(person, set)).length };
  for (const objective of [near, counts]) {
    const { selected } = await selectPrivately({ ...options, objective, candidates: [7, 8, 300], existing: [8], k: 1 });
    expect(selected).toEqual([300]);
  }
});

it('keeps within the funds', async () => {
  const price = (candidate) => ({ 1: 3, 7: 11, 300: 8 })[candidate];
  const { selected } = await selectPrivately({ ...options, k: undefined, funds: 10, price });
  expect(selected).toEqual([300]);
});
