import fc from 'fast-check';
import loadHighs from 'highs';
import { describe, expect, it } from 'vitest';
import { aroundPoints, atPoints, byTable } from '../../../src/optimize/geography';
import { constrainedGreedy } from '../../../src/optimize/lazy-greedy';
import { EFFORT, estimate, solveSites } from '../../../src/optimize/solve';
import { TableOracle } from '../../../src/optimize/table-oracle';
import { holdsFor } from '../../support/properties';
import { repeat, sum } from '../../support/statistics';
import { measureOf, scatter, smallTables, square, subsetsOf } from './instances';

const tableOf = (trips) => ({ columns: trips.map((column) => Float64Array.from(column)) });
const itself = (site: number) => site;

describe.each(subsetsOf(['existing', 'funds', 'target']).map((keys) => [keys.join(', ') || 'k alone', keys]))(
  'with %s',
  (_, keys) => {
    it('the solver does as well as brute force', () =>
      holdsFor(80)(
        smallTables,
        fc.record({ k: fc.integer({ min: 1, max: 8 }), old: fc.nat(2), total: fc.nat(20), tenths: fc.nat(9) }),
        ({ trips, people, prices, goal }, { k, old, total, tenths }) => {
          const all = [...trips.keys()];
          const existing = keys.includes('existing') ? all.slice(0, old) : [];
          const list = all.slice(existing.length);
          const funds = keys.includes('funds') ? { total, priceOf: (site) => prices[site] } : undefined;
          const target = keys.includes('target') ? (tenths + 1) / 10 : undefined;
          if (target) goal = { type: 'cover', within: goal.within ?? goal.cap };
          const measure = (sites) =>
            measureOf(goal, people, (zone) => Math.min(...[...existing, ...sites].map((site) => trips[site][zone])));
          const value = (sites) => (goal.type === 'mean' ? -measure(sites) : Math.min(measure(sites), target ?? 1));
          const isLegal = (sites) => sites.length <= k && (!funds || sum(sites.map(funds.priceOf)) <= total);
          const legal = subsetsOf(list).filter(isLegal);
          const best = Math.max(...legal.map(value));

          const geography = byTable(tableOf(trips), people, itself);
          const { sites, estimates, reached } = solveSites(geography, goal, { list }, { k, existing, funds, target });
          expect(isLegal(sites) && sites.every((site) => list.includes(site))).toBe(true);
          expect(new Set(sites).size).toBe(sites.length);
          expect(value(sites)).toBeCloseTo(best, 9);
          estimates.forEach((each, count) => expect(each).toBeCloseTo(measure(sites.slice(0, count)), 9));
          if (target) {
            expect(reached).toBe(best === target);
            expect(sites.length).toBe(Math.min(...legal.filter((set) => value(set) === best).map((set) => set.length)));
          } else if (funds) {
            for (const site of sites) expect(value(sites.filter((other) => other !== site))).toBeLessThan(best);
          } else expect(sites.length).toBe(Math.min(k, list.length));
        },
      ));
  },
);

it('comes within half a percent of the exact optimum on larger instances', async () => {
  const highs = await loadHighs();
  const space = square();
  const [zones, sites] = [scatter(space, 120, 'zones'), scatter(space, 50, 'sites')];
  const people = zones.map((_, zone) => 1 + ((zone * 37) % 23));
  const priceOf = (site) => 3 + ((sites.indexOf(site) * 11) % 17);
  const goal = { type: 'cover', within: 14 } as const;
  const covered = zones.map((_, zone) => `${people[zone]} z${zone}`).join(' + ');
  const chosen = (weight) => sites.map((site, i) => `${weight(site)} y${i}`).join(' + ');
  const links = zones.map((zone, i) => {
    const near = sites.flatMap((site, j) => (space.between(zone, site) <= goal.within ? ` - y${j}` : []));
    return `z${i}${near.join('')} <= 0\nz${i} <= 1`;
  });
  const exact = (objective, limit) =>
    highs.solve([objective, 'Subject To', ...links, limit, 'Binary', ...sites.map((_, i) => `y${i}`), 'End'].join('\n'))
      .ObjectiveValue;
  const solved = (constraints) =>
    solveSites(atPoints(space, { places: zones, people }), goal, { list: sites }, constraints, EFFORT.quick);
  const reach = (constraints) => solved(constraints).estimates.at(-1) * sum(people);

  expect(reach({ k: 12 })).toBeGreaterThan(0.995 * exact(`Maximize\n${covered}`, `${chosen(() => 1)} <= 12`));
  expect(reach({ k: 50, funds: { total: 90, priceOf } })).toBeGreaterThan(
    0.995 * exact(`Maximize\n${covered}`, `${chosen(priceOf)} <= 90`),
  );
  expect(solved({ k: 50, target: 0.8 }).sites.length).toBeCloseTo(
    exact(`Minimize\n${chosen(() => 1)}`, `${covered} >= ${0.8 * sum(people)}`),
  );
});

describe('funds', () => {
  const trips = [
    [0, 9, 9],
    [9, 0, 9],
    [9, 9, 0],
  ];
  const goal = { type: 'cover', within: 1 } as const;
  it.each([
    ['one dear, excellent site before a cheap one', [2, 100, 0], [1, 100, 50], 100, [1]],
    ['two cheap sites before the best single one', [60, 100, 60], [50, 100, 50], 100, [0, 2]],
    ['a free site when nothing is left', [1, 100, 60], [0, 100, 100], 100, [1, 0]],
    ['prices that add up to the funds only on paper', [5, 4, 1], [0.1, 0.2, 0.2], 0.3, [0, 1]],
  ])('buy %s, by the solver and by greedy', (_, people, prices, total, expected) => {
    const constraints = { k: 3, funds: { total, priceOf: (site) => prices[site] } };
    const geography = byTable(tableOf(trips), people, itself);
    expect(solveSites(geography, goal, { list: [0, 1, 2] }, constraints).sites.sort()).toEqual(expected.toSorted());
    const rows = { zones: [0, 1, 2], weights: [1, 1, 1], counts: people };
    const newOracle = () => new TableOracle(tableOf(trips), itself, rows, goal);
    expect(constrainedGreedy(newOracle, [0, 1, 2], constraints, sum(people)).sort()).toEqual(expected.toSorted());
  });
});

it('counts each person for their nearest site, and nobody who is out of reach', () => {
  const trips = [
    [1, 5, Infinity],
    [3, 2, Infinity],
  ];
  const geography = byTable(tableOf(trips), [10, 20, 40], itself);
  expect(estimate(geography, { type: 'mean', cap: 7 }, [1], [0])).toMatchObject({ existingPeople: [10], people: [20] });
});

it('makes up k with the sites that shorten trips, once everyone is covered', () => {
  const trips = [
    [4, 4],
    [5, 5],
    [9, 0],
  ];
  const geography = byTable(tableOf(trips), [1, 1], itself);
  expect(solveSites(geography, { type: 'cover', within: 4 }, { list: [0, 1, 2] }, { k: 2 }).sites).toEqual([0, 2]);
});

describe('a coarse layer', () => {
  const space = square();
  const goal = { type: 'cover', within: 9 } as const;

  it('is not flattered by sites that just reach its places', () => {
    const places = repeat(100, (i) => space.site([5 + 10 * (i % 10), 5 + 10 * Math.floor(i / 10)]));
    const demand = { places, people: places.map(() => 20) };
    const site = space.site([50, 50]);
    const truth = (Math.PI * 9 ** 2) / 100 ** 2;
    expect(estimate(atPoints(space, demand), goal, [site]).estimates[1] / truth).toBeGreaterThan(1.5);
    expect(estimate(aroundPoints(space, demand), goal, [site]).estimates[1] / truth).toBeCloseTo(1, 0);
  });

  it('keeps people bunched when they are far too many for its places', () => {
    const places = scatter(space, 5, 'towns');
    const geography = aroundPoints(space, { places, people: places.map(() => 5000) });
    expect(estimate(geography, goal, places).estimates.at(-1)).toBe(1);
  });
});

it('finds each of many towns in a large demand, and lists the largest first', () => {
  const space = square();
  const towns = repeat(16, (i) => space.site([10 + 25 * (i % 4), 10 + 25 * (i >> 2)]));
  const places = scatter(square('euclidean', 2), 5200, 'homes').map(({ point }, i) =>
    space.site(point.map((value, axis) => towns[i % 16].point[axis] + value - 1)),
  );
  const geography = atPoints(space, { places, people: places.map((_, i) => (i % 16 === 3 ? 100 : 1)) });
  const list = [...scatter(space, 40, 'others'), ...towns];
  const { sites } = solveSites(geography, { type: 'mean', cap: 200 }, { list }, { k: 16 }, 0);
  expect(sites.map((site) => towns.indexOf(site)).sort((a, b) => a - b)).toEqual([...towns.keys()]);
  expect(sites[0]).toBe(towns[3]);
});
