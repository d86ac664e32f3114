import { parse } from 'jsonc-parser';
import { describe, expect, it } from 'vitest';
import { starterConfig, starterPath } from '../../../src/config/starter';
import { scripted, suggestions } from '../../../src/config/starter/scripted';
import { openTable } from '../../../src/data';
import { columnsLike } from '../../../src/data/roles';
import { proposeBounds } from '../../../src/problems/sites/bounds';
import { project } from '../../support/config';
import { xlsx } from '../../support/formats';

const start = async ({ data, path }, flags = {}) =>
  (await starterConfig({ data, path }, scripted(new Map(Object.entries(flags)), suggestions))).text;

describe('the starter config', () => {
  it('leaves the bounds blank, and says that it is published', async () => {
    const place = await project();
    const text = await start(place);
    expect(text).toMatch(/^\/\/ All of this config is published/);
    expect(parse(text).objective).toEqual({
      type: 'k-medians',
      latitude: 'Lat',
      longitude: 'Lon',
      bounds: { latitude: [], longitude: [] },
    });
    expect((await place.check(text)).map(({ marks }) => marks)).toEqual(['[]', '[]']);
  });

  it('is sound for each objective', async () => {
    const place = await project();
    const plain = { columns: 'lat,lon', 'bounds Lat': '0 to 9', 'bounds Lon': '[-1, 1]' };
    const items = place.write('items.csv', 'title,product\nA,a\n');
    for (const [flags, expected] of [
      [
        { candidates: place.write('far.csv', 'name,geom\nA,POINT (2 48)\nB,POINT (3 49)\n'), k: '2' },
        { candidates: { point: 'geom', label: 'name' } },
      ],
      [plain, { objective: { bounds: { Lat: [0, 9], Lon: [-1, 1] } }, candidates: { grid: 200 } }],
      [
        { item: 'Base', separator: '/', candidates: items, k: '1' },
        { objective: { separator: '/' }, candidates: { id: 'product', label: 'title' } },
      ],
      [
        { label: 'Base', people: '50,000' },
        { candidates: { columns: ['Lat', 'Lon'] }, k: 2, people: 50_000 },
      ],
    ]) {
      const text = await start(place, flags);
      expect(parse(text)).toMatchObject(expected);
      expect(await place.check(text)).toEqual([]);
    }
  });

  it('suggests the longitude that goes with the chosen latitude', async () => {
    const place = await project(null);
    place.write('trips.csv', 'pickup_lat,pickup_lon,dropoff_lat,dropoff_lon\n');
    expect(parse(await start(place, { latitude: 'dropoff_lat' })).objective.longitude).toBe('dropoff_lon');
  });

  it('asks for the names of the columns where the file has none', async () => {
    const place = await project(null);
    place.write('trips.csv', '40.7,-74\n40.8,-73.9\n');
    await expect(start(place)).rejects.toThrow('looks like data');
    const config = parse(await start(place, { header: 'lat, lon' }));
    expect(config).toMatchObject({ header: ['lat', 'lon'], objective: { latitude: 'lat' } });
  });

  it('asks which sheet of a workbook holds the data, and which the candidates', async () => {
    const place = await project(null);
    const Cover = [
      ['title', 'year'],
      ['Survey', 2020],
    ];
    const data = place.write(
      'votes.xlsx',
      xlsx({
        Cover,
        Votes: [
          ['voter', 'project'],
          [1, 'a'],
        ],
      }),
    );
    const candidates = place.write(
      'list.xlsx',
      xlsx({
        Cover,
        List: [
          ['project', 'name'],
          ['a', 'Park'],
        ],
      }),
    );
    const text = await start({ ...place, data }, { sheet: 'votes', candidates, 'candidate-sheet': 'List', k: '1' });
    expect(parse(text)).toMatchObject({ sheet: 'Votes', candidates: { sheet: 'List', id: 'project' } });
    expect((await place.check(text)).map(({ code }) => code)).toEqual(['budget']);
  });

  it('asks for less than what is left', async () => {
    expect(parse(await start(await project({ epsilon: 0.6 }))).epsilon).toBe(0.2);
  });

  it('never takes bounds from private rows', async () => {
    const place = await project();
    await expect(start(place, { candidates: place.data })).rejects.toThrow('is the data file');
  });

  it("keeps a column's name from breaking out of a comment", async () => {
    const place = await project(null);
    place.write('trips.csv', 'Lat,Lon,"a\n""seed"": 1, */"\n1,2,3\n');
    const errors = [];
    expect(Object.keys(parse(await start(place), errors))).toEqual(['data', 'objective', 'candidates', 'k', 'epsilon']);
    expect(errors).toEqual([]);
  });

  it('is named after the data', () => {
    const names = ['a.csv', 'a.csv.gz', 'a.b.tsv', 'a'].map((name) => starterPath(name));
    expect(names).toEqual(['a.privsel.json', 'a.privsel.json', 'a.b.privsel.json', 'a.privsel.json']);
  });
});

describe('proposed bounds', () => {
  const line = (count, at) => Array.from({ length: count }, (_, i) => at(i / (count - 1)));
  const city = line(50, (t) => [40.577 + 0.326 * t, -74.03 + 0.275 * t]);

  it.each([
    [
      'leave out a lost minus sign and 0, 0',
      [...city, [40.7, 73.99], [0, 0], [400, 0]],
      [
        [40.54, 40.94],
        [-74.06, -73.72],
      ],
      2,
    ],
    [
      'keep a suburb',
      [...city, [40.3, -74.3]],
      [
        [40.23, 40.97],
        [-74.36, -73.7],
      ],
      0,
    ],
    [
      'cross the antimeridian',
      [
        [-17, 178],
        [-18, 179],
        [-16, -179],
      ],
      [
        [-18.2, -15.8],
        [177.7, -178.7],
      ],
      0,
    ],
    [
      'stop at the pole',
      [
        [80, 10],
        [90, 20],
      ],
      [
        [79, 90],
        [9, 21],
      ],
      0,
    ],
    [
      'have a width around one point',
      [[10, 20]],
      [
        [9.9, 10.1],
        [19.9, 20.1],
      ],
      0,
    ],
  ])('%s', async (_, points, ranges, outliers) => {
    const table = await openTable((await project(null)).write('sites.csv', `a,b\n${points.join('\n')}\n`));
    expect(await proposeBounds(table, { latitude: 'a', longitude: 'b' })).toEqual({ ranges, outliers });
  });
});

it("tells a person's id from other columns", () => {
  const ids = ['user_id', 'CustomerID', 'Patient No', 'voter', 'e-mail', 'device uuid'];
  expect(columnsLike('person', [...ids, 'id', 'trip_id', 'user_type', 'passenger_count', 'fluid'])).toEqual(ids);
});

describe('a starter config for sites', () => {
  const TRAVEL = 'sector,north,south\nA1,5,20\nB2,25,4\n';

  it('takes its bounds from the name of a place', async () => {
    const place = await project();
    const text = await start(place, { place: 'new york' });
    const { latitude, longitude } = parse(text).objective.bounds;
    expect([latitude[0] < 40.71, latitude[1] > 40.71, longitude[0] < -74, longitude[1] > -74]).not.toContain(false);
    expect(await place.check(text)).toEqual([]);
    await expect(start(place, { place: 'Qqqqzzzzx' })).rejects.toThrow('--place: "Qqqqzzzzx" is not known');
  });

  it('holds zones, minutes, a radius, prices, existing sites, a filter and a count at once', async () => {
    const place = await project(null);
    place.write('trips.csv', 'sector,n_patients,year\nA1,30,2024\n');
    const text = await start(place, {
      travel: place.write('minutes.csv', TRAVEL),
      unit: 'min',
      within: '15',
      candidates: place.write('clinics.csv', 'id,name,rent\nnorth,North,3\nsouth,South,4\n'),
      funds: '1,000',
      existing: 'north',
      where: 'year',
      'where values': '2024, 2025',
      count: 'n_patients',
    });
    expect(parse(text)).toEqual({
      data: 'trips.csv',
      count: 'n_patients',
      where: { year: ['2024', '2025'] },
      objective: { type: 'max-cover', zone: 'sector', travel: { file: 'minutes.csv', unit: 'min' }, within: 15 },
      candidates: { file: 'clinics.csv', id: 'id', label: 'name', price: 'rent' },
      existing: ['north'],
      funds: 1000,
      epsilon: 1,
    });
    expect((await place.check(text)).map(({ code }) => code)).toEqual(['budget']);
  });

  it('tells a long travel table by its header', async () => {
    const place = await project(null);
    place.write('trips.csv', 'tract\n1\n');
    const travel = place.write('pairs.csv', 'store,tract,metres\na,1,5\n');
    expect(parse(await start(place, { travel, within: '9', target: '0.9' }))).toMatchObject({
      objective: { type: 'max-cover', travel: { from: 'tract', to: 'store', value: 'metres' } },
      target: 0.9,
    });
  });

  it('is sound where the travel table has no unit', async () => {
    const place = await project(null);
    place.write('trips.csv', 'tract\n1\n');
    const text = await start(place, { travel: place.write('wide.csv', 'tract,a,b\n1,5,7\n'), k: '1' });
    expect(text).toContain('"travel": { "file": "wide.csv" }');
    expect((await place.check(text)).map(({ code }) => code)).toEqual(['budget']);
  });

  it("takes a GIS tool's X and Y for degrees, unless they are given bounds of their own", async () => {
    const place = await project(null);
    place.write('trips.csv', 'X,Y,name\n');
    expect(parse(await start(place)).objective).toMatchObject({ latitude: 'Y', longitude: 'X' });
    const plain = await start(place, { 'bounds X': '0,9', 'bounds Y': '0,9' });
    expect(parse(plain).objective.columns).toEqual(['X', 'Y']);
    expect(plain).toContain('If these are degrees');
  });

  it('takes eastings and northings with their system, and bounds in degrees', async () => {
    const place = await project();
    place.write('trips.csv', 'Easting,Northing\n');
    const text = await start(place, { crs: 'EPSG:27700', place: 'Leeds' });
    expect(parse(text).objective).toMatchObject({ columns: ['Easting', 'Northing'], crs: 'EPSG:27700' });
    expect(await place.check(text)).toEqual([]);
  });

  it("reads a public file with the data's own columns in the data's system", async () => {
    const place = await project();
    place.write('trips.csv', 'E,N\n');
    const candidates = place.write('plots.csv', 'id,E,N\na,450000,130000\nb,440000,115000\n');
    const text = await start(place, { columns: 'E,N', crs: '27700', candidates, k: '1' });
    expect(parse(text).candidates).toMatchObject({ columns: ['E', 'N'], crs: '27700' });
    expect((await place.check(text)).filter(({ severity }) => severity === 'error')).toEqual([]);
  });

  it('takes a file of existing sites with a travel table, but not ids as well', async () => {
    const place = await project(null);
    place.write('trips.csv', 'tract\n1\n');
    const travel = place.write('wide.csv', 'tract,a,b\n1,5,7\n');
    const flags = { travel, 'existing-file': place.write('open.csv', 'clinic,town\na,Leeds\n'), k: '1' };
    const text = await start(place, flags);
    expect(parse(text).existing).toMatchObject({ file: 'open.csv', id: 'clinic' });
    expect((await place.check(text)).map(({ code }) => code)).toEqual(['budget']);
    await expect(start(place, { ...flags, existing: 'b' })).rejects.toThrow('not both');
  });

  it('writes no grid over many axes', async () => {
    const place = await project(null);
    const columns = [...'abcdefghij'].join();
    place.write('trips.csv', `${columns}\n`);
    const text = await start(place, { columns });
    expect(parse(text).candidates).toEqual({ file: '' });
    expect(parse(text).objective.bounds).toEqual({ '*': [] });
    expect(text).toContain('too coarse');
  });

  it('takes numbered columns that a flag names', async () => {
    const { data, path, write } = await project(null);
    write('trips.csv', '0,1\n0.5,0.25\n');
    const ask = scripted(new Map([['columns', '0,1']]), suggestions);
    const { text } = await starterConfig({ data, path, reading: { expect: ['0', '1'] } }, ask);
    expect(parse(text).objective.columns).toEqual(['0', '1']);
  });
});
