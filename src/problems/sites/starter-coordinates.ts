import { nearest } from '../../data/names';
import { columnsLike } from '../../data/roles';
import { askColumn, choicesOf, type Asker } from '../interview';

/** The keys that say where a table holds its places. */
export type Coordinates = { latitude: string; longitude: string } | { point: string } | { columns: string[] };

export function likelyForm(columns: readonly string[]): 'pair' | 'point' | 'plain' | undefined {
  if (columnsLike('latitude', columns)[0] && columnsLike('longitude', columns)[0]) return 'pair';
  if (columnsLike('point', columns)[0]) return 'point';
  return plainAxes(columns).length > 1 ? 'plain' : undefined;
}

const plainAxes = (columns: readonly string[]): string[] => columns.filter((name) => /^[xyz]$/i.test(name));

export async function askPlainColumns(ask: Asker, id: string, columns: readonly string[]): Promise<Coordinates> {
  const prompt = 'Which columns hold the coordinates?';
  return { columns: await ask.several({ id, prompt, choices: choicesOf(columns), suggested: plainAxes(columns) }) };
}

/** Candidates must be on the globe if the data is, so they are not offered plain numbers. */
export async function askCoordinates(
  ask: Asker,
  columns: readonly string[],
  whose: 'data' | 'candidates',
): Promise<Coordinates> {
  const id = (name: string): string => (whose === 'data' ? name : `candidate-${name}`);
  const column = (role: 'latitude' | 'longitude' | 'point', partner?: string): Promise<string> => {
    const free = columns.filter((name) => name !== partner);
    const likely = columnsLike(role, free);
    // "Dropoff lat" goes with "Dropoff lon", not with "Pickup lon".
    const suggested = (partner && nearest(partner, likely)) || likely[0];
    return askColumn(ask, id(role), `Which column of the ${whose} holds the ${role}?`, free, suggested);
  };
  const [latitudes, longitudes] = [columnsLike('latitude', columns), columnsLike('longitude', columns)];
  const obvious = latitudes.length === 1 && longitudes.length === 1;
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
    {
      value: 'plain',
      label: 'In columns of plain numbers',
      detail: 'x and y, or any number of axes',
      impliedBy: ['columns'],
    },
  ].filter(({ value }) => whose === 'data' || value !== 'plain');
  const likely = obvious ? 'obvious' : likelyForm(columns);
  const form = await ask.one({
    id: id('coordinates'),
    prompt: `Where does a row of the ${whose} give its place?`,
    choices,
    suggested: choices.find(({ value }) => value === likely)?.value ?? 'pair',
  });
  if (form === 'obvious') return { latitude: latitudes[0], longitude: longitudes[0] };
  if (form === 'point') return { point: await column('point') };
  if (form === 'plain') return askPlainColumns(ask, 'columns', columns);
  const latitude = await column('latitude');
  return { latitude, longitude: await column('longitude', latitude) };
}
