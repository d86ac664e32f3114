import * as z from 'zod/mini';
import type { Row } from '../../data/row';
import { columnName, optionalKey } from '../../keys';
import { LIMITS } from '../../limits';
import { columnsAt, type ColumnUse } from '../description';
import type { Reason } from '../model';
import type { Keys } from '../problem';

/** The keys that say where a table holds its coordinates. A file of candidates may have its own. */
export const coordinateKeys = {
  latitude: optionalKey(columnName, 'The column of latitudes, in degrees.'),
  longitude: optionalKey(columnName, 'The column of longitudes, in degrees.'),
  point: optionalKey(columnName, 'One column that holds both: "POINT (lon lat)", "lat, lon" or a GeoJSON geometry.'),
  columns: optionalKey(
    z.array(columnName).check(z.minLength(1), z.maxLength(LIMITS.dimensions)),
    'Columns of plain numbers, one for each axis.',
  ),
};

export type CoordinateSpec = Keys<typeof coordinateKeys>;

export const COORDINATE_KEYS = ['latitude', 'longitude', 'point', 'columns'] as const;

export const coordinateColumns = (section: string, spec: CoordinateSpec): ColumnUse[] =>
  columnsAt(section, spec, COORDINATE_KEYS);

/** Reads a point from the first columns of a row, or says why it cannot. */
export function pointReader(spec: CoordinateSpec): (row: Row, into: Float64Array) => Reason | undefined {
  const names = coordinateColumns('', spec).map(({ name }) => name);
  const [inOneCell, plain] = [spec.point !== undefined, spec.columns !== undefined];
  return (row, into) => {
    if (inOneCell) row.point(0, into);
    for (let column = 0; column < names.length; column++) {
      if (!inOneCell) into[column] = plain ? row.number(column) : row.degrees(column);
      if (Number.isNaN(into[column])) return `"${names[column]}" ${row.fault(column)}`;
    }
    return undefined;
  };
}
