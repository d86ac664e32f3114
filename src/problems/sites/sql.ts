import { InputError } from '../../errors';
import { Space } from '../../geometry/space';
import type { Region } from '../../release/sites';
import { numeral, quoteName, type Dialect } from '../../sql/dialects';
import type { SqlPlan } from '../../sql/plan';
import { formatNumber } from '../../words';
import { coordinateColumns } from './coordinates';
import type { KMediansSpec } from './schema';

/** 4,096 cells a side on a map. With many axes it is the people, not the cells, that bound the export. */
const usualCells = (axes: number): number => Math.max(256, Math.min(2 ** 16, Math.round(2 ** (24 / axes))));

/** Snaps each row to the middle of its cell in a lattice over the bounds, so no exported point is outside them. */
export function sitesPlan(spec: KMediansSpec, region: Region, dialect: Dialect, lattice?: number): SqlPlan {
  if (spec.point !== undefined) {
    const cure = 'Split it into two columns in a view, and name them with "latitude" and "longitude".';
    throw new InputError(`A query cannot read a "point" column. ${cure}`, ['objective', 'point']);
  }
  const space = new Space(region);
  const cells = lattice ?? usualCells(space.axes);
  const conditions: string[] = [];
  const columns = coordinateColumns('objective', spec).map(({ name }, axis) => {
    const { low, high } = region.axes[axis];
    const value = dialect.asNumber(quoteName(dialect, name));
    const step = numeral(space.spans[axis] / cells);
    let offset = `${value} - ${numeral(low)}`;
    if (space.globe && axis === 1) {
      // Longitudes go round: the bounds may cross 180°, and the table may count from 0 to 360.
      offset += ` + CASE WHEN ${value} < ${numeral(low)} THEN 360 WHEN ${value} > ${numeral(low + 360)} THEN -360 ELSE 0 END`;
      conditions.push(`${value} BETWEEN -360 AND 360`, `${offset} BETWEEN 0 AND ${space.spans[axis]}`);
    } else {
      conditions.push(`${value} BETWEEN ${low} AND ${high}`);
    }
    const shown = (cell: string): string => {
      const middle = `${low} + (${cell} + 0.5) * ${step}`;
      return high < low ? `${middle} - CASE WHEN ${middle} > 180 THEN 360 ELSE 0 END` : middle;
    };
    return { name, key: `LEAST(FLOOR((${offset}) / ${step}), ${cells - 1})`, shown };
  });
  const middle = region.axes.map((_, axis) => space.coordinate(axis, 0.5));
  const widest = Math.max(...middle.map((_, axis) => (space.spans[axis] / cells) * space.stretch(axis, middle)));
  const size = `${Number(widest.toPrecision(2))}${space.globe ? ' km' : ''}`;
  const note = `Points snap to a lattice of ${formatNumber(cells)} cells a side, each about ${size} wide. Keep that far below the distance between sites: narrower bounds or a larger --lattice make it finer.`;
  return { columns, conditions, merge: 'random', changes: [], notes: [note], snaps: true };
}
