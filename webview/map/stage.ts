import { extent, sort, sum } from 'd3-array';
import type { Result } from '../../src/release/result';
import { isOnGlobe } from '../../src/report/formats';
import { flatPlane } from './flat';
import { globePlane } from './globe';
import { peopleOf, sitesOf, type Box, type Plane, type XY } from './plane';

/** What the maps of runs in one space have in common. */
export interface Stage {
  plane: Plane;
  /** The opening view: where the sites and the people are, without strays. */
  home: Box;
  /** Every site and all of the demand. */
  whole: Box;
}

/** The share of people on each side that the opening view need not hold. Noise alone puts some everywhere. */
const TRIM = 0.02;

/** The box about some points. A single point gets `least` on each side. */
function boxOf(points: XY[], least: number): Box {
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

export function stageOf(results: Result[], axes: XY): Stage {
  const space = results[0].space!;
  const coordinates = results.flatMap(sitesOf);
  const plane = isOnGlobe(results[0]) ? globePlane(space, coordinates) : flatPlane(space, axes);
  const sites = coordinates.map(plane.project);
  const demand = results.flatMap((result) => result.demand ?? []);
  const places = demand.map((place) => ({ at: plane.project(place), people: peopleOf(place) }));
  const least = plane.unit === 'km' ? 1 : (space.axes[axes[0]].high - space.axes[axes[0]].low) / 20 || 1;
  const whole = boxOf([...sites, ...places.map(({ at }) => at)], least);
  if (places.length === 0) return { plane, home: whole, whole };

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
  return { plane, home: boxOf([...corners, ...near], least), whole };
}
