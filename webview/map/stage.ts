import { extent, sort, sum } from 'd3-array';
import type { Basemap } from '../../src/places/types';
import type { Choice, Result } from '../../src/release/result';
import { isOnGlobe } from '../../src/report/formats';
import { flatPlane } from './flat';
import { globePlane } from './globe';
import { coordinatesOf, peopleOf, type Box, type Plane, type XY } from './plane';
import { sceneryOf, type Scenery } from './scenery';

/** What the maps of runs in one space have in common. */
export interface MapStage {
  plane: Plane;
  scenery?: Scenery;
  /** The opening view: where the sites and most of the people are. */
  home: Box;
  /** Every site and all of the demand. */
  whole: Box;
}

/** The share of people on each side that the opening view need not hold. Noise alone puts some everywhere. */
const TRIM = 0.02;

/** The box about some points. A single point gets `least` on each side. */
export function boxOf(points: XY[], least = 0): Box {
  const [left, right] = extent(points, ([x]) => x) as XY;
  const [top, bottom] = extent(points, ([, y]) => y) as XY;
  const margin = left === right && top === bottom ? least : 0;
  return { left: left - margin, top: top - margin, right: right + margin, bottom: bottom + margin };
}

/** The value below which a share of the weight lies. */
export function weightedQuantile<T>(
  items: T[],
  share: number,
  value: (item: T) => number,
  weight: (item: T) => number,
): number {
  let left = share * sum(items, weight);
  const sorted = sort(items, value);
  return value(sorted.find((item) => (left -= weight(item)) <= 0) ?? sorted[sorted.length - 1]);
}

export function stageOf(results: Result[], axes: XY, basemap?: Basemap): MapStage {
  const space = results[0].space!;
  const placed = (choices: Choice[] = []) => choices.map((choice) => coordinatesOf(choice, space)).filter((at) => !!at);
  const selected = results.flatMap((result) => placed(result.selected));
  const demand = results.flatMap((result) => result.demand ?? []);
  const others = results.flatMap((result) => [...placed(result.existing), ...(result.outline?.flat(2) ?? [])]);
  const corner = space.axes.map(({ low }) => low);
  const middle = [selected, demand, others, [corner]].find((points) => points.length > 0)!;
  const plane = isOnGlobe(results[0]) ? globePlane(space, middle) : flatPlane(space, axes);
  const scenery = plane.world && sceneryOf(plane, basemap);

  const sites = selected.map(plane.project);
  const places = demand.map((place) => ({ at: plane.project(place), people: peopleOf(place) }));
  const least = plane.unit === 'km' ? 1 : (space.axes[axes[0]].high - space.axes[axes[0]].low) / 20 || 1;
  const whole = boxOf([middle, selected, demand, others].flat().map(plane.project), least);
  // Zones are few, and none of them is there by noise alone.
  if (places.length === 0 || results[0].zones) return { plane, scenery, home: whole, whole };

  const corners = [TRIM, 1 - TRIM].map(
    (share) =>
      [0, 1].map((axis) =>
        weightedQuantile(
          places,
          share,
          ({ at }) => at[axis],
          ({ people }) => people,
        ),
      ) as XY,
  );
  const { left, top, right, bottom } = boxOf(corners, least);
  const reach = Math.max(right - left, bottom - top);
  const near = sites.filter(([x, y]) => x > left - reach && x < right + reach && y > top - reach && y < bottom + reach);
  return { plane, scenery, home: boxOf([...corners, ...near], least), whole };
}
