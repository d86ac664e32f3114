import { expect, test } from 'vitest';
import { KdTree } from '../../../src/geometry/kd-tree';
import { Space } from '../../../src/geometry/space';
import { WeightedPoints } from '../../../src/geometry/weighted-points';
import { DistanceOracle } from '../../../src/optimize/distance-oracle';
import { Bits } from '../../../src/privacy/bits';
import { UNIT } from '../../../src/privacy/units';
import { screenOf } from '../../../src/vectors/screen';

test.each(['euclidean', 'manhattan'] as const)('with many axes, the screen changes no %s answer', (metric) => {
  const random = Bits.seeded(metric);
  const axes = Array.from({ length: 25 }, (_, axis) => ({ name: `x${axis}`, low: 0, high: 2 }));
  const [plain, screened] = [new Space({ metric, axes }), new Space({ metric, axes }, screenOf)];
  // Whole numbers make many ties.
  const draw = (count) => Array.from({ length: count }, () => plain.site(axes.map(() => random.below(3))));
  const [people, sites] = [draw(150), draw(60)];
  const steps = people[0].point.map((value, axis) => Math.abs(value - sites[0].point[axis]));
  expect(plain.between(people[0], sites[0])).toBeCloseTo(
    metric === 'euclidean' ? Math.hypot(...steps) : steps.reduce((a, b) => a + b),
  );

  const answers = (space) => {
    const tree = KdTree.ofSites(space, sites);
    const [weights, counts] = [new Int32Array(150).fill(UNIT), new Float64Array(150).fill(1)];
    const weighted = new WeightedPoints(space, space.pack(people), weights, counts);
    const oracle = new DistanceOracle(weighted, metric === 'euclidean' ? 5 : 18);
    return {
      nearest: people.map(({ at }) => [tree.nearest(at), tree.smallestGap(at, 15)]),
      gains: sites.map((site, i) => [oracle.gain(site), oracle.reaches(site, UNIT), i % 5 || oracle.add(site)]),
      value: oracle.value(),
    };
  };
  expect(KdTree.ofSites(screened, sites).floors).toBeDefined();
  expect(answers(plain).value).toBeGreaterThan(0);
  expect(answers(screened)).toEqual(answers(plain));
});
