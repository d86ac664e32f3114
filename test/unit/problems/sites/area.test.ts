import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Area } from '../../../../src/geometry/outline';
import { previewJob } from '../../../../src/run';
import { holdsFor } from '../../../support/properties';
import { repeat } from '../../../support/statistics';
import { configOf, csv, road } from './support';

/** In the order of the axes. */
const box = (south, west, north, east) => [
  [south, west],
  [south, east],
  [north, east],
  [north, west],
  [south, west],
];

describe('an area', () => {
  const corner = fc.integer({ min: 0, max: 9 });
  const frame = fc.record({ y: corner, x: corner, hole: fc.boolean(), turn: fc.boolean(), turnHole: fc.boolean() });

  it('is the union of its polygons less their own holes, whichever way the rings turn', () =>
    holdsFor(40)(fc.array(frame, { minLength: 1, maxLength: 4 }), fc.constantFrom(0, 173), (frames, east) => {
      const ring = (y, x, size, turn) => {
        const points = box(y, x + east, y + size, x + east + size).map(([a, b]) => [a, b > 180 ? b - 360 : b]);
        return turn ? points.reverse() : points;
      };
      const area = new Area(
        frames.map(({ y, x, hole, turn, turnHole }) => [
          ring(y, x, 6, turn),
          ...(hole ? [ring(y + 2, x + 2, 2, turnHole)] : []),
        ]),
        true,
      );
      const points = repeat(17 * 17, (i) => [Math.floor(i / 17) - 0.5, (i % 17) - 0.5]);
      const within = (a, b, y, x, size) => a > y && a < y + size && b > x && b < x + size;
      const plainly = ([a, b]) =>
        frames.some(({ y, x, hole }) => within(a, b, y, x, 6) && !(hole && within(a, b, y + 2, x + 2, 2)));
      expect(points.map(([a, b]) => area.contains(a, ((b + east + 180) % 360) - 180))).toEqual(points.map(plainly));
    }));

  it('holds its edges and corners', () => {
    const area = new Area([[box(0, 0, 1, 1)]], false);
    expect(
      [
        [0, 0],
        [1, 1],
        [1, 0.5],
        [0.5, 1],
        [1, 1.01],
      ].map(([y, x]) => area.contains(y, x)),
    ).toEqual([true, true, true, true, false]);
  });

  it.each([
    ['cut at 180°', [[box(-19, 177, -16, 180)], [box(-19, -180, -16, -178)]], [177, -178]],
    ['drawn across 180°', [[box(-19, 177, -16, -178)]], [177, -178]],
    ['drawn on past 180', [[box(-19, 177, -16, 182)]], [177, -178]],
    ['round the world', [[box(-19, -180, -16, 180)]], [-180, 180]],
  ])('has the narrowest bounds when it is %s', (_, polygons, longitudes) => {
    const area = new Area(polygons, true);
    expect(area.bounds).toEqual([[-19, -16], longitudes]);
    expect([179, -179, 181].map((x) => area.contains(-17, x))).toEqual([true, true, true]);
  });

  it('is simplified to a few thousand points of the same shape', () => {
    const coast = repeat(20_000, (i) =>
      [Math.sin, Math.cos].map((f) => f((i * Math.PI) / 10_000) * (1 + 0.01 * Math.sin(i))),
    );
    const outline = new Area([[[...coast, coast[0]]], [box(1.5, 0, 1.500001, 0.000001)]], false).simplified();
    expect(outline).toHaveLength(1);
    expect(outline.flat(2).length).toBeLessThan(4100);
    const drawn = new Area(outline, false);
    expect([drawn.contains(0.69, 0.69), drawn.contains(0.73, 0.73)]).toEqual([true, false]);
  });
});

const polygon = (...rings) => ({ type: 'Polygon', coordinates: rings.map((ring) => ring.map(([y, x]) => [x, y, 12])) });
const collection = (...shapes) => ({
  type: 'FeatureCollection',
  features: shapes.map((geometry) => ({ type: 'Feature', geometry })),
});
const IN_AREA = { latitude: 'x', longitude: 'y', area: 'area.geojson' };
const ASKED = configOf(IN_AREA, { candidates: { grid: 41 }, k: 1, acceptSkipped: true });

it('keeps rows and sites out of a lake, and names the site after a town', async () => {
  const lake = box(40.735, -73.945, 40.785, -73.895);
  const shore = ['40.73,-73.92', '40.79,-73.92', '40.76,-73.95', '40.76,-73.89'].map((point) => `${point},100`);
  const { seeded, inspect } = road({
    'area.geojson': collection(polygon(box(40.7, -74, 40.8, -73.8), lake), null, {
      type: 'Point',
      coordinates: [0, 0],
    }),
    'points.csv': csv('x,y,n', [...shore, '40.76,-73.92,5000', '41,-73.9,1']),
  });
  expect(await inspect(ASKED)).toMatchObject({ used: 4, outside: 2 });
  const { selected, outline, space, candidates } = await seeded(ASKED);
  const { latitude, longitude } = selected[0].point;
  expect(Math.max(Math.abs(latitude - 40.76), Math.abs(longitude + 73.92))).toBeCloseTo(0.025, 2);
  expect(selected[0].id).toBe(
    String(41 * Math.round((latitude - 40.7) / 0.0025) + Math.round((longitude + 74) / 0.005)),
  );
  expect(selected[0].label).toMatch(/^[\d.]+ km [a-z-]+ of [A-Z]/);
  expect(candidates.seen).toBeLessThan(41 * 41 - 19 * 9 + 1);
  expect(outline).toMatchObject([[{ length: 5 }, { length: 5 }]]);
  expect(space.axes).toMatchObject([
    { low: 40.7, high: 40.8 },
    { low: -74, high: -73.8 },
  ]);
});

it.each([
  ['a,b\n1,2', /is not GeoJSON/],
  [
    collection({
      type: 'LineString',
      coordinates: [
        [0, 0],
        [1, 1],
      ],
    }),
    /has no polygon/,
  ],
  [
    {
      type: 'Polygon',
      coordinates: [
        [
          [0, 0],
          [1, 'x'],
          [1, 1],
        ],
      ],
    },
    /broken polygon/,
  ],
  [polygon(box(4e6, 5e5, 5e6, 6e5)), /not in degrees/],
  [polygon(box(1, 1, 1, 2)), /encloses nothing/],
])('refuses the outline %j', async (outline, message) => {
  await expect(road({ 'area.geojson': outline }).inspect(ASKED)).rejects.toThrow(message);
});

it('takes rows, candidates and an outline in a projection, and previews them', async () => {
  const { seeded, load } = road({
    'area.geojson': polygon(box(4_500_000, 580_000, 4_520_000, 600_000)),
    'points.csv': csv('x,y,n', ['583960,4507523,900', '700000,4507523,1']),
    'sites.csv': csv('x,y', ['583960,4508523', '595000,4515000', '700000,4507523']),
  });
  const config = configOf(
    { columns: ['x', 'y'], crs: 'EPSG:32618', area: 'area.geojson' },
    { candidates: { file: 'sites.csv' }, k: 1 },
  );
  const { selected, curve, candidates } = await seeded(config);
  expect(selected[0].point.longitude).toBeCloseTo(-74, 1);
  expect(curve[0].value).toBeCloseTo(1, 1);
  expect(candidates.seen).toBe(2);
  const { rows } = await previewJob(await load({ ...config, epsilon: 10 }));
  expect(rows.at(-1).band).toBeGreaterThan(0);
  expect(rows.at(-1).band).toBeLessThan(0.1);
});
