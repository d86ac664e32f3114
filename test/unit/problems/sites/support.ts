import { openCandidates } from '../../../../src/config/candidates';
import { describe } from '../../../../src/problems/registry';
import { jobs } from '../../../support/jobs';
import { repeat } from '../../../support/statistics';

export const csv = (header: string, rows: unknown[]) => [header, ...rows].join('\n');

/** Twelve zones along a road, with a site at every other one. A trip takes two minutes for each zone passed. */
export const ZONES = repeat(12, (zone) => `0${100 + zone}`);
export const SITES = [...'ABCDEF'];
export const PEOPLE = [900, 800, 100, 0, 0, 300, 400, 50, 0, 0, 700, 600];
export const PRICES = [5, 3, 1, 2, 4, 6];
export const minutes = (zone: number, site: number) => 2 * Math.abs(zone - 2 * site);

const FILES = {
  'people.csv': csv(
    'zip,n',
    ZONES.flatMap((id, zone) => (PEOPLE[zone] ? `${id},${PEOPLE[zone]}` : [])),
  ),
  'wide.csv': csv(
    `zip,${SITES}`,
    ZONES.map((id, zone) => [id, ...SITES.map((_, site) => minutes(zone, site))]),
  ),
  'long.csv': csv(
    'to,from,min',
    SITES.flatMap((to, site) => ZONES.map((id, zone) => [to, id, minutes(zone, site)])),
  ),
  'zones.csv': csv(
    'zip,x,y',
    ZONES.map((id, zone) => [id, 2 * zone, 0]),
  ),
  'sites.csv': csv(
    'site,name,x,y,cost',
    SITES.map((id, site) => [id, `Clinic ${id}`, 4 * site, 0, PRICES[site]]),
  ),
  'points.csv': csv(
    'x,y,n',
    PEOPLE.flatMap((n, zone) => (n ? `${2 * zone},0,${n}` : [])),
  ),
};

export const WIDE = { zone: 'zip', travel: { file: 'wide.csv', unit: 'min' } };
export const LONG = { zone: 'zip', travel: { file: 'long.csv', from: 'from', to: 'to', value: 'min' } };
export const PLACED = { zone: 'zip', zones: { file: 'zones.csv', id: 'zip', columns: ['x', 'y'] } };
export const POINTS = { columns: ['x', 'y'], bounds: { x: [0, 22], y: [-1, 1] } };
export const LISTED = { file: 'sites.csv', id: 'site', label: 'name' };

export const configOf = (objective, more = {}) => ({
  data: objective.zone ? 'people.csv' : 'points.csv',
  count: 'n',
  objective: { type: objective.within ? 'max-cover' : 'k-medians', ...objective },
  k: 2,
  epsilon: 1000,
  ...more,
});

/** A workspace with the road's files, and any others. */
export function road(files = {}) {
  const space = jobs();
  for (const [name, content] of Object.entries({ ...FILES, ...files })) space.write(name, content);
  return {
    ...space,
    /** The model with its public files read, in the form that `test/support/people` takes. */
    async asked(config) {
      const loaded = await space.load(config);
      const model = describe(loaded.config);
      const pool = await openCandidates(loaded, model);
      return { ...pool, model, candidates: repeat(pool.size, (index) => pool.indexed.at(index)) };
    },
    /** The messages of the data check. */
    async findings(config) {
      return (await space.inspect(config)).findings
        .map(({ severity, message }) => `${severity}: ${message}`)
        .join('\n');
    },
  };
}
