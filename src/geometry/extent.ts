import type { Site, Space } from './space';

const RADIAN = Math.PI / 180;

/** The farthest that the bounds reach from a site. */
export function reachFrom(space: Space, site: Site): number {
  const ends = space.region.axes.map(({ low, high }) => [low, high]);
  const fartherEnd = site.point.map((value, axis) => ends[axis][space.share(axis, value) < 0.5 ? 1 : 0]);
  if (!space.globe) return space.between(site, space.site(fartherEnd));
  const [latitude, longitude] = site.point;
  const opposite = longitude > 0 ? longitude - 180 : longitude + 180;
  const meridians = space.share(1, opposite) <= 1 ? [opposite] : ends[1];
  const points = meridians.flatMap((meridian) => {
    // Along a meridian the distance has one peak, which may lie between the corners.
    const across = Math.cos(latitude * RADIAN) * Math.cos((meridian - longitude) * RADIAN);
    const peak = Math.atan2(-Math.sin(latitude * RADIAN), -across) / RADIAN;
    return [...ends[0], peak].filter((l) => l >= ends[0][0] && l <= ends[0][1]).map((l) => [l, meridian]);
  });
  return Math.max(...points.map((point) => space.between(site, space.site(point))));
}

/** The largest distance within the bounds. */
export function diameter(space: Space): number {
  const corner = space.region.axes.map(({ low }) => low);
  if (!space.globe) return reachFrom(space, space.site(corner));
  const { low, high } = space.region.axes[0];
  const latitudes = [low, high, -low, -high, 0].filter((latitude) => latitude >= low && latitude <= high);
  return Math.max(...latitudes.map((latitude) => reachFrom(space, space.site([latitude, corner[1]]))));
}
