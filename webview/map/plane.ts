import type { Result } from '../../src/release/result';

export type Space = NonNullable<Result['space']>;

/** A point of the plane or of the screen. In both, y runs down. */
export type XY = [number, number];

export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** A grid line. It starts at the left or at the bottom, where its label goes. */
export interface Guide {
  label: string;
  upright: boolean;
  points: XY[];
}

/** A result's space, laid flat. */
export interface Plane {
  project(coordinates: number[]): XY;
  /** About `columns` by `rows` grid lines for what is in view. */
  guides(view: Box, columns: number, rows: number): Guide[];
  /** The true length of one unit to the east of a point. Missing when the axes are stretched differently. */
  lengthAt?(point: XY): number;
  /** The true area of a unit square. */
  area: number;
  unit: 'km' | '';
  /** With a single axis, the demand is drawn as a profile over it. */
  isLine?: boolean;
  /** The coasts, as an SVG path. */
  land?: string;
}

export const sitesOf = ({ selected, space }: Result): number[][] =>
  selected.map(({ point }) => space!.axes.map(({ name }) => point![name]));

export const peopleOf = (place: number[]): number => place[place.length - 1];

/** Turns a place's coordinates into d3's longitude and latitude. */
export function lonLatOf({ axes }: Space): (coordinates: number[]) => XY {
  const longitude = axes.findIndex(({ name }) => name === 'longitude');
  return (coordinates) => [coordinates[longitude], coordinates[1 - longitude]];
}
