import { remove, setTo, type Fault } from '../../faults';
import { LIMITS } from '../../limits';
import { formatNumber } from '../../words';
import { repeatedColumns, pointlessKeys } from '../description';
import { COORDINATE_KEYS, coordinateColumns, crsFaults, plainAxes, type CoordinateSpec } from './coordinates';
import type { CandidatesSpec, SitesQuestion, SitesSpec } from './schema';
import { PAIR_KEYS, TRAVEL_KEY } from './travel-file';

/** Keeps every square and sum of coordinates finite and above zero. */
const LARGEST = 1e100;
const SMALLEST = 1e-100;
const FORMS = ['latitude longitude', 'point', 'columns'];
const IN_ONE_WAY = '"latitude" and "longitude", or "point", or "columns"';

export const axisNames = (spec: SitesSpec): string[] => plainAxes(spec.zones ?? spec) ?? ['latitude', 'longitude'];

export const isGlobe = (spec: SitesSpec): boolean => plainAxes(spec.zones ?? spec) === undefined;

export const unitOf = (spec: SitesSpec): string => (spec.travel ? (spec.travel.unit ?? '') : isGlobe(spec) ? 'km' : '');

/** In `bounds`, this stands for every column that has none of its own. */
export const EVERY_AXIS = '*';

/** The key of `bounds` that holds an axis's range. */
export const boundsKeyOf = (spec: SitesSpec, axis: string): string | undefined =>
  (isGlobe(spec) ? [axis] : [axis, EVERY_AXIS]).find((name) => Object.hasOwn(spec.bounds ?? {}, name));

const formOf = (spec: CoordinateSpec): string => COORDINATE_KEYS.filter((key) => spec[key] !== undefined).join(' ');

const needless = (name: string, message: string): Fault => {
  const key = ['objective', name];
  return { key, message, fixes: [remove(key)] };
};

export function faults({ objective: spec, candidates, existing }: SitesQuestion): Fault[] {
  const unplaced = spec.zone === undefined ? pointFaults(spec) : zoneFaults(spec);
  if (unplaced.length > 0) return unplaced;
  const found = [
    ...repeatedColumns(coordinateColumns('objective', spec)),
    ...repeatedColumns(coordinateColumns('candidates', candidates)),
    ...(spec.zones ? crsFaults(['objective', 'zones'], spec.zones) : crsFaults(['objective'], spec)),
    ...regionFaults(spec),
    ...candidateFaults(spec, candidates),
    ...(existing && !Array.isArray(existing) ? siteFileFaults(spec, 'existing', existing) : []),
  ];
  if (spec.metric && spec.travel) {
    found.push(needless('metric', 'The travel table gives the distances. Remove "metric".'));
  } else if (spec.metric && isGlobe(spec)) {
    const message = 'Latitude and longitude are measured in great-circle km. Remove "metric", or use "columns".';
    found.push(needless('metric', message));
  }
  for (const name of ['radius', 'within'] as const) {
    if (spec[name] === undefined || (spec[name] >= SMALLEST && spec[name] <= LARGEST)) continue;
    found.push({
      key: ['objective', name],
      message: `"${name}" must be at least ${SMALLEST}, and at most ${LARGEST}.`,
    });
  }
  return found;
}

function pointFaults(spec: SitesSpec): Fault[] {
  const table = (['zones', 'travel'] as const).find((name) => spec[name]);
  if (table)
    return [
      { key: ['objective', table], message: `"${table}" needs "zone": the data's column of postcodes or other zones.` },
    ];
  if (FORMS.includes(formOf(spec))) return [];
  return [{ key: ['objective'], message: `Say where people are in one way: ${IN_ONE_WAY}, or "zone".` }];
}

function zoneFaults(spec: SitesSpec): Fault[] {
  const { zone, zones, travel } = spec;
  const found = [...COORDINATE_KEYS, 'crs' as const]
    .filter((name) => spec[name] !== undefined)
    .map((name) =>
      needless(
        name,
        `People are given by "zone", so "${name}" has no meaning here. The zones' own columns go in "zones".`,
      ),
    );
  if (!zones && !travel) {
    const message =
      '"zone" needs a public file: "zones" to place each zone, or "travel" with its distances to the sites.';
    const fixes = [
      setTo(
        ['objective', 'zones'],
        { file: '', id: zone, latitude: 'latitude', longitude: 'longitude' },
        'Add "zones" to fill in',
      ),
      setTo(TRAVEL_KEY, { file: '', unit: 'min' }, 'Add "travel" to fill in'),
    ];
    found.push({ key: ['objective', 'zone'], message, fixes });
  }
  if (zones && !FORMS.includes(formOf(zones))) {
    found.push({ key: ['objective', 'zones'], message: `Say where the zones are in one way: ${IN_ONE_WAY}.` });
  }
  const pair = PAIR_KEYS.flatMap((name) =>
    travel?.[name] === undefined ? [] : [{ name: travel[name], key: [...TRAVEL_KEY, name] }],
  );
  if (pair.length % PAIR_KEYS.length !== 0) {
    const message =
      'A table with a row for each pair needs all of "from", "to" and "value". One with a column for each site needs none.';
    found.push({ key: TRAVEL_KEY, message });
  }
  const places = coordinateColumns('zones', zones ?? {}).map(({ name, key }) => ({ name, key: ['objective', ...key] }));
  return [...found, ...repeatedColumns(pair), ...repeatedColumns(places)];
}

function regionFaults(spec: SitesSpec): Fault[] {
  if (spec.travel && !spec.zones) {
    return (['bounds', 'area'] as const)
      .filter((name) => spec[name] !== undefined)
      .map((name) =>
        needless(name, `Without "zones" the zones have no places, so "${name}" has no meaning. Remove it.`),
      );
  }
  if (spec.area !== undefined && axisNames(spec).length !== 2) {
    return [needless('area', 'An outline has two axes, x and y. Give two "columns", or use "bounds".')];
  }
  if (spec.bounds) return boundsFaults(spec, spec.bounds);
  const message = '"bounds" is missing. Give the area of interest, as "bounds" or as a public outline in "area".';
  return spec.zones || spec.area !== undefined ? [] : [{ key: ['objective', 'bounds'], message }];
}

function boundsFaults(spec: SitesSpec, bounds: Record<string, [number, number]>): Fault[] {
  const axes = axisNames(spec);
  const unknown = Object.keys(bounds).filter((name) => !axes.includes(name) && (name !== EVERY_AXIS || isGlobe(spec)));
  const forAll = axes.length > 2 ? ` One range under "${EVERY_AXIS}" serves every column that has none.` : '';
  return [
    ...[...new Set(axes.map((axis) => boundsKeyOf(spec, axis) ?? axis))].flatMap((axis): Fault[] => {
      if (!Object.hasOwn(bounds, axis)) {
        const message = `The bounds lack "${axis}". Add "${axis}": [lowest, highest].${forAll}`;
        return [{ key: ['objective', 'bounds'], message }];
      }
      const message = rangeFault(axis, bounds[axis], isGlobe(spec));
      return message ? [{ key: ['objective', 'bounds', axis], message }] : [];
    }),
    ...unknown.map((name) => ({
      key: ['objective', 'bounds', name],
      message: `"${name}" is not an axis. The bounds are keyed by ${axes.map((axis) => `"${axis}"`).join(' and ')}.`,
    })),
  ];
}

function rangeFault(axis: string, [low, high]: [number, number], globe: boolean): string | undefined {
  const longitude = globe && axis === 'longitude';
  const most = !globe ? LARGEST : longitude ? (low >= 0 && low < high ? 360 : 180) : 90;
  if (Math.max(Math.abs(low), Math.abs(high)) > most) {
    return `The bounds of "${axis}" must lie within ±${most}.${globe ? ' With "crs" too, bounds are in degrees. For plain numbers, use "columns" without it.' : ''}`;
  }
  // From the eastern half to the western one, bounds cross the antimeridian.
  const span = longitude && low > 0 && high < 0 ? high + 360 - low : high - low;
  if (span < 0) return `The bounds of "${axis}" are reversed. Write [${high}, ${low}].`;
  return span < SMALLEST ? `The bounds of "${axis}" have no width. Write a lowest and a highest value.` : undefined;
}

function candidateFaults(spec: SitesSpec, candidates: CandidatesSpec): Fault[] {
  if (spec.travel && candidates.file === undefined) {
    const keys = Object.keys(candidates) as (keyof CandidatesSpec)[];
    return pointlessKeys(candidates, keys, 'without a "file": the travel table\'s sites are the candidates');
  }
  const axes = axisNames(spec).length;
  if (candidates.grid !== undefined) {
    if (spec.travel) return pointlessKeys(candidates, ['grid'], 'with a travel table, which has its own sites');
    const found = pointlessKeys(
      candidates,
      ['file', 'id', 'label', 'price', 'crs', ...COORDINATE_KEYS],
      'beside "grid"',
    );
    if (candidates.grid ** axes <= LIMITS.candidates) return found;
    const largest = Math.floor(LIMITS.candidates ** (1 / axes) + 1e-9);
    const cure = largest < 2 ? 'Use a "file" of candidates.' : `Use a grid of ${largest} or less.`;
    const message = `This grid has ${candidates.grid}^${axes} points, over the limit of ${formatNumber(LIMITS.candidates)}. ${cure}`;
    return [...found, { key: ['candidates', 'grid'], message }];
  }
  if (candidates.file === undefined) {
    return [{ key: ['candidates'], message: 'Sites need candidates: a "grid" such as 200, or a "file".' }];
  }
  return siteFileFaults(spec, 'candidates', candidates);
}

function siteFileFaults(spec: SitesSpec, section: string, own: CoordinateSpec & { id?: string }): Fault[] {
  if (spec.travel && own.id === undefined) {
    const message = 'Name the column of the sites\' ids with "id". They must be spelled as in the travel table.';
    return [
      { key: [section], message, fixes: spec.travel.to ? [setTo([section, 'id'], spec.travel.to, 'Add "id"')] : [] },
    ];
  }
  const [form, axes] = [formOf(own), axisNames(spec).length];
  const fits = isGlobe(spec)
    ? FORMS.includes(form) && !plainAxes(own)
    : own.columns?.length === axes && form === 'columns';
  if (own.crs !== undefined && !isGlobe(spec)) {
    const message =
      'The people are given in plain "columns", so "crs" cannot relate this file to them. Give theirs a "crs" too.';
    return [{ key: [section, 'crs'], message }];
  }
  if (form === '' || fits) return crsFaults([section], own);
  const wanted = isGlobe(spec)
    ? '"latitude" and "longitude", or "point", or "columns" with a "crs"'
    : `"columns" with ${axes} names`;
  const whose = section === 'existing' ? "existing sites'" : "candidates'";
  return [{ key: [section], message: `To name the ${whose} own coordinates, give ${wanted}.` }];
}
