import { KdTree } from './kd-tree';
import { seededRandom } from './random';
import { ray } from './refine';
import type { Site, Space } from './space';

/** In spacings of the candidates. */
const STRIDES = [2, 2, 2, 4, 4, 8, 8, 16, 32];

/** Gives the candidates that lie a few steps from a site, in random directions, if they are held in memory. */
export function neighboursAmong(
  space: Space,
  held: readonly Site[] | undefined,
  spacing: number,
): (site: Site) => Site[] {
  if (!held) return () => [];
  const random = seededRandom('directions');
  let tree: KdTree | undefined;
  return (site) =>
    STRIDES.map((stride) => {
      const { at } = ray(space, site, random)(stride * spacing);
      return held[(tree ??= KdTree.ofSites(space, held)).nearest(at)];
    });
}
