import { diameter, reachFrom } from '../../geometry/extent';
import type { Grid } from '../../geometry/grid';
import { KdTree } from '../../geometry/kd-tree';
import { neighboursAmong } from '../../geometry/neighbours';
import { refine } from '../../geometry/refine';
import type { Site, Space } from '../../geometry/space';
import { shortfall, type WeightedPoints } from '../../geometry/weighted-points';
import { noisyDemand, type Counter, type Refiner } from '../../mechanisms/histogram';
import { checkpointsOf, exactSum, MEASURE_SHARE, measureSum } from '../../mechanisms/measure';
import type { Decomposable, Split } from '../../mechanisms/objective';
import { retain } from '../../mechanisms/shortlist';
import { distinct } from '../../mechanisms/stream';
import { DistanceOracle } from '../../optimize/distance-oracle';
import { solve } from '../../optimize/solve';
import type { Demand } from '../../release/sites';
import type { CandidatePool } from '../model';
import type { Locations } from './locations';
import { districtOf, scalesOf } from './scales';

export function sitesObjective(
  { space, cap, grid }: { space: Space; cap: number; grid?: Grid },
  locations: Locations,
  people: number,
  candidates: CandidatePool<Site>,
): Decomposable<Site> & { count: Counter<Site> } {
  const across = diameter(space);
  const { radii, districts, cells, spacing } = scalesOf(space, across, cap, candidates);
  const snapped = locations.snapped(cells);
  const neighbours = grid ? (site: Site) => grid.neighbours(site) : neighboursAmong(space, candidates.known, spacing);
  let everyone: WeightedPoints | undefined;
  return {
    decomposable: true,
    people,
    oracle: () => new DistanceOracle((everyone ??= snapped.weighted()), cap),
    thresholds: (_, room) => radii.map(() => 1 / room),
    district: (site, lane) => districtOf(space, site, districts[lane]),
    shortlistOracles(sample) {
      const weighted = snapped.sampled(sample).weighted();
      return radii.map((radius) => new DistanceOracle(weighted, radius));
    },
    count: (places) => histogram(space, snapped, places),
    async choose(run) {
      const { noise, random } = run.randomness;
      const { k } = run.settings;
      const kept = await retain(this, run);
      if (kept.length === 0) return { selected: [], retained: 0 };
      const epsilon = run.stages.takeAllBut('choose', run.measureShare);
      const finer: Refiner<Site> = (places, wanted) => refine(space, across, places, wanted, random);
      const demand = noisyDemand(this.count, finer, kept, k, epsilon, noise);
      const { places, people } = solve({ space, cap, neighbours }, demand, kept, k);
      const selected = distinct([...places, ...kept], run.stream.key).slice(0, k);
      const served = selected.map((_, i) => people[i] ?? 0);
      return { selected, retained: kept.length, served, release: { demand: demandLayer(space, demand) } };
    },
    measureShare: MEASURE_SHARE.sum,
    measure({ selected }, run) {
      const epsilon = run.stages.takeAllBut('measure');
      return measureSum(this, selected, epsilon, run.randomness.noise, checkpointsOf(selected, run));
    },
    exactMeasure(selected) {
      return exactSum(this, selected);
    },
    // Nobody is farther than the bounds reach from the first site, and a smaller radius makes noise worth less distance.
    split: (selected, checkpoints) =>
      split(space, locations, selected, checkpoints, Math.min(cap, reachFrom(space, selected[0]))),
  };
}

/** Each row goes whole to one place, found from that row and the places alone. */
function histogram(space: Space, snapped: Locations, places: readonly Site[]): Float64Array {
  const tree = KdTree.ofSites(space, places);
  const units = new Float64Array(places.length);
  snapped.forEach((at, weight, count) => (units[tree.nearest(at)] += weight * count));
  return units;
}

/** A row's weight is cut into what each stretch of sites saves it and what it still lacks. */
function split(
  space: Space,
  locations: Locations,
  sites: readonly Site[],
  checkpoints: readonly number[],
  radius: number,
): Split {
  const stretches = checkpoints.map((end, i) => KdTree.ofSites(space, sites.slice(checkpoints[i - 1] ?? 0, end)));
  const parts = new Float64Array(stretches.length + 1);
  locations.forEach((at, weight, count) => {
    let gap = Infinity;
    let lack = weight;
    for (let i = 0; i < stretches.length; i++) {
      const nearer = stretches[i].smallestGap(at, gap);
      if (nearer === gap) continue;
      gap = nearer;
      const saved = Math.max(0, lack - shortfall(weight, space.distance(gap), radius));
      parts[i] += count * saved;
      lack -= saved;
    }
    parts[stretches.length] += count * lack;
  });
  return { parts: [...parts], best: 0, worst: radius };
}

/** Rounded to a millionth of the bounds or so, to keep the ledger small. */
function demandLayer({ region: { axes } }: Space, { places, people }: Demand<Site>): number[][] {
  const digits = axes.map(({ low, high }) =>
    Math.min(100, Math.max(0, 6 - Math.round(Math.log10(Math.abs(high - low))))),
  );
  return places.map(({ point }, i) => [
    ...point.map((value, axis) => Number(value.toFixed(digits[axis]))),
    Math.round(people[i]),
  ]);
}
