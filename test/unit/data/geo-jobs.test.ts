import { expect, test } from 'vitest';
import { csv } from '../../support/formats';
import { jobs } from '../../support/jobs';

/** Two places in London, on the British National Grid and in degrees, as PROJ converts them. */
const WEST = { grid: [525038.6, 179431.5], degrees: { latitude: 51.5, longitude: -0.2 } };
const EAST = { grid: [538859.1, 182015.8], degrees: { latitude: 51.52, longitude: 0 } };
const bounds = { latitude: [51.4, 51.6], longitude: [-0.3, 0.1] };
const onGrid = { columns: ['easting', 'northing'], crs: 'EPSG:27700' };
const ring = [
  [52e4, 17e4],
  [55e4, 17e4],
  [55e4, 19e4],
  [52e4, 19e4],
  [52e4, 17e4],
];
const near = ({ degrees }) => ({
  latitude: expect.closeTo(degrees.latitude, 4),
  longitude: expect.closeTo(degrees.longitude, 4),
});

function london() {
  const space = jobs();
  const people = Array.from({ length: 3000 }, (_, i) => (i % 3 ? ['w', ...WEST.grid] : ['e', ...EAST.grid]));
  space.write('homes.csv', csv([['id', 'easting', 'northing'], ...people]));
  space.write(
    'grid.csv',
    csv([
      ['id', 'easting', 'northing'],
      ['w', ...WEST.grid],
      ['e', ...EAST.grid],
    ]),
  );
  space.write(
    'west.csv',
    csv([
      ['id', 'easting', 'northing'],
      ['old', ...WEST.grid],
    ]),
  );
  space.write('degrees.csv', 'id,lat,lon\nw,51.5,-0.2\ne,51.52,0\n');
  space.write('area.geojson', JSON.stringify({ type: 'Polygon', coordinates: [ring] }));
  return space;
}

test.each([
  ['the data, and candidates that inherit it', { ...onGrid, bounds }, {}, WEST],
  [
    'the data alone',
    { ...onGrid, bounds },
    { candidates: { file: 'degrees.csv', latitude: 'lat', longitude: 'lon' } },
    WEST,
  ],
  ['an outline', { ...onGrid, area: 'area.geojson' }, {}, WEST],
  ['zones', { zone: 'id', zones: { file: 'grid.csv', id: 'id', ...onGrid } }, {}, WEST],
  ['existing sites', { ...onGrid, bounds }, { existing: { file: 'west.csv', ...onGrid } }, EAST],
])('"crs" gives sites on the globe for %s', async (_, places, more, best) => {
  const question = { objective: { type: 'k-medians', ...places }, candidates: { file: 'grid.csv' }, k: 1, ...more };
  const { selected, measure } = await london().seeded({ data: 'homes.csv', epsilon: 3, ...question });
  expect([selected[0].point, measure.unit]).toEqual([near(best), 'km']);
});

test('an unknown "crs" stops a run by name', async () => {
  const objective = { type: 'k-medians', ...onGrid, crs: 99999, bounds };
  const config = { data: 'homes.csv', objective, candidates: { grid: 5 }, k: 1, epsilon: 1 };
  await expect(london().run(config)).rejects.toThrow('EPSG:99999 is not known');
});
