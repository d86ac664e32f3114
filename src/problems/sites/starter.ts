import { columnsLike } from '../../data/roles';
import {
  askColumn,
  askNumber,
  type Asker,
  type Option,
  type Interview,
  type Proposal,
  type Starter,
} from '../interview';
import { plainAxes, type CoordinateSpec } from './coordinates';
import { askArea, type ProposedArea } from './starter-area';
import { askCoordinates, askForm, askMatching, coordinatesIn, likelyForm, xAndY } from './starter-coordinates';

const ZONE = /post ?code|zip|sector|tract|zone|ward|district|lsoa|msoa|geoid|fips|plz|county|municipality|area/i;
const PAIR = {
  from: { like: /^(from|origin|source)/i, holds: 'zone' },
  to: { like: /^(to($|[^a-z])|dest|site|facility|store|clinic)/i, holds: 'site' },
  value: {
    like: /time|dist|cost|dur|^(min|minutes|seconds|km|miles|metres|meters|value)$/i,
    holds: 'time or distance',
  },
};
const PRICE = /price|cost|rent|budget/i;

/** Where people and sites are. `ours` is missing where only a travel table tells distances. */
type Whereabouts = ProposedArea & { ours?: CoordinateSpec; unit: string };

async function askTravel({ ask, askPublicFile }: Interview, zone: string): Promise<Whereabouts> {
  const { source, table } = await askPublicFile('Which public file holds the travel times or distances?', 'travel');
  const columns = table?.columns ?? [];
  const likely = (role: keyof typeof PAIR): string | undefined =>
    columns.find((name) => PAIR[role].like.test(name) || (role === 'from' && name === zone));
  const layout = await ask.one({
    id: 'travel-layout',
    prompt: 'How is that table laid out?',
    choices: [
      { value: 'wide', label: 'A row for each zone, and a column for each site' },
      {
        value: 'long',
        label: 'A row for each pair of a zone and a site',
        impliedBy: ['travel-from', 'travel-to', 'travel-value'],
      },
    ],
    suggested:
      columns.length < 10 && likely('to') && likely('value') && likely('to') !== likely('value') ? 'long' : 'wide',
  });
  const pair: Record<string, string> = {};
  if (layout === 'long') {
    for (const [index, role] of (['from', 'to', 'value'] as const).entries()) {
      const prompt = `Which of its columns holds the ${PAIR[role].holds}?`;
      pair[role] = await askColumn(ask, `travel-${role}`, prompt, columns, likely(role) ?? columns[index]);
    }
  }
  const unit = await ask.text({
    id: 'unit',
    prompt: 'In which unit are its values? Such as min or km. It may stay empty.',
    check: () => undefined,
  });
  const objective = { zone, travel: { ...source, ...pair, unit: unit.trim() || undefined } };
  return { objective, candidates: {}, remarks: {}, unit: unit.trim() || "the table's unit" };
}

async function askZones(interview: Interview): Promise<Whereabouts> {
  const { ask, columns, askPublicFile } = interview;
  const zone = await askColumn(
    ask,
    'zone',
    'Which column holds the zone?',
    columns,
    columns.find((name) => ZONE.test(name)),
  );
  const how = await ask.one({
    id: 'distances',
    prompt: 'What tells how far a zone is from a site?',
    choices: [
      {
        value: 'travel',
        label: 'A public table of travel times or distances',
        detail: 'As a routing engine writes it.',
        impliedBy: ['travel'],
      },
      {
        value: 'zones',
        label: 'A public file that places each zone',
        detail: 'Distances are then as the crow flies.',
        impliedBy: ['zones'],
      },
    ],
    suggested: 'travel',
  });
  const travel = how === 'travel' ? await askTravel(interview, zone) : undefined;
  if (travel && !ask.isGiven?.('zones')) return travel;
  const { source, table } = await askPublicFile('Which public file places the zones?', 'zones');
  const theirs = table?.columns ?? [];
  const likely =
    theirs.find((name) => name === zone) ?? theirs.find((name) => ZONE.test(name)) ?? columnsLike('id', theirs)[0];
  const id = await askColumn(ask, 'zone-id', 'Which of its columns names the zone?', theirs, likely);
  const ours = await askCoordinates(ask, theirs, 'zones');
  const zones = { ...source, id, ...ours };
  if (travel) return { ...travel, objective: { ...travel.objective, zones } };
  const area = await askArea(interview, ours, true);
  return { ...area, objective: { zone, zones, ...area.objective }, ours, unit: 'km' };
}

async function askGeography(interview: Interview): Promise<Whereabouts> {
  const { ask, columns } = interview;
  const byZone = {
    value: 'zone',
    label: 'By a postcode, tract or other zone',
    detail: 'With a public table of travel times, or a file that places the zones.',
    impliedBy: ['zone', 'zones', 'travel'],
    likely: columns.some((name) => ZONE.test(name)),
  };
  const form = await askForm(ask, columns, 'data', [byZone]);
  if (form === 'zone') return askZones(interview);
  const ours = await coordinatesIn(form, ask, columns, 'data');
  const area = await askArea(interview, ours);
  const [x, y] = xAndY(plainAxes(ours) ?? []);
  if (x && y)
    area.remarks['objective.columns'] =
      `If these are degrees, write "latitude": "${y}" and "longitude": "${x}" instead, or distances will be wrong.`;
  return {
    ...area,
    objective: { ...ours, ...area.objective },
    ours,
    unit: plainAxes(ours) ? "the columns' unit" : 'km',
  };
}

function askSiteId(ask: Asker, id: string, columns: readonly string[]): Promise<string> {
  const prompt = 'Which of its columns names the site, as the table does?';
  return askColumn(ask, id, prompt, columns, columnsLike('id', columns)[0] ?? columns[0]);
}

/** With a travel table the sites are known, so a file of them is asked for only to add to them. */
async function withSiteFile({ ask, askPublicFile }: Interview, geography: Whereabouts): Promise<Whereabouts> {
  const { source, table } = await askPublicFile('Which public file lists the sites of the table?');
  const columns = table?.columns ?? [];
  const id = await askSiteId(ask, 'id', columns);
  const place =
    likelyForm(columns) && geography.objective.zones ? await askCoordinates(ask, columns, 'candidates') : {};
  return { ...geography, columns, candidates: { ...source, id, label: columnsLike('name', columns)[0], ...place } };
}

function extrasFor({ ask, type }: Interview, { ours, columns }: Whereabouts): Option[] {
  return [
    {
      value: 'within',
      label: 'What counts is how many people are within a distance',
      detail: 'Otherwise the mean distance is made small.',
      impliedBy: ['within'],
      when: type !== 'max-cover',
    },
    {
      value: 'target',
      label: 'Find the fewest sites that reach a share of the people',
      impliedBy: ['target'],
      when: true,
    },
    {
      value: 'funds',
      label: 'Sites have prices, and the funds are limited',
      impliedBy: ['funds', 'price'],
      when: columns || !ours,
    },
    {
      value: 'existing-file',
      label: 'Some sites exist already, and a public file lists them',
      impliedBy: ['existing-file'],
      when: ours || ask.isGiven?.('existing-file'),
    },
  ].filter(({ when }) => when);
}

const positive = (value: number): string | undefined => (value > 0 ? undefined : 'Give a number above 0.');

async function interview(interview: Interview): Promise<Proposal> {
  const { ask, askExtras, askPublicFile } = interview;
  let geography = await askGeography(interview);
  const extras = await askExtras(extrasFor(interview, geography));
  if (!geography.ours && (extras.has('funds') || ask.isGiven?.('candidates')))
    geography = await withSiteFile(interview, geography);
  const { objective, candidates, columns = [], remarks, ours, unit } = geography;
  const more: Record<string, unknown> = {};

  if (interview.type === 'max-cover' || extras.has('within') || extras.has('target')) {
    const prompt = `Within what distance of a site is a person served? Give it in ${unit}.`;
    Object.assign(objective, {
      type: 'max-cover',
      within: (await askNumber(ask, { id: 'within', prompt }, positive)) ?? null,
    });
  }
  if (extras.has('target')) {
    const prompt = 'Which share of the people must be reached? Such as 0.9 for 90%.';
    const fault = (share: number) => (share > 0 && share <= 1 ? undefined : 'Give a share above 0 and up to 1.');
    more.target = await askNumber(ask, { id: 'target', prompt, suggested: '0.9' }, fault);
  }
  if (extras.has('funds')) {
    candidates.price = await askColumn(
      ask,
      'price',
      "Which column holds a site's price?",
      columns,
      columns.find((name) => PRICE.test(name)),
    );
    more.funds = (await askNumber(ask, { id: 'funds', prompt: 'How much is there to spend?' }, positive)) ?? null;
  }
  if (extras.has('existing-file')) {
    const { source, table } = await askPublicFile('Which public file lists the existing sites?', 'existing-file');
    const theirs = table?.columns ?? [];
    more.existing = {
      ...source,
      ...(ours
        ? await askMatching(ask, ours, theirs, 'existing sites')
        : { id: await askSiteId(ask, 'existing-id', theirs) }),
      label: columnsLike('name', theirs)[0],
    };
  }
  return { objective, candidates: Object.keys(candidates).length > 0 ? candidates : undefined, more, remarks };
}

export const sitesStarter: Starter = {
  choice: {
    label: 'Sites that are close to people',
    detail: 'Depots, clinics, pick-up points. Needs a place or a postcode in each row.',
    impliedBy: [
      'latitude',
      'longitude',
      'point',
      'columns',
      'bounds',
      'crs',
      'place',
      'area',
      'zone',
      'zones',
      'travel',
      'within',
      'target',
    ],
  },
  flags: {
    'latitude <column>': 'sites: the column of latitudes',
    'longitude <column>': 'sites: the column of longitudes',
    'point <column>': 'sites: one column that holds both',
    'columns <a,b>': 'sites: columns of plain numbers',
    'crs <system>': 'sites: the system of two such columns, easting first, such as EPSG:27700',
    'place <name>': 'sites: a town, region or country, which gives the bounds',
    'area <file>': 'sites: a public GeoJSON outline, in place of bounds',
    'zone <column>': 'sites: the column of postcodes or other zones',
    'zones <file>': 'a public file that places the zones',
    'zone-id <column>': "that file's column of zones",
    'zone-latitude <column>': "that file's column of latitudes",
    'zone-longitude <column>': "that file's column of longitudes",
    'travel <file>': 'a public table of times or distances from zones to sites',
    'travel-from <column>': 'if it has a row for each pair: its column of zones',
    'travel-to <column>': 'its column of sites',
    'travel-value <column>': 'its column of times or distances',
    'unit <name>': "that table's unit",
    'within <distance>': 'sites: serve most people within this distance',
    'target <share>': 'sites: the fewest that reach this share, such as 0.9',
    'existing-file <file>': 'sites: a public file of those that exist already',
    'price <column>': "the candidates' column of prices",
    'funds <amount>': 'the most that the selection may cost',
    'candidate-latitude <column>': "the candidates' column of latitudes",
    'candidate-longitude <column>': "the candidates' column of longitudes",
    'candidate-point <column>': "the candidates' column that holds both",
    'candidate-crs <system>': "the system of the candidates' eastings and northings",
    'candidate-columns <a,b>': "the candidates' columns of plain numbers",
  },
  usualK: 10,
  suits: (columns) => likelyForm(columns) !== undefined,
  interview,
};
