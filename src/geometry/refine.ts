import { KdTree } from './kd-tree';
import type { Random } from './random';
import type { Site, Space } from './space';

/** Each halving finds a cell's edge twice as closely, on a logarithmic scale. */
const HALVINGS = 6;
const SCALES = 18;

/**
 * Scatters `wanted[i]` places over the cell of `places[i]`, the first being that place itself. It looks at public
 * places and released counts alone.
 */
export function refine(
  space: Space,
  diameter: number,
  places: readonly Site[],
  wanted: readonly number[],
  random: Random,
): Site[] {
  const tree = KdTree.ofSites(space, places);
  return places.flatMap((centre, cell) =>
    Array.from({ length: wanted[cell] }, (_, child) => {
      if (child === 0) return centre;
      const along = ray(space, centre, random);
      let [inside, outside] = [-SCALES, 0];
      for (let halving = 0; halving < HALVINGS; halving++) {
        const middle = (inside + outside) / 2;
        const probe = along(diameter * 2 ** middle);
        if (space.contains(probe.point) && tree.nearest(probe.at) === cell) inside = middle;
        else outside = middle;
      }
      return along(diameter * 2 ** inside * random.fraction() ** (1 / space.axes));
    }),
  );
}

/** The places at each distance from a site, in one random direction. */
export function ray(space: Space, { point }: Site, random: Random): (distance: number) => Site {
  const direction = point.map(() => random.normal());
  const length = Math.hypot(...direction);
  const steps = direction.map((step, axis) => step / length / space.stretch(axis, point));
  return (distance) => space.site(point.map((value, axis) => value + distance * steps[axis]));
}
