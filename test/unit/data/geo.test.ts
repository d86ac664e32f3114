import fc from 'fast-check';
import { expect, test } from 'vitest';
import { openTable } from '../../../src/data';
import { placeOf } from '../../../src/data/cells/point';
import { crsOfMember, crsOfText } from '../../../src/data/geo/crs';
import { LiteralRow } from '../../../src/problems/literal-row';
import { crsFaults, outlineToDegrees, pointReader, simulatedCells } from '../../../src/problems/sites/coordinates';
import { csv, duckdb } from '../../support/formats';
import { scratchFile } from './support';

/** Each row's place to about a metre, or its reason; and the notes on them. */
async function places(file, spec) {
  const names = spec.columns ?? (spec.point ? [spec.point] : [spec.latitude, spec.longitude]);
  const table = await openTable(file, { expect: names });
  const [read, point, found, notes] = [pointReader(spec), new Float64Array(2), [], []];
  const row = (cells) => {
    found.push(read(cells, point) ?? [...point].map((degrees) => Number(degrees.toFixed(5))).join(' '));
    cells.takeNotes((_, cause) => notes.push(cause));
  };
  await table.scan(names.map(table.indexOf), { row, skip: (reason) => found.push(reason), remark() {} });
  return { found, notes };
}

const ofCell = (cell, crs?) =>
  places(
    scratchFile(
      'a.csv',
      csv([
        ['n', 'p'],
        [1, cell],
      ]),
    ),
    { point: 'p', crs },
  );
const HERE = '40.7 -74';
const [X, Y] = ['00000000008052C0', '9A99999999594440'];
const SQUARE = '(-74.1 40.6, -73.9 40.6, -73.9 40.8, -74.1 40.8, -74.1 40.6)';
/** HERE in UTM zone 18 north. */
const UTM = [584482.35, 4505935.87];

test.each([
  '40.7 -74.0 12.5 4.8',
  '40.7 -74 0 0',
  '40.7 -74.0 -3',
  '40.7, -74.0, 12.5',
  '40.7,-74.0,12',
  `0101000000${X}${Y}`,
  `0101000020E6100000${X}${Y}`,
  `\\x01010000a0e6100000${X}${Y}${X}`.toLowerCase(),
  `01B90B0000${X}${Y}${X}${Y}`,
  '0x0000000001C052800000000000404459999999999A',
  `0104000000010000000101000000${X}${Y}`,
  'MULTIPOINT ((-74 40.7))',
  'MULTIPOINT Z (-74 40.7 3)',
  'GEOMETRYCOLLECTION (POINT (-74 40.7), POLYGON EMPTY)',
  'POINT (-7.4e1 4.07e1)',
  `SRID=32618;POINT(${UTM.join(' ')})`,
  `{"type": "Point", "crs": {"type": "name", "properties": {"name": "EPSG:32618"}}, "coordinates": [${UTM}]}`,
  '{"type": "Feature", "geometry": {"type": "Point", "coordinates": [-74, 40.7, 3, 9]}}',
  '{"x": -74, "y": 40.7}',
  '{"Latitude": "40.7", "Longitude": "-74"}',
])('%s is a point', async (cell) => expect(await ofCell(cell)).toEqual({ found: [HERE], notes: [] }));

test.each([
  '12 Main St\nNew York, NY 10004\n(40.7, -74.0)',
  '12 Main St, New York (40.7°, -74.0°)',
  'Pier 11; 40.7 N, 74.0 W',
  '12 Rocky Point (rear), NY POINT (-74 40.7)',
  '<POINT (-74 40.7)>',
  'geo:40.7,-74.0;u=35',
  'https://maps.example/@40.7,-74.0,15z',
  'LatLng(40.7, -74.0)',
  'lng: -74, lat: 40.7',
  "{'longitude': '-74.0', 'needs_recoding': False, 'latitude': '40.7'}",
  "{'type': 'Point', 'coordinates': (-74.0, 40.7)}",
  "{'type': 'Point', 'coordinates': [-74.0, 40.7]}",
  'c(-74.0, 40.7)',
])('%j is a point with text around it', async (cell) => {
  expect(await ofCell(cell)).toEqual({ found: [HERE], notes: [expect.stringContaining('text around')] });
});

test.each([
  [`POLYGON (${SQUARE})`, HERE],
  ['POLYGON ((0 0, 0 3, 3 0, 2 0, 1 0, 0 0))', '1 1'],
  ['POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0), (0 0, 2 0, 2 4, 0 4, 0 0))', '2 3'],
  ['MULTIPOLYGON (((0 0, 1 0, 1 1, 0 1, 0 0)), ((5 0, 5 1, 8 1, 8 0, 5 0)))', '0.5 5'],
  ['MULTIPOLYGON (((179 0, 180 0, 180 2, 179 2, 179 0)), ((-180 0, -177 0, -177 2, -180 2, -180 0)))', '1 -179'],
  ['POLYGON ((2 1, 2 1, 2 1, 2 1))', '1 2'],
  ['0 0 5 3;0 3 5 3;3 0 5 3;0 0 5 3;', '1 1'],
  ['{"type": "Polygon", "coordinates": [[[0, 0], [0, 3], [3, 0], [0, 0]]]}', '1 1'],
])('%s has its centre at %s', async (cell, centre) => {
  expect(await ofCell(cell)).toEqual({ found: [centre], notes: [expect.stringContaining('polygon')] });
});

test.each([
  ['LINESTRING (1 2, 3 4)', 'is a line'],
  ['MULTIPOINT (1 2, 3 4)', 'several points'],
  ['POINT EMPTY', 'empty geometry'],
  [`0101000000${'000000000000F87F'.repeat(2)}`, 'empty geometry'],
  [`POINT (${UTM.join(' ')})`, 'is not in degrees'],
  ['SRID=99999;POINT (1 2)', 'EPSG:99999, which is not known'],
  ['{"crs": "+proj=secret", "coordinates": [1, 2]}', 'system that it names'],
  [`0101000000${X}`, 'is not a point'],
  ['0103000000FFFFFFFFFFFFFFFF', 'is not a point'],
  [`POLYGON (${SQUARE}`, 'is not a point'],
  ['40 45 36', 'is not a point'],
  ['from 40.7, -74.0 to 40.8, -73.9', 'is not a point'],
  ['12 Main St, 10004', 'is not a point'],
  ["{'type': 'LineString', 'coordinates': [[1.5, 2.5], [3.5, 4.5]]}", 'is not a point'],
])('%s is no place: %s', async (cell, reason) => expect((await ofCell(cell)).found[0]).toContain(reason));

test('no cell throws, or gives a place that is not finite', () => {
  const words = ['POINT', 'MULTIPOLYGON', 'SRID=27700;', '01', 'N', ...'((()) ,;[]{}', '1e308', '-1.5', '2 3'];
  const key = fc.constantFrom('type', 'coordinates', 'geometries', 'geometry', 'crs', 'x', 'y', 'toString');
  const values = [fc.constantFrom('Polygon', 'Feature', 'MultiPoint', null), fc.double()];
  const cell = fc.oneof(fc.string({ unit: fc.constantFrom(...words) }), fc.anything({ key, values }), fc.uint8Array());
  const isSound = (value, crs) => placeOf(value, crs).point?.every(Number.isFinite) ?? true;
  const systems = fc.constantFrom(undefined, crsOfText(27700).crs);
  fc.assert(fc.property(cell, systems, isSound), { seed: 1, numRuns: 1000 });
  expect(isSound({ type: { toString: 1 }, coordinates: [1, 2] }, undefined)).toBe(true);
  expect(isSound('POLYGON ((0 0, 0 1e300, 100 1e300, 0 0))', undefined)).toBe(true);
});

test('"crs" converts each form of coordinates', async () => {
  for (const cell of [
    `POINT (${UTM.join(' ')})`,
    UTM.join(' '),
    UTM.join(),
    `[${UTM}]`,
    'SRID=4326;POINT (-74 40.7)',
  ]) {
    expect((await ofCell(cell, 'UTM 18N')).found, cell).toEqual([HERE]);
  }
  expect((await ofCell('584482,4505936', 32618)).found).toEqual([HERE]);
  const file = scratchFile('a.csv', csv([['x', 'y'], UTM, [1e30, 1], ['', 1]]));
  const right = [HERE, expect.stringContaining('"x" is no place'), '"x" is empty'];
  expect((await places(file, { columns: ['x', 'y'], crs: 32618 })).found).toEqual(right);
  expect((await places(file, { latitude: 'y', longitude: 'x', crs: 32618 })).found).toEqual(right);
});

test.each([
  'EPSG:32618',
  'epsg 32618',
  'urn:ogc:def:crs:EPSG::32618',
  'urn:ogc:def:crs:EPSG:6.6:32618',
  'http://www.opengis.net/def/crs/EPSG/0/32618',
  'WGS 84 / UTM zone 18N',
  '+init=epsg:32618',
  '+proj=utm +zone=18 +datum=WGS84',
  'PROJCS["Own",GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137,298.257223563]],PRIMEM["Greenwich",0],UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",500000],PARAMETER["Central_Meridian",-75],PARAMETER["Scale_Factor",0.9996],UNIT["Meter",1]]',
])('%s names a system', (name) => {
  expect(crsOfText(name).crs.toDegrees(...UTM)).toEqual([expect.closeTo(40.7, 6), expect.closeTo(-74, 6)]);
});

/** Code, easting, northing, latitude and longitude, as PROJ 9.5 converts them. */
const CONVERTED = `
3857 0.0 11132.0 0.1 0.0
27700 305295.4 621710.1 55.48 -3.5
29903 203366.3 251090.6 53.51 -7.95
2154 489738.9 6598650.9 46.455 0.26
27572 549919.6 2204105.7 46.835 1.68
28992 142919.4 481910.1 52.325 5.21
31370 155751.6 143816.7 50.605 4.45
25832 500275.8 6692618.4 60.37 9.005
31467 3500422.2 5682796.2 51.28 9.005
2056 2659902.2 1196288.3 46.915 8.225
31287 401304.8 434513.1 47.81 13.35
3003 1497122.2 4637021.2 41.885 8.965
3006 609563.7 6888766.4 62.115 17.1
3035 3975276.8 3530564.8 54.765 4.625
2180 509825.6 522144.2 52.565 19.145
5514 -542914.6 -1132934.3 49.495 17.325
2100 494175.9 4251576.1 38.415 23.935
23031 500093.3 6719007.7 60.605 3.0
4277 -3.498635 55.480006 55.48 -3.5
6677 -7257.6 -250138.1 33.745 139.755
2326 831957.9 835060.3 22.455 114.135
7856 500000.0 5981112.5 -36.315 153.0
2193 1557705.4 5503860.0 -40.615 172.5
31983 500000.0 8442873.1 -14.085 -45.0
32737 500000.0 5583341.7 -39.9 39.0
26910 500309.7 6236130.5 56.27 -122.995
5070 13225.0 1550206.4 36.995 -95.85
2263 1252057.1 299624.4 40.985 -73.03
`;

test.each(CONVERTED.trim().split('\n'))('EPSG:%s', (line) => {
  const [code, x, y, latitude, longitude] = line.split(' ').map(Number);
  expect(crsOfText(code).crs.toDegrees(x, y)).toEqual([expect.closeTo(latitude, 4), expect.closeTo(longitude, 4)]);
});

test('an unknown system is refused by name, and so is an old datum without its shift', () => {
  expect(crsFaults(['objective'], { crs: 99999 })).toEqual([
    { key: ['objective', 'crs'], message: expect.stringContaining('EPSG:99999 is not known') },
  ]);
  expect(crsFaults([], { crs: 'UTM 61N' })[0].message).toContain('"UTM 61N" is not known');
  expect(crsFaults([], { crs: 27700, columns: ['x', 'y', 'z'] })[0].message).toContain('two "columns"');
  expect(crsOfText('+proj=utm +zone=18 +datum=NAD27').crs).toBeUndefined();
  const old =
    'GEOGCS["Old",DATUM["Old",SPHEROID["Bessel",6377397.155,299.1528128]],PRIMEM["Greenwich",0],UNIT["Degree",0.0174532925199433]]';
  expect(crsOfMember({ wkt: old })).toEqual({ name: '"Old"', crs: undefined });
});

const named = (name) => ({ type: 'name', properties: { name } });
const feature = (coordinates) => ({ type: 'Feature', properties: null, geometry: { type: 'Point', coordinates } });
const ofLayer = (layer, crs?) => places(scratchFile('a.json', JSON.stringify(layer)), { point: 'geometry', crs });

test('GeoJSON is in the system that it names, above or below its features', async () => {
  const [type, crs, features] = ['FeatureCollection', named('urn:ogc:def:crs:EPSG::32618'), [feature(UTM)]];
  expect((await ofLayer({ type, crs, features })).found).toEqual([HERE]);
  expect((await ofLayer({ features, note: 'x'.repeat(2 ** 20), crs, type }, 3857)).found).toEqual([HERE]);
  expect((await ofLayer({ ...features[0], crs })).found).toEqual([HERE]);
  const esri = { geometryType: 'esriGeometryPoint', spatialReference: { wkid: 32618 } };
  expect(
    (await ofLayer({ ...esri, features: [{ attributes: {}, geometry: { x: UTM[0], y: UTM[1] } }] })).found,
  ).toEqual([HERE]);
});

test('"crs" stands in for a system that is unknown, or wrongly said to be degrees', async () => {
  const layer = (name) => ({ type: 'FeatureCollection', crs: named(name), features: [feature(UTM)] });
  await expect(ofLayer(layer('EPSG:99999'))).rejects.toThrow('a.json is in the coordinate system EPSG:99999');
  for (const name of ['EPSG:99999', 'urn:ogc:def:crs:OGC:1.3:CRS84']) {
    expect((await ofLayer(layer(name), 32618)).found).toEqual([HERE]);
  }
});

test.each([{ columns: ['x', 'y'] }, { latitude: 'y', longitude: 'x' }, { point: 'p' }])(
  'a simulated place is read back from %j',
  (form) => {
    const [spec, point] = [{ ...form, crs: 32618 }, new Float64Array(2)];
    pointReader(spec)(new LiteralRow(simulatedCells(spec, [40.7, -74])), point);
    expect([...point]).toEqual([40.7, -74]);
  },
);

test('an outline comes into degrees', () => {
  const here = [expect.closeTo(-74, 6), expect.closeTo(40.7, 6)];
  expect(outlineToDegrees('a', { crs: named('EPSG:32618') }, {})(UTM)).toEqual(here);
  expect(outlineToDegrees('a', {}, { crs: 32618 })(UTM)).toEqual(here);
  expect(outlineToDegrees('a', {}, { crs: 32618 })([-74, 40.7])).toEqual(here);
  expect(() => outlineToDegrees('a', {}, {})(UTM)).toThrow('a is not in degrees');
  expect(() => outlineToDegrees('a', { crs: named('EPSG:99999') }, {})(UTM)).toThrow('EPSG:99999');
});

test('GeoParquet is read in each encoding, and in the system that it names', async () => {
  const xy = (x, y) => `{'x': ${x}::DOUBLE, 'y': ${y}::DOUBLE}`;
  const crs = { type: 'ProjectedCRS', name: 'A grid', id: { authority: 'EPSG', code: 32618 } };
  const columns = {
    native: [xy(-74, 40.7), { encoding: 'point' }],
    projected: [xy(...UTM), { encoding: 'point', crs }],
    area: [`[[${[xy(-75, 40), xy(-72, 40), xy(-75, 42.1), xy(-75, 40)]}]]`, { encoding: 'polygon' }],
    wkb: [`st_aswkb('POLYGON (${SQUARE})'::GEOMETRY)`, { encoding: 'WKB', crs: null }],
    unmarked: [`unhex('0101000020E6100000${X}${Y}')`],
    unknown: [xy(1, 2), { encoding: 'point', crs: { type: 'ProjectedCRS', name: 'Site grid' } }],
  };
  const entries = Object.entries(columns);
  const geo = JSON.stringify({ columns: Object.fromEntries(entries.map(([name, [, about]]) => [name, about])) });
  const file = scratchFile('a.parquet');
  const query = `SELECT ${entries.map(([name, [value]]) => `CASE WHEN range = 0 THEN ${value} END AS "${name}"`)} FROM range(2)`;
  await duckdb(`COPY (${query}) TO '${file}' (FORMAT parquet, KV_METADATA {geo: '${geo}'})`);
  for (const [point] of entries.slice(0, -1)) {
    expect((await places(file, { point })).found).toEqual([HERE, `"${point}" is empty`]);
  }
  await expect(places(file, { point: 'unknown' })).rejects.toThrow('the coordinate system "Site grid"');
});
