import { range } from 'd3-array';
import { boxContains, widthOf, type GeoBox, type LonLat } from '../../src/places/box';
import type { Basemap, MapSheet } from '../../src/places/types';
import type { Viewport } from './camera';
import { swap } from './globe';
import { pathOf, type Paths, type Plane, type XY } from './plane';

/** The basemap, laid on a plane. */
export interface Scenery {
  towns: { name: string; at: XY; population: number }[];
  /** The coasts that suit a view, which fade as it comes too close for them. */
  coasts(viewport: Viewport): (Paths & { opacity: number }) | undefined;
}

/** How far the page's own coasts may be from the truth, in km. */
const WORLD_ERROR = 20;
/** A coast's error on the screen, in pixels: where it begins to fade, and where it is gone. */
const FADE = [16, 26];
/** In degrees. A longer stretch of a line bends on the map. */
const STRAIGHT = 0.5;

/** A line of longitudes and latitudes on the plane. */
export const lineOn = (plane: Plane, line: LonLat[]): XY[] =>
  line.flatMap(([x, y], i) => {
    const [nextX, nextY] = line[i + 1] ?? [x, y];
    const steps = Math.ceil(Math.hypot(nextX - x, nextY - y) / STRAIGHT) || 1;
    return range(steps).map((step) =>
      plane.project([y + ((nextY - y) * step) / steps, x + ((nextX - x) * step) / steps]),
    );
  });

export function edgeOf(box: GeoBox): LonLat[] {
  const [[south, north], [west]] = [box.latitude, box.longitude];
  const east = west + widthOf(box);
  return [
    [west, south],
    [east, south],
    [east, north],
    [west, north],
    [west, south],
  ];
}

/** A ring with its corners rounded, since sharp ones would claim a precision that the atlas lacks. */
function softened(ring: XY[], reach: number): string {
  const corners = ring.map((corner, i) => {
    const towards = ([x, y]: XY) => {
      const share = Math.min(0.5, reach / Math.hypot(x - corner[0], y - corner[1]));
      return [corner[0] + share * (x - corner[0]), corner[1] + share * (y - corner[1])].map((km) => km.toFixed(2));
    };
    return `${towards(ring.at(i - 1)!)}Q${corner.map((km) => km.toFixed(2))} ${towards(ring[(i + 1) % ring.length])}`;
  });
  return `M${corners.join('L')}Z`;
}

function pathsOf(plane: Plane, { box, land, borders, error }: MapSheet): Paths {
  const coast = land.map((ring) => softened(lineOn(plane, [...ring, ring[0]]).slice(1), 2 * error)).join('');
  return {
    // Beyond the sheet nothing is known, and the plain ground says so better than a sea would.
    sea: pathOf([lineOn(plane, edgeOf(box))], 'Z') + coast,
    coast,
    borders: pathOf(borders.map((line) => lineOn(plane, line))),
  };
}

export function sceneryOf(plane: Plane, { towns, sheets }: Basemap = { towns: [], sheets: [] }): Scenery {
  const drawn = new Map<MapSheet, Paths>();
  return {
    towns: towns.map((town) => ({ ...town, at: plane.project(swap(town.at)) })),
    coasts({ box: { left, top, right, bottom }, scale }) {
      const corners = [left, right].flatMap((x) => [top, bottom].map((y) => swap(plane.locate!([x, y]))));
      const opacityAt = (error: number) => Math.min(1, (FADE[1] - error * scale) / (FADE[1] - FADE[0]));
      const filling = sheets.find(({ box }) => corners.every((corner) => boxContains(box, corner)));
      const sheet = filling ?? (opacityAt(WORLD_ERROR) < 1 ? sheets.at(-1) : undefined);
      const opacity = opacityAt(sheet?.error ?? WORLD_ERROR);
      if (opacity <= 0) return undefined;
      if (sheet && !drawn.has(sheet)) drawn.set(sheet, pathsOf(plane, sheet));
      return { ...(sheet ? drawn.get(sheet)! : plane.world!()), opacity };
    },
  };
}
