import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../../../src/geometry/random';
import { Planner, storedInstance, type PlanInstance } from '../../../../src/optimize/plan';
import { finish, inSlices } from '../../../../src/optimize/steps';
import { prepare } from '../../../../src/run/prepare';
import { csv } from '../../../support/examples';
import { jobs } from '../../../support/jobs';
import { repeat } from '../../../support/statistics';

const random = seededRandom('layer');
const POINTS = { type: 'k-medians', columns: ['x', 'y'], bounds: { x: [0, 10], y: [0, 20] } };
const LAYER = repeat(200, (i) => [10 * random.fraction(), 20 * random.fraction(), 10 + (i % 30)]);
const ZONES = { type: 'k-medians', zone: 'zip', travel: { file: 'trips.csv' } };
const TRIPS = [
  ['a', 1, 9, 5],
  ['b', 9, 1, 5],
  ['c', 9, '', 2],
  ['d', 1, 1, 1],
];
const box = (west, south, east, north) => [
  [west, south],
  [east, south],
  [east, north],
  [west, north],
  [west, south],
];

// eslint-disable-next-line @typescript-eslint/no-explicit-any
function paid(objective, release): any {
  const stages = [{ name: 'choose', epsilon: '0.6', delta: '0' }];
  const result = { objective: objective.type, method: 'stream', stages, people: 4900, selected: [], ...release };
  return { config: { objective, candidates: { grid: 60 } }, result };
}
const axes = Object.entries(POINTS.bounds).map(([name, [low, high]]) => ({ name, low, high }));
const AT_POINTS = paid(POINTS, {
  space: { metric: 'euclidean', axes },
  demand: LAYER,
  selected: [{ id: '0', label: '', point: { x: 0, y: 0 } }],
});
const IN_ZONES = paid(ZONES, { zones: { ids: ['a', 'b', 'c'], people: [3000, 1500, 400], listed: 4 } });
const withObjective = (changes) => ({ objective: { ...POINTS, ...changes } });

const PLACES = { 'places.csv': csv('zip,x,y', ['a,5,1', 'b,1,1', 'c,2,1', 'd,9,1']) };
const placedZones = (x) => ({
  objective: {
    type: 'k-medians',
    zone: 'zip',
    zones: { file: 'places.csv', id: 'zip', columns: ['x', 'y'] },
    bounds: { x, y: [0, 20] },
  },
});
const IN_THE_WEST = paid(placedZones([0, 6]).objective, {
  space: { metric: 'euclidean', axes: [{ ...axes[0], high: 6 }, axes[1]] },
  zones: { ids: ['a'], people: [3000], listed: 3 },
});
const DEGREES = { latitude: [50, 52], longitude: [-2, 0] };
const projected = (changes) => withObjective({ crs: 27700, bounds: DEGREES, ...changes });
const PROJECTED = paid(projected({}).objective, {
  space: { metric: 'great-circle', axes: Object.entries(DEGREES).map(([name, [low, high]]) => ({ name, low, high })) },
  demand: [[51, -1, 500]],
});

async function ask(run, changes = {}, files = {}) {
  const space = jobs();
  const shops = repeat(40, (i) => [`s${i}`, (i * 7) % 10, (i * 3) % 19, 1 + (i % 7)]);
  const all = { 'trips.csv': csv('zip,A,B,C', TRIPS), 'shops.csv': csv('id,x,y,cost', shops), ...files };
  for (const [name, content] of Object.entries(all)) space.write(name, content);
  const { objective } = run.config;
  const candidates = objective.travel ? undefined : { grid: 60 };
  const config = { data: 'gone.csv', reuse: 'latest', objective, candidates, k: 2, ...changes };
  const { model, candidates: pool, constraints } = await prepare(await space.load(config));
  return {
    fit: model.reuse.fit(run, constraints),
    instance: () => JSON.parse(JSON.stringify(model.reuse.instance(run, pool, constraints))) as PlanInstance,
    async answer() {
      const answer = await model.reuse.answer(run, { ...pool, stream: undefined }, constraints);
      return { ...answer, selected: answer.selected.map(model.show) };
    },
  };
}

describe('a run cannot answer', () => {
  const polygon = (...corners) => ({
    'area.geojson': { type: 'Polygon', coordinates: [box(...(corners as [0, 0, 0, 0]))] },
  });
  const inArea = paid(POINTS, { ...AT_POINTS.result, outline: [[box(0, 0, 10, 10)]] });
  it.each([
    ['without demand', paid(POINTS, { method: 'gumbel' }), {}, {}, /method was "gumbel"/],
    ['about wider bounds', AT_POINTS, withObjective({ bounds: { x: [0, 10.1], y: [0, 20] } }), {}, /x 0 to 10.*wider/],
    [
      'about a wider outline',
      AT_POINTS,
      withObjective({ bounds: undefined, area: 'area.geojson' }),
      polygon(-1, -1, 5, 5),
      /wider/,
    ],
    ['about what its outline left out', inArea, {}, {}, /inside its "area"/],
    [
      'about other columns',
      AT_POINTS,
      withObjective({ columns: ['x', 'z'], bounds: { x: [0, 1], z: [0, 1] } }),
      {},
      /"y", and .*"z"/,
    ],
    ['about zones, from points', AT_POINTS, { objective: ZONES, candidates: undefined }, {}, /the zones in "zip"/],
    ['about a corner with nobody', AT_POINTS, withObjective({ bounds: { x: [0, 1e-3], y: [0, 1e-3] } }), {}, /nobody/],
    ['about other zones', IN_ZONES, {}, { 'trips.csv': csv('zip,A,B', ['p,1,2', 'q,2,1']) }, /such as "a"/],
    ['about zones beyond its bounds', IN_THE_WEST, placedZones([4, 10]), PLACES, /x 0 to 6.*wider/],
    ['in another coordinate system', PROJECTED, projected({ crs: 32630 }), {}, /27700.*32630/],
    ['in plain numbers, from a system', PROJECTED, withObjective({}), {}, /27700.*the numbers/],
    [
      'with easting and northing swapped',
      PROJECTED,
      projected({ columns: ['y', 'x'] }),
      {},
      /"x" and "y".*"y" and "x"/,
    ],
    ['about more zones', IN_ZONES, {}, { 'trips.csv': csv('zip,A,B,C', [...TRIPS, 'e,1,1,1']) }, /never counted/],
  ])('%s', async (_, run, changes, files, cause) => {
    expect((await ask(run, changes, files)).fit).toEqual({ refusal: expect.stringMatching(cause) });
  });
});

it.each([
  ['wider bounds that add no zone', IN_THE_WEST, placedZones([0, 8])],
  ['its coordinate system, spelled otherwise', PROJECTED, projected({ crs: 'epsg:27700' })],
])('a run answers with %s', async (_, run, changes) => {
  expect((await ask(run, changes, PLACES)).fit).toHaveProperty('outlook');
});

it('a map that is mostly noise promises nothing', async () => {
  const faint = paid(POINTS, { ...AT_POINTS.result, demand: [[5, 5, 8]] });
  const { fit } = await ask(faint, { ...withObjective({ type: 'max-cover', within: 2 }), k: 1 });
  expect(fit.warnings).toEqual([expect.stringMatching(/noise is large/)]);
});

it('candidates that share an id are pinned by their points', async () => {
  const files = { 'shops.csv': csv('id,x,y', ['Café,1,1', 'twin,2,2', 'twin,8,8']) };
  const asked = (include) => ask(AT_POINTS, { candidates: { file: 'shops.csv', id: 'id' }, include }, files);
  await expect((await asked(['twin'])).answer()).rejects.toThrow(/"twin" is the id of several/);
  const { answer, instance } = await asked([' Café'.normalize('NFD')]);
  expect((await answer()).selected[0].id).toBe('Café');
  const planner = new Planner(instance());
  expect([instance().candidates].flat().map((each) => planner.isCandidate(each as never))).toEqual([
    true,
    false,
    false,
  ]);
});

it('a narrower area is answered from the places in it, whatever the order of the axes', async () => {
  const narrow = withObjective({ columns: ['y', 'x'], bounds: { x: [0, 4], y: [10, 20] } });
  const { release, measurement } = await (await ask(AT_POINTS, narrow)).answer();
  const inside = LAYER.filter(([x, y]) => x <= 4 && y >= 10);
  expect(release.demand).toEqual(inside.map(([x, y, people]) => [y, x, people]));
  expect(measurement.people).toBe(inside.reduce((sum, row) => sum + row[2], 0));
});

it.each([
  [{ k: 2 }, /within 2%/, []],
  [{ k: 15 }, /within 10%/, []],
  [{ k: 60 }, /more than 10%/, [/200 places are enough for about 20 sites/]],
  [withObjective({ type: 'max-cover', within: 0.5 }), /more than 10%/, [/suits a reach of/]],
])('the outlook for %j', async (changes, outlook, warnings) => {
  expect((await ask(AT_POINTS, changes)).fit).toEqual({
    outlook: expect.stringMatching(outlook),
    warnings: warnings.map((warning) => expect.stringMatching(warning)),
  });
});

describe('another travel table', () => {
  it('is matched by zone, and its curve starts at the existing sites', async () => {
    const files = { 'trips.csv': csv('zip,A,B,C', TRIPS.toReversed()) };
    const { selected, served, measurement } = await (await ask(IN_ZONES, { existing: ['A'], k: 1 }, files)).answer();
    expect([selected[0].id, served]).toEqual(['B', [1500]]);
    expect(measurement.curve.map(({ k, value }) => [k, Math.round(value * 4900)])).toEqual([
      [0, 3000 + 9 * 1900],
      [1, 4500 + 9 * 400],
    ]);
  });

  it('says whom it leaves out', async () => {
    const { fit } = await ask(IN_ZONES, {}, { 'trips.csv': csv('zip,A,B,C', TRIPS.slice(0, 2)) });
    expect(fit).toMatchObject({ warnings: [expect.stringMatching(/leaves out 8.2% .* such as "c"/)] });
  });
});

const SHOPS = { candidates: { file: 'shops.csv', id: 'id', price: 'cost' }, k: undefined, funds: 14 };
const COVER = withObjective({ type: 'max-cover', within: 4 });

describe('a scenario of the page gives the same sites as its config', () => {
  const added = { id: 'added-1', label: 'Mine', point: { x: 1.25, y: 7.5 } };
  it.each([
    ['on a grid', AT_POINTS, { k: 5, existing: ['77'] }, true],
    ['with funds', AT_POINTS, SHOPS, true],
    ['with a target', AT_POINTS, { ...COVER, ...SHOPS, funds: 30, target: 0.7 }, true],
    ['by a travel table', IN_ZONES, {}, false],
  ])('%s', async (_, run, config, canAdd) => {
    const instance = (await ask(run, config)).instance();
    const planner = new Planner(instance);
    const [first, second] = finish(planner.solve(instance.asked)).selected;
    expect([first, second, added].map((site) => planner.isCandidate(site))).toEqual([true, true, false]);
    const scenario = { ...instance.asked, pinned: [second, ...(canAdd ? [added] : [])], excluded: [first.id] };
    const plan = await inSlices(planner.solve(scenario), undefined, 1);

    const include = [second.id, ...(canAdd ? [{ ...added.point, label: 'Mine' }] : [])];
    const saved = await ask(run, { ...config, include, exclude: [first.id] });
    const { selected, measurement } = await saved.answer();
    expect(selected.map(({ id }) => id)).toEqual(plan.selected.map(({ id }) => id));
    expect(selected.map(({ id }) => id)).not.toContain(first.id);
    expect(measurement.curve.at(-1).value).toBeCloseTo(plan.estimates.at(-1), 9);
    expect(saved.instance().asked.pinned.map(({ id }) => id)).toEqual(scenario.pinned.map(({ id }) => id));
  });
});

it.each([
  [{ include: ['nowhere'] }, /"nowhere" is not the id of a usable candidate/],
  [{ include: [{ x: 5, y: -500 }] }, /lies far from everyone/],
  [{ include: [5, '5'] }, /twice/],
  [{ include: [5], exclude: [5] }, /"exclude" too/],
  [{ include: [{ x: 1 }] }, /a number for each of "x" and "y"/],
  [{ include: [1, 2, 3] }, /3 sites, but k is 2/],
  [{ ...SHOPS, include: ['s6', 's13', 's20'] }, /cost 21, more than the funds/],
])('"include" is refused in %j', async (changes, cause) => {
  await expect(ask(AT_POINTS, changes).then(({ answer }) => answer())).rejects.toThrow(cause);
});

it('a stored result plans by itself inside its outline, and a plan can be given up', async () => {
  const planner = new Planner(storedInstance(paid(POINTS, { ...AT_POINTS.result, outline: [[box(0, 0, 10, 5)]] })));
  const scenario = { k: 4, pinned: [], excluded: [] };
  expect(finish(planner.solve(scenario)).selected.map(({ point }) => point.y <= 5)).toEqual([true, true, true, true]);
  expect(await inSlices(planner.solve(scenario), AbortSignal.abort())).toBeUndefined();
  expect(storedInstance(IN_ZONES)).toBeUndefined();
});
