import type { Interval } from './measure';

/** On the globe the axes are latitude and longitude, and a west bound above the east one crosses 180°. */
export interface Region {
  metric: 'great-circle' | 'manhattan' | 'euclidean';
  axes: { name: string; low: number; high: number }[];
}

/** Noisy numbers of people at public places. Whatever is worked out from it is free. */
export interface Demand<Place> {
  places: Place[];
  people: number[];
}

/** Polygons, each an outer ring and then its holes. A ring is closed, and its points are in the order of the axes. */
export type Outline = number[][][][];

/** Noisy numbers of people in public zones, the fullest first. A zone that is not here has nobody. */
export interface ZoneDemand {
  ids: string[];
  people: number[];
  /** How many zones the public list had. */
  listed: number;
  /**
   * With a travel table, for the first zones (up to 2,000): pairs of a site and the distance to it, in one flat list,
   * with a pair for each site that is nearer than all before it. Sites are numbered from 0 through `existing` and then
   * `selected`. So the last pair among the first n sites is the zone's nearest of them; without one it is out of reach.
   */
  trips?: number[][];
}

/** What a run for sites adds to its result. */
export interface SitesRelease {
  /** Absent where zones have no places. */
  space?: Region;
  /** The public `area`, simplified for drawing. Where it crosses 180°, longitudes run on past 180. */
  outline?: Outline;
  /** The noisy demand layer: for each place, its coordinates in the order of the axes, then its people. */
  demand?: number[][];
  /** Where people are given by zone. Those that have places are in `demand` too, in the same order. */
  zones?: ZoneDemand;
  distances?: {
    /** "km", a travel table's unit, or empty. */
    unit: string;
    /** They come from a travel table, so a circle on the map does not show them. */
    travel?: true;
    /** In a mean they count up to this: the config's `radius`, or a travel table's largest value. */
    radius?: number;
    /** For `max-cover`: the config's `within`. */
    within?: number;
  };
  /** The share of people within each of a few round distances of a site, existing or new. */
  within?: (Interval & { distance: number })[];
}
