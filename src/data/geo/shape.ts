import { shortestDecimal } from '../cells/floats';
import { parseDegrees } from '../cells/degrees';
import { crsOfCell, type NamedCrs } from './crs';

/** Easting and northing, or longitude and latitude. */
export type Position = [x: number, y: number];
/** The outer ring, and then the holes. */
export type Polygon = Position[][];

/** What a cell's geometry holds, whatever it was written in. */
export interface Shape {
  points: Position[];
  polygons: Polygon[];
  hasLines: boolean;
  /** If the cell itself names its system. */
  named?: NamedCrs;
}

export const emptyShape = (): Shape => ({ points: [], polygons: [], hasLines: false });
export const shapeAt = (position: Position): Shape => ({ points: [position], polygons: [], hasLines: false });

type Members = Record<string, unknown>;

const isList = (value: unknown): value is ArrayLike<unknown> => Array.isArray(value) || ArrayBuffer.isView(value);

/** From `[x, y]` with or without a height and a measure, `{x, y}`, or an object with a latitude and a longitude. */
function positionOf(value: unknown): Position | undefined {
  if (typeof value !== 'object' || value === null) return undefined;
  let given: unknown[];
  if (isList(value)) {
    if (value.length > 4) return undefined;
    given = value instanceof Float32Array ? [...value].map(shortestDecimal) : [value[0], value[1]];
  } else {
    const keys = Object.keys(value);
    const member = (names: RegExp): unknown => (value as Members)[keys.find((key) => names.test(key)) ?? ''];
    const longitude = member(/^_?(longitude|lon|lng|long)$/i);
    given = longitude === undefined ? [member(/^x$/i), member(/^y$/i)] : [longitude, member(/^_?lat(itude)?$/i)];
  }
  const [x, y] = given.map((part) => (typeof part === 'string' ? parseDegrees(part.trim()) : part));
  return Number.isFinite(x) && Number.isFinite(y) ? ([x, y] as Position) : undefined;
}

/** Every item as `read` gives it, or undefined if any cannot be read. */
function each<T>(list: unknown, read: (item: unknown) => T | undefined): T[] | undefined {
  const items = Array.isArray(list) ? list.map(read) : [undefined];
  return items.includes(undefined) ? undefined : (items as T[]);
}

const polygonOf = (rings: unknown): Polygon | undefined => each(rings, (ring) => each(ring, positionOf));

/** Adds a geometry, given by GeoJSON's name for its type and its coordinates. False if it is malformed. */
export function addGeometry(shape: Shape, type: string, coordinates: unknown): boolean {
  const kind = type.toLowerCase();
  const members = kind.startsWith('multi') ? coordinates : [coordinates];
  if (isList(coordinates) && coordinates.length === 0) return true;
  if (kind.endsWith('linestring')) return (shape.hasLines = true);
  const points = kind.endsWith('point') ? each(members, positionOf) : [];
  const polygons = kind.endsWith('polygon') ? each(members, polygonOf) : [];
  if (!points || !polygons) return false;
  for (const point of points) shape.points.push(point);
  for (const polygon of polygons) shape.polygons.push(polygon);
  return true;
}

function addObject(shape: Shape, value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false;
  const { type = 'Point', coordinates, geometry, geometries, crs, spatialReference } = value as Members;
  shape.named ??= crsOfCell(crs ?? spatialReference);
  if (Array.isArray(geometries)) return geometries.every((member) => addObject(shape, member));
  if (typeof coordinates === 'object') return typeof type === 'string' && addGeometry(shape, type, coordinates);
  return type === 'Feature' ? addObject(shape, geometry) : addGeometry(shape, 'Point', value);
}

/** From a GeoJSON geometry or feature, or a bare position. */
export function shapeOfObject(value: object): Shape | undefined {
  const shape = emptyShape();
  return addObject(shape, value) ? shape : undefined;
}

/** The centre of area of polygons, without their holes. In degrees, they may lie across the antimeridian. */
export function centreOf(polygons: readonly Polygon[], isInDegrees: boolean): Position | undefined {
  const origin = polygons.find(([outer]) => outer?.length > 0)?.[0][0];
  if (!origin) return undefined;
  // Measuring from a corner keeps the digits that products of large coordinates would lose.
  const local = ([x, y]: Position): Position => {
    const east = x - origin[0];
    return [isInDegrees ? east - 360 * Math.round(east / 360) : east, y - origin[1]];
  };
  let [total, sumX, sumY] = [0, 0, 0];
  for (const rings of polygons) {
    for (const [index, ring] of rings.entries()) {
      const corners = ring.map(local);
      let [area, momentX, momentY] = [0, 0, 0];
      corners.forEach(([x, y], corner) => {
        const [nextX, nextY] = corners[(corner + 1) % corners.length];
        const cross = x * nextY - nextX * y;
        area += cross;
        momentX += (x + nextX) * cross;
        momentY += (y + nextY) * cross;
      });
      // Writers disagree on which way a ring winds.
      const sign = Math.sign(area) * (index === 0 ? 1 : -1);
      total += sign * area;
      sumX += sign * momentX;
      sumY += sign * momentY;
    }
  }
  if (!(total > 0)) return origin;
  const [x, y] = [origin[0] + sumX / total / 3, origin[1] + sumY / total / 3];
  const wrapped = isInDegrees && Math.abs(x) > 180 && Math.abs(origin[0]) <= 180 ? x - 360 * Math.sign(x) : x;
  return [Number(wrapped.toFixed(10)), Number(y.toFixed(10))];
}
