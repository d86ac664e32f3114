import { InputError } from '../../errors';
import { DEGREES, UNKNOWN_CURE, type Crs, type LatLon, type NamedCrs } from '../geo/crs';
import { centreOf, shapeOfObject, type Position, type Shape } from '../geo/shape';
import { shapeOfText } from '../geo/text';
import { shapeOfWkb } from '../geo/well-known';

export type { Crs };

/** The system that a file names for its geometries. */
export interface FileCrs extends NamedCrs {
  file: string;
}

/** A cell's place on the globe, with a note if it is not as written; or, unless it is no geometry, why it has none. */
export interface Place {
  point?: LatLon;
  note?: string;
  fault?: string;
}

export const OFF_THE_GLOBE = 'is no place in its coordinate system: check "crs", and that the easting comes first';

function shapeOf(cell: unknown, isProjected: boolean): (Shape & { hasText?: boolean }) | undefined {
  if (typeof cell === 'string') return shapeOfText(cell, isProjected);
  if (cell instanceof Uint8Array) return shapeOfWkb(cell) ?? shapeOfText(Buffer.from(cell).toString(), isProjected);
  return typeof cell === 'object' && cell !== null ? shapeOfObject(cell) : undefined;
}

const isBeyondDegrees = ([x, y]: Position): boolean => Math.max(Math.abs(x), Math.abs(y)) > 360;

/**
 * The system of a position. What the cell or its file names comes before the config's key, which candidates inherit
 * from the data. The key stands in for a system that is unknown, or for degrees that cannot be.
 */
export function crsFor(position: Position, given: Crs | undefined, named: NamedCrs | undefined): Crs | undefined {
  if (!named) return given ?? DEGREES;
  return named.crs?.isProjected === false && isBeyondDegrees(position) ? (given ?? named.crs) : (named.crs ?? given);
}

export const unknownCrs = ({ file, name }: FileCrs): InputError =>
  new InputError(`${file} is in the coordinate system ${name}, which is not known here. ${UNKNOWN_CURE}`);

/** Reads a text, bytes or an object. `given` is the config's system. */
export function placeOf(cell: unknown, given?: Crs, ofFile?: FileCrs): Place {
  if (ofFile && !ofFile.crs && !given) throw unknownCrs(ofFile);
  const shape = shapeOf(cell, (ofFile?.crs ?? given)?.isProjected ?? false);
  if (!shape) return {};
  const { points, polygons, hasLines, named = ofFile } = shape;
  const corner = polygons.find(([outer]) => outer?.length > 0)?.[0][0];
  if (!corner && hasLines) return { fault: 'is a line, not one place: export its start, its end or its centre' };
  if (!corner && points.length === 0) return { fault: 'is an empty geometry' };
  if (!corner && points.length > 1) return { fault: 'holds several points: export a row for each, or their centre' };
  const crs = crsFor(corner ?? points[0], given, named);
  if (!crs) return { fault: `is in the coordinate system ${named?.name}, which is not known here: define it in "crs"` };
  const position = centreOf(polygons, !crs.isProjected) ?? points[0];
  if (!crs.isProjected && isBeyondDegrees(position)) {
    return { fault: 'is not in degrees: name its coordinate system with "crs", such as "EPSG:27700"' };
  }
  const point = crs.toDegrees(position[0], position[1]);
  if (!point?.every(Number.isFinite)) return { fault: OFF_THE_GLOBE };
  if (corner) return { point, note: 'is a polygon, and was read as its centre' };
  return { point, note: shape.hasText ? 'has text around its point, which was passed over' : undefined };
}

/** The place that a text spells, with no system but any that it names. */
export const parsePoint = (cell: string): LatLon | undefined => placeOf(cell).point;
