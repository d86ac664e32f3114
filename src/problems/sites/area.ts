import { InputError } from '../../errors';
import { Area } from '../../geometry/outline';
import type { Outline } from '../../release/sites';
import type { PublicFiles } from '../model';
import { outlineToDegrees, plainAxes, type CoordinateSpec } from './coordinates';

export const AREA_KEY = ['objective', 'area'];

interface GeoJson {
  type?: unknown;
  features?: unknown;
  geometries?: unknown;
  geometry?: unknown;
  coordinates?: unknown;
}

type Refuse = (why: string) => never;

/** The polygons of a public GeoJSON file. Off the globe, its x and y are the config's two columns, in that order. */
export async function readArea(files: PublicFiles, path: string, people: CoordinateSpec): Promise<Area> {
  const globe = !plainAxes(people);
  const { name, text } = await files.text(AREA_KEY, path);
  const refuse: Refuse = (why) => {
    throw new InputError(`${name} ${why}`, AREA_KEY);
  };
  const document = parse(text, refuse);
  const toDegrees = outlineToDegrees(name, document, people);
  const polygons: Outline = polygonsIn(document)
    .map((rings, index) => ringsOf(rings, () => refuse(`has a broken polygon (number ${index + 1}). ${RING_RULE}`)))
    .filter((rings) => rings.length > 0)
    .map((rings) => (globe ? rings.map((ring) => ring.map((position) => toDegrees(position).reverse())) : rings));
  if (polygons.length === 0) refuse('has no polygon. Give a GeoJSON file with a Polygon or a MultiPolygon.');
  const area = new Area(polygons, globe);
  if (area.bounds.some(([low, high]) => low === high)) refuse('encloses nothing: its polygons have no width.');
  return area;
}

const RING_RULE = 'A ring is a list of at least three positions, each [x, y] in numbers.';

function parse(text: string, refuse: Refuse): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return refuse('is not GeoJSON. Export the outline as GeoJSON, for instance from QGIS or with ogr2ogr.');
  }
}

/** Points and lines among the features, such as a town's centre, are passed over. */
function polygonsIn(root: unknown): unknown[] {
  const nodes = [root];
  const polygons: unknown[] = [];
  for (const node of nodes) {
    const { type, features, geometries, geometry, coordinates } = (node ?? {}) as GeoJson;
    if (type === 'Polygon') polygons.push(coordinates);
    if (type === 'MultiPolygon')
      for (const rings of Array.isArray(coordinates) ? coordinates : [0]) polygons.push(rings);
    for (const child of [features, geometries, geometry].flat()) if (child) nodes.push(child);
  }
  return polygons;
}

const isPosition = (value: unknown): value is number[] =>
  Array.isArray(value) && Number.isFinite(value[0]) && Number.isFinite(value[1]);

/** Closed, and without altitudes. */
function ringsOf(rings: unknown, refuse: () => never): number[][][] {
  if (!Array.isArray(rings)) return refuse();
  return rings.map((ring: unknown) => {
    if (!Array.isArray(ring) || ring.length < 3 || !ring.every(isPosition)) return refuse();
    const points = ring.map(([x, y]) => [x, y]);
    return String(points[0]) === String(points.at(-1)) ? points : [...points, points[0]];
  });
}
