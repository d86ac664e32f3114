import type { Key } from '../../errors';
import { setTo, type Fault, type Fix } from '../../faults';
import { digitsOf, MANY_DIGITS, valueAt } from '../../keys';
import { formatNumber } from '../../words';
import type { Advice, Editing, Hint } from '../problem';
import { isRange, proposeBounds, roundOutwards, type Range } from './bounds';
import { coordinateColumns, type CoordinateSpec } from './coordinates';
import { kMediansSchema, maxCoverSchema, type SitesSpec } from './schema';
import { axisNames, boundsKeyOf, isGlobe, unitOf } from './validate';

const BOUNDS = ['objective', 'bounds'];

const length = (spec: SitesSpec, distance = 0): string => `${distance} ${unitOf(spec)}`.trim();

const HINTS: Record<string, (spec: SitesSpec) => Hint> = {
  within: (spec) => [
    `Someone counts if a site is ${length(spec, spec.within)} away or nearer`,
    `It is measured ${spec.travel ? 'by the travel table' : 'in a straight line'}. Nothing pulls sites towards those who stay beyond it: "k-medians" counts everyone's distance.`,
  ],
  radius: (spec) => [
    `Distances count up to ${length(spec, spec.radius)}`,
    spec.within === undefined
      ? 'Anyone farther counts as that far. So a few remote people pull less on the sites, and the band around the mean is narrower.'
      : 'It applies to a mean distance, so it does not change which sites cover most people.',
  ],
  zone: () => [
    'People are counted by zone',
    'Every listed zone gets a noisy count, the empty ones too. A row whose zone is not listed is skipped. Ids must be spelled alike, zeros and letter case included.',
  ],
  zones: ({ travel }) => [
    travel ? 'The places of the zones, for the map' : "Everyone in a zone counts as being at the zone's place",
    'List every zone of the region. A list of only those that occur in the data would give them away.',
  ],
  travel: ({ travel }) => [
    travel?.from
      ? 'A table with a row for each pair of a zone and a site'
      : 'A table with a row for each zone and a column for each site',
    'Its sites are the candidates, unless "candidates" names a file of some of them. A missing value is out of reach.',
  ],
  area: () => [
    'Rows and candidates outside this outline are left out',
    'It is published and drawn on the map, so use an official boundary and never a shape drawn around the data.',
  ],
};

export const sitesAdvice: Advice = {
  hints: [[BOUNDS, boundsHint], ...Object.keys(HINTS).map(hoverOf)],
  aboutCandidates(editing) {
    const grid = valueAt(editing.raw, ['candidates', 'grid']);
    const spacing = typeof grid === 'number' && sizeOf(editing, grid - 1);
    return spacing ? `They lie on a grid with steps of ${spacing}.` : undefined;
  },
  fixes: async (fault, editing) => [...coverFixes(fault, editing), ...(await boundsFixes(fault, editing))],
  copiedNumbers: { keys: ['bounds'], find: exactBounds },
  openKeys: [[BOUNDS, (raw: unknown): unknown => axisNames(Object(valueAt(raw, ['objective'])))]],
};

const specOf = (objective: unknown): SitesSpec | undefined =>
  kMediansSchema.safeParse(objective).data ?? maxCoverSchema.safeParse(objective).data;

/** A key's hint, led by what the public files say of it. */
function hoverOf(name: string): [Key, (editing: Editing) => Hint | undefined] {
  const hover = ({ raw, candidateSummary }: Editing): Hint | undefined => {
    const spec = specOf(valueAt(raw, ['objective']));
    if (!spec) return undefined;
    const [title, ...parts] = HINTS[name](spec);
    return [title, candidateSummary?.facts?.[name], ...parts];
  };
  return [['objective', name], hover];
}

/** `within` and `target` belong to the other type of objective. */
function coverFixes({ key }: Fault, { raw }: Editing): Fix[] {
  const isCover = ['objective,within', 'target'].includes(String(key));
  if (!isCover || valueAt(raw, ['objective', 'type']) !== 'k-medians') return [];
  return [setTo(['objective', 'type'], 'max-cover', 'Change the type to "max-cover"')];
}

const KM_PER_DEGREE = 111.2;
const SHOWN_AXES = 6;

function kilometres({ latitude: [south, north], longitude: [west, east] }: Record<string, Range>): number[] {
  const narrowing = Math.cos(((south + north) / 2) * (Math.PI / 180));
  const across = east - west + (west > east ? 360 : 0);
  return [(north - south) * KM_PER_DEGREE, across * narrowing * KM_PER_DEGREE];
}

/** The bounds' length on each axis, cut into `parts`: "47 × 46 km". */
function sizeOf({ raw, valid }: Editing, parts = 1): string | undefined {
  const bounds = valueAt(raw, ['objective', 'bounds']) as Record<string, Range> | undefined;
  if (!valid || !bounds) return undefined;
  const spec = valueAt(raw, ['objective']) as SitesSpec;
  const plain = !isGlobe(spec);
  const ranges = axisNames(spec).map((axis) => bounds[boundsKeyOf(spec, axis)!]);
  const lengths = plain ? ranges.map(([low, high]) => high - low) : kilometres(bounds);
  const shown = lengths.slice(0, SHOWN_AXES).map((length) => formatNumber(length / parts, 2));
  return [...shown, ...(lengths.length > SHOWN_AXES ? ['…'] : [])].join(' × ') + (plain ? '' : ' km');
}

function boundsHint(editing: Editing): Hint | undefined {
  const size = sizeOf(editing);
  if (!size) return undefined;
  return [
    `An area of about ${size}`,
    'Tighter bounds give a finer grid and a narrower band around the measured distance. "Check the data" counts the rows outside, for free.',
  ];
}

/** Nobody picks a bound by eye to a finer share of its range than this. */
const FINEST_STEP = 1 / 2000;

const lastPlace = (value: number): number => 10 ** (Number(value.toExponential().split('e')[1]) + 1 - digitsOf(value));

function exactBounds(raw: unknown): Fault[] {
  return Object.entries(valueAt(raw, ['objective', 'bounds']) ?? {}).flatMap(([axis, range]) => {
    if (!isRange(range)) return [];
    const width = Math.abs(range[1] - range[0]);
    if (!range.some((bound) => digitsOf(bound) >= MANY_DIGITS && lastPlace(bound) < width * FINEST_STEP)) return [];
    const key = ['objective', 'bounds', axis];
    const message =
      "These bounds have so many digits that they may be the data's own extremes. Bounds are published without noise, and an extreme is one person's exact value. Use round numbers that you would pick without seeing the data.";
    const rounded = roundOutwards(range, 0);
    const fixes = range[0] < range[1] ? [setTo(key, rounded, `Round outwards to [${rounded.join(', ')}]`)] : [];
    return [{ key, severity: 'warning', message, fixes }];
  });
}

/** An objective for sites that lacks the bounds of some axis, and is otherwise valid. */
function unbounded(raw: unknown): { spec: CoordinateSpec; axes: string[] } | undefined {
  const spec = specOf({ ...(valueAt(raw, ['objective']) as object), bounds: {} });
  const axes = spec && axisNames(spec);
  const bounds = Object(valueAt(raw, BOUNDS));
  return axes?.some((axis) => !isRange(valueAt(raw, [...BOUNDS, boundsKeyOf({ ...spec!, bounds }, axis) ?? axis])))
    ? { spec: spec!.zones ?? spec!, axes }
    : undefined;
}

/** Round bounds around the candidates, for a config that has none. */
async function proposalFor({ raw, readCandidates }: Editing): Promise<Record<string, Range> | undefined> {
  const lacking = unbounded(raw);
  if (!lacking) return undefined;
  const own = (valueAt(raw, ['candidates']) ?? {}) as CoordinateSpec;
  const coordinates = coordinateColumns('candidates', own).length > 0 ? own : lacking.spec;
  const { ranges } = (await readCandidates?.(coordinates, (table) => proposeBounds(table, coordinates))) ?? {};
  if (ranges?.length !== lacking.axes.length) return undefined;
  return Object.fromEntries(lacking.axes.map((axis, index) => [axis, ranges[index]]));
}

async function boundsFixes({ key, severity }: Fault, editing: Editing): Promise<Fix[]> {
  if (severity || BOUNDS.some((part, depth) => key[depth] !== part)) return [];
  const value = valueAt(editing.raw, key);
  if (isRange(value)) return value[0] > value[1] ? [setTo(key, value.toReversed(), 'Swap the two numbers')] : [];
  const proposal = await proposalFor(editing);
  if (proposal) return [setTo(BOUNDS, proposal, 'Use round bounds around the candidates')];
  const axes = key.length === BOUNDS.length && unbounded(editing.raw)?.axes;
  if (!axes) return [];
  const blanks = Object.fromEntries(axes.map((axis) => [axis, valueAt(value, [axis]) ?? []]));
  return [setTo(BOUNDS, blanks, 'Add bounds to fill in')];
}
