import { columnsLike } from '../../data/roles';
import type { Asker, Interview, Starter } from '../interview';
import { proposeBounds, type Range } from './bounds';
import { askCoordinates, askPlainColumns, likelyForm, type Coordinates } from './starter-coordinates';

const GRID_POINTS = 40_000;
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
  const answer = await ask.text({
    id: `bounds ${axis}`,
    prompt: proposed
      ? `Which range of ${axis} is of interest? This one holds the candidates.`
      : `Which range of ${axis} is of interest? From ${words}. Use round numbers from ${onGlobe ? 'a map' : 'what you know'}, never from the data: they are published.`,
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

async function askSites({ ask, askPublicFile }: Interview, ours: Coordinates) {
  const where = await ask.one({
    id: 'sites',
    prompt: 'Where may a site be?',
    choices: [
      { value: 'grid', label: 'Anywhere in an area', detail: 'You give its bounds, and a fine grid covers it.' },
      {
        value: 'file',
        label: 'At places from a public list',
        detail: 'Stations, schools, vacant lots. The bounds are proposed from the list.',
        impliedBy: ['candidates'],
      },
    ],
    suggested: 'grid',
  });
  const dimensions = 'columns' in ours ? ours.columns.length || 2 : 2;
  if (where === 'grid') {
    return { candidates: { grid: Math.max(2, Math.min(1000, Math.floor(GRID_POINTS ** (1 / dimensions)))) } };
  }
  const { source, table } = await askPublicFile('Which public file lists the sites?');
  if (!table) return { candidates: source };
  const { columns } = table;
  const theirs = !('columns' in ours)
    ? await askCoordinates(ask, columns, 'candidates')
    : ours.columns.every((name) => columns.includes(name))
      ? ours
      : await askPlainColumns(ask, 'candidate-columns', columns);
  const named = Object.values(theirs).flat().filter(Boolean).length === ('point' in theirs ? 1 : dimensions);
  const proposal = named ? await proposeBounds(table, theirs) : undefined;
  return { candidates: { ...source, ...theirs, label: columnsLike('name', columns)[0] }, proposal };
}

export const sitesStarter: Starter = {
  choice: {
    label: 'Sites that are close to people',
    detail: 'Depots, clinics, pick-up points. Needs a place in each row.',
    impliedBy: ['latitude', 'longitude', 'point', 'columns', 'bounds'],
  },
  flags: {
    'latitude <column>': 'sites: the column of latitudes',
    'longitude <column>': 'sites: the column of longitudes',
    'point <column>': 'sites: one column that holds both',
    'columns <a,b>': 'sites: columns of plain numbers',
    'candidate-latitude <column>': "that file's column of latitudes",
    'candidate-longitude <column>': "that file's column of longitudes",
    'candidate-point <column>': "that file's column that holds both",
    'candidate-columns <a,b>': "that file's columns of plain numbers",
  },
  usualK: 10,
  suits: (columns) => likelyForm(columns) !== undefined,

  async interview(interview) {
    const { ask, columns } = interview;
    const ours = await askCoordinates(ask, columns, 'data');
    const { candidates, proposal } = await askSites(interview, ours);
    const onGlobe = !('columns' in ours);
    const ranges: [string, Range | []][] = [];
    for (const [index, axis] of ('columns' in ours ? ours.columns : Object.keys(GLOBE)).entries()) {
      ranges.push([axis, await askRange(ask, axis, onGlobe, proposal?.ranges[index])]);
    }
    const remarks: Record<string, string> = {};
    if (ranges.some(([, range]) => range.length === 0)) {
      remarks['objective.bounds'] =
        `Fill in each [lowest, highest]${onGlobe ? ': New York is [40.5, 40.9] and [-74.3, -73.7]' : ''}.`;
    } else if (proposal?.outliers) {
      remarks['objective.bounds'] =
        `The proposed bounds left out ${proposal.outliers} of the candidates, far from the rest.`;
    }
    return { objective: { ...ours, bounds: Object.fromEntries(ranges) }, candidates, remarks };
  },
};
