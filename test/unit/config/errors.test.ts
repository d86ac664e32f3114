import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { diagnose } from '../../../src/config/check';
import { analyseConfig } from '../../../src/config/check/analysis';
import { applyChanges } from '../../../src/config/edit';
import { leavesOf } from '../../../src/keys';
import { declarePublic, setBudget } from '../../../src/ledger';
import { FEATURES, objective, project, SITES, textOf } from '../../support/config';
import { spend } from '../../support/ledger';

const STOPS = { candidates: { file: 'stops.csv' } };
const bounds = (changes) => objective({ bounds: { ...SITES.objective.bounds, ...changes } });
const errors = (found) => found.filter(({ severity }) => severity === 'error');

it('finds nothing in a sound config', async () => {
  const { check } = await project();
  for (const config of [{}, STOPS, FEATURES, { people: 500_000 }]) expect(await check(config)).toEqual([]);
});

it.each([
  ['a misspelt key', { epsilon: undefined, epsilom: 1 }, '"epsilom"', /Did you mean "epsilon"/, 'Change to "epsilon"'],
  [
    'a misspelt inner key',
    objective({ latitude: undefined, latitde: 'Lat' }),
    '"latitde"',
    /"latitude"/,
    'Change to "latitude"',
  ],
  ['a key like no other', { colour: 1 }, '"colour"', /The keys here are data, objective/, 'Remove "colour"'],
  ['a misplaced key', { k: undefined, ...objective({ k: 3 }) }, '"k"', /top level/, 'Move to the top level'],
  ['a misspelt objective', objective({ type: 'k-median' }), '"k-median"', /one of/, 'Change to "k-medians"'],
  ['a misspelt method', { method: 'streem' }, '"streem"', /one of/, 'Change to "stream"'],
  ['a number in quotes', { k: '3' }, '"3"', /must be a number/, 'Change to 3'],
  ['a misspelt column', objective({ longitude: 'Long' }), '"Long"', /no column "Long"/, 'Change to "Lon"'],
  [
    "a candidates' column",
    { candidates: { file: 'stops.csv', label: 'nmae' } },
    '"nmae"',
    /stops.csv has no/,
    'Change to "name"',
  ],
  [
    'a misspelt feature',
    { ...FEATURES, candidates: { columns: ['Lat', 'Lonn'] } },
    '"Lonn"',
    /no column/,
    'Change to "Lon"',
  ],
  ['a missing data file', { data: 'trip.csv' }, '"trip.csv"', /no file "trip.csv"/, 'Change to "trips.csv"'],
  ['missing candidates', { candidates: { file: 'stop.csv' } }, '"stop.csv"', /no file/, 'Change to "stops.csv"'],
  [
    'missing bounds',
    { ...STOPS, ...objective({ bounds: undefined }) },
    '"objective"',
    /"bounds" is missing/,
    'Use round bounds around the candidates',
  ],
  [
    'reversed latitudes',
    bounds({ latitude: [40.9, 40.5] }),
    /^\[\s*40.9,\s*40.5\s*\]$/,
    /reversed/,
    'Swap the two numbers',
  ],
  ['reversed longitudes', bounds({ longitude: [-73, -74] }), /-73,\s*-74/, /reversed/, 'Swap the two numbers'],
  ['k above the candidates', { ...STOPS, k: 5 }, '5', /only 4 candidates/, 'Lower k to 4'],
  ['k above the grid', { candidates: { grid: 2 }, k: 7 }, '7', /only 4 candidates/, 'Lower k to 4'],
  ['ε above what is left', { epsilon: 6 }, '6', /ε 6.*ε 5 left/, 'Spend exactly what is left (5)'],
  [
    'δ above what is left',
    { method: 'gumbel', delta: 0.01 },
    '0.01',
    /δ 0.001 left/,
    'Spend exactly what is left (0.001)',
  ],
  ['a seed on private data', { seed: 7 }, '7', /declared public/, 'Remove "seed"'],
  ['a missing δ', { method: 'laplace' }, '"laplace"', /needs a "delta"/, 'Set "delta" to 1e-9'],
  ['a pointless δ', { delta: 1e-9 }, '1e-9', /only for the methods/, 'Remove "delta"'],
  ['a pointless θ', { theta: 0.5 }, '0.5', /only for the methods/, 'Remove "theta"'],
  [
    'gumbel on features',
    { ...FEATURES, method: 'gumbel', delta: 1e-9 },
    '"gumbel"',
    /sum over people/,
    'Use the default method',
  ],
])('marks %s, and its fix mends it', async (_, config, marks, message, fix) => {
  const { check } = await project();
  const found = errors(await check(config));
  expect(found).toHaveLength(1);
  expect(found[0].marks).toEqual(marks instanceof RegExp ? expect.stringMatching(marks) : marks);
  expect(found[0].message).toMatch(message);
  expect(Object.keys(found[0].fixes)).toContain(fix);
  expect(errors(await check(found[0].fixes[fix]))).toEqual([]);
});

it.each([
  [{ k: 0 }, '0', '"k" must be at least 1.'],
  [{ k: 2.5 }, '2.5', '"k" must be a whole number.'],
  [{ k: undefined }, '{', '"k" is missing. How many to choose.'],
  [{ epsilon: -1 }, '-1', 'epsilon must be a number from 0.000001 to 1000000.'],
  [objective({ bounds: undefined, area: '.' }), '"."', '"." is not a file. Name a file.'],
  [objective({ latitude: '' }), '""', '"latitude" is empty. Fill it in.'],
  [bounds({ latitude: [] }), '[]', 'Give "latitude" two numbers: [lowest, highest].'],
  [{ candidates: { file: '-' } }, '"-"', expect.stringContaining('need a "limit"')],
  ['{ "k": 1 "epsilon": 1 }', '"epsilon"', 'A comma is missing before this.'],
  ['[]', '[', 'A config must be an object in { }.'],
  [textOf().replace('"k"', '"epsilon": 0.1, "k"'), '"epsilon"', '"epsilon" is given twice. Remove one.'],
])('says what is wrong with %j', async (config, marks, message) => {
  expect(errors(await (await project()).check(config))).toMatchObject([{ marks, message }]);
});

it.each([
  ['name,Latitude,Longitude', {}, 'Add "latitude": "Latitude", "longitude": "Longitude"'],
  [
    'name,Lat,Lon2',
    objective({
      latitude: undefined,
      longitude: undefined,
      columns: ['Lat', 'Lon'],
      bounds: { Lat: [0, 50], Lon: [-80, 0] },
    }),
    'Add "columns": ["Lat", "Lon2"]',
  ],
  ['Base id,a,b', { objective: { type: 'coverage', item: 'Base' } }, 'Add "id": "Base id"'],
])("names the candidates' own columns in %s, and leaves the data's alone", async (header, config, fix) => {
  const { check, write } = await project();
  write('stops.csv', `${header}\nA,40.6,-74\n`);
  const found = await check({ ...STOPS, ...config, k: 1 });
  expect(found).toMatchObject([{ marks: '"stops.csv"', message: expect.stringContaining("this file's own columns") }]);
  expect(await check(found[0].fixes[fix])).toEqual([]);
});

it('offers blanks for missing bounds where there is nothing to propose them from', async () => {
  const [{ fixes }] = await (await project()).check(objective({ bounds: undefined }));
  expect(JSON.parse(fixes['Add bounds to fill in']).objective.bounds).toEqual({ latitude: [], longitude: [] });
});

it('refuses private candidates, and neither counts them nor proposes bounds from them', async () => {
  const { check, data, folder, write } = await project();
  copyFileSync(data, join(folder, 'copy.csv'));
  await setBudget(write('other.csv', 'Lat,Lon\n40.6,-74\n'), { epsilon: 1 });
  for (const file of ['trips.csv', 'copy.csv', 'other.csv']) {
    const refusal = { marks: `"${file}"`, message: expect.stringContaining('must be public') };
    expect(await check({ candidates: { file } })).toMatchObject([refusal]);
    const found = await check({ candidates: { file }, ...objective({ bounds: undefined }) });
    expect(found.flatMap(({ fixes }) => Object.keys(fixes))).toEqual(['Add bounds to fill in']);
  }
});

it('spends exactly what is left, even where a JSON number would lose digits', async () => {
  const { check, data } = await project({ epsilon: 1 });
  await spend(data, '0.1000000000000000000001');
  const [{ fixes }] = await check();
  expect(JSON.parse(Object.values(fixes)[0]).epsilon).toBe('0.8999999999999999999999');
  await spend(data, '0.8999999999999999999999');
  expect(Object.values((await check())[0].fixes)).toEqual(['openRun', 'setBudget']);
});

it('allows a seed and any ε on public data', async () => {
  const { check, data } = await project(null);
  await declarePublic(data);
  expect(await check({ seed: 1, epsilon: 50, people: 123_456 })).toEqual([]);
});

it('refuses a count column beside a person column, and a person column that is gone', async () => {
  const { check, write } = await project({ epsilon: 5, person: 'Base' });
  expect(await check({ count: 'Lat' })).toMatchObject([{ code: 'forbidden', marks: '"Lat"' }]);
  write('trips.csv', 'Lat,Lon\n1,2\n');
  expect(await check()).toMatchObject([{ severity: 'error', message: expect.stringContaining('no column "Base"') }]);
});

it('reports independent faults at once', async () => {
  const { check } = await project();
  const faulty = objective({ longitude: 'Long', radus: 1, bounds: { latitude: [41, 40], longitude: [-75, -73] } });
  const found = await check({
    ...faulty,
    candidates: { file: 'stop.csv' },
    k: 0,
    epsilon: 6,
    seed: 7,
    method: 'gumbel',
  });
  const marked = errors(found).map(({ marks }) => marks.replace(/\s/g, ''));
  expect(marked).toEqual(['"Long"', '[41,40]', '"radus"', '"stop.csv"', '0', '6', '7', '"gumbel"']);
});

it('checks the text alone where files may not be read', async () => {
  const found = diagnose(await analyseConfig('/job.privsel.json', textOf({ data: 'none.csv', k: 0 })));
  expect(found.map(({ message }) => message)).toEqual(['"k" must be at least 1.']);
});

it('survives any value anywhere, and never quotes a private row', async () => {
  const { check } = await project();
  const whole = { ...SITES, ...STOPS, method: 'gumbel', delta: 1e-9, people: 100 };
  const keys = leavesOf(whole).flatMap(({ key }) => key.map((_, depth) => key.slice(0, depth + 1)));
  const values = fc.oneof(
    fc.jsonValue({ maxDepth: 2 }),
    fc.constantFrom(0, 1e308, 2e9, '__proto__', 'a\0b', 'trips.csv'),
  );
  const property = fc.asyncProperty(fc.constantFrom(...keys), values, fc.nat(600), async (key, value, cut) => {
    const text = applyChanges(JSON.stringify(whole), [{ key, value }]);
    expect(JSON.stringify([await check(text), await check(text.slice(0, cut))])).not.toMatch(/TELLTALE|71234/);
  });
  await fc.assert(property, { seed: 1, numRuns: 200 });
  expect(await check('['.repeat(100_000))).toHaveLength(1);
});
