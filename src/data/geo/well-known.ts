import { READ_LIMITS } from '../limits';
import { crsOfCode } from './crs';
import { addGeometry, emptyShape, type Position, type Shape } from './shape';

/** PostGIS writes 0 for a system that it was not told. */
const namedBy = (srid: number): Shape['named'] => (srid > 0 ? crsOfCode(srid) : undefined);

const WKT_START = /\b((?:MULTI)?(?:POINT|LINESTRING|POLYGON))\s?(?:ZM|Z|M)?\s?(\((?=[\s(]{0,20}[-+.\d])|EMPTY)/gi;
const WKT_TOKEN = /\s*([(),]|[^(),]+)/y;

/** The nested lists of positions that open at `from`, and where they end. */
function wktLists(text: string, from: number): { lists: unknown[]; end: number } | undefined {
  const open: unknown[][] = [[]];
  WKT_TOKEN.lastIndex = from;
  for (let token; open.length <= 3 && (token = WKT_TOKEN.exec(text)?.[1]);) {
    if (token === '(') open.push([]);
    else if (token === ')') {
      const lists = open.pop()!;
      if (open.length === 0) return { lists, end: WKT_TOKEN.lastIndex };
      open.at(-1)!.push(lists);
    } else if (token !== ',' && token.trim() !== '') open.at(-1)!.push(token.trim().split(/\s+/).map(Number));
  }
  return undefined;
}

/** From well-known text or PostGIS's extension of it, wherever in a text it stands. */
export function shapeOfWkt(text: string): Shape | undefined {
  let shape: Shape | undefined;
  WKT_START.lastIndex = 0;
  for (let start; (start = WKT_START.exec(text));) {
    shape ??= { ...emptyShape(), named: namedBy(Number(/\bSRID=(\d{1,6});/i.exec(text)?.[1])) };
    if (start[2] !== '(') continue;
    const found = wktLists(text, WKT_START.lastIndex);
    if (!found) return undefined;
    WKT_START.lastIndex = found.end;
    // The points of a MULTIPOINT may each stand in brackets or not.
    const points = found.lists.map((item) => (Array.isArray(item) && Array.isArray(item[0]) ? item[0] : item));
    const isPoints = /point/i.test(start[1]);
    if (!addGeometry(shape, isPoints ? 'MultiPoint' : start[1], isPoints ? points : found.lists)) return undefined;
  }
  return shape;
}

const [POINT, LINE, POLYGON, COLLECTION] = [1, 2, 3, 7];
/** PostGIS flags a height, a measure and a system in a type's top bits; ISO adds thousands for the first two. */
const [HAS_Z, HAS_M, HAS_SRID] = [0x80000000, 0x40000000, 0x20000000];
const ISO_AXES = [0, 1, 1, 2];

/** From well-known binary or PostGIS's extension of it. */
export function shapeOfWkb(bytes: Uint8Array): Shape | undefined {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const shape = emptyShape();
  let at = 0;
  function geometry(depth: number): void {
    const order = view.getUint8(at++);
    const integer = (): number => view.getUint32((at += 4) - 4, order === 1);
    const word = integer();
    const type = (word & 0xffff) % 1000;
    const axes = 2 + ISO_AXES[Math.floor((word & 0x1fffffff) / 1000)] + (word & HAS_Z ? 1 : 0) + (word & HAS_M ? 1 : 0);
    if (order > 1 || !axes || type < POINT || type > COLLECTION || depth > READ_LIMITS.nesting) throw new RangeError();
    if (word & HAS_SRID) shape.named = namedBy(integer());
    const position = (): Position => {
      at += 8 * axes;
      return [view.getFloat64(at - 8 * axes, order === 1), view.getFloat64(at - 8 * axes + 8, order === 1)];
    };
    const many = <T>(read: () => T): T[] => {
      const items: T[] = [];
      for (let left = integer(); left > 0; left--) items.push(read());
      return items;
    };
    if (type === POINT) {
      const point = position();
      // An empty point is written as NaN.
      if (point.every(Number.isFinite)) shape.points.push(point);
    } else if (type === LINE) shape.hasLines = many(position).length > 0 || shape.hasLines;
    else if (type === POLYGON) shape.polygons.push(many(() => many(position)));
    else many(() => geometry(depth + 1));
  }
  try {
    geometry(0);
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
  return at === bytes.length && shape.polygons.flat(3).every(Number.isFinite) ? shape : undefined;
}
