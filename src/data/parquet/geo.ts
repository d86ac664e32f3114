import type { FileMetaData } from 'hyparquet';
import { crsOfMember, type NamedCrs } from '../geo/crs';
import type { Field } from './fields';

/** What GeoParquet's metadata, or Parquet's own geometry type, says of a column. */
export interface GeoColumn {
  /** GeoJSON's type, for coordinates that are stored as lists and structs. */
  type?: string;
  named(): NamedCrs | undefined;
}

function parsed(text: string | undefined): unknown {
  try {
    return JSON.parse(text ?? '');
  } catch {
    return text;
  }
}

export function geoColumns({ key_value_metadata = [] }: FileMetaData): (field: Field) => GeoColumn | undefined {
  const entry = (name: string): unknown => parsed(key_value_metadata.find(({ key }) => key === name)?.value);
  const listed = new Map<string, { encoding?: unknown; crs?: unknown }>(
    Object.entries(Object(Object(entry('geo')).columns)),
  );
  return ({ element: { name, logical_type: logical }, children }) => {
    const isTyped = logical?.type === 'GEOMETRY' || logical?.type === 'GEOGRAPHY';
    if (!isTyped && !listed.has(name)) return undefined;
    const { encoding, crs } = listed.get(name) ?? {};
    const own = isTyped ? logical.crs : undefined;
    const member = crs ?? (own?.startsWith('projjson:') ? (entry(own.slice('projjson:'.length)) ?? own) : parsed(own));
    return {
      type: children.length > 0 ? String(encoding) : undefined,
      // Code 0 says that the system is not known.
      named: () => (/^(srid:)?0$/.test(String(member)) ? undefined : crsOfMember(member)),
    };
  };
}
