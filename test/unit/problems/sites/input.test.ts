import { expect, it } from 'vitest';
import { analyseConfig } from '../../../../src/config/check/analysis';
import { Lookups } from '../../../../src/config/check/lookups';
import { hoverAt } from '../../../../src/config/hints/hover';
import { objective, project } from '../../../support/config';
import { repeat } from '../../../support/statistics';
import { configOf, csv, LISTED, LONG, PLACED, POINTS, road, WIDE, ZONES } from './support';

const GLOBE = { latitude: 'x', longitude: 'y', bounds: { latitude: [-90, 90], longitude: [-180, 180] } };
const wide = (...rows) => ({ 'wide.csv': csv('zip,A,B', rows) });

it.each([
  [
    LONG,
    { 'long.csv': csv('to,from,min', ['A,1,5', 'B,1,5', 'A,1,']) },
    /long.csv:4: The trip from "1" to "A" is given twice/,
  ],
  [WIDE, wide('z1,1,2', 'z1,3,4'), /wide.csv:3: The zone "z1" is given twice/],
  [WIDE, wide('z1,1,-2'), /wide.csv:2: "B" is negative/],
  [WIDE, wide('z1,1,soon'), /"B" is not a number.*"from", "to" and "value"/],
  [WIDE, wide('z1,1,2', ',1,2'), /wide.csv:3: The id in "zip" is empty/],
  [WIDE, wide('z1,,'), /has no times or distances/],
  [WIDE, { 'wide.csv': csv('zip,A,A', ['z1,1,2']) }, /Two columns are named "A"/],
  [{ ...WIDE, travel: { file: 'people.csv' } }, {}, /people.csv.*(private|the data)/],
  [{ ...WIDE, travel: { file: 'long.csv', from: 'from' } }, {}, /needs all of "from", "to" and "value"/],
  [{ ...WIDE, bounds: POINTS.bounds }, {}, /"bounds" has no meaning/],
  [{ ...WIDE, latitude: 'x' }, {}, /"latitude" has no meaning/],
  [{ zone: 'zip' }, {}, /"zone" needs a public file/],
  [{ ...POINTS, travel: WIDE.travel }, {}, /"travel" needs "zone"/],
  [PLACED, { 'zones.csv': csv('zip,x,y', ['z1,0,0', 'z1,1,1']) }, /zones.csv:3: The zone "z1" is at two places/],
  [PLACED, { 'zones.csv': csv('zip,x,y', ['z1,,']) }, /No zone has a place/],
  [{ ...PLACED, bounds: { x: [50, 60], y: [0, 1] } }, {}, /Every zone of .* lies outside/],
])('refuses %j, and spends nothing', async (where, files, message) => {
  const { run, budget, account } = road(files);
  await budget('people.csv');
  await expect(run(configOf(where, { epsilon: 1, ...(!where.travel && { candidates: LISTED }) }))).rejects.toThrow(
    message,
  );
  expect((await account('people.csv')).spent.epsilon).toBe('0');
});

it.each([
  [WIDE, { existing: ['G'] }, /"G" in "existing" is not the id/],
  [WIDE, { existing: { file: 'sites.csv', id: 'name' } }, /"name" is not the id of a site in/],
  [WIDE, { candidates: { file: 'sites.csv' } }, /Name the column of the sites' ids/],
  [WIDE, { candidates: { grid: 5 } }, /"grid" has no meaning/],
  [POINTS, { candidates: LISTED, existing: { file: 'points.csv' } }, /points.csv.*(private|the data)/],
])('refuses %j with %j', async (where, more, message) => {
  await expect(road().inspect(configOf(where, more))).rejects.toThrow(message);
});

const POSTCODES = repeat(12, (i) => `SO${10 + i} 3`);

it.each([
  [ZONES, (id) => id.slice(1), /^error: 12 zones in "zip".*only in leading zeros/],
  [POSTCODES, (id) => id.toLowerCase(), /^error: .*only in letter case/],
  [POSTCODES, (id) => id.replace(' ', ''), /^error: .*only in spaces/],
  [POSTCODES, (id) => `${id}AB`, /^error: .*finer zones/],
  [ZONES.map((id) => `${id}.00`), (id) => String(Number(id)), /^error: .*leading or trailing zeros/],
  [POSTCODES, (id, i) => (i === 0 ? id.toLowerCase() : id), /^warning: 1 zone .* 0.83% .*letter case/],
  [POSTCODES, (id, i) => (i === 0 ? 'abroad' : id), /^info: 1 zone/],
  [POSTCODES, (_, i) => 'AB'[i % 2], /^error: .*wrong way round/],
])('names why zones do not match (%#)', async (ids, spell, finding) => {
  const rows = ids.map((id, i) => [spell(id, i), i === 0 ? 9 : 98]);
  const { findings } = road({ ...wide(...ids.map((id) => `${id},1,2`)), 'people.csv': csv('zip,n', rows) });
  expect(await findings(configOf(WIDE))).toMatch(finding);
});

it('runs through unmatched zones with acceptSkipped', async () => {
  const { seeded } = road({ 'people.csv': csv('zip,n', ['100,900', '101,900', '0111,50']) });
  await expect(seeded(configOf(WIDE))).rejects.toThrow(/leading zeros/);
  expect((await seeded(configOf(WIDE, { acceptSkipped: true, k: 1 }))).selected).toMatchObject([{ id: 'F' }]);
});

it('warns of a list of zones that looks made from the data', async () => {
  const ids = repeat(30, (i) => `z${i}`);
  const { findings, write } = road({
    ...wide(...ids.map((id) => `${id},1,2`)),
    'people.csv': csv(
      'zip,n',
      ids.map((id) => `${id},1`),
    ),
  });
  expect(await findings(configOf(WIDE))).toMatch(/may have been made from the data/);
  write(
    'wide.csv',
    csv(
      'zip,A,B',
      [...ids, 'empty'].map((id) => `${id},1,2`),
    ),
  );
  expect(await findings(configOf(WIDE))).not.toMatch(/made from the data/);
});

it.each([
  [{ ...WIDE, within: 900 }, {}, /warning: .*any one site covers everyone/],
  [{ ...POINTS, within: 500 }, { candidates: LISTED }, /warning: "within" is 500, so any one site/],
  [
    POINTS,
    { candidates: LISTED, existing: { file: 'old.csv' } },
    /old.csv:3: 1 existing site cannot be used.*\n.*axes swapped/,
  ],
])('warns of a likely mistake in %j', async (where, more, finding) => {
  expect(await road({ 'old.csv': csv('x,y', ['0,900', ',1']) }).findings(configOf(where, more))).toMatch(finding);
});

it('skips and counts rows at 0, 0', async () => {
  const { findings, seeded } = road({
    'points.csv': csv('x,y,n', [...repeat(437, () => '0,0,1'), ...repeat(500, () => '45,90,1')]),
  });
  const config = configOf(GLOBE, { candidates: { grid: 5 }, k: 1 });
  expect(await findings(config)).toMatch(/warning: Skipped 437 rows at latitude 0 and longitude 0/);
  expect((await seeded(config)).selected[0].point).toEqual({ latitude: 45, longitude: 90 });
});

it.each([
  ['travel', /12 zones and 6 sites/],
  ['within', /3 min away or nearer.*12 of the 12 zones/s],
  ['zone', /counted by zone/],
])('explains "%s" in a hover', async (key, expected) => {
  const { at, budget } = road();
  await budget('people.csv');
  const text = JSON.stringify(configOf({ ...WIDE, within: 3 }, { epsilon: 1 }));
  const analysis = await analyseConfig(at('job.privsel.json'), text, new Lookups());
  expect(hoverAt(analysis, text.indexOf(`"${key}"`) + 1).markdown).toMatch(expected);
});

it('offers "max-cover" to a config with "within"', async () => {
  const { check } = await project();
  const [{ fixes }] = (await check(objective({ within: 1 }))).filter(({ severity }) => severity === 'error');
  expect((await check(fixes['Change the type to "max-cover"'])).filter(({ severity }) => severity === 'error')).toEqual(
    [],
  );
});
