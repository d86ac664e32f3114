import { describe, expect, it } from 'vitest';
import { shortlist } from '../../../../src/mechanisms/shortlist';
import { Bits } from '../../../../src/privacy/bits';
import { replacing, seededNoise } from '../../../support/noise';
import { fromPeople, fromRows, inOrder, items, sitesOnLine, type Person } from '../../../support/people';
import { REJECTED, repeat } from '../../../support/statistics';
import { departure, expectTight, privacyLoss } from './audit';
import { aSamplePerLane, halfTheNoise, noSampling, rowsSampled, withFault } from './broken';
import { sampledRoundsStage, shortlistStage } from './stages';
import { watchingLanes } from './transcript';

// The two stages that rest on the subsampling lemma.

const wants = (values: Record<string, number>): Person => Object.entries(values);
const FAN = wants({ a: 1 });
const RESTLESS = wants({ b: 1 / 3, c: 2 / 3, d: 1 });
const REPETITIVE = [...wants({ d: 1 }), ...wants({ d: 1 })];
const VOTERS = [FAN, RESTLESS, REPETITIVE];
const RESIDENTS = [[[0.2]], [[0.22], [0.7]], [[0.7], [0.7], [0.68]]];

const four = items([...'abcd']);
const six = items([...'abcdef']);
const sites = sitesOnLine([0.25, 0.2, 0.68, 0.7], 24);
const among = (asked) => (people: Person[]) => fromPeople(asked, people);
/** Equal people as one row with a count. */
const counted = (asked) => (people: Person[]) =>
  fromRows(
    asked,
    [...new Set(people)].map((kind) => ({ cells: kind[0], count: people.filter((each) => each === kind).length })),
  );

describe('the shortlist', () => {
  // Two lanes of three places: a lane can fill, and its threshold rises on the way.
  const sifting = (asked, epsilon: number, more?) =>
    shortlistStage(asked, { epsilon, k: 3, limit: 6, people: 3, ...more });

  // At a low ε the worst outcome is an acceptance that the person helps; at a high one, a rejection that they prevent.
  it.each([0.25, 1, 6])('loses ε = %d on items', async (epsilon) => {
    expectTight(await privacyLoss(sifting(four, epsilon), VOTERS, 3, among(four)), epsilon);
  });

  it('loses ε when the rate is capped', async () => {
    const stage = sifting(four, 1, { people: 200_000, k: 100_000 });
    expectTight(await privacyLoss(stage, VOTERS, 2, among(four)), 1);
  });

  it('loses ε on sites', async () => {
    expectTight(await privacyLoss(sifting(sites, 6), RESIDENTS, 3, among(sites)), 6);
    expect(await privacyLoss(sifting(sites, 1), RESIDENTS, 2, among(sites))).toBeLessThanOrEqual(1);
  });

  it('loses ε on rows with a count', async () => {
    expectTight(await privacyLoss(sifting(four, 1), [FAN, REPETITIVE], 3, counted(four)), 1);
    expectTight(await privacyLoss(sifting(sites, 6), RESIDENTS.slice(0, 2), 3, counted(sites)), 6);
  });

  it.each([
    ['items', four, fromPeople(four, VOTERS)],
    ['sites', sites, fromPeople(sites, RESIDENTS)],
    ['sites with a count', sites, counted(sites)([RESIDENTS[0], RESIDENTS[0], RESIDENTS[2]])],
  ])('runs by that law on %s', async (_, asked, objective) => {
    expect(await departure(sifting(asked, 1.5), objective)).toBeLessThan(REJECTED);
  });

  it('returns nothing but what follows from the lanes and from public randomness', async () => {
    const noise = seededNoise('lists');
    const listAfter = new Map<string, unknown[]>();
    for (const objective of repeat(300, (run) => fromPeople(six, VOTERS.slice(run % 4)))) {
      const { watched, taken } = watchingLanes(objective, six.candidates);
      const settings = { epsilon: 2, k: 3, limit: 4, people: 3 };
      const list = await shortlist(watched, inOrder(six), settings, { noise, random: Bits.seeded('public') });
      expect(list).toEqual(listAfter.get(taken.join('/')) ?? list);
      listAfter.set(taken.join('/'), list);
    }
    expect(listAfter.size).toBeLessThan(200);
  });

  it.each([
    ['half the noise', 1, withFault(sifting(four, 1), halfTheNoise), fromPeople],
    ['no sampling', 1, withFault(sifting(four, 1), noSampling), fromPeople],
    ['a sample per lane', 6, sifting(four, 6), aSamplePerLane],
    ['rows sampled instead of people', 1, sifting(four, 1), rowsSampled],
  ])('fails the audit with %s', async (_, epsilon, stage, build) => {
    expect(await privacyLoss(stage, VOTERS, 1, (people) => build(four, people))).toBeGreaterThan(1.1 * epsilon);
  });

  it('departs from its law when it draws the right noise and then halves it', async () => {
    const halving = (noise) => replacing(noise, { geometric: (scale) => noise.geometric(scale) >> 1 });
    expect(await departure(withFault(sifting(four, 1), halving), fromPeople(four, VOTERS))).toBeGreaterThan(REJECTED);
  });
});

describe('choosing items', () => {
  const choosing = (epsilon: number) => sampledRoundsStage(six, 3, epsilon);

  it.each([0.25, 1, 6])('loses ε = %d over all rounds', async (epsilon) => {
    expectTight(await privacyLoss(choosing(epsilon), VOTERS, 3, among(six)), epsilon);
  });

  it('runs by that law', async () => {
    expect(await departure(choosing(1.5), fromPeople(six, VOTERS))).toBeLessThan(REJECTED);
    expect(await departure(choosing(1), counted(six)([FAN, FAN, REPETITIVE]))).toBeLessThan(REJECTED);
  });

  it.each([
    ['half the noise', withFault(choosing(1), halfTheNoise), fromPeople],
    ['no sampling', withFault(choosing(1), noSampling), fromPeople],
    ['rows sampled instead of people', choosing(1), rowsSampled],
  ])('fails the audit with %s', async (_, stage, build) => {
    expect(await privacyLoss(stage, VOTERS, 1, (people) => build(six, people))).toBeGreaterThan(1.1);
  });
});
