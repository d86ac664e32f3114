import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Bits } from '../../../src/privacy/bits';
import { screenOf } from '../../../src/vectors/screen';
import { holdsFor } from '../../support/properties';

const plainGap = (at, points, point, isSquared) =>
  at.reduce((sum, value, axis) => {
    const step = Math.abs(value - points[point * at.length + axis]);
    return sum + (isSquared ? step * step : step);
  }, 0);

const shapes = fc.record({
  dimensions: fc.constantFrom(24, 25, 63, 1024),
  count: fc.integer({ min: 32, max: 37 }),
  scale: fc.constantFrom(1e-90, 1, 1e90),
  offset: fc.constantFrom(0, 1e9),
  isSquared: fc.boolean(),
  // Corners make the kernel's sums as large as they get.
  kind: fc.constantFrom('spread', 'corners', 'equal'),
  seed: fc.string(),
});

test('a floor is never above the gap, whatever the scale, and wherever the place is', () =>
  holdsFor(40)(shapes, ({ dimensions, count, scale, offset, isSquared, kind, seed }) => {
    const random = Bits.seeded(seed);
    const draw = (index) =>
      kind === 'spread' ? random.fraction() : kind === 'equal' ? 1 : Math.floor(index / dimensions) % 2;
    const points = new Float64Array(count * dimensions).map((_, index) => scale * (offset + draw(index)));
    const floorsAt = screenOf(points, dimensions, isSquared)!;
    const first = points.slice(0, dimensions);
    for (const at of [first, first, first.map((value) => value + scale * random.normal())]) {
      const floors = [...floorsAt(at)];
      expect(floors).toHaveLength(count);
      expect(floors.filter((floor, point) => !(floor >= 0 && floor <= plainGap(at, points, point, isSquared)))).toEqual(
        [],
      );
    }
  }));

test.each([true, false])('floors are close to the gaps inside the box (squared: %s)', (isSquared) => {
  const random = Bits.seeded('tight');
  const points = new Float64Array(50 * 784).map((_, index) => (index < 2 * 784 ? +(index < 784) : random.fraction()));
  const floorsAt = screenOf(points, 784, isSquared)!;
  for (const at of [
    new Float64Array(784).map(() => random.fraction()),
    new Float64Array(784).fill(0.999).fill(0, 0, 99),
  ]) {
    const shares = floorsAt(at).map((floor, point) => floor / plainGap(at, points, point, isSquared));
    expect(Math.min(...shares)).toBeGreaterThan(0.99);
  }
});
