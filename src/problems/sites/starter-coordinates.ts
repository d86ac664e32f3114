import { nearest } from '../../data/names';
import { columnsLike } from '../../data/roles';
import { askColumn, choicesOf, type Asker, type Option } from '../interview';
import { COORDINATE_KEYS, crsFaults, plainAxes, type CoordinateSpec } from './coordinates';

const FLAG_PREFIX = { data: '', candidates: 'candidate-', zones: 'zone-', 'existing sites': 'existing-' };
type Whose = keyof typeof FLAG_PREFIX;

export function likelyForm(columns: readonly string[]): 'pair' | 'point' | 'plain' | undefined {
  if (columnsLike('latitude', columns)[0] && columnsLike('longitude', columns)[0]) return 'pair';
  if (columnsLike('point', columns)[0]) return 'point';
  return lettered(columns).length > 1 ? 'plain' : undefined;
}

const lettered = (columns: readonly string[]): string[] => columns.filter((name) => /^[xyz]$/i.test(name));

export const xAndY = (columns: readonly string[]): (string | undefined)[] =>
  ['x', 'y'].map((axis) => columns.find((name) => name.toLowerCase() === axis));

async function askPlainColumns(ask: Asker, id: string, columns: readonly string[]): Promise<CoordinateSpec> {
  const prompt = 'Which columns hold the coordinates?';
  return { columns: await ask.several({ id, prompt, choices: choicesOf(columns), suggested: lettered(columns) }) };
}

/** A public file must be on the globe if the data is, so it is not offered plain numbers. */
export async function askCoordinates(ask: Asker, columns: readonly string[], whose: Whose): Promise<CoordinateSpec> {
  return coordinatesIn(await askForm(ask, columns, whose), ask, columns, whose);
}

/** How a table gives its places: one of the values that `coordinatesIn` takes, or one of `others`. */
export async function askForm(
  ask: Asker,
  columns: readonly string[],
  whose: Whose,
  others: (Option & { likely: boolean })[] = [],
): Promise<string> {
  const id = (name: string): string => FLAG_PREFIX[whose] + name;
  const [latitudes, longitudes] = [columnsLike('latitude', columns), columnsLike('longitude', columns)];
  const obvious = latitudes.length === 1 && longitudes.length === 1;
  const [x, y] = xAndY(columns);
  const choices = [
    ...(obvious ? [{ value: 'obvious', label: `In the columns ${latitudes[0]} and ${longitudes[0]}` }] : []),
    {
      value: 'pair',
      label: `In two ${obvious ? 'other ' : ''}columns, latitude and longitude`,
      impliedBy: [id('latitude'), id('longitude')],
    },
    {
      value: 'point',
      label: 'In one column',
      detail: '"40.7, -74.0", "POINT (-74.0 40.7)" or GeoJSON',
      impliedBy: [id('point')],
    },
    ...others,
    {
      value: 'projected',
      label: 'In an easting and a northing',
      detail: 'Metres or feet of a national grid, UTM or Web Mercator.',
      impliedBy: [id('crs')],
    },
    {
      value: 'plain',
      label: 'In columns of plain numbers',
      detail: 'Any number of axes, and no map. Not for degrees.',
      impliedBy: ['columns', ...lettered(columns).map((axis) => `bounds ${axis}`)],
    },
    ...(x && y
      ? [
          {
            value: 'degrees',
            label: `In ${x} and ${y}, as degrees`,
            detail: `${x} is the longitude, as GIS tools write it.`,
            impliedBy: likelyForm(columns) === 'plain' ? ['place', 'area'] : [],
          },
        ]
      : []),
  ].filter(({ value }) => whose === 'data' || value !== 'plain');
  // GIS tools write X and Y in capitals. If they are not degrees, the data check stops the run and says so.
  const isGis =
    likelyForm(columns) === 'plain' &&
    x &&
    y &&
    (whose !== 'data' || (x + y === 'XY' && lettered(columns).length === 2));
  const isProjected = [/easting/i, /northing/i].every((word) => columns.some((name) => word.test(name)));
  const likely =
    !likelyForm(columns) && isProjected
      ? 'projected'
      : obvious
        ? 'obvious'
        : isGis
          ? 'degrees'
          : (likelyForm(columns) ?? others.find((other) => other.likely)?.value);
  return ask.one({
    id: id('coordinates'),
    prompt: `Where does a row of the ${whose} give its place?`,
    choices,
    suggested: choices.find(({ value }) => value === likely)?.value ?? 'pair',
  });
}

export async function coordinatesIn(
  form: string,
  ask: Asker,
  columns: readonly string[],
  whose: Whose,
): Promise<CoordinateSpec> {
  const column = (role: 'latitude' | 'longitude' | 'point', partner?: string): Promise<string> => {
    const free = columns.filter((name) => name !== partner);
    const likely = columnsLike(role, free);
    // "Dropoff lat" goes with "Dropoff lon", not with "Pickup lon".
    const suggested = (partner && nearest(partner, likely)) || likely[0];
    return askColumn(
      ask,
      FLAG_PREFIX[whose] + role,
      `Which column of the ${whose} holds the ${role}?`,
      free,
      suggested,
    );
  };
  const [x, y] = xAndY(columns);
  switch (form) {
    case 'obvious':
      return { latitude: columnsLike('latitude', columns)[0], longitude: columnsLike('longitude', columns)[0] };
    case 'degrees':
      return { latitude: y!, longitude: x! };
    case 'point':
      return { point: await column('point') };
    case 'projected': {
      const prefix = FLAG_PREFIX[whose];
      const suggested = [
        x ?? columns.find((name) => /east/i.test(name)),
        y ?? columns.find((name) => /north/i.test(name)),
      ];
      const pair = ask.isGiven?.(`${prefix}columns`)
        ? (await askPlainColumns(ask, `${prefix}columns`, columns)).columns
        : [
            await askColumn(ask, `${prefix}easting`, 'Which column holds the easting?', columns, suggested[0]),
            await askColumn(ask, `${prefix}northing`, 'Which column holds the northing?', columns, suggested[1]),
          ];
      const prompt = 'In which coordinate system? Such as EPSG:27700 or UTM 18N.';
      const check = (crs: string): string | undefined => crsFaults([], { crs })[0]?.message;
      return { columns: pair, crs: await ask.text({ id: `${prefix}crs`, prompt, check }) };
    }
    case 'plain':
      return askPlainColumns(ask, 'columns', columns);
    default: {
      const latitude = await column('latitude');
      return { latitude, longitude: await column('longitude', latitude) };
    }
  }
}

/** The coordinates of a public file, which must be of the same kind as the people's. */
export async function askMatching(
  ask: Asker,
  ours: CoordinateSpec | undefined,
  columns: readonly string[],
  whose: Whose,
): Promise<CoordinateSpec> {
  const isTold = [...COORDINATE_KEYS, 'crs'].some((key) => ask.isGiven?.(FLAG_PREFIX[whose] + key));
  if (!isTold && ours?.columns?.every((name) => columns.includes(name))) return ours;
  if (!ours || !plainAxes(ours)) return askCoordinates(ask, columns, whose);
  return askPlainColumns(ask, `${FLAG_PREFIX[whose]}columns`, columns);
}
