import { describe, expect, it } from 'vitest';
import { diameter } from '../../../src/geometry/extent';
import { KdTree } from '../../../src/geometry/kd-tree';
import { seededRandom } from '../../../src/geometry/random';
import { refine } from '../../../src/geometry/refine';
import { scatter, SPACES } from '../optimize/instances';

describe.each(SPACES)('in %s', (_, space) => {
  const places = scatter(space, 40, 'places');
  const tree = KdTree.ofSites(space, places);

  it('a refined cell gets as many distinct places as were wanted, inside it and inside the bounds', () => {
    const wanted = places.map((_, cell) => 1 + (cell % 7));
    const finer = refine(space, diameter(space), places, wanted, seededRandom('refine'));
    expect(places.map((_, cell) => finer.filter(({ at }) => tree.nearest(at) === cell).length)).toEqual(wanted);
    expect(new Set(finer.map(({ point }) => point.join())).size).toBe(finer.length);
    expect(finer.every(({ point }) => space.contains(point))).toBe(true);
  });

  it('the spacing at a point is the distance to its third nearest neighbour', () => {
    tree.order.forEach((index, point) => {
      const distances = places.map((other) => space.between(places[index], other)).sort((a, b) => a - b);
      expect(tree.spacingAt(point)).toBe(distances[3]);
    });
  });
});
