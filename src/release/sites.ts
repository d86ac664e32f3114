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

/** What a run for sites adds to its result. */
export interface SitesRelease {
  space?: Region;
  /** The noisy demand layer: for each place, its coordinates in the order of the axes, then its people. */
  demand?: number[][];
  /** The share of people within each of a few round distances of a site. */
  within?: (Interval & { distance: number })[];
}
