import type { KdTree } from './kd-tree';
import { seededRandom } from './random';
import { ray } from './refine';
import type { Site } from './space';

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
