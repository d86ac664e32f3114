import type Proj4 from 'proj4';
import { quoted } from '../names';
import { definitionOf, PLAIN_DEGREES } from './epsg';

export type LatLon = [latitude: number, longitude: number];

/** A coordinate reference system. Whatever order its authority gives to the axes, x points east and y north. */
export interface Crs {
  /** Whether x and y are lengths, and not degrees. */
  isProjected: boolean;
  /** In WGS 84, or undefined for what is no place on the globe. */
  toDegrees(x: number, y: number): LatLon | undefined;
  /** NaN for a place that the system does not reach. */
  fromDegrees(latitude: number, longitude: number): number[];
}

/** A system as a file or a cell names it. Without `crs`, it is unknown. */
export interface NamedCrs {
  name: string;
  crs?: Crs;
}

export const DEGREES: Crs = { isProjected: false, toDegrees: (x, y) => [y, x], fromDegrees: (y, x) => [x, y] };

export const UNKNOWN_CURE =
  'Set "crs" to its PROJ string, with +towgs84 for an old datum, or convert the file to EPSG:4326.';

/** `27700`, `EPSG:27700`, and the URNs and links of the OGC. */
const CODE = /^(?:(?:.*[:/])?(?:EPSG|ESRI|SRID)(?:[:/][\d.]*[:/]|[ :=]*))?(\d{1,6})$/i;
const UTM_ZONE = /^(?:WGS ?84 ?\/? ?)?UTM[ :]*(?:zone )?(\d\d?) ?(N|S|north|south)$/i;
const CODES_BY_NAME: [RegExp, number][] = [
  [/(^|[:/])CRS:?8[34]h?$|^WGS ?84$/i, 4326],
  [/(web|pseudo).?mercator/i, 3857],
];
const LONGEST_NAME = 100;
/** Of WGS 84 and of every datum since, in metres. */
const EQUATOR_RADIUS = 6378137;
const SHIFTED_ON_GRS80 = /GGRS|Greek.Geodetic|Israel.1993|D_Israel/i;
/** A millimetre, which drops the dust of the arithmetic. */
const STEPS_PER_DEGREE = 1e8;

const byCode = new Map<number, Crs>(PLAIN_DEGREES.map((code) => [code, DEGREES]));

/** Loaded only now, since few runs need it, and not by `import`, since a cell may name its system in mid-scan. */
function proj4(): typeof Proj4 {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const loaded = require('proj4');
  return loaded.default ?? loaded;
}

/** What proj4 works out from a definition, and leaves out of its types. */
interface Parsed {
  names: string[];
  datum: { a: number };
}

/** proj4 throws at a definition that it cannot read, and at some positions far outside a projection. */
function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/** An old datum without its shift would move everyone by hundreds of metres, and proj4's own guess may be as far off. */
function lacksShift(definition: string, datum: Parsed['datum']): boolean {
  if (/towgs84|BoundCRS|nadgrids=@null/i.test(definition)) return false;
  if (definition.startsWith('+')) return /nadgrids|NAD27/i.test(definition);
  return Math.abs(datum.a - EQUATOR_RADIUS) > 0.5 || SHIFTED_ON_GRS80.test(definition);
}

const tidy = (degrees: number): number => Math.round(degrees * STEPS_PER_DEGREE) / STEPS_PER_DEGREE;

/** From a PROJ string, WKT or PROJJSON. */
function defined(definition: string | object): Crs | undefined {
  const library = proj4();
  const projection = attempt(() => new library.Proj(definition as string));
  if (!projection) return undefined;
  const { names, datum } = projection as unknown as Parsed;
  if (lacksShift(typeof definition === 'string' ? definition : JSON.stringify(definition), datum)) return undefined;
  const { forward, inverse } = library(projection, 'WGS84');
  return {
    isProjected: !names.includes('longlat'),
    fromDegrees: (latitude, longitude) => attempt(() => inverse([longitude, latitude])) ?? [NaN, NaN],
    toDegrees(x, y) {
      const [longitude, latitude] = attempt(() => forward([x, y])) ?? [NaN, NaN];
      return Math.abs(latitude) <= 90 && Math.abs(longitude) <= 360 ? [tidy(latitude), tidy(longitude)] : undefined;
    },
  };
}

function codeOf(name: string): number | undefined {
  if (name.length > LONGEST_NAME || name.includes('[')) return undefined;
  const [, zone, half] = UTM_ZONE.exec(name) ?? [];
  if (zone !== undefined) return Number(zone) > 60 ? undefined : (/^n/i.test(half) ? 32600 : 32700) + Number(zone);
  const digits = CODE.exec(name)?.[1];
  return digits === undefined ? CODES_BY_NAME.find(([pattern]) => pattern.test(name))?.[1] : Number(digits);
}

export function crsOfCode(code: number): NamedCrs {
  const definition = byCode.has(code) ? undefined : definitionOf(code);
  const made = definition === undefined ? undefined : defined(definition);
  if (made) byCode.set(code, made);
  return { name: `EPSG:${code}`, crs: byCode.get(code) };
}

/** A code of ours is preferred to the definition beside it, which seldom has the datum's shift. */
function crsOfDefinition(definition: string | object, title: unknown, code: unknown): NamedCrs {
  const number = codeOf(String(code)) ?? codeOf(String(title));
  const listed = number === undefined ? undefined : crsOfCode(number);
  return listed?.crs ? listed : { name: listed?.name ?? quoted(String(title)), crs: defined(definition) };
}

/** From a code, a usual name, a PROJ string or WKT. */
export function crsOfText(given: string | number): NamedCrs {
  const text = String(given).trim();
  const code = codeOf(text.replace(/^\+init=/, ''));
  if (code !== undefined) return crsOfCode(code);
  const ownCode = /(?:AUTHORITY|ID)\["EPSG", ?"?(\d+)"?\]\s*\]$/.exec(text)?.[1];
  return crsOfDefinition(text, /^\w+\["([^"]*)"/.exec(text)?.[1] ?? text, ownCode);
}

interface CrsObject {
  type?: unknown;
  name?: unknown;
  id?: { code?: unknown };
  properties?: { name?: unknown; code?: unknown; href?: unknown };
  wkid?: unknown;
  latestWkid?: unknown;
  wkt?: unknown;
}

function textOfMember(member: unknown): string | undefined {
  const { properties, wkid, latestWkid, wkt } = Object(member) as CrsObject;
  const text = properties?.name ?? properties?.code ?? properties?.href ?? latestWkid ?? wkid ?? wkt ?? member;
  return typeof text === 'number' || (typeof text === 'string' && text !== '') ? String(text) : undefined;
}

/** From what a file says of itself: a text, GeoJSON's `crs`, Esri's `spatialReference`, or PROJJSON. */
export function crsOfMember(member: unknown): NamedCrs | undefined {
  const { type, name, id } = Object(member) as CrsObject;
  if (typeof type === 'string' && type.endsWith('CRS')) {
    return crsOfDefinition(member as object, name, id?.code);
  }
  const text = textOfMember(member);
  return text === undefined ? undefined : crsOfText(text);
}

/** The same from one geometry, which may only name a code: no private text is run as a definition, or shown. */
export function crsOfCell(member: unknown): NamedCrs | undefined {
  const text = textOfMember(member);
  if (text === undefined) return undefined;
  const code = codeOf(text);
  return code === undefined ? { name: 'that it names' } : crsOfCode(code);
}
