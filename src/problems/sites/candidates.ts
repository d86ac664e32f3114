// Sites as files give them, and as a result shows them.
import { readOptions } from '../../data/options';
import type { Row } from '../../data/row';
import { Skips } from '../../data/skips';
import { InputError } from '../../errors';
import { diameter } from '../../geometry/extent';
import type { Site } from '../../geometry/space';
import { gridChoice, positionOf } from '../../optimize/plan';
import { namePoint } from '../../places';
import type { Choice } from '../../release/result';
import { plural } from '../../words';
import { columnsAt, type ColumnUse } from '../description';
import { OUTSIDE, type Finding, type PublicFiles, type Reason } from '../model';
import { coordinateColumns, pointReader, type CoordinateSpec } from './coordinates';
import type { ExistingSpec, SitesSpec } from './schema';
import { isBounded, isInside, type Setting } from './setting';
import { axisNames, isGlobe } from './validate';
import { placeFault } from './zones';

type Section = 'candidates' | 'existing';
type SiteFileSpec = CoordinateSpec & { id?: string; label?: string };

/** A file of candidates or of existing sites. One that names no coordinates has those of the data, or of the zones. */
export class SiteFile {
  readonly columns: ColumnUse[];
  private readonly coordinates?: CoordinateSpec;
  private readonly idAt: number;
  private readonly labelAt: number;

  constructor(
    private readonly section: Section,
    private readonly own: SiteFileSpec,
    spec: SitesSpec,
  ) {
    let places = coordinateColumns(section, own);
    if (places.length > 0) this.coordinates = own;
    else if (!spec.travel) {
      this.coordinates = { ...(spec.zones ?? spec), ...own };
      places = coordinateColumns('objective', this.coordinates);
    }
    this.columns = [...places, ...columnsAt(section, own, ['id', 'label'])];
    this.idAt = own.id === undefined ? -1 : places.length;
    this.labelAt = own.label === undefined ? -1 : this.columns.length - 1;
  }

  /** Reads rows of `columns`. An existing site serves people even from outside the bounds. */
  reader(setting: Setting): (row: Row, line: number) => Site | Reason {
    const { section, coordinates, idAt, labelAt } = this;
    const { spec, space, travel } = setting;
    const readPoint = coordinates && pointReader(coordinates);
    const point = new Float64Array(coordinates ? (coordinates.columns?.length ?? 2) : 0);
    const columns = new Map(travel?.sites.map((id, column) => [id, column]));
    const isLimited = section === 'candidates' && !travel && isBounded(spec);
    const judge = (): Reason | undefined => {
      if (isLimited) return isInside(setting, point) ? undefined : OUTSIDE;
      return placeFault(point, isGlobe(spec));
    };
    return (row, line) => {
      const fault = readPoint ? (readPoint(row, point) ?? judge()) : undefined;
      const given = idAt < 0 ? '' : row.text(idAt);
      const id = given || (section === 'existing' ? `existing-${line}` : String(line));
      const label = (labelAt >= 0 && row.text(labelAt)) || (idAt < 0 ? undefined : id);
      if (!travel) return fault ?? space!.site([...point], id, label);
      const column = columns.get(given);
      if (column === undefined) return `"${this.own.id}" is not the id of a site in ${travel.name}`;
      // The table has its distances, so a site needs no place.
      const place = fault ? [] : [...point];
      const at = space && place.length > 0 ? space.site(place).at : NOWHERE;
      return { point: place, at, id, label, column };
    };
  }
}

const NOWHERE = new Float64Array(0);

export const siteOfColumn = ({ sites }: { sites: string[] }, column: number): Site => ({
  point: [],
  at: NOWHERE,
  id: sites[column],
  label: sites[column],
  column,
});

/** Sites that all lie this many times the region's size away are more likely a mistake. */
const FAR = 5;

export async function readExisting(
  files: PublicFiles,
  own: ExistingSpec,
  setting: Setting,
): Promise<{ existing: Site[]; findings: Finding[] }> {
  const key = ['existing', 'file'];
  const file = new SiteFile('existing', own, setting.spec);
  const uses = file.columns.map((use) => (use.key[0] === 'existing' ? use : { ...use, key }));
  const { name, table, indices } = await files.table(key, own.file, readOptions(own), uses);
  const read = file.reader(setting);
  const [existing, skips]: [Site[], Skips] = [[], new Skips()];
  await table.scan(indices, {
    row(row, line) {
      const site = read(row, line);
      if (typeof site === 'string') skips.add(site, line);
      else existing.push(site);
    },
    skip: skips.add,
    remark() {},
  });
  const messages = skips
    .list()
    .map(
      ({ reason, count, lines }) => `${name}:${lines[0]}: ${plural(count, 'existing site')} cannot be used: ${reason}.`,
    );
  if (existing.length === 0 || (setting.travel && messages.length > 0)) {
    throw new InputError(
      messages[0] ?? `${name} has no rows. List the existing sites in it, or remove "existing".`,
      key,
    );
  }
  if (liesFar(setting, existing))
    messages.push(
      `Every site of ${name} lies far from everyone. Check its columns: are the axes swapped, or a sign lost?`,
    );
  return { existing, findings: messages.map((message) => ({ severity: 'warning', message })) };
}

export function liesFar({ space, travel }: Setting, sites: readonly Site[]): boolean {
  if (travel) return false;
  const [corner, far] = [space!.site([...space!.lows]), FAR * diameter(space!)];
  return sites.every((site) => space!.between(corner, site) > far);
}

/** At a pole every longitude is one place. */
export function keyOf({ space }: Setting, { point, at, column }: Site): string | number {
  // Spelling out hundreds of numbers is slow. Adding 0 turns −0 into 0.
  if (column === undefined && space!.hasManyAxes)
    return Buffer.from(at.map((value) => value + 0).buffer).toString('latin1');
  return column ?? (space!.globe && Math.abs(point[0]) === 90 ? String(point[0]) : point.join());
}

export function show({ spec, space, grid }: Setting, site: Site): Choice {
  const { id, label, point } = site;
  if (id === undefined) {
    const choice = gridChoice(space!, site, String(grid!.whole.indexOf(site)));
    return { ...choice, label: (space!.globe && nameNear(point)) || choice.label };
  }
  const place = point.length > 0 && {
    point: Object.fromEntries(axisNames(spec).map((name, axis) => [name, point[axis]])),
  };
  return { id, label: label ?? positionOf(point), ...place };
}

/** A gazetteer that cannot be read must not fail a run whose noise is drawn. */
function nameNear([latitude, longitude]: number[]): string | undefined {
  try {
    return namePoint(latitude, longitude);
  } catch {
    return undefined;
  }
}
