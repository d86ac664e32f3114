import { describe, expect, it } from 'vitest';
import { WeightedPoints } from '../../../src/geometry/weighted-points';
import { DistanceOracle } from '../../../src/optimize/distance-oracle';
import { aroundPoints, atPoints, byTable } from '../../../src/optimize/geography';
import { lackUnder, type Goal } from '../../../src/optimize/goal';
import { Losses } from '../../../src/optimize/losses';
import { Swaps } from '../../../src/optimize/swaps';
import { TableOracle } from '../../../src/optimize/table-oracle';
import { UNIT } from '../../../src/privacy/units';
import { sum } from '../../support/statistics';
import { scatter, SPACES } from './instances';

describe.each(SPACES)('in %s', (_, space, reach) => {
  const [places, sites] = [scatter(space, 120, 'places'), scatter(space, 14, 'sites')];
  const people = places.map((_, place) => 1 + (place % 5));
  const table = { columns: sites.map((site) => Float64Array.from(places, (place) => space.between(site, place))) };
  const columnOf = (site) => sites.indexOf(site);
  // One place is exactly on the edge.
  const within = table.columns[0].reduce((a, b) => (Math.abs(b - reach) < Math.abs(a - reach) ? b : a));
  const goals: Goal[] = [
    { type: 'mean', cap: 2 * reach },
    { type: 'cover', within },
  ];

  it.each(goals)('the oracles give the plain sum of whole units for $type', (goal) => {
    const weights = Int32Array.from(places, (_, place) => Math.floor(UNIT / (1 + (place % 3))));
    const plain = (set) =>
      sum(
        places.map((place, i) => {
          const nearest = Math.min(...set.map((site) => space.between(site, place)));
          return people[i] * (weights[i] - lackUnder(goal, weights[i], nearest));
        }),
      );
    const weighted = new WeightedPoints(space, space.pack(places), weights, Float64Array.from(people));
    const rows = { zones: [...places.keys()], weights, counts: people };
    for (const oracle of [new DistanceOracle(weighted, goal), new TableOracle(table, columnOf, rows, goal)]) {
      sites.forEach((site, count) => {
        const gain = plain(sites.slice(0, count + 1)) - plain(sites.slice(0, count));
        expect([oracle.gain(site), oracle.reaches(site, gain), oracle.reaches(site, gain + 1)]).toEqual([
          gain,
          true,
          false,
        ]);
        oracle.add(site);
      });
      expect(oracle.value()).toBe(plain(sites));
    }
  });

  it.each(goals)('swaps are priced as the plain sum prices them for $type', (goal) => {
    const demand = { places, people };
    for (const geography of [atPoints(space, demand), aroundPoints(space, demand), byTable(table, people, columnOf)]) {
      const [existing, ...others] = sites;
      const losses = new Losses(geography, goal, [existing]);
      const plain = (set) =>
        sum(
          losses.people.map((count, place) => {
            const nearest = Math.min(...[existing, ...set].map((site) => geography.distance(site, place)));
            return count * losses.at(place, nearest);
          }),
        );
      const swaps = new Swaps(geography, losses);
      others.forEach((site, turn) => {
        const [held, gain] = [[...swaps.sites], swaps.gain(site)];
        expect(swaps.cost).toBeCloseTo(plain(held), 8);
        expect(swaps.cost - gain).toBeCloseTo(plain([...held, site]), 8);
        held.forEach((_, slot) => {
          expect(swaps.cost + swaps.removal[slot]).toBeCloseTo(plain(held.toSpliced(slot, 1)), 8);
          expect(swaps.cost - gain + swaps.replacement[slot]).toBeCloseTo(plain(held.with(slot, site)), 8);
        });
        if (turn < 4) swaps.add(site);
        else if (turn % 3 === 0) swaps.become([site, ...held.slice(1)]);
        else if (turn % 4 === 0) swaps.remove(turn % held.length);
        else swaps.replace(turn % held.length, site);
      });
    }
  });
});
