import * as z from 'zod/mini';
import { columnName, key, optionalKey, text } from '../../keys';
import type { candidateFileKeys, Keys, Question } from '../problem';

export const coverageSchema = key(
  z.strictObject({
    type: z.literal('coverage'),
    item: key(columnName, 'The column that names what a person wants.'),
    separator: optionalKey(text(), 'What stands between several items in one cell.'),
    value: optionalKey(columnName, 'The column that says how much the item is worth to the person.'),
    maxValue: optionalKey(
      z.number().check(z.positive()),
      'The value that counts in full. It is published, so never take it from the data.',
    ),
  }),
  'Choose items so that most people get one that they want.',
);

export type CoverageSpec = z.infer<typeof coverageSchema>;
export type CandidatesSpec = Keys<typeof candidateFileKeys>;
export type ItemsQuestion = Question<CoverageSpec, CandidatesSpec>;
