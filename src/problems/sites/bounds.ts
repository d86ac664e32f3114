import type { Table } from '../../data/table';
import { coordinateColumns, plainAxes, pointReader, type CoordinateSpec } from './coordinates';

export type Range = [low: number, high: number];

export const isRange = (value: unknown): value is Range =>
  Array.isArray(value) && value.length === 2 && value.every(Number.isFinite);

/** People live a little beyond the outermost candidates. */
const MARGIN = 0.1;
/** An outlier lies this many times further from the rest than the rest are wide. */
const OUTLIER_GAP = 2;

/** Grows the middle four fifths outwards, so that a long tail stays and what lies far off alone does not. */
function bulkOf(values: number[]): Range {
  const sorted = Float64Array.from(values).sort();
  let low = sorted.length < 5 ? 0 : Math.ceil(sorted.length / 10);
  let high = sorted.length - 1 - low;
  const reach = (): number => OUTLIER_GAP * (sorted[high] - sorted[low]) || Infinity;
  for (;;) {
    if (low > 0 && sorted[low] - sorted[low - 1] <= reach()) low--;
    else if (high < sorted.length - 1 && sorted[high + 1] - sorted[high] <= reach()) high++;
    else return [sorted[low], sorted[high]];
  }
}

/** To a step of a tenth to a hundredth of the width, after adding `margin` of the width on each side. */
export function roundOutwards([low, high]: Range, margin: number): Range {
  const width = high - low || 1;
  const step = 10 ** Math.floor(Math.log10(width / 10));
  const tidy = (value: number): number => Number(value.toPrecision(14)) + 0;
  const [first, last] = [tidy((low - width * margin) / step), tidy((high + width * margin) / step)];
  return [tidy(Math.floor(first) * step), tidy(Math.ceil(last) * step)];
}

function boxOf(points: number[][]): { ranges: Range[]; outliers: number } {
  const axes = points[0].map((_, axis) => bulkOf(points.map((point) => point[axis])));
  const kept = points.filter((point) => axes.every(([low, high], axis) => low <= point[axis] && point[axis] <= high));
  return { ranges: axes.map((range) => roundOutwards(range, MARGIN)), outliers: points.length - kept.length };
}

/** Where most points are nearer to 180° than to 0°, longitudes run from 0 to 360, so that a box can cross 180°. */
function globeBoxOf(points: number[][]): { ranges: Range[]; outliers: number } {
  const pacific = 2 * points.filter(([, longitude]) => Math.abs(longitude) > 90).length > points.length;
  const { ranges, outliers } = boxOf(points.map(([lat, lon]) => [lat, pacific && lon < 0 ? lon + 360 : lon]));
  const [[south, north], [west, east]] = ranges;
  const wrap = (lon: number): number => (Math.abs(lon) > 180 ? Number((lon - 360 * Math.sign(lon)).toFixed(9)) : lon);
  const longitudes: Range = east - west >= 360 ? [-180, 180] : [wrap(west), wrap(east)];
  return { ranges: [[Math.max(south, -90), Math.min(north, 90)], longitudes], outliers };
}

async function readPoints(table: Table, coordinates: CoordinateSpec): Promise<number[][]> {
  const indices = coordinateColumns('candidates', coordinates).map(({ name }) => table.indexOf(name));
  const read = pointReader(coordinates);
  const point = new Float64Array(plainAxes(coordinates)?.length ?? 2);
  const points: number[][] = [];
  await table.scan(indices, {
    row(row) {
      if (read(row, point)) return;
      if (plainAxes(coordinates) || (Math.abs(point[0]) <= 90 && Math.abs(point[1]) <= 180)) points.push([...point]);
    },
    // A bad candidate is reported when the config is checked.
    skip() {},
    remark() {},
  });
  return points;
}

/** Round bounds around the candidates, one range for each axis. The table must be public: every row is read. */
export async function proposeBounds(
  table: Table,
  coordinates: CoordinateSpec,
): Promise<{ ranges: Range[]; outliers: number } | undefined> {
  const points = await readPoints(table, coordinates);
  if (points.length === 0) return undefined;
  return plainAxes(coordinates) ? boxOf(points) : globeBoxOf(points);
}
