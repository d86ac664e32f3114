import { looksLikeData } from '../head-line';
import { foldName } from '../names';

export type Fields = Record<string, unknown>;

export const isObject = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value) && !ArrayBuffer.isView(value);

/** The column of a feature's geometry. */
export const GEOMETRY = 'geometry';

const STRUCTURE = new Set(['type', 'bbox', 'crs', 'properties', 'attributes', GEOMETRY, '__proto__']);

/** A feature of GeoJSON or of Esri's JSON has its properties, `geometry`, and `id` or whatever else its writer added. */
function featureFields(feature: Fields): Fields {
  const { properties, attributes, geometry = null, crs } = feature;
  const fields: Fields = {};
  for (const key in feature) if (!STRUCTURE.has(key)) fields[key] = feature[key];
  const own = properties ?? attributes;
  return {
    ...fields,
    ...(isObject(own) ? own : {}),
    geometry: crs && isObject(geometry) ? { crs, ...geometry } : geometry,
  };
}

/** A record's values by name. A list needs `header`. */
export function fieldsOf(record: unknown, header?: readonly string[], isInLayer = false): Fields | undefined {
  if (isObject(record)) {
    const isFeature = isInLayer || (GEOMETRY in record && 'properties' in record);
    return isFeature ? featureFields(record) : record;
  }
  const cells = Array.isArray(record) ? record : [record];
  return cells.length === header?.length ? Object.fromEntries(header.map((name, i) => [name, cells[i]])) : undefined;
}

/** The value of a key in any letter case, or of a path such as `home.lat`. In a list, each item's. Undefined for none. */
export function valueAt(outer: unknown, name: string): unknown {
  if (Array.isArray(outer)) {
    const values = outer.map((item) => valueAt(item, name));
    return values.some((value) => value !== undefined) ? values : undefined;
  }
  if (!isObject(outer)) return undefined;
  if (Object.hasOwn(outer, name)) return outer[name];
  const wanted = foldName(name);
  let nested: unknown;
  for (const key of Object.keys(outer)) {
    const folded = foldName(key);
    if (folded === wanted) return outer[key];
    if (wanted.startsWith(`${folded}.`)) nested ??= valueAt(outer[key], wanted.slice(folded.length + 1));
  }
  return nested;
}

const SAMPLED_RECORDS = 100;

/** A record's keys, and those of the objects in it as `home.lat`. */
const pathsOf = (fields: Fields): string[] =>
  Object.entries(fields).flatMap(([key, value]) =>
    isObject(value) && key !== GEOMETRY && !('coordinates' in value)
      ? [key, ...pathsOf(value).map((path) => `${key}.${path}`)]
      : key,
  );

/** The keys that the first records have in common. One that only some have could give a person away. */
export class SharedKeys {
  records = 0;
  private own: string[] = [];
  private shared: string[] = [];

  /** A lone record may be a whole table, keyed by its people. */
  get names(): string[] {
    return this.records > 1 ? this.shared : this.own.filter((key) => !looksLikeData({ cells: [key] }, true));
  }

  add(fields: Fields): void {
    if (++this.records > SAMPLED_RECORDS) return;
    const paths = new Set(pathsOf(fields));
    if (this.records === 1) [this.own, this.shared] = [Object.keys(fields), [...paths]];
    else this.shared = this.shared.filter((path) => paths.has(path));
  }
}
