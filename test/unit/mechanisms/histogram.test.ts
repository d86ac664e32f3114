import { expect, it } from 'vitest';
import { noisyDemand } from '../../../src/mechanisms/histogram';
import { UNIT } from '../../../src/privacy/units';
import { parametersOf, recording, seededNoise } from '../../support/noise';
import { repeat, sum } from '../../support/statistics';

/** A place is its number of people. */
const count = (places) => Float64Array.from(places, (people) => Math.round(people * UNIT));
const refine = (places, wanted) => places.flatMap((people, i) => repeat(wanted[i], () => people / wanted[i]));

function demandAt(places: number[]) {
  const { noise, draws } = recording(seededNoise('demand'));
  const demand = noisyDemand(count, refine, places, { people: sum(places), places: 2000, power: 0.5 }, 1, noise);
  return { ...demand, histograms: parametersOf(draws, 'laplace').length };
}

it('spends all on one histogram when counts are too small to split, and keeps thinly spread people', () => {
  const { people, histograms } = demandAt(repeat(1000, () => 1.5));
  expect(histograms).toBe(1);
  expect(sum(people)).toBeGreaterThan(0.9 * 1500);
});

it('invents no people among places that only noise has filled', () => {
  const bunched = (places, wanted) =>
    places.flatMap((people, i) => repeat(wanted[i], (part) => (part % 4 ? 0 : people / Math.ceil(wanted[i] / 4))));
  const noise = seededNoise('totals');
  const detail = { people: 6000, places: 2000, power: 0.5 };
  const totals = repeat(10, () => sum(noisyDemand(count, bunched, [2000, 2000, 2000, 0], detail, 1, noise).people));
  expect(Math.abs(sum(totals) / 10 - 6000)).toBeLessThan(40);
});

it('splits crowded places, and drops nearly all of the empty ones', () => {
  const { places, histograms } = demandAt(repeat(1000, (i) => (i < 10 ? 500 : 0)));
  expect(histograms).toBe(2);
  expect(places.filter((people) => people > 0).length).toBeGreaterThan(500);
  expect(places.filter((people) => people === 0).length).toBeLessThan(10);
});

it('keeps thinly spread people who have neighbours, and leaves the empty land empty', () => {
  const [town, land] = [400, 3600];
  const places = repeat(town + land, (i) => i);
  const countInTown = (at) => count(at.map((place) => (place < town ? 1.5 : 0)));
  const detail = { people: 1.5 * town, places: 2000, power: 0.5 };
  const neighbourhoods = (at) => repeat(at.length / 20, (group) => repeat(20, (i) => 20 * group + i));
  const keptWith = (given) => noisyDemand(countInTown, undefined, places, given, 1, seededNoise('town')).places;
  const [blind, seeing] = [detail, { ...detail, neighbourhoods }].map(keptWith);
  const inTown = (kept) => kept.filter((place) => place < town).length;
  expect(inTown(blind)).toBeLessThan(0.1 * town);
  // A bar of 2 is passed by 30% of the town, and by 7% of the sixth of the land whose neighbours look peopled.
  expect(inTown(seeing)).toBeGreaterThan(0.25 * town);
  expect(seeing.length - inTown(seeing)).toBeLessThan(0.02 * land);
});
