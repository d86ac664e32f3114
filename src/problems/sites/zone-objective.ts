import type { Site, Space } from '../../geometry/space';
import { WeightedPoints } from '../../geometry/weighted-points';
import { laplaceHistogram, type Counter } from '../../mechanisms/histogram';
import type { Decomposable, Run } from '../../mechanisms/objective';
import { shortlistSize } from '../../mechanisms/shortlist';
import { collect } from '../../mechanisms/stream';
import { DistanceOracle } from '../../optimize/distance-oracle';
import { atPoints, byTable } from '../../optimize/geography';
import { startingFrom, type Oracle } from '../../optimize/oracle';
import type { Ground } from '../../optimize/replan';
import { TableOracle } from '../../optimize/table-oracle';
import type { CandidatePool } from '../model';
import { answer, keepNear, zonesRelease } from './answer';
import { measuresOf, type Population } from './measures';
import { gapsAmong } from './objective';
import { pooled } from './pooling';
import { goalOf, type Setting } from './setting';

/** Entry i is `counts[i]` rows of `weights[i]` units each, in the zone `zones[i]`. */
export interface RowsByZone {
  zones: Int32Array;
  weights: Int32Array;
  counts: Float64Array;
}

const columnOf = ({ column }: Site): number => column!;

/** People in public zones. One histogram over all the zones is the whole release, so there is no shortlist to pay for. */
export function zonesObjective(
  setting: Setting,
  rows: RowsByZone,
  people: number,
  candidates: CandidatePool<Site>,
): Decomposable<Site> & { count: Counter<string> } {
  const { space, travel } = setting;
  const { ids, places } = setting.zones!;
  const { existing = [] } = candidates;
  const goal = goalOf(setting, candidates);
  const population = populationOf(setting, rows);
  let everyone: WeightedPoints | undefined;
  const emptyOracle = (): Oracle<Site> =>
    travel
      ? new TableOracle(travel, columnOf, rows, goal)
      : new DistanceOracle((everyone ??= weighted(space!, places as Site[], rows)), goal);
  return {
    decomposable: true,
    people,
    ...measuresOf(population, goal, existing),
    oracle: () => startingFrom(emptyOracle(), existing),
    thresholds: () => [],
    shortlistOracles: () => [],
    count() {
      const units = new Float64Array(ids.length);
      population.forEach((zone, weight, count) => (units[zone] += weight * count));
      return units;
    },
    async choose(run) {
      const epsilon = run.stages.takeAllBut('choose', run.measureShare);
      const demand = pooled(setting, laplaceHistogram(this.count, ids, epsilon, run.randomness.noise), 1 / epsilon);
      const ground = groundOf(setting, demand);
      const kept = await pass(setting, ground, candidates, run);
      if (kept.length === 0) return { selected: [], retained: 0 };
      const chosen = answer(setting, goal, ground, candidates, kept, run);
      const release = { ...chosen.release, ...zonesRelease(setting, demand, [...existing, ...chosen.selected]) };
      return { ...chosen, retained: kept.length, release };
    },
  };
}

function groundOf({ space, travel, zones }: Setting, people: number[]): Pick<Ground, 'geography' | 'places'> {
  if (travel) return { geography: byTable(travel, people, columnOf) };
  const places = zones!.places as Site[];
  const sites = places.filter((_, zone) => people[zone] > 0);
  return { geography: atPoints(space!, { places, people }), places: { space: space!, sites } };
}

function pass(
  { travel }: Setting,
  { places }: Pick<Ground, 'places'>,
  { known }: CandidatePool<Site>,
  run: Run<Site>,
): Promise<Site[]> {
  const limit = shortlistSize(run.settings);
  return travel || known || run.stream.size <= limit
    ? collect(run.stream)
    : keepNear(places!.space, places!.sites, limit, run);
}

function weighted(space: Space, places: readonly Site[], { zones, weights, counts }: RowsByZone): WeightedPoints {
  return new WeightedPoints(space, space.pack(Array.from(zones, (zone) => places[zone])), weights, counts);
}

function populationOf({ space, travel, zones }: Setting, rows: RowsByZone): Population<number> {
  const gapsTo = (sites: readonly Site[]): ((zone: number, below: number) => number) => {
    if (travel) {
      const columns = sites.map((site) => travel.columns[columnOf(site)]);
      return (zone, below) => columns.reduce((least, column) => Math.min(least, column[zone]), below);
    }
    const gapTo = gapsAmong(space!, sites);
    return (zone, below) => gapTo(zones!.places![zone]!.at, below);
  };
  const distance = (gap: number): number => (travel ? gap : space!.distance(gap));
  return {
    forEach: (visit) => rows.zones.forEach((zone, i) => visit(zone, rows.weights[i], rows.counts[i])),
    gapsTo,
    distance,
    farthestFrom(sites) {
      const gapTo = gapsTo(sites);
      return distance(zones!.ids.reduce((widest, _, zone) => Math.max(widest, gapTo(zone, Infinity)), 0));
    },
  };
}
