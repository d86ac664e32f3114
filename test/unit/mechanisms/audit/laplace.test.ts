import { isDeepStrictEqual } from 'node:util';
import { describe, expect, it } from 'vitest';
import { refine } from '../../../../src/geometry/refine';
import { Space } from '../../../../src/geometry/space';
import { noisyCount } from '../../../../src/mechanisms/count';
import { noisyDemand, laplaceHistogram } from '../../../../src/mechanisms/histogram';
import { measureBounded, measureSum } from '../../../../src/mechanisms/measure';
import { noisyShares } from '../../../../src/mechanisms/rings';
import { select } from '../../../../src/mechanisms/select';
import { Stages } from '../../../../src/mechanisms/stages';
import { Bits } from '../../../../src/privacy/bits';
import { UNIT } from '../../../../src/privacy/units';
import { laplaceLaw, recording, replacing, seededNoise } from '../../../support/noise';
import { features, fromPeople, fromRows, inOrder, items, sitesOnLine } from '../../../support/people';
import { binnedMisfit, REJECTED, repeat, repeatInTurn, sum } from '../../../support/statistics';
import { examplesOf, withVectors } from '../../problems/exemplars/support';
import { configOf, LISTED, PLACED, road, WIDE, ZONES } from '../../problems/sites/support';
import { expectTight } from './audit';
import { halfTheNoise, noiseInWholePeople, withFault } from './broken';
import { seesaw } from './seesaw';

/**
 * For stages that release numbers with Laplace noise. The stage runs on one dataset, then on its neighbour with the
 * same released numbers played back. If it asks for other scales or returns anything else, something escapes the
 * noise and the loss is infinite. Otherwise the largest log-ratio of the two laws is exactly Σ |shift| / scale.
 */
async function lossAtRelease(seed: number, { run }, without, withPerson): Promise<number> {
  const first = recording(seededNoise(seed));
  const output = await run(without, first.noise);
  const released = first.draws.map((draw) => draw.output);
  const second = recording(replacing(first.noise, { laplace: () => released.shift() }));
  const sameOutput = isDeepStrictEqual(output, await run(withPerson, second.noise));
  const [scales, otherScales] = [first, second].map(({ draws }) => draws.map((draw) => draw.parameter));
  if (!sameOutput || !isDeepStrictEqual(scales, otherScales)) return Infinity;
  return sum(first.draws.map(({ input }, i) => Math.abs(input - second.draws[i].input) / scales[i]));
}

/** Over several releases, since clamping can hide what escapes from one. */
const privacyLoss = async (stage, without, withPerson) =>
  Math.max(...(await repeatInTurn(8, (seed) => lossAtRelease(seed, stage, without, withPerson))));

const voting = items([...'abc']);
const sites = sitesOnLine([0.1, 0.5, 0.9]);
const finer = (random) => (places, wanted) =>
  refine(new Space(sites.model.published().space), 1, places, wanted, random);
const columns = features([...'abc']);
const random = () => Bits.seeded('places');
const neighbours = (asked, people, added) => [fromPeople(asked, people), fromPeople(asked, [...people, added])];
// The added people have several rows, so that what they add to a sum is a fraction of a person.
const VOTERS = neighbours(voting, [[['a', 1]], [['c', 0.5]]], Object.entries({ a: 0.2, b: 0.3, c: 0.7 }));
const HOMES = neighbours(
  sites,
  repeat(200, (i) => [[i / 199]]),
  [[0.05], [0.42], [0.77]],
);
const EXAMPLES = examplesOf([
  [1, 0],
  [1, 1],
  [0, 1],
]);
// The added person's rows are nearest to an existing example, to a new one, and to none.
const ASKERS = [
  [],
  [
    [
      [3, 1],
      [0, 1],
      [-1, -1],
    ],
  ],
].map((added) => withVectors([[[1, 2]], ...added], EXAMPLES.slice(1), { existing: EXAMPLES.slice(0, 1) }));
const WORST = [3, 4].map((people) => seesaw(columns.candidates, 0, people));

const DETAIL = { places: 50, power: 0.5 };

const STAGES = {
  'the count': (epsilon) => ({ pair: VOTERS, run: ({ people }, noise) => noisyCount(people, epsilon, noise) }),
  'one histogram': (epsilon) => ({
    pair: HOMES,
    run: ({ count }, noise) =>
      noisyDemand(count, finer(random()), sites.candidates, { ...DETAIL, people: 0 }, epsilon, noise),
  }),
  'two histograms': (epsilon) => ({
    pair: HOMES,
    run: ({ count }, noise) =>
      noisyDemand(count, finer(random()), sites.candidates, { ...DETAIL, people: 1e6 }, epsilon, noise),
  }),
  'the rings': (epsilon) => ({
    pair: HOMES,
    run: ({ rings }, noise) => noisyShares(rings(sites.candidates), [0.01, 0.06, 0.1], epsilon, noise),
  }),
  'the curve of items': (epsilon) => ({
    pair: VOTERS,
    run: (objective, noise) => measureSum(objective, voting.candidates, epsilon, noise),
  }),
  'the curve of sites': (epsilon) => ({
    pair: HOMES,
    run: (objective, noise) => measureSum(objective, sites.candidates, epsilon, noise),
  }),
  'the curve of the worst bounded objective': (epsilon) => ({
    pair: WORST,
    run: (objective, noise) => measureBounded(objective, columns.candidates, { people: 9, scale: 1 }, epsilon, noise),
  }),
  'the curve and the shares of exemplars': (epsilon) => ({
    pair: ASKERS,
    run(objective, noise) {
      const stages = new Stages({ epsilon: String(epsilon), delta: '0' });
      const settings = { existing: EXAMPLES.slice(0, 1) };
      return objective.measure({ selected: EXAMPLES.slice(1) }, { stages, settings, randomness: { noise } });
    },
  }),
  'a whole run on a few sites': (epsilon) => ({
    pair: HOMES,
    run(objective, noise) {
      const settings = { method: 'stream', k: 2, cost: { epsilon: String(epsilon), delta: '0' }, measured: true };
      return select(objective, inOrder(sites), settings, { noise, random: random() });
    },
  }),
};

describe.each(Object.entries(STAGES))('%s', (_, stageAt) => {
  it.each([0.02, 1, 30])('loses ε = %d', async (epsilon) => {
    const stage = stageAt(epsilon);
    expectTight(await privacyLoss(stage, ...stage.pair), epsilon);
    expectTight(await privacyLoss(stage, ...stage.pair.toReversed()), epsilon);
  });

  it.each([
    ['half the noise', halfTheNoise],
    ['noise in whole people', noiseInWholePeople],
  ])('fails the audit with %s', async (_, fault) => {
    const stage = stageAt(1);
    expect(await privacyLoss(withFault(stage, fault), ...stage.pair)).toBeGreaterThan(1.1);
  });
});

it.each([
  ['a travel table', WIDE],
  ['placed zones, for cover', { ...PLACED, within: 3 }],
])('a whole run on %s loses ε, and more with half the noise', async (_, where) => {
  const asked = await road().asked(configOf(where, { candidates: LISTED }));
  // The added person is split between a zone with people and two that are empty.
  const pair = neighbours(
    asked,
    repeat(60, (i) => [[ZONES[i % 3]]]),
    [[ZONES[0]], [ZONES[7]], [ZONES[11]]],
  );
  const settings = { method: 'stream', k: 2, cost: { epsilon: '1', delta: '0' }, measured: true };
  const stage = { run: (objective, noise) => select(objective, inOrder(asked), settings, { noise, random: random() }) };
  expectTight(await privacyLoss(stage, ...pair), 1);
  expectTight(await privacyLoss(stage, ...pair.toReversed()), 1);
  expect(await privacyLoss(withFault(stage, halfTheNoise), ...pair)).toBeGreaterThan(1.1);
});

it('hides the number of rows in the curve of features', async () => {
  const pair = neighbours(columns, [[[...'1100']], [[...'0010']]], [[...'0111']]);
  const loss = await privacyLoss(STAGES['the curve of the worst bounded objective'](1), ...pair);
  expect(loss > 0 && loss <= 1).toBe(true);
});

describe('a released number follows the Laplace law around the truth', () => {
  const EPSILON = 0.001;
  const halves = (asked, rows) =>
    fromRows(
      asked,
      rows.map((cells) => ({ cells, count: 500_000 })),
    );
  const voters = halves(voting, Object.entries({ a: 1, b: 1 }));
  const homes = halves(sites, [[0.1], [0.6]]);
  const labelled = halves(columns, [[...'0000'], [...'1111']]);
  const count = { people: 1e6, scale: 1 };

  function served(noise) {
    const { curve, people } = measureSum(voters, voting.candidates.slice(0, 1), EPSILON, noise);
    return curve[0].value * people;
  }
  const bits = (noise) =>
    measureBounded(labelled, columns.candidates.slice(0, 1), count, EPSILON, noise).curve[0].value;

  it.each([
    ['in the count', 1e6, 1, (noise) => noisyCount(1e6, EPSILON, noise).people],
    ['in a histogram', 500_000, 1, (noise) => laplaceHistogram(homes.count, sites.candidates, EPSILON, noise)[1]],
    ['at an empty place', 0, 1, (noise) => laplaceHistogram(homes.count, sites.candidates, EPSILON, noise)[2]],
    ['in a share', 500_000, 1, served],
    ['in bits', 1e6, columns.model.sensitivity(1), (noise) => bits(noise) * count.people],
  ])('%s', (_, truth, sensitivity, release) => {
    const scale = (sensitivity * UNIT) / EPSILON;
    const misfitOf = (noise) =>
      binnedMisfit(
        repeat(2000, () => (release(noise) - truth) * UNIT),
        [-3, -2, -1, -0.4, 0, 0.4, 1, 2, 3].map((edge) => edge * scale),
        laplaceLaw(scale).below,
      );
    expect(misfitOf(seededNoise('released'))).toBeLessThan(REJECTED);
    expect(misfitOf(halfTheNoise(seededNoise('released')))).toBeGreaterThan(REJECTED);
  });
});
