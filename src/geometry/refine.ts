import { KdTree } from './kd-tree';
import { seededRandom, type Random } from './random';
import type { Site, Space } from './space';

/** Each halving finds a cell's edge twice as closely, on a logarithmic scale. */
const HALVINGS = 6;
const SCALES = 18;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

/**
 * Scatters `wanted[i]` places over the cell of `places[i]`, the first being that place itself. It looks at public
 * places and released counts alone. In a plane they lie on a sunflower's spiral, which leaves no clumps or gaps.
 */
export function refine(
  space: Space,
  diameter: number,
  places: readonly Site[],
  wanted: readonly number[],
  random: Random,
): Site[] {
  const tree = KdTree.ofSites(space, places);
  return places.flatMap((centre, cell) => {
    const start = 2 * Math.PI * random.fraction();
    return Array.from({ length: wanted[cell] }, (_, child) => {
      if (child === 0) return centre;
      const angle = start + child * GOLDEN_ANGLE;
      const along =
        space.axes === 2 ? towards(space, centre, [Math.cos(angle), Math.sin(angle)]) : ray(space, centre, random);
      let [inside, outside] = [-SCALES, 0];
      for (let halving = 0; halving < HALVINGS; halving++) {
        const middle = (inside + outside) / 2;
        const probe = along(diameter * 2 ** middle);
        if (space.contains(probe.point) && tree.nearest(probe.at) === cell) inside = middle;
        else outside = middle;
      }
      return along(diameter * 2 ** inside * (child / wanted[cell]) ** (1 / space.axes));
    });
  });
}

/** The places at each distance from a site, in one random direction. */
export function ray(space: Space, site: Site, random: Random): (distance: number) => Site {
  return towards(
    space,
    site,
    site.point.map(() => random.normal()),
  );
}

function towards(space: Space, { point }: Site, direction: number[]): (distance: number) => Site {
  const length = Math.hypot(...direction);
  const steps = direction.map((step, axis) => step / length / space.stretch(axis, point));
  return (distance) => space.site(point.map((value, axis) => value + distance * steps[axis]));
}

/** In distances from a typical candidate to its neighbours. */
const STRIDES = [1, 1, 1, 2, 2, 4, 4, 8, 16];
const PROBES = 15;

/** Gives the candidates that lie a few steps from a site, in random directions. The tree is that of `sites`. */
export function neighboursAmong(tree: KdTree, sites: readonly Site[]): (site: Site) => Site[] {
  const random = seededRandom('directions');
  const spacings = Float64Array.from({ length: PROBES }, (_, i) =>
    tree.spacingAt(Math.floor((i * sites.length) / PROBES)),
  );
  const spacing = spacings.sort()[PROBES >> 1];
  return (site) => STRIDES.map((stride) => sites[tree.nearest(ray(tree.space, site, random)(stride * spacing).at)]);
}
