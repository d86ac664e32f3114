import { rmSync } from 'node:fs';
import { expect, it } from 'vitest';
import { readRun } from '../../../src/ledger';
import { Planner } from '../../../src/optimize/plan';
import { finish } from '../../../src/optimize/steps';
import { obstacleToSaving, scenarioConfig } from '../../../src/report/scenario';
import { planningJob, reuseJob } from '../../../src/run';
import { CENTRES, csv, SITES } from '../../support/examples';
import { jobs } from '../../support/jobs';

const STOPS = [...CENTRES, [48.9, 2.43], [48.81, 2.43], [48.86, 2.33]];
const AT_STOPS = { ...SITES, candidates: { file: 'stops.csv', id: 'id' }, k: 2 };
const BY_ZONE = {
  data: 'patients.csv',
  count: 'n',
  objective: { type: 'max-cover', within: 10, zone: 'zone', travel: { file: 'minutes.csv', unit: 'min' } },
  existing: ['d'],
  target: 0.6,
  epsilon: 1,
};
const IN_ZONES = {
  data: 'patients.csv',
  count: 'n',
  objective: { type: 'k-medians', zone: 'zone', zones: { file: 'zones.csv', id: 'zone', point: 'at' } },
  candidates: { file: 'stops.csv', id: 'id', latitude: 'lat', longitude: 'lon' },
  k: 2,
  epsilon: 1,
};
const OWN = { id: 'own', label: 'By the river', point: { latitude: 48.87, longitude: 2.35 } };

/** Pays for a config, and then plans as the page does, without the data and without the `lost` files. */
async function planOn(config, ...lost: string[]) {
  const space = jobs();
  space.write(
    'stops.csv',
    csv(
      'id,lat,lon,cost',
      STOPS.map((point, i) => [`s${i}`, ...point, 10 + i]),
    ),
  );
  space.write('patients.csv', csv('zone,n', ['w,300', 'x,4000', 'y,2000', 'z,900']));
  space.write(
    'zones.csv',
    csv('zone,at', ['w,POINT (2.61 48.7)', 'x,POINT (2.63 48.74)', 'y,POINT (2.7 48.71)', 'z,POINT (2.66 48.77)']),
  );
  space.write('minutes.csv', csv('zone,a,b,c,d', ['w,30,9,20,2', 'x,5,8,25,40', 'y,20,30,4,', 'z,9,30,14,30']));
  await space.budget(config.data);
  const run = await readRun(space.at(config.data), (await space.run(config)).id);
  for (const file of [config.data, ...lost]) rmSync(space.at(file));
  const instance = JSON.parse(JSON.stringify(await planningJob(space.at(config.data), run)));
  return { space, run, instance, planner: new Planner(instance) };
}

const places = (sites) => sites.map(({ id, point }) => point ?? id);

it.each([
  ['a grid', SITES, [], ({ paid }) => ({ k: 5, pinned: [paid[0], OWN], excluded: [paid[1].id] })],
  ['another goal', SITES, [], () => ({ within: 0.4, k: undefined, target: 0.9 })],
  [
    'a list',
    { ...AT_STOPS, exclude: ['s3'] },
    [],
    ({ candidates, asked }) => ({ k: 4, pinned: [candidates.at(-1), OWN], excluded: [...asked.excluded, 's0'] }),
  ],
  [
    'prices',
    { ...AT_STOPS, candidates: { ...AT_STOPS.candidates, price: 'cost' }, k: undefined, funds: 22 },
    [],
    ({ candidates }) => ({ funds: 40, pinned: [candidates[4]] }),
  ],
  ['a list that is lost', AT_STOPS, ['stops.csv'], ({ paid }) => ({ k: 3, pinned: [paid[0]] })],
  ['zones whose list is lost', IN_ZONES, ['stops.csv'], () => ({})],
  ['a travel table', BY_ZONE, [], () => ({ within: undefined, target: undefined, k: 2, excluded: ['a'] })],
])('saves a scenario on %s as a config that gives its sites and its estimate', async (_, config, lost, change) => {
  const { space, run, instance, planner } = await planOn(config, ...lost);
  const scenario = { ...instance.asked, ...change(instance) };
  const plan = finish(planner.solve(scenario));
  expect(obstacleToSaving(run, planner, scenario)).toBeUndefined();

  const answer = await reuseJob(await space.load(scenarioConfig(run, planner, scenario)));
  expect(places(answer.result.selected)).toEqual(places(plan.selected));
  expect(answer.result.curve.at(-1).value).toBeCloseTo(plan.estimates.at(-1), 4);

  // Planning on that answer starts where the scenario ended.
  const again = new Planner(answer.plan);
  expect(scenarioConfig(answer, again, again.instance.asked)).toEqual(scenarioConfig(run, planner, scenario));
});

it('will not save more sites than are left', async () => {
  const { run, instance, planner } = await planOn({ ...AT_STOPS, exclude: ['s3'] });
  const obstacle = (k) =>
    obstacleToSaving(run, planner, { k, pinned: [OWN], excluded: [...instance.asked.excluded, 's0'] });
  expect([obstacle(5), obstacle(6)]).toEqual([undefined, expect.stringContaining('only 5 sites')]);
});

it('will not save existing ids without the list that they belong to', async () => {
  const { run, instance, planner } = await planOn({ ...AT_STOPS, existing: ['s0'] }, 'stops.csv');
  expect(obstacleToSaving(run, planner, instance.asked)).toMatch(/candidates’ file/);
});
