import * as z from 'zod/mini';
import { columnName, key, optionalKey } from '../../keys';
import type { Keys, Question } from '../problem';

export const featuresSchema = key(
  z.strictObject({
    type: z.literal('features'),
    label: key(columnName, 'The column to predict. Its commonest values, up to 15, are the classes.'),
    bins: optionalKey(
      z.record(z.string(), z.array(z.number()).check(z.minLength(1), z.maxLength(1000))),
      'Rising cut points for some numeric columns: [18, 65] gives under 18, 18 to under 65, and the rest. They are published. By default only a label that is a measurement needs them.',
    ),
  }),
  'Choose the columns that say most about a label.',
);

export type FeaturesSpec = z.infer<typeof featuresSchema>;

export const candidateKeys = {
  columns: optionalKey(z.array(columnName).check(z.minLength(1)), 'The columns to choose from.'),
};

export type CandidatesSpec = Keys<typeof candidateKeys>;
export type ColumnsQuestion = Question<FeaturesSpec, CandidatesSpec>;
