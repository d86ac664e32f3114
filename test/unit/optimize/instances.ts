import fc from 'fast-check';
import { seededRandom } from '../../../src/geometry/random';
import { Space } from '../../../src/geometry/space';
import { repeat, sum } from '../../support/statistics';

const whole = (min: number, max: number) => fc.integer({ min, max });

/** Small whole numbers make many ties, and trips of exactly `within`. */
export const smallTables = fc.tuple(whole(1, 9), whole(1, 8)).chain(([zones, sites]) => {
  const list = (length, each) => fc.array(each, { minLength: length, maxLength: length });
  const trip = fc.oneof({ arbitrary: whole(0, 12), weight: 5 }, { arbitrary: fc.constant(Infinity), weight: 1 });
  return fc.record({
    trips: list(sites, list(zones, trip)),
    people: list(zones, whole(0, 20)).filter((people) => sum(people as number[]) > 0),
    prices: list(sites, whole(0, 9)),
    goal: fc.oneof(
      whole(1, 14).map((cap) => ({ type: 'mean', cap })),
      whole(1, 8).map((within) => ({ type: 'cover', within })),
    ),
  }) as fc.Arbitrary<any>; // eslint-disable-line @typescript-eslint/no-explicit-any
});

/** The mean distance or the share covered, by the plain sum. */
export function measureOf(goal, people: ArrayLike<number>, nearest: (place: number) => number): number {
  const score = (trip) => (goal.type === 'mean' ? Math.min(goal.cap, trip) : Number(trip <= goal.within));
  return sum(Array.from(people, (count, place) => count * score(nearest(place)))) / sum(Array.from(people));
}

export const subsetsOf = <T>(all: T[]): T[][] =>
  repeat(2 ** all.length, (mask) => all.filter((_, index) => mask & (1 << index)));

export const square = (metric = 'euclidean', side = 100) =>
  new Space({ metric: metric as 'euclidean', axes: ['x', 'y'].map((name) => ({ name, low: 0, high: side })) });

/** Seeded places anywhere in a space. */
export function scatter(space: Space, count: number, seed: string) {
  const random = seededRandom(seed);
  return repeat(count, () => space.site(repeat(space.axes, (axis) => space.coordinate(axis, random.fraction()))));
}

export const SPACES: [string, Space, number][] = [
  ['a plane', square(), 15],
  ['city blocks', square('manhattan'), 20],
  ...(
    [
      ['a city', [40.5, 41], [-74.5, -73.5], 10],
      ['the Pacific', [-50, 60], [120, -70], 3000],
    ] as const
  ).map(([name, latitude, longitude, reach]): [string, Space, number] => {
    const axes = Object.entries({ latitude, longitude }).map(([name, [low, high]]) => ({ name, low, high }));
    return [name, new Space({ metric: 'great-circle', axes }), reach];
  }),
];
