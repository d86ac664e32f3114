import { expect, it } from 'vitest';
import { formatDataCheck } from '../../../src/run/check-text';
import { ballots, csv, FEATURES, homes, ITEMS, SITES } from '../../support/examples';
import { jobs } from '../../support/jobs';

const messages = ({ findings }) => findings.map(({ severity, message }) => `${severity}: ${message}`).join('\n');

it('counts rows by what became of them, with their lines', async () => {
  const { write, inspect } = jobs();
  write('homes.csv', csv('lat,lon', ['48.85,2.3', ',2.3', '10,10', 'soon,2.3', ...homes()]));
  const check = await inspect(SITES);
  expect(check).toMatchObject({ rows: 6004, used: 6001, skipped: 2, outside: 1, people: 6001, findings: [] });
  const text = formatDataCheck(check, () => 'homes.csv').join('\n');
  expect(text).toContain('not private');
  expect(text).toContain('"lat" is empty  homes.csv:3');
  expect(text).toContain('outside the bounds  homes.csv:4');
});

it.each([
  ['swapped axes', ([lat, lon]) => [lon, lat], /axes look swapped/],
  ['a lost minus sign', ([lat, lon]) => [lat, -lon], /minus sign.*"lon"/],
  ['projected coordinates', ([lat, lon]) => [lat * 1e5, lon * 1e5], /projected coordinates/],
  ['the wrong column', ([, lon]) => ['Paris', lon], /"lat" is not a number.*wrong column/],
  ['bounds for another place', ([lat, lon]) => [lat - 30, lon], /bounds cover the area/],
])('stops on %s and names the cause', async (_, spoil, cause) => {
  const { write, budget, run, account } = jobs();
  write('homes.csv', csv('lat,lon', homes(50).map(spoil)));
  await budget('homes.csv');
  await expect(run(SITES)).rejects.toThrow(cause);
  expect((await account('homes.csv')).runs).toEqual([]);
});

it('runs on half of the rows, and on fewer only with acceptSkipped', async () => {
  const { write, budget, run } = jobs();
  const withBad = (bad) => write('homes.csv', csv('lat,lon', [...homes(50), ...Array(bad).fill('1,1')]));
  withBad(50);
  await budget('homes.csv');
  expect((await run(SITES)).selected).toHaveLength(3);
  withBad(51);
  await expect(run(SITES)).rejects.toThrow(/Under half.*acceptSkipped/);
  expect((await run({ ...SITES, acceptSkipped: true })).selected).toHaveLength(3);
});

it('warns when over 5% of the rows cannot be read, unless that is accepted', async () => {
  const { write, inspect } = jobs();
  const withBlanks = (blanks) => write('homes.csv', csv('lat,lon', [...homes(5700), ...Array(blanks).fill(',2.3')]));
  withBlanks(300);
  expect((await inspect(SITES)).findings).toEqual([]);
  withBlanks(600);
  expect(messages(await inspect(SITES))).toBe('warning: 10% of the rows are skipped: mostly, "lat" is empty.');
  expect((await inspect({ ...SITES, acceptSkipped: true })).findings).toEqual([]);
});

it('counts people, not rows, and says when they are too few', async () => {
  const { write, budget, inspect } = jobs();
  write('homes.csv', csv('lat,lon,who', [...homes().map((home, i) => [...home, i % 193]), '48.85,2.3,']));
  await budget('homes.csv', { person: 'who' });
  const check = await inspect(SITES);
  expect(check).toMatchObject({ used: 6000, skipped: 1, people: 193 });
  expect(messages(check)).toContain('warning: 193 people are too few');
});

it.each([
  ['a missing separator', { separator: undefined }, (votes) => `${votes};bins`, /error: .*Set "separator": ";"/],
  ['another letter case', {}, (votes) => votes.toUpperCase(), /error: .*letter case/],
  ['the wrong column', { item: 'voter' }, (votes) => votes, /error: .*match no candidate.*right columns/],
  ['one stray item', {}, (votes) => votes.replace('trees', 'tres'), /info: 1 of the 4 items/],
])('tells of items that match no candidate: %s', async (_, change, spoil, cause) => {
  const { write, inspect } = jobs();
  write(
    'ballots.csv',
    csv(
      'voter,votes',
      ballots().map(([voter, votes]) => [voter, spoil(votes)]),
    ),
  );
  expect(messages(await inspect({ ...ITEMS, objective: { ...ITEMS.objective, ...change } }))).toMatch(cause);
});

it('refuses too many categories for laplace, acceptSkipped or not, and names the column to bin', async () => {
  const { budget, run, account } = jobs();
  await budget('answers.csv', { delta: '0.000001' });
  const unbinned = {
    ...FEATURES,
    objective: { type: 'features', label: 'ill' },
    acceptSkipped: true,
    method: 'laplace',
    delta: 1e-9,
  };
  await expect(run(unbinned)).rejects.toThrow(/Too many categories.*"age".*"bins"/);
  expect((await account('answers.csv')).runs).toEqual([]);
});

it('skips a count that is not a whole number of people, and stops past the limit', async () => {
  const { write, inspect } = jobs();
  const counted = (counts) => (
    write(
      'homes.csv',
      csv(
        'lat,lon,n',
        counts.map((n) => [48.85, 2.3, n]),
      ),
    ),
    inspect({ ...SITES, count: 'n' })
  );
  expect(await counted([7, 1e9, 0.5, -1, '', 1e12])).toMatchObject({ used: 2, skipped: 4, people: 1e9 + 7 });
  await expect(counted([2e9, 1])).rejects.toThrow(/homes\.csv:3: .*limit of 2,000,000,000 people/);
});
