// How long the planning page's solver takes on a full-size release: `npm run bench:planner`.
import { median } from 'd3-array';
import { seededRandom } from '../../src/geometry/random';
import { Planner, type Scenario } from '../../src/optimize/plan';
import { finish } from '../../src/optimize/steps';

const [PLACES, TOWNS, SITES, TURNS] = [2_700, 12, 50, 7];
const random = seededRandom('planner');
const towns = Array.from({ length: TOWNS }, () => [40.6 + 0.2 * random.fraction(), -74.1 + 0.3 * random.fraction()]);
const rows = Array.from({ length: PLACES }, (_, place) => [
  ...towns[place % TOWNS].map((middle) => middle + 0.02 * random.normal()),
  Math.ceil(400 * random.fraction()),
]);
const axes = [
  { name: 'latitude', low: 40.5, high: 40.92 },
  { name: 'longitude', low: -74.25, high: -73.7 },
];
const asked: Scenario = { k: SITES, pinned: [], excluded: [] };
const instance = {
  space: { metric: 'great-circle' as const, axes },
  demand: { rows },
  candidates: { ticks: 200 },
  existing: [],
  asked,
  cap: 65,
};
const paid = finish(new Planner({ ...instance, paid: [] }).solve(asked)).selected;
const planner = new Planner({ ...instance, paid });

const scenarios: Record<string, Scenario> = {
  'one more site': { ...asked, k: SITES + 1 },
  'pin a site': { ...asked, pinned: [paid[0]] },
  'rule out a site': { ...asked, excluded: [paid[0].id] },
  'cover within 1 km': { ...asked, within: 1 },
  'far fewer sites': { ...asked, k: 0.6 * SITES },
};

function milliseconds(scenario: Scenario): number {
  const began = performance.now();
  finish(planner.solve(scenario));
  return performance.now() - began;
}

console.log(`${SITES} sites for ${PLACES} places, on a grid of 200 × 200. Medians of ${TURNS}:`);
console.table(
  Object.entries(scenarios).map(([change, scenario]) => ({
    change,
    ms: Math.round(median(Array.from({ length: TURNS }, () => milliseconds(scenario)))!),
  })),
);
