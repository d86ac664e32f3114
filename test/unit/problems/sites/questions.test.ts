import { describe, expect, it } from 'vitest';
import { previewJob } from '../../../../src/run';
import { fromRows } from '../../../support/people';
import { repeat, sum } from '../../../support/statistics';
import {
  configOf,
  csv,
  LISTED,
  LONG,
  minutes,
  PEOPLE,
  PLACED,
  POINTS,
  PRICES,
  road,
  SITES,
  WIDE,
  ZONES,
} from './support';

const SUBSETS = repeat(2 ** SITES.length, (bits) => [...SITES.keys()].filter((site) => bits & (1 << site)));
const numbersOf = (choices = []) => choices.map(({ id }) => SITES.indexOf(id));
const meanOf = (sites, score) =>
  sum(PEOPLE.map((n, zone) => n * score(Math.min(44, ...sites.map((site) => minutes(zone, site)))))) / sum(PEOPLE);
const covered = (sites, within) => meanOf(sites, (trip) => Number(trip <= within));

describe.each([
  ['a wide table', WIDE],
  ['placed zones', PLACED],
  ['points', POINTS],
])('by %s', (_, where) => {
  const priced = { ...LISTED, price: 'cost' };

  it.each([
    [{}, { k: 2 }],
    [{}, { k: 2, existing: ['A'], exclude: ['F'] }],
    [{}, { k: undefined, funds: 7 }],
    [{ within: 3 }, { k: 2, existing: ['F'] }],
    [{ within: 3 }, { k: 2, existing: ['A'], funds: 6 }],
  ])('finds the best sites for %j with %j, and measures them', async ({ within }, more) => {
    const result = await road().seeded(configOf({ ...where, within }, { candidates: priced, ...more }));
    const [existing, barred] = [more.existing, more.exclude].map((ids = []) => ids.map((id) => SITES.indexOf(id)));
    const value = (sites) =>
      within ? covered([...existing, ...sites], within) : meanOf([...existing, ...sites], Number);
    const allowed = SUBSETS.filter((sites) => sites.length <= (more.k ?? 9))
      .filter((sites) => sites.every((site) => !existing.includes(site) && !barred.includes(site)))
      .filter((sites) => sum(sites.map((site) => PRICES[site])) <= (more.funds ?? 99));
    const selected = numbersOf(result.selected);
    expect(allowed).toContainEqual(selected.toSorted());
    expect(value(selected)).toBeCloseTo((within ? Math.max : Math.min)(...allowed.map(value)), 9);
    expect(result.curve[0].k).toBe(existing.length > 0 ? 0 : 1);
    for (const point of result.curve) expect(point.value).toBeCloseTo(value(selected.slice(0, point.k)), 2);
    expect(result.within.length).toBeGreaterThanOrEqual(3);
    // A trip of exactly a ring's distance may fall on either side once a point is snapped to the lattice.
    for (const { distance, value } of result.within) {
      expect(value).toBeGreaterThan(covered([...existing, ...selected], distance - 1e-3) - 1e-3);
      expect(value).toBeLessThan(covered([...existing, ...selected], distance + 1e-3) + 1e-3);
    }
  });

  it('takes the fewest sites for a target, and says when it is met already or out of reach', async () => {
    const { seeded } = road();
    const aim = (target, more?) =>
      seeded(configOf({ ...where, within: 3 }, { candidates: LISTED, k: undefined, target, ...more }));
    const fewest = Math.min(...SUBSETS.filter((sites) => covered(sites, 3) >= 0.9).map(({ length }) => length));
    expect(await aim(0.9)).toMatchObject({ selected: { length: fewest }, target: { share: 0.9, reached: true } });
    expect(await aim(0.9, { k: 1 })).toMatchObject({ selected: [{ id: 'A' }], target: { reached: false } });
    expect(await aim(0.4, { existing: ['A'] })).toMatchObject({
      selected: [],
      curve: [{ k: 0 }],
      target: { reached: true },
    });
  });

  it.each(['gumbel', 'laplace'])('runs %s with cover and existing sites', async (method) => {
    const more = { candidates: LISTED, existing: ['A'], method, delta: 1e-6 };
    const { selected, curve, within } = await road().seeded(configOf({ ...where, within: 3 }, more));
    expect(numbersOf(selected)).not.toContain(0);
    expect(curve.at(-1).value).toBeCloseTo(covered([0, ...numbersOf(selected)], 3), 2);
    expect(within.length).toBeGreaterThanOrEqual(3);
  });
});

it('releases the zones, the fullest first, with the trips for their picture', async () => {
  const result = await road().seeded(configOf(WIDE, { existing: ['F'], k: 1 }));
  expect(result).toMatchObject({
    selected: [{ id: 'A', label: 'A' }],
    measure: { name: 'mean travel time', unit: 'min' },
    distances: { unit: 'min', travel: true, radius: 22 },
    zones: { listed: 12, people: PEOPLE.filter(Boolean).sort((a, b) => b - a) },
  });
  expect(result.zones.ids[1]).toBe('0101');
  expect(result.zones.trips.slice(1, 3)).toEqual([
    [0, 18, 1, 2],
    [0, 0],
  ]);
  expect(result).not.toHaveProperty('space');
});

it('has a map when a travel table comes with places, and leaves out zones beyond the bounds', async () => {
  const objective = { ...PLACED, ...WIDE, bounds: { x: [0, 15], y: [-1, 1] } };
  const { demand, zones, selected } = await road().seeded(
    configOf(objective, { k: 1, candidates: { ...LISTED, columns: ['x', 'y'] } }),
  );
  expect(demand.slice(0, 2)).toEqual([
    [0, 0, 900],
    [2, 0, 800],
  ]);
  expect(zones.listed).toBe(8);
  expect(selected).toMatchObject([{ id: 'A', label: 'Clinic A', point: { x: 0, y: 0 } }]);
});

it('reads a row for each pair as it does a column for each site', async () => {
  const { asked } = road();
  const [long, wide] = [await asked(configOf(LONG)), await asked(configOf(WIDE))];
  const tripsOf = (each) =>
    each.candidates.map((site) => ZONES.map((id) => fromRows(each, [{ cells: [id] }]).exactMeasure([site])));
  expect(long.candidates).toEqual(wide.candidates);
  expect(tripsOf(long)).toEqual(SITES.map((_, site) => ZONES.map((_, zone) => expect.closeTo(minutes(zone, site), 3))));
});

it('counts a missing trip as the radius', async () => {
  const { seeded } = road({
    'wide.csv': csv(
      'zip,A',
      ZONES.map((id, zone) => [id, zone < 2 ? 5 : ['', 'NA', 'Inf'][zone % 3]]),
    ),
  });
  const near = 1700 / sum(PEOPLE);
  expect((await seeded(configOf({ ...WIDE, radius: 60 }, { k: 1 }))).curve[0].value).toBeCloseTo(
    5 * near + 60 * (1 - near),
    2,
  );
});

it('reads a table as pandas writes it, with numbered sites', async () => {
  const { seeded } = road({
    'wide.csv': csv(
      ',0,1,2',
      ZONES.map((id) => [id, 9.5, 4.5, 7]),
    ),
  });
  expect((await seeded(configOf(WIDE, { k: 1 }))).selected).toMatchObject([{ id: '1' }]);
});

it('bounds every column by "*", unless it has a range of its own', async () => {
  const { seeded } = road();
  const asked = (objective) => seeded(configOf(objective, { candidates: LISTED }));
  const { space } = await asked({ ...POINTS, bounds: { '*': [0, 30], y: [-1, 1] } });
  expect(space.axes).toMatchObject([
    { low: 0, high: 30 },
    { low: -1, high: 1 },
  ]);
  await expect(asked({ latitude: 'x', longitude: 'y', bounds: { '*': [0, 30] } })).rejects.toThrow(
    /"\*" is not an axis/,
  );
});

it('needs no price for an existing site of a travel table', async () => {
  const { seeded } = road({ 'sites.csv': csv('site,cost', ['B,1', 'F,1']) });
  const config = configOf(WIDE, {
    candidates: { file: 'sites.csv', id: 'site', price: 'cost' },
    existing: ['A'],
    funds: 1,
  });
  expect(await seeded(config)).toMatchObject({ existing: [{ id: 'A' }], selected: [{ id: 'F' }] });
});

it('lets existing sites of a file serve people from outside the bounds', async () => {
  const { seeded } = road({ 'old.csv': csv('x,y,name', ['-1,0,West']) });
  const result = await seeded(
    configOf(POINTS, { candidates: LISTED, existing: { file: 'old.csv', label: 'name' }, k: 1 }),
  );
  expect(result).toMatchObject({ existing: [{ label: 'West', point: { x: -1, y: 0 } }], selected: [{ id: 'F' }] });
  expect(result.curve[0].value).toBeCloseTo(sum(PEOPLE.map((n, zone) => n * (2 * zone + 1))) / sum(PEOPLE), 2);
});

it('chooses among candidates far beyond the zones, on a grid over them, or from a stream', async () => {
  const { seeded } = road({ 'far.csv': csv('x,y', ['10,90', '10,70', '10,80']) });
  const far = await seeded(configOf(PLACED, { candidates: { file: 'far.csv' }, k: 1 }));
  expect(far.selected[0].point.y).toBe(70);
  expect(far.space.axes[1].high).toBeGreaterThan(70);
  expect(far.curve[0].value).toBeGreaterThan(70);
  const stream = csv(
    'x,y',
    repeat(2200, (i) => `${i / 100},0`),
  );
  for (const [candidates, input] of [[{ grid: 200 }], [{ file: '-', limit: 2200 }, stream]]) {
    const { selected } = await seeded(configOf(PLACED, { candidates, k: 1 }), input);
    expect(selected[0].point.x).toBeCloseTo(10, 0);
  }
});

it("previews zones from a generic model, and then from a run's counts", async () => {
  const { load, seeded } = road();
  const config = configOf(WIDE, { epsilon: 1, people: 500 });
  expect((await previewJob(await load(config))).model).toMatch(/generic/);
  await seeded(config);
  const { model, rows } = await previewJob(await load(config));
  expect(model).toMatch(/earlier run's noisy counts/);
  expect(rows.at(-1).loss).toBeLessThan(0.01);
});
