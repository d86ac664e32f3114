import type { GeoBox, LonLat } from './box';

/** GeoNames' licence asks for this wherever its names are shown. */
export const CREDIT = 'Names: GeoNames (CC BY 4.0) · Rough coasts: Natural Earth';

/** A town, a village or a district of a city. */
export interface Town {
  name: string;
  at: LonLat;
  /** To within 15%. */
  population: number;
}

/** What a typed name may mean. */
export interface FoundPlace {
  kind: 'town' | 'county' | 'region' | 'country';
  name: string;
  /** "Springfield, Illinois, United States" */
  label: string;
  /** For a town. */
  population?: number;
  /** In round numbers. */
  box: GeoBox;
}

/** The coasts and borders of one part of the world. */
export interface MapSheet {
  box: GeoBox;
  /** Rings, cut at the box's edges, to be filled by the even-odd rule. Longitudes may run on past 180. */
  land: LonLat[][];
  /** Between countries. */
  borders: LonLat[][];
  /** About how far the lines may be from the truth, in km. */
  error: number;
}

/** What a map draws beneath a result. It is all from the gazetteer, so it is public. */
export interface Basemap {
  /** Those that most deserve a label come first. */
  towns: Town[];
  /** Each is wider and coarser than the one before. A large part of the world has none. */
  sheets: MapSheet[];
}
