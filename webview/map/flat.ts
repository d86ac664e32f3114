import { range, ticks } from 'd3-array';
import type { Region } from '../../src/release/sites';
import { formatNumber } from '../../src/report/words';
import { pathOf, type Guide, type Plane, type XY } from './plane';

/** Axes whose ranges differ by more than this are stretched alike; at one scale the picture would be a line. */
const TRUE_SHAPE = 6;

/** The first two axes, with a latitude upright. */
export function defaultAxes({ axes }: Region): XY {
  if (axes.length === 1) return [0, 0];
  return /^(lat|y$)/i.test(axes[0].name) ? [1, 0] : [0, 1];
}

const guide = (value: number, upright: boolean, ...points: XY[]): Guide => ({
  label: formatNumber(value, 9),
  upright,
  points,
});

/** Two axes of plain numbers, or the only one. */
export function flatPlane({ axes, metric }: Region, [across, up]: XY): Plane {
  const isLine = axes.length === 1;
  const ratio = (axes[across].high - axes[across].low) / (axes[up].high - axes[up].low) || 1;
  const stretch = Number.isFinite(ratio) && Math.max(ratio, 1 / ratio) > TRUE_SHAPE ? ratio : 1;
  const project = (coordinates: number[]): XY => [coordinates[across], isLine ? 0 : -coordinates[up] * stretch];
  const corners = metric === 'manhattan' ? 4 : 48;
  return {
    project,
    locate: axes.length > 2 ? undefined : ([x, y]) => axes.map((_, axis) => (axis === across ? x : -y / stretch)),
    ring(centre, radius) {
      const [x, y] = project(centre);
      const angles = range(corners).map((corner) => (2 * Math.PI * corner) / corners);
      return pathOf(
        [angles.map((angle) => [x + radius * Math.cos(angle), y + radius * Math.sin(angle) * stretch])],
        'Z',
      );
    },
    guides: ({ left, top, right, bottom }, columns, rows) => [
      ...ticks(left, right, columns).map((x) => guide(x, true, [x, bottom], [x, top])),
      ...ticks(-bottom / stretch, -top / stretch, isLine ? 0 : rows).map((y) =>
        guide(y, false, [left, -y * stretch], [right, -y * stretch]),
      ),
    ],
    lengthAt: stretch === 1 ? () => 1 : undefined,
    area: 1 / stretch,
    unit: '',
    isLine,
  };
}
