import { describe, expect, it } from 'vitest';
import { select } from '../../../../src/mechanisms/select';
import { Bits } from '../../../../src/privacy/bits';
import { UNIT } from '../../../../src/privacy/units';
import { parametersOf, recording, replacing, seededNoise } from '../../../support/noise';
import { fromPeople, fromRows, inOrder, items, question, type Person } from '../../../support/people';
import { REJECTED, repeat } from '../../../support/statistics';
import { departure, expectTight, privacyLoss } from './audit';
import { halfTheNoise, noSampling, withFault } from './broken';
import { dearStage, everyoneRoundsStage, pricedRoundsStage, shortlistStage } from './stages';

// The rounds with prices and on everyone, and what goes with them.

const wants = (values: Record<string, number>): Person => Object.entries(values);
const VOTERS = [wants({ a: 1 }), wants({ b: 1 / 3, c: 2 / 3, d: 1 }), wants({ d: 1 })];
const four = items([...'abcd']);
const among = (asked) => (people: Person[]) => fromPeople(asked, people);

describe('rounds with unequal prices', () => {
  const priced = (epsilon: number, k = 4) => pricedRoundsStage(four, [1, 2, 3, 5], 7, k, epsilon);

  it.each([0.25, 6])('lose ε = %d', async (epsilon) => {
    expectTight(await privacyLoss(priced(epsilon), VOTERS, 1, among(four)), epsilon);
  });

  it('lose no more where k runs out first, or a candidate is free', async () => {
    for (const stage of [priced(1, 2), pricedRoundsStage(four, [0, 2, 0, 5], 6, 4, 1)])
      expect(await privacyLoss(stage, VOTERS, 1, among(four))).toBeLessThanOrEqual(1);
  });

  it.each([
    ['funds', priced(1.5)],
    ['k', priced(1.5, 2)],
    ['free candidates', pricedRoundsStage(four, [0, 2, 0, 5], 6, 4, 1.5)],
  ])('run by that law with %s', async (_, stage) => {
    expect(await departure(stage, fromPeople(four, VOTERS))).toBeLessThan(REJECTED);
  });

  it.each([
    ['half the noise', halfTheNoise],
    ['no sampling', noSampling],
  ])('fail the audit with %s', async (_, fault) => {
    expect(await privacyLoss(withFault(priced(1), fault), VOTERS, 1, among(four))).toBeGreaterThan(1.1);
  });
});

describe('rounds on everyone', () => {
  // At worst a person helps a candidate that is far ahead, and that loses every round all the same.
  const behind =
    (asked, lead = 12) =>
    (people: Person[]) =>
      fromPeople(asked, [...repeat(lead, () => wants({ d: 1 })), ...people]);
  const upTo3 = question(
    { type: 'coverage', item: 'item', upTo: 3 },
    { file: 'items.csv' },
    [...'abcd'].map((id) => [id]),
  );

  it.each([0.25, 2])('lose ε = %d over all rounds', async (epsilon) => {
    expectTight(
      await privacyLoss(everyoneRoundsStage(four, 3, epsilon), VOTERS, 2, behind(four, 12 / epsilon)),
      epsilon,
    );
  });

  it('lose ε with a third of the noise where an item brings a third', async () => {
    const stage = everyoneRoundsStage(upTo3, 3, 1, Math.floor(UNIT / 3));
    expectTight(await privacyLoss(stage, [...VOTERS, wants({ d: 1 }).concat(wants({ d: 1 }))], 1, behind(upTo3)), 1);
  });

  it('run by that law', async () => {
    expect(await departure(everyoneRoundsStage(four, 2, 2), fromPeople(four, VOTERS))).toBeLessThan(REJECTED);
  });

  it('fail the audit with half the noise', async () => {
    const stage = withFault(everyoneRoundsStage(four, 3, 1), halfTheNoise);
    expect(await privacyLoss(stage, VOTERS, 1, behind(four))).toBeGreaterThan(1.1);
  });
});

describe('among so many candidates that most noise is never drawn', () => {
  const ids = repeat(90, (i) => `item ${i}`);
  const many = items(ids);
  const objective = fromRows(
    many,
    [3, 40, 41, 89].map((item, i) => ({ cells: [ids[item], 1], count: 1 + i })),
  );
  const stage = everyoneRoundsStage(many, 1, 0.8);

  it('the winner has the law of the plain rounds', async () => {
    expect(await departure(stage, objective)).toBeLessThan(REJECTED);
  });

  it('also with prices and a handicap', async () => {
    const priced = pricedRoundsStage(
      many,
      repeat(90, (i) => 3 + (i % 2)),
      5,
      1,
      1,
    );
    expect(await departure(priced, fromRows(many, [{ cells: [ids[3], 1], count: 2 }]))).toBeLessThan(REJECTED);
  });

  it('departs from it when too few reach the bar', async () => {
    const fault = (noise) => replacing(noise, { exceeding: (count, scales) => noise.exceeding(count, scales + 1) });
    expect(await departure(withFault(stage, fault), objective)).toBeGreaterThan(REJECTED);
  });
});

describe('a second look at dear candidates', () => {
  const pool = [...VOTERS, wants({ c: 1 })];

  it('loses ε, by its law', async () => {
    expectTight(await privacyLoss(dearStage(four, 1), pool, 2, among(four)), 1);
    expect(await departure(dearStage(four, 1), fromPeople(four, pool))).toBeLessThan(REJECTED);
  });

  it('fails the audit with half the noise', async () => {
    expect(await privacyLoss(withFault(dearStage(four, 1), halfTheNoise), pool, 1, among(four))).toBeGreaterThan(1.1);
  });
});

describe('the shortlist with prices', () => {
  const weight = (candidate) => [0, 4, 40, 90][four.candidates.indexOf(candidate)];
  const stage = shortlistStage(four, { epsilon: 1, k: 3, limit: 6, people: 3, weight });

  it('loses ε, by its law', async () => {
    expectTight(await privacyLoss(stage, VOTERS, 2, among(four)), 1);
    expect(await departure(stage, fromPeople(four, VOTERS))).toBeLessThan(REJECTED);
  });

  it('fails the audit with half the noise', async () => {
    expect(await privacyLoss(withFault(stage, halfTheNoise), VOTERS, 1, among(four))).toBeGreaterThan(1.1);
  });
});

it('pays for the priced rounds and the second look from one charge, and never runs the rounds on everyone', async () => {
  const { noise, draws } = recording(seededNoise('priced'));
  const funds = { total: 10, priceOf: (candidate) => [1, 2, 9, 10][four.candidates.indexOf(candidate)] };
  const settings = { method: 'stream', k: 1, funds, cost: { epsilon: '1', delta: '0' }, measured: false };
  const objective = fromRows(four, [{ cells: ['a', 1], count: 1000 }]);
  const { spending } = await select(objective, inOrder(four), settings, { noise, random: Bits.seeded('priced') });
  const [[rate], [ofRounds, ofLook]] = [parametersOf(draws, 'binomial'), parametersOf(draws, 'geometric')];
  const rounds = Math.max(-Math.log1p(-rate), Math.log1p(rate * Math.expm1(UNIT / ofRounds)));
  expectTight(rounds + UNIT / ofLook, 1);
  expect(spending).toEqual({ choose: settings.cost });
});
