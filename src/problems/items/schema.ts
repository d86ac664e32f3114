import * as z from 'zod/mini';
import type { DecimalMark } from '../../data/cells/number';
import { columnName, key, optionalKey, text, wholeNumberUpTo } from '../../keys';
import { candidateFileKeys, type Keys, type Question } from '../problem';

/** A person's unit is cut into so many whole parts, and up to here the remainder is under 0.05%. */
export const MOST_COUNTED = 1000;

export const coverageSchema = key(
  z.strictObject({
    type: z.literal('coverage'),
    item: optionalKey(columnName, 'The column that names what a person wants.'),
    separator: optionalKey(text(), 'What stands between several items in one cell.'),
    value: optionalKey(columnName, 'The column that says how much the item is worth to the person.'),
    maxValue: optionalKey(
      z.number().check(z.positive()),
      'The value that counts in full. It is published, so never take it from the data.',
    ),
    upTo: optionalKey(
      wholeNumberUpTo(MOST_COUNTED),
      'A person counts by how many of their items they get, up to so many. At the most that anyone may name, the most votes win.',
    ),
  }),
  'Choose items so that most people get one that they want.',
);

export const candidateKeys = {
  ...candidateFileKeys,
  columns: optionalKey(z.array(columnName).check(z.minLength(1)), 'The columns to choose from.'),
};

export type CoverageSpec = z.infer<typeof coverageSchema>;
export type CandidatesSpec = Keys<typeof candidateKeys>;
export type ItemsQuestion = Question<CoverageSpec, CandidatesSpec> & { decimal?: DecimalMark };
