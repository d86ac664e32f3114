import * as z from 'zod/mini';
import { crsFor, OFF_THE_GLOBE, unknownCrs } from '../../data/cells/point';
import { crsOfMember, crsOfText, UNKNOWN_CURE, type Crs, type NamedCrs } from '../../data/geo/crs';
import type { Row } from '../../data/row';
import { InputError, type Key } from '../../errors';
import type { Fault } from '../../faults';
import { columnName, optionalKey } from '../../keys';
import { LIMITS } from '../../limits';
import { columnsAt, type ColumnUse } from '../description';
import type { Cell } from '../literal-row';
import type { Reason } from '../model';
import type { Keys } from '../problem';

/** The keys that say where a table holds its coordinates. A file of candidates may have its own. */
export const coordinateKeys = {
  latitude: optionalKey(columnName, 'The column of latitudes, in degrees.'),
  longitude: optionalKey(columnName, 'The column of longitudes, in degrees.'),
  point: optionalKey(columnName, 'One column that holds both: "lat, lon", or a geometry in WKT, WKB or GeoJSON.'),
  columns: optionalKey(
    z.array(columnName).check(z.minLength(1), z.maxLength(LIMITS.dimensions)),
    'Columns of plain numbers, one for each axis. With "crs", the easting and then the northing.',
  ),
  crs: optionalKey(
    z.union([z.string(), z.int()], '"crs" must be a text such as "EPSG:27700"'),
    'The coordinate system of places that are not in degrees, where the file does not name it: "EPSG:27700", "UTM 18N" or a PROJ string. Bounds stay in degrees.',
  ),
};

export type CoordinateSpec = Keys<typeof coordinateKeys>;

export const COORDINATE_KEYS = ['latitude', 'longitude', 'point', 'columns'] as const;

export const coordinateColumns = (section: string, spec: CoordinateSpec): ColumnUse[] =>
  columnsAt(section, spec, COORDINATE_KEYS);

/** The names of the axes, where they are plain numbers. Any other points are a latitude and a longitude. */
export const plainAxes = (spec: CoordinateSpec): string[] | undefined =>
  spec.crs === undefined ? spec.columns : undefined;

const unknownKey = (name: string): string => `The coordinate system ${name} is not known here. ${UNKNOWN_CURE}`;

/** What is wrong with the `crs` of the section at `key`, given the coordinates that it uses. */
export function crsFaults(key: Key, spec: CoordinateSpec): Fault[] {
  if (spec.crs === undefined) return [];
  const { name, crs } = crsOfText(spec.crs);
  if (!crs) return [{ key: [...key, 'crs'], message: unknownKey(name) }];
  const message = 'With "crs", name two "columns": the easting, and then the northing.';
  return spec.columns && spec.columns.length !== 2 ? [{ key: [...key, 'crs'], message }] : [];
}

const systems = new WeakMap<CoordinateSpec, NamedCrs>();

function givenCrs(spec: CoordinateSpec): Crs | undefined {
  if (spec.crs === undefined) return undefined;
  if (!systems.has(spec)) systems.set(spec, crsOfText(spec.crs));
  const { name, crs } = systems.get(spec)!;
  if (!crs) throw new InputError(unknownKey(name));
  return crs;
}

/** Reads a point from the first columns of a row, or says why it cannot. */
export function pointReader(spec: CoordinateSpec): (row: Row, into: Float64Array) => Reason | undefined {
  const names = coordinateColumns('', spec).map(({ name }) => name);
  const crs = givenCrs(spec);
  const fault = (row: Row, column: number): Reason => `"${names[column]}" ${row.fault(column)}`;
  if (spec.point !== undefined) {
    return (row, into) => {
      row.point(0, into, crs);
      return Number.isNaN(into[0]) ? fault(row, 0) : undefined;
    };
  }
  const isInDegrees = crs ? !crs.isProjected : spec.columns === undefined;
  const east = spec.columns ? 0 : 1;
  return (row, into) => {
    for (let column = 0; column < names.length; column++) {
      into[column] = isInDegrees ? row.degrees(column) : row.number(column);
      if (Number.isNaN(into[column])) return fault(row, column);
    }
    if (!crs) return undefined;
    const point = crs.toDegrees(into[east], into[1 - east]);
    if (point) into.set(point);
    return point ? undefined : `"${names[east]}" ${OFF_THE_GLOBE}`;
  };
}

/** The cells of a simulated row that `pointReader` reads as this point. */
export function simulatedCells(spec: CoordinateSpec, point: number[]): Cell[] {
  if (spec.point !== undefined) return [point];
  const position = givenCrs(spec)?.fromDegrees(point[0], point[1]);
  return position && !spec.columns ? position.reverse() : (position ?? point);
}

/**
 * Turns the positions of a parsed GeoJSON document into `[longitude, latitude]`. They are in the system that the
 * document names; or else in degrees, unless they cannot be and the config has a `crs`.
 */
export function outlineToDegrees(
  file: string,
  document: unknown,
  spec: CoordinateSpec,
): (position: readonly number[]) => [longitude: number, latitude: number] {
  const named = crsOfMember(Object(document).crs) ?? crsOfText(4326);
  const given = givenCrs(spec);
  return ([x, y]) => {
    const crs = crsFor([x, y], given, named);
    if (!crs) throw unknownCrs({ file, ...named });
    const point = crs.toDegrees(x, y);
    if (point && Math.abs(point[0]) <= 90 && Math.abs(point[1]) <= 360) return [point[1], point[0]];
    throw new InputError(
      `${file} is not in degrees, longitude first. Name its system with "crs", or convert it to EPSG:4326.`,
    );
  };
}
