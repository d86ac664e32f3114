import { KdTree } from '../../geometry/kd-tree';
import { EARTH_KM, type Site, type Space } from '../../geometry/space';
import { stir } from '../../hash';
import { horizonOf, type Goal } from '../../optimize/goal';
import type { CandidatePool } from '../model';

const PROBES = 200;
const MOST_LANES = 6;
const LANE_RATIO = 4;
/** Lanes and histograms see people on a lattice this much finer than the candidates, and than their extent. */
const CELLS_PER_SPACING = 4;
const FEWEST_CELLS = 512;
/** For cover: the widest lane's radius in `within`s, and how much finer the lattice is, as a step has a sharp edge. */
const COVER = { widestLane: 4, finer: 4 };
/** A lane gains little from candidates that lie closer together than so many to its radius. */
const OFFERS_PER_RADIUS = 2;
/** In a lane's radii. The narrowest lane must be free to take candidates that are next to each other. */
const DISTRICT_SIDE = { narrowest: 0.1, other: 0.8 };

/** The lengths at which a run works. They come from the bounds and the candidates, which are public. */
export interface Scales {
  /** With one wide radius the first site takes nearly all the value and later gains drown, so lanes differ in radius. */
  radii: number[];
  /** For each lane, the side of a box in which it needs only one site. */
  districts: number[];
  /** For each lane, one in how many points of a grid it needs to see. */
  strides: number[];
  /** Along each axis. */
  cells: number[];
}

export function scalesOf(space: Space, diameter: number, goal: Goal, candidates: CandidatePool<Site>): Scales {
  const { extent, spacing } =
    candidates.known && candidates.known.length > 2
      ? measured(space, candidates.known)
      : { extent: diameter, spacing: diameter / Math.sqrt(space.axes) / candidates.size ** (1 / space.axes) };
  const widest = Math.min(goal.type === 'mean' ? goal.cap : COVER.widestLane * goal.within, extent / LANE_RATIO);
  const narrowest = Math.min(widest, Math.max(spacing * 1.5, widest / 2 ** 14));
  const lanes = Math.min(MOST_LANES, 1 + Math.round(Math.log(widest / narrowest) / Math.log(LANE_RATIO)));
  const radii = Array.from({ length: lanes }, (_, lane) => widest * (narrowest / widest) ** (lane / (lanes - 1) || 0));
  const finest = horizonOf(goal) / (goal.type === 'mean' ? 1 : COVER.finer);
  const cell =
    Math.min(Math.min(spacing, finest) / CELLS_PER_SPACING, extent / FEWEST_CELLS) / Math.max(1, space.axes / 2);
  const cells = Array.from(space.spans, (span, axis) => Math.ceil((span * space.stretch(axis, [0])) / cell));
  const districts = radii.map((radius, lane) => radius * DISTRICT_SIDE[lane === lanes - 1 ? 'narrowest' : 'other']);
  const strides = radii.map((radius) =>
    Math.max(1, Math.floor((radius / (OFFERS_PER_RADIUS * spacing)) ** Math.min(2, space.axes))),
  );
  return { radii, districts, strides, cells };
}

/** A hash of the box that a site lies in. A collision only makes a lane pass over one more candidate. */
export function districtOf(space: Space, { at }: Site, side: number): number {
  const step = side / (space.globe ? EARTH_KM : 1);
  let district = 0;
  for (let d = 0; d < at.length; d++) district = stir(district + 1, Math.floor(at[d] / step));
  return district;
}

/** How far apart the candidates lie at most, and how far one typically is from the next. */
function measured(space: Space, sites: readonly Site[]): { extent: number; spacing: number } {
  const every = Math.max(2, Math.ceil(sites.length / PROBES));
  const tree = KdTree.ofSites(
    space,
    sites.filter((_, i) => i % every !== 0),
  );
  const gaps = sites.filter((_, i) => i % every === 0).map((site) => tree.smallestGap(site.at));
  const farthestFrom = (from: Site): Site =>
    sites.reduce((a, b) => (space.gap(from.at, b.at, 0) > space.gap(from.at, a.at, 0) ? b : a));
  const edge = farthestFrom(sites[0]);
  const extent = space.between(edge, farthestFrom(edge)) || 1;
  return { extent, spacing: space.distance(gaps.sort((a, b) => a - b)[gaps.length >> 1]) || extent / sites.length };
}
