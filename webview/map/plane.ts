import type { Choice } from '../../src/release/result';
import type { Region } from '../../src/release/sites';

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

export interface Paths {
  sea: string;
  coast: string;
  borders: string;
}

/** A result's space, laid flat. */
export interface Plane {
  project(coordinates: number[]): XY;
  /** The inverse, where the picture shows every axis. */
  locate?(point: XY): number[];
  /** The edge of what lies within a distance of a place, as an SVG path. */
  ring(centre: number[], radius: number): string;
  /** About `columns` by `rows` grid lines for what is in view. */
  guides(view: Box, columns: number, rows: number): Guide[];
  /** The true length of one unit to the east of a point. Missing when the axes are stretched differently. */
  lengthAt?(point: XY): number;
  /** The true area of a unit square. */
  area: number;
  unit: 'km' | '';
  /** With a single axis, the demand is drawn as a profile over it. */
  isLine?: boolean;
  /** The whole globe's seas, land and borders, coarsely, as SVG paths. */
  world?(): Paths;
}

/** In the order of the axes. A site of a travel table may have none. */
export const coordinatesOf = ({ point }: Choice, { axes }: Region): number[] | undefined =>
  point && axes.map(({ name }) => point[name]);

export const peopleOf = (place: number[]): number => place[place.length - 1];

export const pathOf = (lines: XY[][], end: 'Z' | '' = ''): string =>
  lines
    .map((line) => `M${line.map((point) => point.map((value) => Number(value.toPrecision(10)))).join('L')}${end}`)
    .join('');

export const overlap = (a: Box, b: Box): boolean =>
  a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
