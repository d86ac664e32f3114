import { KdTree } from '../geometry/kd-tree';
import type { Site, Space } from '../geometry/space';
import { WeightedPoints } from '../geometry/weighted-points';
import { UNIT } from '../privacy/units';
import type { Demand } from '../release/sites';
import { DistanceOracle } from './distance-oracle';
import { lazyGreedy } from './lazy-greedy';
import { Swaps } from './swaps';

/** How many candidates greedy may choose from, for each site, in each attempt. */
const BREADTHS = [4, 1, 1.3, 1.7, 2.2];
/** With more sites than this, a poor local optimum is rare and one attempt is enough. */
const FEW_SITES = 16;
const MOST_PASSES = 20;

export interface Terrain {
  space: Space;
  /** Distances count up to this. */
  cap: number;
  /** Candidates next to a site that can be had without another pass: on a grid, or held in memory. */
  neighbours(site: Site): Site[];
}

/** Weighted k-medians on released demand, by greedy and then swaps. It sees no private row. */
export function solve(terrain: Terrain, demand: Demand<Site>, shortlist: readonly Site[], k: number): Demand<Site> {
  const { space, cap } = terrain;
  const weights = new Int32Array(demand.places.length).fill(UNIT);
  const weighted = new WeightedPoints(space, space.pack(demand.places), weights, Float64Array.from(demand.people));
  const candidates = KdTree.ofSites(space, shortlist);
  const attempts = BREADTHS.slice(0, k <= FEW_SITES ? undefined : 1).map((breadth) => {
    const promising = spread(demand, breadth * k).map(({ at }) => shortlist[candidates.nearest(at)]);
    const start = lazyGreedy(
      new DistanceOracle(weighted, cap),
      [...new Set([...promising, ...shortlist.slice(0, k)])],
      k,
    );
    return improved(new Swaps(weighted, start, cap), terrain, shortlist);
  });
  const { sites } = attempts.reduce((best, attempt) => (attempt.cost < best.cost ? attempt : best));
  // In greedy's order, every prefix is a good selection too.
  const places = lazyGreedy(new DistanceOracle(weighted, cap), sites, k);
  const people = places.map(() => 0);
  const chosen = KdTree.ofSites(space, places);
  demand.places.forEach((place, i) => (people[chosen.nearest(place.at)] += demand.people[i]));
  return { places, people };
}

/** The places of about `count` evenly spaced people. */
function spread({ places, people }: Demand<Site>, count: number): Site[] {
  const step = people.reduce((a, b) => a + b) / count;
  let passed = step / 2;
  return places.filter((_, i) => Math.floor(passed / step) < Math.floor((passed += people[i]) / step));
}

function improved(search: Swaps, { neighbours }: Terrain, shortlist: readonly Site[]): Swaps {
  const swapsIn = (offers: readonly Site[]): number => offers.filter((site) => search.offer(site)).length;
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    if (swapsIn(shortlist) + swapsIn(search.sites.flatMap(neighbours)) === 0) break;
  }
  return search;
}
