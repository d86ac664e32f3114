// The public side of a question about sites: its region, its zones and its travel table.
import { InputError } from '../../errors';
import { diameter } from '../../geometry/extent';
import { Grid } from '../../geometry/grid';
import type { Area } from '../../geometry/outline';
import { Space, type Site } from '../../geometry/space';
import { longestTrip, type TravelTable } from '../../geometry/travel';
import type { Goal } from '../../optimize/goal';
import { screenOf } from '../../vectors/screen';
import type { CandidatePool, Finding, PublicFiles } from '../model';
import { AREA_KEY, readArea } from './area';
import type { Range } from './bounds';
import { GridPoints } from './grid-points';
import type { SitesQuestion, SitesSpec } from './schema';
import { readTravel } from './travel-file';
import { axisNames, boundsKeyOf, isGlobe } from './validate';
import { boundsAround, readZonePoints, zonesOf, type Zones } from './zones';

export interface Setting {
  spec: SitesSpec;
  /** Absent only with a travel table whose zones have no places. */
  space?: Space;
  area?: Area;
  grid?: GridPoints;
  zones?: Zones;
  /** Its zones are `zones.ids`. */
  travel?: TravelTable & { name: string; longest: number };
}

/** Sites that are yet to come are taken to be no farther from the zones than this many times their extent. */
const UNSEEN_REACH = 100;

/** For a config that names no public file but the candidates'. */
export function plainSetting({ objective: spec, candidates }: SitesQuestion, area?: Area, around?: Range[]): Setting {
  const space = spaceOf(spec, area?.bounds ?? around);
  const grid =
    candidates.grid === undefined ? undefined : new GridPoints(space, new Grid(space, candidates.grid), area);
  if (grid?.size === 0) {
    const message = 'No point of the grid lies inside the area. Use a finer grid, and check any "bounds".';
    throw new InputError(message, AREA_KEY);
  }
  return { spec, space, area, grid };
}

export async function loadSetting(
  question: SitesQuestion,
  files: PublicFiles,
): Promise<{ setting: Setting; findings: Finding[] }> {
  const spec = question.objective;
  const area = spec.area === undefined ? undefined : await readArea(files, spec.area, spec.zones ?? spec);
  if (spec.zone === undefined) return { setting: plainSetting(question, area), findings: [] };
  const placed = spec.zones && (await readZonePoints(files, spec.zones));
  const table = spec.travel && (await readTravel(files, spec.travel));
  const setting = placed
    ? plainSetting(question, area, boundsAround([...placed.points.values()], isGlobe(spec)))
    : { spec };
  const { zones, findings } = zonesOf(placed, table, setting.space, (point) => isInside(setting, point));
  if (!table) return { setting: { ...setting, zones }, findings };
  const kept = table.zones.flatMap((id, zone) => (zones.outside.has(id) ? [] : [zone]));
  const columns = table.columns.map((all) => (zones.outside.size > 0 ? Float64Array.from(kept, (i) => all[i]) : all));
  const travel = { ...table, zones: zones.ids, columns, longest: longestTrip(table) };
  return { setting: { ...setting, zones, travel }, findings };
}

/** The config's own bounds come before any `implied` by its files. */
export function spaceOf(spec: SitesSpec, implied?: readonly Range[]): Space {
  const axes = axisNames(spec).map((name, axis) => {
    // Missing bounds are a problem to report, not to trip over.
    const key = boundsKeyOf(spec, name);
    const [low, high] = key === undefined ? (implied?.[axis] ?? [0, 1]) : spec.bounds![key];
    return { name, low, high };
  });
  return new Space({ metric: isGlobe(spec) ? 'great-circle' : (spec.metric ?? 'euclidean'), axes }, screenOf);
}

/** Whether the config limits where people and candidates may be. Zones need no limit. */
export const isBounded = ({ bounds, area }: SitesSpec): boolean => bounds !== undefined || area !== undefined;

export function isInside({ spec, space, area }: Setting, point: ArrayLike<number>): boolean {
  return !isBounded(spec) || (space!.contains(point) && (!area || area.contains(point[0], point[1])));
}

/** The distance up to which a mean counts: the `radius`, or else one that no trip to a site exceeds. */
export function capOf({ spec, space, grid, travel }: Setting, { known, existing = [] }: CandidatePool<Site>): number {
  if (travel) return spec.radius ?? (travel.longest || 1);
  const across = diameter(space!);
  const corner = space!.site([...space!.lows]);
  const farthestOutside = (sites: readonly Site[]): number =>
    sites.reduce(
      (most, site) => (space!.contains(site.point) ? most : Math.max(most, space!.between(corner, site))),
      0,
    );
  const beyond = isBounded(spec) || grid ? 0 : known ? farthestOutside(known) : UNSEEN_REACH * across;
  const reach = across + Math.max(beyond, farthestOutside(existing));
  return Math.min(reach, spec.radius ?? Infinity);
}

export function goalOf(setting: Setting, candidates: CandidatePool<Site>): Goal {
  const { within } = setting.spec;
  return within === undefined ? { type: 'mean', cap: capOf(setting, candidates) } : { type: 'cover', within };
}
