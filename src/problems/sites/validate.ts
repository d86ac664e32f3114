import type { Fault } from '../../faults';
import { LIMITS } from '../../limits';
import { formatNumber } from '../../words';
import { repeatedColumns, pointlessKeys } from '../description';
import { COORDINATE_KEYS, coordinateColumns, type CoordinateSpec } from './coordinates';
import type { CandidatesSpec, KMediansSpec } from './schema';

/** Keeps every square and sum of coordinates finite and above zero. */
const LARGEST = 1e100;
const SMALLEST = 1e-100;
const FORMS = ['latitude longitude', 'point', 'columns'];

export const axisNames = (spec: KMediansSpec): string[] => spec.columns ?? ['latitude', 'longitude'];

const formOf = (spec: CoordinateSpec): string => COORDINATE_KEYS.filter((key) => spec[key] !== undefined).join(' ');

export function faults(spec: KMediansSpec, candidates: CandidatesSpec): Fault[] {
  if (!FORMS.includes(formOf(spec))) {
    const message = 'Say where people are in one way: "latitude" and "longitude", or "point", or "columns".';
    return [{ key: ['objective'], message }];
  }
  const found = [
    ...repeatedColumns(coordinateColumns('objective', spec)),
    ...repeatedColumns(coordinateColumns('candidates', candidates)),
    ...boundsFaults(spec),
    ...candidateFaults(spec, candidates),
  ];
  if (spec.metric && !spec.columns) {
    const message = 'Latitude and longitude are measured in great-circle km. Remove "metric", or use "columns".';
    found.push({ key: ['objective', 'metric'], message });
  }
  if (spec.radius !== undefined && spec.radius < SMALLEST) {
    found.push({ key: ['objective', 'radius'], message: `The radius must be at least ${SMALLEST}.` });
  }
  return found;
}

function boundsFaults(spec: KMediansSpec): Fault[] {
  const axes = axisNames(spec);
  const { bounds } = spec;
  if (!bounds) {
    const message = '"bounds" is missing. Give the area of interest, as "bounds" or as a public outline in "area".';
    return [{ key: ['objective', 'bounds'], message }];
  }
  const unknown = Object.keys(bounds).filter((name) => !axes.includes(name));
  return [
    ...axes.flatMap((axis): Fault[] => {
      if (!Object.hasOwn(bounds, axis)) {
        return [
          { key: ['objective', 'bounds'], message: `The bounds lack "${axis}". Add "${axis}": [lowest, highest].` },
        ];
      }
      const message = rangeFault(axis, bounds[axis], !spec.columns);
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
    return `The bounds of "${axis}" must lie within ±${most}.${globe ? ' For coordinates that are not degrees, use "columns".' : ''}`;
  }
  // From the eastern half to the western one, bounds cross the antimeridian.
  const span = longitude && low > 0 && high < 0 ? high + 360 - low : high - low;
  if (span < 0) return `The bounds of "${axis}" are reversed. Write [${high}, ${low}].`;
  return span < SMALLEST ? `The bounds of "${axis}" have no width. Write a lowest and a highest value.` : undefined;
}

function candidateFaults(spec: KMediansSpec, candidates: CandidatesSpec): Fault[] {
  const axes = axisNames(spec).length;
  if (candidates.grid !== undefined) {
    const found = pointlessKeys(candidates, ['file', 'id', 'label', ...COORDINATE_KEYS], 'beside "grid"');
    if (candidates.grid ** axes <= LIMITS.candidates) return found;
    const largest = Math.floor(LIMITS.candidates ** (1 / axes) + 1e-9);
    const cure = largest < 2 ? 'Use a "file" of candidates.' : `Use a grid of ${largest} or less.`;
    const message = `This grid has ${candidates.grid}^${axes} points, over the limit of ${formatNumber(LIMITS.candidates)}. ${cure}`;
    return [...found, { key: ['candidates', 'grid'], message }];
  }
  if (candidates.file === undefined) {
    return [{ key: ['candidates'], message: 'Sites need candidates: a "grid" such as 200, or a "file".' }];
  }
  const form = formOf(candidates);
  const fits = spec.columns
    ? candidates.columns?.length === axes && form === 'columns'
    : FORMS.slice(0, 2).includes(form);
  if (form === '' || fits) return [];
  const wanted = spec.columns ? `"columns" with ${axes} names` : '"latitude" and "longitude", or "point"';
  return [{ key: ['candidates'], message: `To name the candidates' own coordinates, give ${wanted}.` }];
}
