// Facility location on released demand. It sees no private row, and the same input always gives the same answer.
import { isAffordable, type Constraints } from './constraints';
import { total, type Geography } from './geography';
import { horizonOf, type Goal } from './goal';
import { greedySteps, leastFor } from './lazy-greedy';
import { Losses } from './losses';
import { Search, type SearchSpace } from './search';
import { finish, type Steps } from './steps';
import { Swaps } from './swaps';

export type { SearchSpace };

export interface Estimate {
  /** `estimates[i]` is the mean distance or the share covered with the existing sites and the first i new ones. */
  estimates: number[];
  /** For each site, the people to whom it is the nearest. Someone with no site in reach counts for none. */
  people: number[];
  existingPeople: number[];
}

export interface Solution<C> extends Estimate {
  /** In greedy's order, so that every prefix is a good selection too. */
  sites: C[];
  /** With a target: whether the estimate reaches it. */
  reached?: boolean;
}

/** In distances looked at, how long the search goes on after its first local optimum. */
export const EFFORT = { quick: 1.5e6, usual: 5e6 };
/** Greedy starts from this many candidates for each site, where a look at all of them would be slow. */
const BREADTH = 2;
const SLOW = 200_000;
/** With more places, the effort grows with their number. */
const USUAL_PLACES = 5000;
/** A draft is made with more places than this for each site, counting at least so many. It takes this share of the effort. */
const DRAFT = { placesPerSite: 100, sites: 6, effort: 0.7 };

/**
 * It gives k sites if there are so many candidates. With funds or a target it leaves out those that add nothing, and
 * gives none if the existing sites reach the target. A target out of reach gives the best selection.
 */
export function solveSites<C>(
  geography: Geography<C>,
  goal: Goal,
  candidates: SearchSpace<C>,
  constraints: Constraints<C>,
  effort = EFFORT.usual,
): Solution<C> {
  return finish(solveInSteps(geography, goal, candidates, constraints, effort));
}

export function* solveInSteps<C>(
  geography: Geography<C>,
  goal: Goal,
  candidates: SearchSpace<C>,
  constraints: Constraints<C>,
  effort: number,
): Steps<Solution<C>> {
  const { k, existing = [], funds, target } = constraints;
  const list = candidates.list.filter((site) => !funds || isAffordable(funds.priceOf(site), funds.total));
  effort *= Math.max(1, geography.people.length / USUAL_PLACES);
  const searchOn = (demand: Geography<C>): Search<C> =>
    new Search(new Swaps(demand, new Losses(demand, goal, existing)), { ...candidates, list }, constraints);
  const enough = target === undefined ? Infinity : leastFor(target, total(geography.people));

  const drafts = candidates.incumbent?.length && target === undefined ? [candidates.incumbent] : [];
  // Few sites have many local optima and slow kicks, so most of the kicking is done on coarser demand.
  if (
    goal.type === 'mean' &&
    geography.coarser &&
    geography.people.length > DRAFT.placesPerSite * Math.max(DRAFT.sites, k)
  ) {
    const draft = searchOn(geography.coarser());
    yield* start(draft, list, [], goal, constraints, enough);
    yield* draft.explore(draft.swaps.work + DRAFT.effort * effort);
    effort *= 1 - DRAFT.effort;
    drafts.push(draft.swaps.sites);
  }
  const search = searchOn(geography);
  const { swaps } = search;
  // Greedy's first rounds look at every place for every candidate, so on large demand they too are done coarsely.
  const isLarge = goal.type === 'mean' && !funds && geography.people.length > USUAL_PLACES;
  const coarse = isLarge ? geography.coarser?.() : undefined;
  function* firstOf(sites: readonly C[]): Steps<C[]> {
    return coarse ? yield* greedySteps(searchOn(coarse).swaps, sites, { k: k >> 2 }) : [];
  }
  const seed = coarse ? yield* firstOf(promising(swaps, list, k)) : [];
  yield* start(search, list, drafts, goal, constraints, enough, seed);
  yield* search.explore(swaps.work + effort, enough);
  if (swaps.value() < enough) yield* search.descend();
  if (target !== undefined) yield* fewest(search, Math.min(enough, leastFor(1, swaps.value())), effort);
  const reached = target === undefined ? undefined : swaps.value() >= enough;

  dropIdle(swaps);
  const ordered = new Swaps(geography, swaps.losses);
  for (const site of yield* firstOf(swaps.sites)) ordered.add(site);
  const rest = swaps.sites.filter((site) => !ordered.sites.includes(site));
  yield* greedySteps(ordered, rest, { k });
  const { sites } = ordered;
  if (!funds && target === undefined && sites.length < k) {
    sites.push(...(yield* spares(geography, goal, candidates, [...existing, ...sites], k - sites.length)));
  }
  return { sites, reached, ...estimate(geography, goal, sites, existing) };
}

/** Leaves the search at the best of a few first selections. Greedy goes on from `seed`. */
function* start<C>(
  search: Search<C>,
  list: readonly C[],
  drafts: readonly (readonly C[])[],
  goal: Goal,
  { k, funds }: Constraints<C>,
  enough: number,
  seed: readonly C[] = [],
): Steps<void> {
  const { swaps } = search;
  const isSlow = goal.type === 'mean' && !funds && list.length * swaps.loss.length > SLOW;
  const starts = (funds ? [1, 0] : [0]).map((thrift) => ({ sites: seed, thrift }));
  // A draft of about the right size is as good a start as greedy, and a much quicker one.
  if (isSlow && drafts.some(({ length }) => Math.abs(length - k) <= k / 4)) starts.pop();
  starts.push(...drafts.map((sites) => ({ sites, thrift: 1 })));
  let best = { sites: [] as C[], cost: Infinity };
  for (const { sites, thrift } of starts) {
    swaps.become(sites);
    search.trim();
    const wanted = k - swaps.sites.length;
    if (wanted > 0) yield* search.fill(isSlow ? promising(swaps, list, BREADTH * wanted) : list, thrift, enough);
    yield* search.settle();
    if (swaps.cost < best.cost) best = { sites: [...swaps.sites], cost: swaps.cost };
  }
  swaps.become(best.sites);
}

/** How given sites do on the demand. */
export function estimate<C>(
  geography: Geography<C>,
  goal: Goal,
  sites: readonly C[],
  existing: readonly C[] = [],
): Estimate {
  const losses = new Losses(geography, goal, existing);
  const loss = losses.before;
  const radii = loss.map((value, place) => losses.radius(place, value));
  const scanner = geography.scanner(radii);
  const everyone = total(geography.people);
  const measure = (): number => {
    const { people } = losses;
    let sum = 0;
    for (let place = 0; place < loss.length; place++) {
      sum += people[place] * (goal.type === 'cover' ? 1 - loss[place] : loss[place]);
    }
    return goal.type === 'cover' ? sum / everyone || 0 : goal.cap * (everyone > 0 ? sum / everyone : 1);
  };
  const estimates = [measure()];
  for (const site of sites) {
    for (let i = 0, found = scanner.scan(site); i < found; i++) {
      const place = scanner.places[i];
      loss[place] = Math.min(loss[place], losses.at(place, scanner.distances[i]));
      radii[place] = losses.radius(place, loss[place]);
    }
    scanner.refresh();
    estimates.push(measure());
  }
  const all = [...existing, ...sites];
  const served = all.map(() => 0);
  if (all.length > 0) {
    const nearestTo = geography.nearestAmong(all);
    geography.people.forEach((people, place) => {
      const nearest = nearestTo(place);
      if (geography.distance(all[nearest], place) < Infinity) served[nearest] += people;
    });
  }
  return { estimates, people: served.slice(existing.length), existingPeople: served.slice(0, existing.length) };
}

/** The candidates nearest to about `count` evenly spaced people, the ill served counting for more. */
function promising<C>({ geography, loss }: Swaps<C>, list: readonly C[], count: number): C[] {
  const weights = geography.people.map((people, place) => people * loss[place]);
  const nearestTo = geography.nearestAmong(list);
  const step = total(weights) / count;
  const found = new Set<C>();
  let passed = step / 2;
  weights.forEach((weight, place) => {
    if (Math.floor(passed / step) < Math.floor((passed += weight) / step)) found.add(list[nearestTo(place)]);
  });
  return [...found];
}

/** Takes one site away at a time, for as long as the search can make the value `enough` again. */
function* fewest<C>(search: Search<C>, enough: number, effort: number): Steps<void> {
  const { swaps } = search;
  const limit = swaps.work + 4 * effort;
  while (swaps.sites.length > 0) {
    const kept = [...swaps.sites];
    search.k = kept.length - 1;
    search.trim();
    if (swaps.value() < enough) yield* search.settle();
    if (swaps.value() < enough) yield* search.descend();
    yield* search.explore(limit, enough);
    if (swaps.value() >= enough) continue;
    // Of the selections of this size, the one that reaches most has the most to spare.
    search.k = kept.length;
    swaps.become(kept);
    yield* search.descend();
    return yield* search.explore(swaps.work + effort / 2);
  }
}

function dropIdle<C>(swaps: Swaps<C>): void {
  swaps.recount();
  for (let slot = swaps.sites.length - 1; slot >= 0; slot--) if (swaps.removal[slot] === 0) swaps.remove(slot);
}

/** Sites to make up k once the goal can gain no more: those that shorten trips most, then any. */
function* spares<C>(
  geography: Geography<C>,
  goal: Goal,
  { list, key = (site) => site }: SearchSpace<C>,
  taken: readonly C[],
  count: number,
): Steps<C[]> {
  const seen = new Set(taken.map((site) => key(site)));
  const others = list.filter((site) => !seen.has(key(site)) && seen.add(key(site)));
  const farther: Goal = { type: 'mean', cap: 4 * horizonOf(goal) };
  return yield* greedySteps(new Swaps(geography, new Losses(geography, farther, taken)), others, { k: count });
}
