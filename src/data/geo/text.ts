import { parseDegrees, plainMarks } from '../cells/degrees';
import { READ_LIMITS } from '../limits';
import { emptyShape, shapeAt, shapeOfObject, type Position, type Shape } from './shape';
import { shapeOfWkb, shapeOfWkt } from './well-known';

/** Of a cell that is searched for a pair. Polygons may be as long as a row. */
const LONGEST = 1000;
const HEX_WKB = /^(?:\\x|0x)?(0[01][0-9a-f]{16,})$/i;
/** Also with decimal commas, or a comma between the two, which the standard does not allow. */
const LOOSE_WKT = /^POINT ?(?:ZM|Z|M)? ?\( ?([^ (),]+(?:,\d+)?),? ([^ ()]+)(?: [^ ()]+){0,2} ?\)$/;
const EAST_OR_WEST = /^ ?[EW]|[EW] ?$/;
const NUMBER = String.raw`[+-]?\d+(?:\.\d+)?(?:E[+-]?\d+)?`;
const DECIMAL = String.raw`[+-]?\d+\.\d+`;
/** Latitude and longitude, then altitude and accuracy, as ODK and KoboToolbox write. `40 45 36` is one angle. */
const WITH_ALTITUDE = new RegExp(
  String.raw`^(?=\S*\.|\S+ -|(?:\S+ ){3})(${NUMBER})(,? |,(?=[^.]*\.))(${NUMBER})(?:\2${NUMBER}){1,2}$`,
);
/** The ways to part two coordinates, surest first. */
const PAIRS = [
  /^([^;]+);([^;]+)$/,
  /^([^NSEW]+[NSEW])[ ,/]*(?:- )?([^NSEW]+[NSEW])$/,
  /^([NSEW][^NSEW]+?)[ ,/]*([NSEW][^NSEW]+)$/,
  /^(.+), (.+)$/,
  /^([^,]*[.°][^,]*|[^,]+(?=,[^,]*[.°-])),([^,]+)$/,
  /^(-?\d+,\d+),(-?\d+,\d+)$/,
  /^(\S+) (\S+)$/,
];
/** No fraction follows so many digits here: this is an easting and a northing. */
const WHOLE_METRES = /^(-?\d{4,}),(\d{4,})$/;
const labelled = (names: string): RegExp =>
  new RegExp(
    String.raw`(?<![A-Z])(?:${names})['"]? ?[:=]? ?['"]?(${NUMBER}(?: ?°)?(?: ?[NSEW](?![A-Z]))?)(?![\d°.]|,\d)`,
  );
const [LATITUDE, LONGITUDE] = [labelled('LATITUDE|LAT'), labelled('LONGITUDE|LONG|LON|LNG')];
/** After a square bracket, the word "coordinates" in quotes or R's `c(`, the longitude comes first. */
const AMONG_TEXT = new RegExp(
  String.raw`(\[ ?|COORDINATES['"]: ?\(|^C\()?(?<![\w.+-])(${DECIMAL}(?:°? ?[NS])?)°?, ?(${DECIMAL}(?:°? ?[EW](?![A-Z]))?)(?!\.?\d)`,
  'g',
);

function positionOf(x: string | undefined, y: string | undefined): Position | undefined {
  const position: Position = [parseDegrees(x?.trim() ?? ''), parseDegrees(y?.trim() ?? '')];
  return position.every(Number.isFinite) ? position : undefined;
}

/** Degrees are written latitude first, and a projection's lengths easting first. N, S, E and W overrule that. */
function ordered(first: string, second: string, isProjected: boolean): Position | undefined {
  const isEastFirst = EAST_OR_WEST.test(first) || (isProjected && !EAST_OR_WEST.test(second));
  const [x, y] = isEastFirst ? [first, second] : [second, first];
  return EAST_OR_WEST.test(y) || /[NS]/.test(x) ? undefined : positionOf(x, y);
}

/** A text that is one pair and nothing else. */
function barePair(text: string, isProjected: boolean): Position | undefined {
  const wkt = LOOSE_WKT.exec(text);
  if (wkt) return positionOf(wkt[1], wkt[2]);
  const bare = text.replace(/^\((.*)\)$/, '$1').trim();
  const high = WITH_ALTITUDE.exec(bare);
  if (high) return ordered(high[1], high[3], isProjected);
  for (const pattern of [...PAIRS, bare === text ? WHOLE_METRES : /^(-?\d+),(\d+)$/]) {
    const [, first, second] = pattern.exec(bare) ?? [];
    if (first !== undefined) return ordered(first, second, isProjected);
  }
  return undefined;
}

/** A pair after an address, in a link or with labels. Of two different pairs, neither is taken. */
function pairAmongText(text: string, isProjected: boolean): Position | undefined {
  const [latitude, longitude] = [LATITUDE.exec(text), LONGITUDE.exec(text)];
  if (latitude && longitude) return positionOf(longitude[1], latitude[1]);
  const pairs = [...text.replaceAll('%2C', ',').matchAll(AMONG_TEXT)].map(([, eastFirst, first, second]) =>
    ordered(first, second, isProjected || eastFirst !== undefined),
  );
  return new Set(pairs.map(String)).size === 1 ? pairs[0] : undefined;
}

/** ODK's traces and shapes: points with semicolons between them. A shape ends where it began. */
function odkShape(text: string): Shape | undefined {
  const points = text.split(';').flatMap((point) => point.trim() || []);
  if (points.length < 2 || !points.every((point) => point.length < LONGEST && point.split(' ').length === 4))
    return undefined;
  const ring = points.flatMap((point) => [barePair(point, false)].filter((position) => position !== undefined));
  if (ring.length < points.length) return undefined;
  const isClosed = ring.length > 3 && String(ring[0]) === String(ring.at(-1));
  return { ...emptyShape(), polygons: isClosed ? [[ring]] : [], hasLines: !isClosed };
}

function jsonShape(text: string): Shape | undefined {
  try {
    return (text.match(/\{/g) ?? []).length > READ_LIMITS.nesting ? undefined : shapeOfObject(JSON.parse(text));
  } catch {
    return undefined;
  }
}

/** The geometry that a cell spells, and whether other text had to be passed over. */
export function shapeOfText(cell: string, isProjected: boolean): (Shape & { hasText?: boolean }) | undefined {
  const hex = HEX_WKB.exec(cell)?.[1];
  if (hex !== undefined) return hex.length % 2 === 0 ? shapeOfWkb(Buffer.from(hex, 'hex')) : undefined;
  const json = /^[[{]/.test(cell) ? jsonShape(cell) : undefined;
  if (json) return json;
  const text = cell.length > LONGEST ? '' : plainMarks(cell);
  const pair = barePair(text, isProjected);
  if (pair) return shapeAt(pair);
  const shape = shapeOfWkt(cell) ?? odkShape(cell);
  if (shape) return { ...shape, hasText: !/^(SRID=\d+; ?)?(MULTI|POINT|POLYGON|GEOMETRYC|[-\d].*\d;?$)/i.test(cell) };
  const found = pairAmongText(text, isProjected);
  return found && { ...shapeAt(found), hasText: true };
}
