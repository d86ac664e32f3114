import * as z from 'zod/mini';
import { key, optionalKey } from '../../keys';
import { candidateFileKeys, type Keys, type Question } from '../problem';
import { coordinateKeys } from './coordinates';

const range = key(z.tuple([z.number(), z.number()]), 'The lowest and the highest value, both included.');

export const kMediansSchema = key(
  z.strictObject({
    type: z.literal('k-medians'),
    ...coordinateKeys,
    metric: optionalKey(z.enum(['manhattan', 'euclidean']), 'The distance between plain numbers. Default: euclidean.'),
    bounds: key(
      z.record(z.string(), range),
      'The area of interest; rows outside are skipped. Bounds are published, so never take them from the data.',
    ),
    radius: optionalKey(
      z.number().check(z.positive()),
      'Distances count up to this much: km on the globe, else as the columns.',
    ),
  }),
  'Choose sites that are close to people.',
);

export type KMediansSpec = z.infer<typeof kMediansSchema>;

export const candidateKeys = {
  grid: optionalKey(z.int().check(z.gte(2)), 'A grid over the bounds with this many points on each axis.'),
  ...candidateFileKeys,
  ...coordinateKeys,
  columns: key(
    coordinateKeys.columns,
    "For sites, the file's own coordinate columns. Otherwise the columns to choose from.",
  ),
};

export type CandidatesSpec = Keys<typeof candidateKeys>;
export type SitesQuestion = Question<KMediansSpec, CandidatesSpec>;
