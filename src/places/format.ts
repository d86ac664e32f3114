// The gazetteer's file: the length of an index in 4 bytes, the index, and then parts that are each JSON in Brotli.
// A question unpacks only the parts that it needs. The build writes the file, and no two versions ever meet.

export const FILE_NAME = 'gazetteer.bin';

/** Where each part starts after the index, and its length. */
export type Index = Record<string, [start: number, length: number] | undefined>;

/** Towns are stored by squares of so many degrees. */
export const TILE = 10;
export const tileRow = (latitude: number): number => Math.min(180 / TILE - 1, Math.floor((latitude + 90) / TILE));
export const tileColumn = (longitude: number): number => Math.floor((longitude + 180) / TILE) % (360 / TILE);
export const tileName = (row: number, column: number): string => `towns ${row} ${column}`;

/** A town's place is a whole number of steps, of about 100 m. */
export const STEPS_PER_DEGREE = 1000;
/** Populations are stored as the nearest power of this. */
export const POPULATION_BASE = 1.3;

/** One tile, by columns. Places and areas are differences from the town before, which pack better. */
export interface StoredTowns {
  names: string;
  longitudes: number[];
  latitudes: number[];
  populations: number[];
  /** Positions in the part `areas`: the town's region, or else its country. */
  areas: number[];
}

/** West, south, east and north, in degrees. East is above west, and may pass 180. */
export type Edges = [number, number, number, number];

/** An entry of the part `areas`. */
export interface StoredArea {
  kind: 'county' | 'region' | 'country';
  /** The usual name first. */
  names: string[];
  /** Such as `US` or `IL`. */
  code?: string;
  parent?: number;
  /** Of its towns. */
  population: number;
  /** Without far islands. */
  main: Edges;
  /** With them, where there are any. */
  whole?: Edges;
}

/** The part `coasts`. Each line is x, y, and then differences of x and y, in steps of `step` degrees. */
export interface StoredCoasts {
  step: number;
  land: number[][];
  borders: number[][];
}
