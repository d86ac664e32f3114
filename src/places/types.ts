import type { GeoBox, LonLat } from './box';

/** GeoNames' licence asks for this wherever its names are shown. */
export const CREDIT = 'Place names: GeoNames (CC BY 4.0). Coasts and borders: Natural Earth.';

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

/** What a map draws beneath a result. It is all from the gazetteer, so it is public. */
export interface Basemap {
  /** The part of the world that it covers. */
  box: GeoBox;
  /** Those that most deserve a label come first. */
  towns: Town[];
  /** Missing when the box is a large part of the world. */
  atlas?: {
    /** Rings, cut at the box's edges, to be filled by the even-odd rule. */
    land: LonLat[][];
    /** Between countries. */
    borders: LonLat[][];
    /** About how far the lines may be from the truth, in km. */
    error: number;
  };
}
