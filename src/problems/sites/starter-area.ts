// The wizard's questions on where sites may be: a named place, an outline, typed bounds or a public list.
import { columnsLike } from '../../data/roles';
import { findPlaces } from '../../places';
import type { GeoBox } from '../../places/box';
import { formatPeople } from '../../words';
import type { Asker, Interview, Proposal } from '../interview';
import { proposeBounds, type Range } from './bounds';
import { coordinateColumns, plainAxes, type CoordinateSpec } from './coordinates';
import { askMatching } from './starter-coordinates';
import { EVERY_AXIS } from './validate';

const GRID_POINTS = 40_000;
/** A coarser grid has little but the corners of the bounds, which are worse than one site in the middle. */
const LEAST_GRID = 5;
/** More axes than this share one range. */
const MOST_RANGES = 6;
const GLOBE = {
  latitude: { most: 90, words: 'south to north, such as 40.5, 40.9 for New York' },
  longitude: { most: 180, words: 'west to east, such as -74.3, -73.7 for New York' },
};

function parseRange(text: string): Range | undefined {
  const parts = text
    .replaceAll('−', '-')
    .match(/[^\s,;[\]]+/g)
    ?.filter((part) => part !== 'to');
  const numbers = parts?.map(Number) ?? [];
  return numbers.length === 2 && numbers.every(Number.isFinite) ? (numbers as Range) : undefined;
}

async function askRange(ask: Asker, axis: string, onGlobe: boolean, proposed?: Range): Promise<Range | []> {
  const { most, words } = onGlobe ? GLOBE[axis as keyof typeof GLOBE] : { most: Infinity, words: 'lowest to highest' };
  const name = axis === EVERY_AXIS ? 'every column' : axis;
  const answer = await ask.text({
    id: `bounds ${axis}`,
    prompt: proposed
      ? `Which range of ${name} is of interest? This one holds the candidates.`
      : `Which range of ${name} is of interest? From ${words}. Use round numbers from what you know, never from the data: they are published.`,
    suggested: proposed?.join(', '),
    check(text) {
      const range = parseRange(text);
      if (!range) return 'Give two numbers, with a point for decimals and a comma between them.';
      if (range.some((value) => Math.abs(value) > most)) return `A ${axis} lies between -${most} and ${most}.`;
      const crosses180 = most === 180 && range[0] > 0 && range[1] < 0;
      return range[0] < range[1] || crosses180 ? undefined : 'Give the lower number first.';
    },
  });
  return parseRange(answer) ?? [];
}

type Ranges = Record<string, Range | []>;

/** `objective` holds the bounds or the area. `columns` are those of the candidates' file. */
export type ProposedArea = Required<Pick<Proposal, 'objective' | 'candidates' | 'remarks'>> & {
  columns?: readonly string[];
};

const BLANK: Ranges = { latitude: [], longitude: [] };

async function askRanges(ask: Asker, ours: CoordinateSpec, proposed?: Range[]): Promise<Ranges | GeoBox> {
  const onGlobe = !plainAxes(ours);
  if (onGlobe && proposed && ask.box)
    return ask.box({ name: 'the candidates', box: { latitude: proposed[0], longitude: proposed[1] } });
  if (axesOf(ours) > MOST_RANGES && !ask.isGiven?.(`bounds ${ours.columns![0]}`)) {
    const hull = proposed && ([Math.min(...proposed.flat()), Math.max(...proposed.flat())] as Range);
    return { [EVERY_AXIS]: await askRange(ask, EVERY_AXIS, false, hull) };
  }
  const ranges: Ranges = {};
  for (const [index, axis] of (plainAxes(ours) ?? Object.keys(GLOBE)).entries())
    ranges[axis] = await askRange(ask, axis, onGlobe, proposed?.[index]);
  return ranges;
}

async function askPlace(ask: Asker): Promise<{ bounds: Ranges | GeoBox; remark?: string }> {
  const label = await ask.search({
    id: 'place',
    prompt: 'Which town, region or country? Type its name.',
    find: (text) =>
      findPlaces(text).map(({ label, kind, population }) => ({
        value: label,
        detail: population ? `${kind}, ${formatPeople(population)} people` : kind,
      })),
  });
  const place = findPlaces(label).find((found) => found.label === label);
  if (!place) return { bounds: BLANK };
  const bounds = (await ask.box?.({ name: label, box: place.box })) ?? place.box;
  return { bounds, remark: `A box around ${label}.` };
}

async function askList({ ask, askPublicFile }: Interview, ours: CoordinateSpec) {
  const { source, table } = await askPublicFile('Which public file lists the sites?');
  if (!table) return { candidates: source };
  const { columns } = table;
  const theirs = await askMatching(ask, ours, columns, 'candidates');
  const isNamed = coordinateColumns('', theirs).filter(({ name }) => name).length === (theirs.point ? 1 : axesOf(ours));
  const [id] = columnsLike('id', columns);
  const candidates = { ...source, ...theirs, id, label: columnsLike('name', columns)[0] };
  return { candidates, columns, proposal: isNamed ? await proposeBounds(table, theirs) : undefined };
}

const axesOf = (ours: CoordinateSpec): number => plainAxes(ours)?.length || 2;

/** Zones set the area by themselves, so with `zoned` no bounds are asked for. */
export async function askArea(interview: Interview, ours: CoordinateSpec, zoned = false): Promise<ProposedArea> {
  const { ask, askPublicPath } = interview;
  const onGlobe = !plainAxes(ours);
  const grid = Math.min(1000, Math.floor(GRID_POINTS ** (1 / axesOf(ours))));
  const choices = [
    { value: 'zones', label: 'Anywhere among the zones', detail: 'A fine grid covers them.', when: zoned },
    {
      value: 'place',
      label: 'Anywhere in a town, region or country',
      detail: 'You type its name, and a fine grid covers it.',
      when: onGlobe && !zoned,
    },
    {
      value: 'file',
      label: 'At places from a public list',
      detail: 'Stations, schools, vacant lots.',
      impliedBy: ['candidates'],
      when: true,
    },
    {
      value: 'area',
      label: 'Anywhere inside a public outline',
      detail: 'A GeoJSON file. No site falls in a river or in the next county.',
      impliedBy: ['area'],
      when: onGlobe,
    },
    {
      value: 'bounds',
      label: 'Anywhere within bounds that I type',
      impliedBy: ['bounds'],
      when: !zoned && grid >= LEAST_GRID,
    },
  ].filter(({ when }) => when);
  const suggested = choices.find(({ value }) => value === 'bounds' && !onGlobe)?.value ?? choices[0].value;
  const where =
    choices.length > 1 ? await ask.one({ id: 'sites', prompt: 'Where may a site be?', choices, suggested }) : 'file';
  const { candidates, columns, proposal } =
    where === 'file'
      ? await askList(interview, ours)
      : { candidates: { grid }, columns: undefined, proposal: undefined };

  const remarks: Record<string, string> = {};
  if (grid < LEAST_GRID)
    remarks.candidates = `A grid over ${axesOf(ours)} axes would be too coarse to be of use, so name a public list of places.`;
  if (onGlobe && (where === 'area' || ask.isGiven?.('area'))) {
    const area = await askPublicPath('Which public GeoJSON file holds the outline?', 'area');
    return { objective: { area }, candidates, columns, remarks };
  }
  if (zoned) return { objective: {}, candidates, columns, remarks };
  const { bounds, remark } =
    onGlobe && (where === 'place' || ask.isGiven?.('place'))
      ? await askPlace(ask)
      : {
          bounds: await askRanges(ask, ours, proposal?.ranges),
          remark: proposal?.outliers
            ? `The proposed bounds left out ${proposal.outliers} of the candidates, far from the rest.`
            : undefined,
        };
  const blank = `Fill in each [lowest, highest]${onGlobe ? ': New York is [40.5, 40.9] and [-74.3, -73.7]. "privsel init" finds them with --place' : ''}.`;
  remarks['objective.bounds'] = Object.values(bounds).some((range) => range.length === 0) ? blank : (remark ?? '');
  return { objective: { bounds }, candidates, columns, remarks };
}
