import { crsOfText, DEGREES } from '../../data/geo/crs';
import { InputError } from '../../errors';
import type { Space } from '../../geometry/space';
import { cases } from '../../sql/cells';
import { numeral } from '../../sql/dialects';
import type { Grouped, SqlContext, SqlPlan } from '../../sql/plan';
import { formatNumber } from '../../words';
import type { PublicFiles } from '../model';
import { coordinateColumns } from './coordinates';
import type { SitesQuestion, SitesSpec } from './schema';
import { loadSetting, type Setting } from './setting';

/** A list of zones in a query stays under this many characters. BigQuery takes a million in all. */
const LONGEST_LIST = 600_000;
/** The bounds are projected at so many points a side, and their box grows by this share for the curves between. */
const PROJECTION = { samples: 33, margin: 0.01 };

/** 4,096 cells a side on a map. With many axes it is the people, not the cells, that bound the export. */
const usualCells = (axes: number): number => Math.max(256, Math.min(2 ** 16, Math.round(2 ** (24 / axes))));

/** One side of the lattice, in the units of its column. */
interface Axis {
  name: string;
  low: number;
  high: number;
  span: number;
  /** Longitudes go round: the bounds may cross 180°, and the table may count from 0 to 360. */
  goesRound?: boolean;
}

/** The box in which the query looks for people. */
interface Box {
  axes: Axis[];
  inDegrees: boolean;
  /** About how long its longest side is, as distances are measured. */
  size: number;
  /** Whether it holds places that the run leaves out. */
  isLoose: boolean;
}

/** Counts the people of each zone, or of each cell of a lattice. */
export async function sitesPlan(question: SitesQuestion, context: SqlContext, files: PublicFiles): Promise<SqlPlan> {
  const spec = question.objective;
  if (spec.point !== undefined) {
    const cure = 'Split it into two columns in a view, and name them with "latitude" and "longitude".';
    throw new InputError(`A query cannot read a "point" column. ${cure}`, ['objective', 'point']);
  }
  const { setting } = await loadSetting(question, files);
  return spec.zone === undefined ? latticePlan(setting, context) : zonesPlan(spec.zone, setting, context);
}

/** Zones that are not listed stay in the export, so that its data check can name the likely cause. */
function zonesPlan(name: string, { zones }: Setting, { cells, hasPerson }: SqlContext): SqlPlan {
  const key = cells.verbatim(name);
  const isListed = cells.isAmong(key, zones!.ids);
  const isTooLong = hasPerson && isListed.length > LONGEST_LIST;
  const note = `${zones!.name} has too many zones for a query to list, so a person may be counted in a zone that the run leaves out. Keep only the rows of listed zones in a view.`;
  return {
    columns: [{ name, key }],
    conditions: [],
    merge: { by: 'draw', preferred: isTooLong ? `NOT ${cells.isMissing(key)}` : isListed },
    merged: 'in the zone of one of their rows, drawn by a hash of their id',
    notes: isTooLong ? [note] : [],
  };
}

/** Snaps each row to the middle of its cell, so no exported point is outside the box. */
function latticePlan({ spec, space, area }: Setting, { cells, hasPerson, lattice }: SqlContext): SqlPlan {
  const { axes, inDegrees, size, isLoose } = boxOf(spec, space!);
  const side = lattice ?? usualCells(axes.length);
  const values = axes.map(({ name }) => cells.required(name, inDegrees ? cells.degrees(name) : cells.number(name)));
  // Geocoders write 0, 0 for an address that they cannot find.
  const conditions = inDegrees ? [`(${values[0]} <> 0 OR ${values[1]} <> 0)`] : [];
  const columns = axes.map(({ name, low, high, span, goesRound }, axis): Grouped => {
    const [value, from, step] = [values[axis], numeral(low), numeral(span / side)];
    let offset = `${value} - ${from}`;
    if (goesRound) {
      const turns = [
        [`${value} < ${from}`, '360'],
        [`${value} > ${numeral(low + 360)}`, '-360'],
      ];
      offset += ` + ${cases(turns, '0')}`;
      conditions.push(`${value} BETWEEN -360 AND 360`, `${offset} BETWEEN 0 AND ${numeral(span)}`);
    } else {
      conditions.push(`${value} BETWEEN ${from} AND ${numeral(high)}`);
    }
    const shown = (cell: string): string => {
      const middle = `${from} + (${cell} + 0.5) * ${step}`;
      return high < low ? `${middle} - ${cases([[`${middle} > 180`, '360']], '0')}` : middle;
    };
    return { name, key: `LEAST(FLOOR((${offset}) / ${step}), ${side - 1})`, shown };
  });
  const width = `${Number((size / side).toPrecision(2))}${space!.globe ? ' km' : ''}`;
  const notes = [
    `Points snap to a lattice of ${formatNumber(side)} cells a side, each about ${width} wide. Keep that far below the distance between sites: narrower bounds or a larger --lattice make it finer.`,
  ];
  if (area || isLoose) {
    const lost = hasPerson
      ? ' A person with rows on both sides of that edge may be counted outside it, and so left out.'
      : '';
    notes.push(
      `The query keeps the rows in a box around the ${area ? 'area' : 'bounds'}, and the run leaves out the rest.${lost}`,
    );
  }
  const merged = 'at one of their rows, drawn by a hash of their id';
  return { columns, conditions, merge: { by: 'draw' }, merged, notes, snaps: true };
}

function boxOf(spec: SitesSpec, space: Space): Box {
  const names = coordinateColumns('objective', spec).map(({ name }) => name);
  const crs = spec.crs === undefined ? undefined : crsOfText(spec.crs).crs;
  // From here on the northern one comes first, as in the bounds.
  if (crs && spec.columns) names.reverse();
  if (!crs || crs === DEGREES) {
    const axes = space.region.axes.map(({ low, high }, axis) => {
      return { name: names[axis], low, high, span: space.spans[axis], goesRound: space.globe && axis === 1 };
    });
    const middle = axes.map((_, axis) => space.coordinate(axis, 0.5));
    const size = Math.max(...axes.map(({ span }, axis) => span * space.stretch(axis, middle)));
    return { axes, inDegrees: space.globe, size, isLoose: false };
  }

  // The lattice lies in the columns' own system, and the run converts its points to degrees.
  const shares = Array.from({ length: PROJECTION.samples }, (_, i) => i / (PROJECTION.samples - 1));
  const places = shares.flatMap((y) => shares.map((x) => [space.coordinate(0, y), space.coordinate(1, x)]));
  const points = places.map(([latitude, longitude]) => crs.fromDegrees(latitude, longitude).toReversed());
  const axes = names.map((name, axis): Axis => {
    const all = points.map((point) => point[axis]);
    const margin = PROJECTION.margin * (Math.max(...all) - Math.min(...all));
    const [low, high] = [Math.min(...all) - margin, Math.max(...all) + margin];
    return { name, low, high, span: high - low };
  });
  const centre = points[(points.length - 1) / 2];
  const sizes = axes.map(({ span }, axis) => {
    const beside = centre.with(axis, centre[axis] + span / 1000);
    const [a, b] = [centre, beside].map(([y, x]) => (Number.isFinite(x + y) ? crs.toDegrees(x, y) : undefined));
    return a && b ? 1000 * space.between(space.site(a), space.site(b)) : NaN;
  });
  const size = Math.max(...sizes);
  if (size > 0) return { axes, inDegrees: !crs.isProjected, size, isLoose: true };
  const message = `The bounds reach beyond what this "crs" can project, so a query cannot compare its columns with them. Narrow the bounds, or convert the columns to degrees in a view.`;
  throw new InputError(message, ['objective', 'crs']);
}
