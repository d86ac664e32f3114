// The engine of free answers. The command line and the page both solve through it, so they agree on the sites.
import type { Grid } from '../geometry/grid';
import { neighboursAmong, ray } from '../geometry/refine';
import { seededRandom } from '../geometry/random';
import type { Site, Space } from '../geometry/space';
import { KdTree } from '../geometry/kd-tree';
import type { Choice } from '../release/result';
import type { Constraints } from './constraints';
import type { Geography } from './geography';
import type { Goal } from './goal';
import { EFFORT, estimate, solveInSteps, type SearchSpace, type Solution } from './solve';
import type { Steps } from './steps';

/** A release, and what there is to choose from. */
export interface Ground {
  geography: Geography<Site>;
  /** Unless distances come from a travel table: the demand's places, and their space. */
  places?: { space: Space; sites: readonly Site[] };
  candidates: readonly Site[] | { grid: Grid; has(index: number): boolean };
  /** The paid selection. No answer is worse than it where it meets the constraints. */
  paid: readonly Site[];
}

/** Up to this many candidates are all searched. Of more, about as many near the demand are. */
const LISTED = 2000;
/** Where prices matter, each of these cheapest shares of the candidates has its own nearest ones searched. */
const PRICE_TIERS = [1, 1 / 4, 1 / 16, 1 / 64];

/** As a result shows a point of a grid: fourteen digits drop the dust of its arithmetic. */
export const rounded = (point: readonly number[]): number[] => point.map((value) => Number(value.toPrecision(14)));

/** Equal for one candidate, whether it came from a grid, a file or a result. */
export const siteKey = ({ point, column }: Site): string | number => column ?? rounded(point).join();

export const pointOf = (space: Space, { point }: Pick<Choice, 'point'>): number[] =>
  space.region.axes.map(({ name }) => point![name]);

/** The answer depends on neither the order of `existing` and `excluded`, nor on whether the candidates hold them. */
export function* replan(
  ground: Ground,
  goal: Goal,
  constraints: Constraints<Site>,
  excluded: readonly Site[],
): Steps<Solution<Site>> {
  const { geography, places } = ground;
  const existing = (constraints.existing ?? []).map((site) => places?.space.site(rounded(site.point)) ?? site);
  const barred = new Set([...existing, ...excluded].map(siteKey));
  const candidates = searchable(ground, goal, constraints, barred);
  // A layer's own error is larger than what a longer search gains on it, unless prices make the search hard.
  const effort = geography.spread && !constraints.funds ? EFFORT.quick : EFFORT.usual;
  yield;
  return yield* solveInSteps(geography, goal, candidates, { ...constraints, existing }, effort);
}

/** A free answer, whose `pinned` sites come first and count towards k and the funds. */
export function* replanAround(
  ground: Ground,
  goal: Goal,
  { k, existing = [], funds, target }: Constraints<Site>,
  pinned: readonly Site[],
  excluded: readonly Site[],
): Steps<Solution<Site>> {
  const left = funds && { ...funds, total: pinned.reduce((rest, site) => rest - funds.priceOf(site), funds.total) };
  const rest = {
    k: Math.max(0, k - pinned.length),
    existing: [...existing, ...pinned],
    funds: left && { ...left, total: Math.max(0, left.total) },
    target,
  };
  const solution = yield* replan(ground, goal, rest, excluded);
  if (pinned.length === 0) return solution;
  const sites = [...pinned, ...solution.sites];
  return { ...solution, sites, ...estimate(ground.geography, goal, sites, existing) };
}

function searchable(
  { candidates, places, paid }: Ground,
  goal: Goal,
  { k, funds }: Constraints<Site>,
  barred: ReadonlySet<unknown>,
): SearchSpace<Site> {
  const isFree = (site: Site): boolean => barred.size === 0 || !barred.has(siteKey(site));
  const amongPaid = (nearby: (Site | undefined)[]): Site[] => [
    ...new Set(nearby.filter((site, i): site is Site => site !== undefined && siteKey(site) === siteKey(paid[i]))),
  ];
  if ('grid' in candidates) {
    const { grid, has } = candidates;
    const made = new Map<number, Site | undefined>();
    const at = (index: number): Site | undefined => {
      if (!made.has(index) && has(index)) made.set(index, [grid.at(index)].find(isFree));
      return made.get(index);
    };
    const nearest = (site: Site): Site | undefined => at(grid.indexOf(site));
    const incumbent = amongPaid(paid.map(nearest));
    const list = new Set(grid.size > LISTED ? [...incumbent, ...probes(places!, goal).map(nearest)] : []);
    list.delete(undefined);
    const least = grid.size > LISTED ? Math.max(LISTED / 10, 2 * k) : Infinity;
    for (let index = 0; index < grid.size && list.size < least; index++) if (at(index)) list.add(at(index));
    const neighbours = (site: Site): Site[] => grid.numbersAround(site).flatMap((index) => at(index) ?? []);
    return { list: [...list] as Site[], incumbent, key: siteKey, ...(grid.size > LISTED && { neighbours }) };
  }
  const free = candidates.filter(isFree);
  if (!places || free.length <= Math.max(LISTED, 2 * k)) {
    const byKey = new Map(paid.length > 0 ? free.map((site) => [siteKey(site), site]) : []);
    return { list: free, incumbent: amongPaid(paid.map((site) => byKey.get(siteKey(site)))) };
  }
  const { space } = places;
  const byPrice = funds ? free.toSorted((a, b) => funds.priceOf(a) - funds.priceOf(b)) : free;
  const trees = (funds ? PRICE_TIERS : [1]).map((share) =>
    KdTree.ofSites(space, byPrice.slice(0, Math.ceil(share * free.length))),
  );
  const finders = trees.map((tree) => (site: Site) => byPrice[tree.nearest(site.at)]);
  const incumbent = amongPaid(paid.map(finders[0]));
  const nearDemand = probes(places, goal).flatMap((probe) => finders.map((nearest) => nearest(probe)));
  const list = [...new Set([...incumbent, ...nearDemand, ...byPrice.slice(0, k)])];
  return { list, incumbent, neighbours: neighboursAmong(trees[0], byPrice) };
}

/** Where to look for candidates: at the demand, and for cover also as far from it as a site may be. */
function probes({ space, sites }: NonNullable<Ground['places']>, goal: Goal): readonly Site[] {
  if (goal.type === 'mean' || sites.length === 0) return sites;
  const random = seededRandom('probes');
  const around = Array.from({ length: LISTED }, (_, i) => {
    const centre = sites[Math.floor((i * sites.length) / LISTED)];
    return ray(space, centre, random)(goal.within * random.fraction() ** (1 / space.axes));
  });
  return [...sites, ...around];
}
