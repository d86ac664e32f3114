import * as z from 'zod/mini';
import { readingKeys } from '../../data/options';
import { columnName, filePath, key, optionalKey, text } from '../../keys';
import { candidateFileKeys, type Keys, type Question } from '../problem';
import { coordinateKeys } from './coordinates';

const range = key(z.tuple([z.number(), z.number()]), 'The lowest and the highest value, both included.');
const distance = z.number().check(z.positive());

const zonesSchema = z.strictObject({
  file: key(filePath, 'A public file with one zone a row. Never make it from the data.'),
  id: key(columnName, "The column of the zones' ids, spelled as in the data."),
  ...coordinateKeys,
  ...readingKeys,
});

const travelSchema = z.strictObject({
  file: key(
    filePath,
    'A public table with a row for each zone, its id first, and a column for each site. Never make it from the data.',
  ),
  unit: optionalKey(text(), 'The unit of its values, such as "min" or "km".'),
  from: optionalKey(columnName, "In a table with a row for each pair: the column of the zones' ids."),
  to: optionalKey(columnName, "In a table with a row for each pair: the column of the sites' ids."),
  value: optionalKey(columnName, 'In a table with a row for each pair: the column of the times or distances.'),
  ...readingKeys,
});

const sitesKeys = {
  ...coordinateKeys,
  metric: optionalKey(z.enum(['manhattan', 'euclidean']), 'The distance between plain numbers. Default: euclidean.'),
  bounds: optionalKey(
    z.record(z.string(), range),
    'The area of interest; rows outside are skipped. Bounds are published, so never take them from the data. With "columns", one range under "*" serves all.',
  ),
  area: optionalKey(filePath, 'A public GeoJSON outline, in place of "bounds". Rows outside it are skipped.'),
  zone: optionalKey(columnName, 'The column of postcodes, tracts or other zones. It needs "zones" or "travel".'),
  zones: optionalKey(zonesSchema, 'A public file that places each zone.'),
  travel: optionalKey(travelSchema, 'A public table of times or distances from each zone to each site.'),
  radius: optionalKey(distance, 'Distances count up to this much: km on the globe, else as the columns or the table.'),
};

export const kMediansSchema = key(
  z.strictObject({ type: z.literal('k-medians'), ...sitesKeys }),
  'Choose sites that are close to people.',
);

export const maxCoverSchema = key(
  z.strictObject({
    type: z.literal('max-cover'),
    within: key(distance, 'People count if a site is this near: km on the globe, else as the columns or the table.'),
    ...sitesKeys,
  }),
  'Choose sites that bring most people within a distance.',
);

export type SitesSpec = Keys<typeof sitesKeys> & { type: 'k-medians' | 'max-cover'; within?: number };
export type ZonesSpec = z.infer<typeof zonesSchema>;
export type TravelSpec = z.infer<typeof travelSchema>;

export const candidateKeys = {
  grid: optionalKey(z.int().check(z.gte(2)), 'A grid over the bounds with this many points on each axis.'),
  ...candidateFileKeys,
  ...coordinateKeys,
  columns: key(
    coordinateKeys.columns,
    "For sites, the file's own coordinate columns. Otherwise the columns to choose from.",
  ),
};

export const existingFileSchema = z.strictObject({
  file: key(filePath, 'A public file with one existing site a row.'),
  id: optionalKey(columnName, "The column of the sites' ids."),
  label: optionalKey(columnName, "The column of the sites' names."),
  ...coordinateKeys,
  ...readingKeys,
});

export type CandidatesSpec = Keys<typeof candidateKeys>;
export type ExistingSpec = z.infer<typeof existingFileSchema>;
export type SitesQuestion = Question<SitesSpec, CandidatesSpec, ExistingSpec>;
