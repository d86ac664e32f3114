// An earlier run's demand, fitted to another question; or why it does not fit.
import { basename } from 'node:path';
import { crsOfText } from '../../data/geo/crs';
import { foldName, quoted } from '../../data/names';
import { Area } from '../../geometry/outline';
import { Space } from '../../geometry/space';
import type { PublishedRun, Result } from '../../release/result';
import type { Outline, ZoneDemand } from '../../release/sites';
import { formatPercent, plural } from '../../words';
import { coordinateColumns, plainAxes } from './coordinates';
import type { SitesSpec } from './schema';
import { isBounded, isInside, type Setting } from './setting';
import { axisNames } from './validate';

export type Refusal = { refusal: string };

export interface ReusedDemand {
  /** For people at points: the rows of the layer. */
  rows?: number[][];
  /** For people in zones: a number for each of the question's zones. */
  zonePeople?: number[];
  /** Whether it still holds everyone whom the run counted. */
  whole: boolean;
  warnings: string[];
}

const PROBES_PER_AXIS = 128;
/** A stored outline is simplified, so up to this share of an area may seem to lie outside it. */
const SLIVERS = 0.005;

export function reusedDemand(setting: Setting, { config, result }: PublishedRun): ReusedDemand | Refusal {
  const { spec } = setting;
  const before = config.objective as SitesSpec | undefined;
  if (!result.demand?.length && !result.zones?.ids.length) {
    const cause = ['k-medians', 'max-cover'].includes(result.objective)
      ? `only the default method does, and its method was "${result.method}"`
      : `it was not about sites, but "${result.objective}"`;
    return { refusal: `It released no map of demand: ${cause}.` };
  }
  if (!before) return { refusal: 'Its stored config does not say which columns placed the people.' };
  const [used, wanted] = [before, spec].map((each) => columnsOf(each).map(foldName));
  const inOrder = (names: string[]): string => JSON.stringify(plainAxes(spec) ? names.toSorted() : names);
  if (formOf(before) !== formOf(spec) || inOrder(used) !== inOrder(wanted)) {
    const names = (each: SitesSpec): string => `${formOf(each)} in ${columnsOf(each).map(quoted).join(' and ')}`;
    return { refusal: `It placed people by ${names(before)}, and this config by ${names(spec)}.` };
  }
  if (result.zones) return (isBounded(before) && zoneBeyond(setting, result)) || inZones(setting, result.zones);

  const order = plainAxes(spec) ? wanted.map((name) => used.indexOf(name)) : [0, 1];
  const { covered, outline } = regionOf(result, order);
  if (isWider(setting, covered, outline)) return tooWide(covered, outline);
  const all = result.demand!.map((row) => [...order.map((axis) => row[axis]), row[order.length]]);
  // Rounding may have put a place just outside the run's own bounds.
  const isNarrower = isWiderThan(setting.space!, covered) || (setting.area && !isSameOutline(setting.area, outline));
  const rows = isNarrower ? all.filter((row) => isInside(setting, row)) : all;
  if (rows.length === 0) return { refusal: 'It found nobody in this area.' };
  return { rows, whole: rows.length === all.length, warnings: [] };
}

const columnsOf = (spec: SitesSpec): string[] =>
  spec.zone === undefined ? coordinateColumns('objective', spec).map(({ name }) => name) : [spec.zone];

function formOf(spec: SitesSpec): string {
  if (spec.zone !== undefined) return 'the zones';
  if (plainAxes(spec)) return 'the numbers';
  const [system, degrees] = [spec.crs ?? 4326, 4326].map((crs) => crsOfText(crs).name);
  return system === degrees ? 'the degrees' : `the coordinates of ${system}`;
}

/** Where a run counted people, with its axes in this order. */
function regionOf({ space, outline }: Result, order: number[]): { covered: Space; outline?: Outline } {
  return {
    covered: new Space({ ...space!, axes: order.map((axis) => space!.axes[axis]) }),
    outline: outline?.map((rings) => rings.map((ring) => ring.map((at) => order.map((axis) => at[axis])))),
  };
}

function tooWide(covered: Space, outline?: Outline): Refusal {
  const bounds = covered.region.axes.map(({ name, low, high }) => `${name} ${low} to ${high}`).join(', ');
  const where = outline ? 'inside its "area"' : `within ${bounds}`;
  return { refusal: `It counted only the people ${where}, and this config asks about a wider area.` };
}

const isSameOutline = (area: Area, outline?: Outline): boolean =>
  JSON.stringify(area.simplified()) === JSON.stringify(outline);

/** Whether `other` reaches beyond the bounds of `space`. */
function isWiderThan(space: Space, other: Space): boolean {
  return other.region.axes.some(({ low }, axis) => {
    if (space.globe && axis === 1 && space.spans[axis] >= 360) return false;
    const start = space.share(axis, low);
    return !(start >= 0 && start + other.spans[axis] / space.spans[axis] <= 1 + 1e-9);
  });
}

function coverOf(covered: Space, outline?: Outline): (point: readonly number[]) => boolean {
  const area = outline && new Area(outline, covered.globe);
  return (point) => covered.contains(point) && (!area || area.contains(point[0], point[1]));
}

function isWider(setting: Setting, covered: Space, outline?: Outline): boolean {
  const space = setting.space!;
  const hasWiderBounds = isWiderThan(covered, space);
  if (!setting.area && (hasWiderBounds || !outline)) return hasWiderBounds;
  if (!hasWiderBounds && (!outline || (setting.area && isSameOutline(setting.area, outline)))) return false;
  const isCovered = coverOf(covered, outline);
  let [inside, beyond] = [0, 0];
  for (let probe = 0; probe < PROBES_PER_AXIS ** 2; probe++) {
    const steps = [Math.floor(probe / PROBES_PER_AXIS), probe % PROBES_PER_AXIS];
    const point = steps.map((step, axis) => space.coordinate(axis, (step + 0.5) / PROBES_PER_AXIS));
    if (!isInside(setting, point)) continue;
    inside++;
    if (!isCovered(point)) beyond++;
  }
  return beyond > SLIVERS * inside;
}

/** A release names no empty zone, so only its place tells one that was never counted from one with nobody. */
function zoneBeyond(setting: Setting, result: Result): Refusal | undefined {
  const { ids, places } = setting.zones!;
  const order = axisNames(setting.spec).map((axis) => result.space!.axes.findIndex(({ name }) => name === axis));
  if (!places || order.includes(-1)) return undefined;
  const { covered, outline } = regionOf(result, order);
  if (!isWider(setting, covered, outline)) return undefined;
  const [counted, isCovered] = [new Set(result.zones!.ids), coverOf(covered, outline)];
  const isBeyond = places.some((place, zone) => place && !counted.has(ids[zone]) && !isCovered(place.point));
  return isBeyond ? tooWide(covered, outline) : undefined;
}

function inZones(setting: Setting, released: ZoneDemand): ReusedDemand | Refusal {
  const { name, ids, numbers, outside } = setting.zones!;
  const zonePeople = ids.map(() => 0);
  let [matched, kept, unlisted] = [0, 0, 0];
  let example: string | undefined;
  released.ids.forEach((id, index) => {
    const [zone, people] = [numbers.get(id), released.people[index]];
    if (zone !== undefined) [zonePeople[zone], matched, kept] = [people, matched + 1, kept + people];
    else if (!outside.has(id)) [unlisted, example] = [unlisted + people, example ?? id];
  });
  if (unlisted > kept)
    return { refusal: `It counted people in other zones, such as ${quoted(example!)}, which ${name} lacks.` };
  // The release leaves its empty zones out, but says how many there were.
  const uncounted = ids.length - matched - (released.listed - released.ids.length);
  if (uncounted > 0)
    return { refusal: `It never counted the people in ${plural(uncounted, 'zone')} or more of ${name}.` };
  if (kept === 0) return { refusal: 'It found nobody in these zones.' };
  const share = formatPercent(unlisted / (kept + unlisted), 2);
  // A warning is published with the answer, so it names no folder.
  const warnings = example
    ? [`This leaves out ${share} of the people, as ${basename(name)} lacks their zones, such as ${quoted(example)}.`]
    : [];
  return { zonePeople, whole: matched === released.ids.length, warnings };
}
