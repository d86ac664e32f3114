import { describe, expect, it } from 'vitest';
import { KdTree } from '../../../src/geometry/kd-tree';
import { Space } from '../../../src/geometry/space';
import { UNIT } from '../../../src/privacy/units';
import { fromRows, question, valueOf } from '../../support/people';
import { repeat } from '../../support/statistics';
import { euclidean, flat, globe, greatCircle, manhattan, pointAt } from '../problems/examples';

const WORLD = globe([-90, 90], [-180, 180]);

/** One site, and a person at each of the places. */
function town(spec, site: number[], places: number[][]) {
  const asked = question(spec, { file: 'sites.csv' }, [site], 1e8);
  const objective = fromRows(
    asked,
    places.map((cells) => ({ cells })),
  );
  return { objective, sites: asked.candidates };
}

describe('the distance on the globe', () => {
  it.each([
    ['over the antimeridian', globe([-20, 0], [170, -170]), [-17, 179.5], [-17, -179.5]],
    ['from one name of the antimeridian to the other', WORLD, [10, 180], [10, -180]],
    ['with longitudes from 0 to 360', globe([0, 60], [0, 360]), [30, 359], [30, 1]],
    ['with a western longitude in such bounds', globe([0, 60], [180, 300]), [30, 250], [35, -100]],
    ['over the pole', globe([80, 90], [-180, 180]), [89, 0], [89, 180]],
    ['between two names of the pole', WORLD, [-90, 40], [-90, -100]],
    ['to the antipode', WORLD, [30, 20], [-30, -160]],
    ['across a street', globe([40.5, 41], [-74.5, -73.5]), [40.75, -74], [40.7501, -74.0001]],
    ['just under 200 km', globe([0, 3], [0, 3]), [0, 0], [0, 1.81]],
    ['just over it', globe([0, 3], [0, 3]), [0, 0], [0, 1.82]],
  ])('is right %s', (_, spec, site, place) => {
    const { objective, sites } = town(spec, site, [place]);
    const { worst } = objective.split(sites, [1]);
    expect(objective.people).toBe(1);
    expect(Math.abs(objective.exactMeasure(sites) - greatCircle(site, place))).toBeLessThan(worst / UNIT);
  });
});

it('leaves out the far side of bounds that cross the antimeridian', () => {
  const inside = (longitude) => town(globe([-20, 0], [170, -170]), [-10, 175], [[-10, longitude]]).objective.people;
  expect([170, 180, -180, -170, 185, 169, -169, 0, 535].map(inside)).toEqual([1, 1, 1, 1, 1, 0, 0, 0, 0]);
});

it('counts a pole, and the antimeridian, once in a grid', () => {
  const { model, candidates } = question(WORLD, { grid: 5 });
  expect(new Set(candidates.map(model.key)).size).toBe(2 + 3 * 4);
});

describe.each([
  ['a city', globe([40.5, 41], [-74.5, -73.5]), greatCircle],
  ['the tropics', globe([-20, 10], [-40, 80]), greatCircle],
  ['the Pacific', globe([-50, 60], [120, -70]), greatCircle],
  ['a wide northern band', globe([20, 70], [-100, 60]), greatCircle],
  ['a wide band on the equator', globe([-30, 50], [0, 150]), greatCircle],
  ['the Arctic', globe([60, 90], [-180, 180]), greatCircle],
  ['the world', WORLD, greatCircle],
  [
    'a Euclidean box',
    flat('euclidean', [
      [-1, 2],
      [5, 9],
    ]),
    euclidean,
  ],
  [
    'a Manhattan box',
    flat('manhattan', [
      [-1, 2],
      [5, 9],
    ]),
    manhattan,
  ],
])('in %s', (_, spec, distance) => {
  const lattice = (steps: number) =>
    repeat(steps + 1, (i) => repeat(steps + 1, (j) => pointAt(spec, [i / steps, j / steps]))).flat();
  const everywhere = lattice(80);
  const farthestFrom = (site) => Math.max(...everywhere.map((place) => distance(site, place)));

  // A shorter reach would cap real distances in the curve, and a longer one would add noise for nothing.
  it('the curve reaches as far as the bounds do from the first site', () => {
    for (const site of lattice(4)) {
      const { objective, sites } = town(spec, site, []);
      const ratio = objective.split(sites, [1]).worst / farthestFrom(site);
      expect(ratio).toBeGreaterThan(1 - 1e-7);
      expect(ratio).toBeLessThan(1.02);
    }
  });

  it('distances count up to the largest within the bounds', () => {
    const largest = Math.max(...repeat(41, (i) => farthestFrom(pointAt(spec, [i / 40, 0]))));
    const [site, place] = [pointAt(spec, [0.1, 0.1]), pointAt(spec, [0.9, 0.6])];
    const { objective, sites } = town(spec, site, [place]);
    const cap = distance(site, place) / (1 - valueOf(objective.oracle(), sites) / UNIT);
    expect(cap / largest).toBeCloseTo(1, 2);
  });
});

it('caps distances at the radius', () => {
  const { objective, sites } = town(flat('euclidean', [[0, 10]], { radius: 2 }), [0], [[1], [9]]);
  expect(objective.exactMeasure(sites)).toBeCloseTo(1.5, 5);
});

it('keeps the tree shallow for people who would peel off one at a time', () => {
  const axes = 23;
  const { model } = question(
    flat(
      'euclidean',
      repeat(axes, () => [0, 1]),
    ),
    { file: 'sites.csv' },
    [],
  );
  const points = new Float64Array(axes * axes * 12);
  for (let i = 0; i < axes * 12; i++) points[i * axes + (i % axes)] = 4 ** -Math.floor(i / axes);
  const { child } = new KdTree(new Space(model.published().space), points);
  const depth = (node) => (child[node] === 0 ? 0 : 1 + Math.max(depth(child[node]), depth(child[node] + 1)));
  expect(depth(0)).toBe(200);
});
