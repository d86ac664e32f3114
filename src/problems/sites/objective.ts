import { diameter, reachFrom } from '../../geometry/extent';
import { KdTree } from '../../geometry/kd-tree';
import { refine } from '../../geometry/refine';
import type { Site, Space } from '../../geometry/space';
import type { WeightedPoints } from '../../geometry/weighted-points';
import { noisyDemand, type Counter, type Refiner } from '../../mechanisms/histogram';
import type { Decomposable, Run } from '../../mechanisms/objective';
import { retain, shortlistSize, weightByPrice } from '../../mechanisms/shortlist';
import { DistanceOracle } from '../../optimize/distance-oracle';
import { aroundPoints } from '../../optimize/geography';
import { startingFrom } from '../../optimize/oracle';
import type { CandidatePool } from '../model';
import { answer, demandLayer } from './answer';
import type { Locations } from './locations';
import { measuresOf, type Population } from './measures';
import { districtOf, scalesOf } from './scales';
import { goalOf, type Setting } from './setting';

/** With funds or a target, k may be far above what will be chosen. The shortlist is then sized for at least so many. */
const FEWEST_PLANNED = 24;

/** Cover turns on which side of an edge people are, and only where they are dense, so its places gather there. */
const DETAIL = { mean: { least: 2500, power: 0.55 }, cover: { least: 5000, power: 0.8 } };
const PLACES_PER_SITE = 32;
/** Existing sites are places too, so that the people whom they serve are not counted at a candidate. */
const MOST_EXISTING_PLACES = 2000;
/** For a mean, the search starts from the candidates at so many places, and walks from there to the others. */
const PROBES = { least: 1000, perSite: 16 };

/**
 * Of a run's ε. Where the solver can go back to any candidate, the shortlist only places the first histogram. Then it
 * needs no prices, and more ε does more good in the histograms.
 */
const GUIDING_SHARE = '0.1';
/** A guiding shortlist has a place for so many people at ε = 1, if that leaves it at least so many for each site. */
const GUIDE = { peoplePerPlace: 4, placesPerSite: 6 };
/** The most places that are taken as each other's neighbours. */
const NEIGHBOURHOOD = 24;

/** People at points. `likely` is about how many sites funds or a target will take. */
export function pointsObjective(
  setting: Setting,
  locations: Locations,
  people: number,
  candidates: CandidatePool<Site>,
  likely: number,
): Decomposable<Site> & { count: Counter<Site> } {
  const space = setting.space!;
  const { existing = [] } = candidates;
  const goal = goalOf(setting, candidates);
  const across = diameter(space);
  const { radii, districts, strides, cells } = scalesOf(space, across, goal, candidates);
  // With many axes no two people share a cell.
  const snapped = space.hasManyAxes ? locations : locations.snapped(cells);
  let everyone: WeightedPoints | undefined;
  return {
    decomposable: true,
    people,
    ...measuresOf(populationOf(space, locations), goal, existing),
    oracle: () => startingFrom(new DistanceOracle((everyone ??= snapped.weighted()), goal), existing),
    thresholds: (_, limit) => radii.map(() => 1 / limit),
    district: (site, lane) => districtOf(space, site, districts[lane]),
    shortlistOracles(sample) {
      const weighted = snapped.sampled(sample).weighted();
      return radii.map((radius) => startingFrom(new DistanceOracle(weighted, radius), existing));
    },
    count: (places) => histogram(space, snapped, places),
    async choose(run) {
      const { noise, random } = run.randomness;
      const k = plannedCount(run, likely);
      const counted = run.people();
      const isStreamed = !setting.grid && !candidates.known;
      const own = isStreamed
        ? { weight: weightByPrice({ ...run.settings, k }) }
        : { share: GUIDING_SHARE, limit: guideSize(run, k) };
      const kept = await retain(this, run, { k, ...own, strides: setting.grid && strides });
      if (kept.length === 0) return { selected: [], retained: 0 };
      const epsilon = run.stages.takeAllBut('choose', run.measureShare);
      const finer: Refiner<Site> = (places, wanted) => refine(space, across, places, wanted, random);
      const first = [...kept, ...thinned(existing, MOST_EXISTING_PLACES).filter(({ point }) => space.contains(point))];
      const { least, power } = DETAIL[goal.type];
      const neighbourhoods = space.hasManyAxes
        ? undefined
        : (places: readonly Site[]) => neighbourhoodsOf(space, places);
      const detail = { people: counted, places: Math.max(least, PLACES_PER_SITE * k), power, neighbourhoods };
      // With many axes a place in a random direction is no nearer to anyone, so one histogram takes all the ε.
      const demand = noisyDemand(this.count, space.hasManyAxes ? undefined : finer, first, detail, epsilon, noise);
      const probes =
        goal.type === 'mean' && !run.settings.funds ? Math.max(PROBES.least, PROBES.perSite * k) : Infinity;
      const ground = {
        geography: aroundPoints(space, demand, epsilon),
        places: { space, sites: thinned(demand.places, probes) },
      };
      const chosen = answer(setting, goal, ground, candidates, kept, run);
      const layer = demandLayer(space, { ...demand, people: demand.people.map(Math.round) });
      return { ...chosen, retained: kept.length, release: { ...chosen.release, demand: layer } };
    },
  };
}

function thinned(sites: readonly Site[], most: number): Site[] {
  const every = Math.max(1, Math.ceil(sites.length / most));
  return sites.filter((_, i) => i % every === 0);
}

/**
 * People who are spread over too many places sink into the noise, so with few of them the first histogram is coarser.
 * With too few even for that it is the only one, and stays fine. The count is public or already noisy.
 */
function guideSize({ settings, stream, people }: Run<Site>, k: number): number {
  const usual = shortlistSize({ ...settings, k });
  const filled = Math.round((people() * Number(settings.cost.epsilon)) / GUIDE.peoplePerPlace);
  const isFixed = settings.shortlist !== undefined || stream.size <= usual;
  return isFixed || filled < GUIDE.placesPerSite * k ? usual : Math.min(usual, filled);
}

function neighbourhoodsOf(space: Space, places: readonly Site[]): number[][] {
  const tree = new KdTree(space, space.pack(places), NEIGHBOURHOOD);
  return tree.leaves().map(([start, end]) => [...tree.order.subarray(start, end)]);
}

function plannedCount({ settings: { k, funds, target } }: Run<Site>, likely: number): number {
  return funds || target !== undefined ? Math.min(k, Math.max(FEWEST_PLANNED, likely)) : k;
}

/** Each row goes whole to one place, found from that row and the places alone. */
function histogram(space: Space, snapped: Locations, places: readonly Site[]): Float64Array {
  const tree = KdTree.ofSites(space, places);
  const units = new Float64Array(places.length);
  snapped.forEach((at, weight, count) => (units[tree.nearest(at)] += weight * count));
  return units;
}

export function gapsAmong(space: Space, sites: readonly Site[]): (at: Float64Array, below: number) => number {
  const tree = KdTree.ofSites(space, sites);
  return (at, below) => tree.smallestGap(at, below);
}

function populationOf(space: Space, locations: Locations): Population<Float64Array> {
  return {
    forEach: (visit) => locations.forEach(visit),
    gapsTo: (sites) => gapsAmong(space, sites),
    distance: (gap) => space.distance(gap),
    farthestFrom: (sites) => Math.min(farthestByProbes(space, sites), reachFrom(space, sites[0])),
  };
}

const PROBES_PER_AXIS = 48;

/** In a plane: the farthest middle of a cell from the sites, plus how far that cell reaches from its middle. */
function farthestByProbes(space: Space, sites: readonly Site[]): number {
  if (space.axes !== 2 || sites.length === 1) return Infinity;
  const tree = KdTree.ofSites(space, sites);
  // Walking along one axis and then the other is no shorter than the direct way. A degree is longest at the equator.
  const halfCell =
    (space.spans[0] * space.stretch(0, [0]) + space.spans[1] * space.stretch(1, [0])) / PROBES_PER_AXIS / 2;
  let widest = 0;
  for (let cell = 0; cell < PROBES_PER_AXIS ** 2; cell++) {
    const steps = [Math.floor(cell / PROBES_PER_AXIS), cell % PROBES_PER_AXIS];
    const { at } = space.site(steps.map((step, axis) => space.coordinate(axis, (step + 0.5) / PROBES_PER_AXIS)));
    widest = Math.max(widest, tree.smallestGap(at));
  }
  return space.distance(widest) + halfCell;
}
