import { quoted } from '../../data/names';
import { readOptions } from '../../data/options';
import { Skips } from '../../data/skips';
import { InputError } from '../../errors';
import type { Site, Space } from '../../geometry/space';
import { formatNumber, plural } from '../../words';
import { columnsAt } from '../description';
import type { Finding, PublicFiles } from '../model';
import { roundOutwards, type Range } from './bounds';
import { coordinateColumns, plainAxes, pointReader } from './coordinates';
import type { ZonesSpec } from './schema';
import { scanWhole } from './travel-file';

export const ZONES_KEY = ['objective', 'zones'];
const FILE_KEY = [...ZONES_KEY, 'file'];
/** Around zones that have no bounds, as a share of their extent. */
const MARGIN = 0.02;

/** The public list of zones. */
export interface Zones {
  /** The file that lists them, for messages. */
  name: string;
  ids: string[];
  numbers: Map<string, number>;
  /** Listed, but outside the bounds or the area. They are not among `ids`. */
  outside: Set<string>;
  /** With a file of zones. A travel table may have zones that it does not place. */
  places?: (Site | undefined)[];
}

export interface ZonePoints {
  name: string;
  points: Map<string, number[]>;
  unplaced: Skips;
}

export async function readZonePoints(files: PublicFiles, spec: ZonesSpec): Promise<ZonePoints> {
  const uses = [...coordinateColumns('zones', spec), ...columnsAt('zones', spec, ['id'])];
  const keyed = uses.map(({ name, key }) => ({ name, key: ['objective', ...key] }));
  const source = await files.table(FILE_KEY, spec.file, readOptions(spec), keyed);
  const { name } = source;
  const read = pointReader(spec);
  const point = new Float64Array(spec.columns?.length ?? 2);
  const [points, unplaced] = [new Map<string, number[]>(), new Skips()];
  await scanWhole(source, FILE_KEY, (row, line) => {
    const id = row.text(uses.length - 1);
    const fault = id === '' ? `"${spec.id}" is empty` : (read(row, point) ?? placeFault(point, !plainAxes(spec)));
    if (fault) return unplaced.add(fault, line);
    if (points.get(id)?.some((value, axis) => value !== point[axis])) {
      throw new InputError(`${name}:${line}: The zone ${quoted(id)} is at two places. Keep one row for it.`, FILE_KEY);
    }
    points.set(id, [...point]);
  });
  if (points.size > 0) return { name, points, unplaced };
  const [commonest] = unplaced.list();
  const message = commonest
    ? `${name}:${commonest.lines[0]}: No zone has a place, mostly because ${commonest.reason}. Check the columns.`
    : `${name} has no rows. List the zones in it, one a row.`;
  throw new InputError(message, FILE_KEY);
}

/** Why a public point cannot be used where no bounds judge it. */
export function placeFault(point: ArrayLike<number>, globe: boolean): string | undefined {
  if (!globe) return Array.from(point).some((value) => Math.abs(value) > 1e100) ? 'it is too far away' : undefined;
  if (point[0] === 0 && point[1] === 0) return 'it is at 0, 0, which stands for a missing place';
  return Math.abs(point[0]) <= 90 && Math.abs(point[1]) <= 360 ? undefined : 'its coordinates are not degrees';
}

/** Round bounds that hold all of some points. */
export function boundsAround(points: readonly (readonly number[])[], globe: boolean): Range[] {
  const rangeOf = (values: number[]): Range => {
    const sorted = Float64Array.from(values).sort();
    return roundOutwards([sorted[0], sorted[sorted.length - 1]], MARGIN);
  };
  if (!globe) return points[0].map((_, axis) => rangeOf(points.map((point) => point[axis])));
  const [south, north] = rangeOf(points.map(([latitude]) => latitude));
  // Counted from 180° and from 0°, the narrower range is the one that does not go round the world.
  const [west, east] = [-180, 0]
    .map((from) => rangeOf(points.map(([, x]) => (x < from ? x + 360 : x > from + 360 ? x - 360 : x))))
    .reduce((a, b) => (b[1] - b[0] < a[1] - a[0] - 1 ? b : a));
  const wrap = (x: number): number => (Math.abs(x) > 180 ? Number((x - 360 * Math.sign(x)).toFixed(9)) : x);
  return [[Math.max(south, -90), Math.min(north, 90)], east - west >= 360 ? [-180, 180] : [wrap(west), wrap(east)]];
}

/** A travel table's zones if there is one, and else those that have places. */
export function zonesOf(
  placed: ZonePoints | undefined,
  table: { name: string; zones: string[] } | undefined,
  space: Space | undefined,
  isInside: (point: number[]) => boolean,
): { zones: Zones; findings: Finding[] } {
  const { name } = (table ?? placed)!;
  const listed = table?.zones ?? [...placed!.points.keys()];
  const outside = new Set(listed.filter((id) => placed?.points.has(id) && !isInside(placed.points.get(id)!)));
  const ids = listed.filter((id) => !outside.has(id));
  const zones = { name, ids, outside, numbers: new Map(ids.map((id, zone) => [id, zone])) };
  if (!placed) return { zones, findings: [] };
  if (ids.length === 0) {
    const message = `Every zone of ${placed.name} lies outside the bounds or the area. Check its columns: are the axes swapped?`;
    throw new InputError(message, ZONES_KEY);
  }
  const places = ids.map((id) => placed.points.get(id)).map((point) => point && space!.site(point));
  const findings = placed.unplaced.list().map(({ reason, count, lines }): Finding => {
    const message = `${placed.name}:${lines[0]}: ${plural(count, 'zone')} cannot be placed: ${reason}.`;
    return { severity: table ? 'info' : 'warning', message };
  });
  const lacking = ids.filter((_, zone) => !places[zone]);
  if (lacking.length > 0) {
    const message = `${formatNumber(lacking.length)} of the zones of ${name}, such as ${quoted(lacking[0])}, have no place in ${placed.name}. Their people count, but the map does not show them.`;
    findings.push({ severity: 'warning', message });
  }
  return { zones: { ...zones, places }, findings };
}
