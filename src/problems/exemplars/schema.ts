import * as z from 'zod/mini';
import { NPY_COLUMN } from '../../data/npy';
import { readingKeys } from '../../data/options';
import type { Fault } from '../../faults';
import { columnName, filePath, key, optionalKey } from '../../keys';
import { VECTOR_LIMITS } from '../../vectors/unit-vectors';
import type { ColumnUse } from '../description';
import { candidateFileKeys, type Keys, type Question } from '../problem';

export const UNFITTED_MODEL =
  'The model that made the vectors must not have been fitted to the private rows. Otherwise the public vectors carry private information, and no noise hides it.';

export const exemplarsSchema = key(
  z.strictObject({
    type: z.literal('exemplars'),
    vector: optionalKey(
      columnName,
      "The column of each person's embedding. A .npy file has no columns, and needs none.",
    ),
    dimensions: optionalKey(
      z.int().check(z.gte(2), z.lte(VECTOR_LIMITS.dimensions)),
      'How many numbers a vector has. Default: as many as most of the first candidates.',
    ),
  }),
  `Choose public examples that resemble private vectors. ${UNFITTED_MODEL}`,
);

export const candidateKeys = {
  ...candidateFileKeys,
  vector: optionalKey(columnName, "The column of the candidates' embeddings, if its name is not the data's."),
  labels: optionalKey(
    z.strictObject({
      file: key(filePath, 'A public table with a row for each vector, in order. With no column named: a label a line.'),
      id: candidateFileKeys.id,
      label: candidateFileKeys.label,
      ...readingKeys,
    }),
    'For candidates in a .npy file: a second file with their texts.',
  ),
};

export type CandidatesSpec = Keys<typeof candidateKeys>;
export type ExemplarsQuestion = Question<z.infer<typeof exemplarsSchema>, CandidatesSpec> & { data?: string };

export const isNpy = (file = ''): boolean => /\.npy(\.gz)?$/i.test(file);

const vectorOf = (section: string, name = NPY_COLUMN): ColumnUse => ({ name, key: [section, 'vector'] });

/** Where the data is a .npy file, the objective's `vector` can only mean the candidates' column. */
export const dataVector = ({ data, objective }: ExemplarsQuestion): ColumnUse =>
  vectorOf('objective', isNpy(data) ? undefined : objective.vector);

export const candidateVector = ({ objective, candidates: { vector, file } }: ExemplarsQuestion): ColumnUse =>
  vector === undefined && !isNpy(file) ? vectorOf('objective', objective.vector) : vectorOf('candidates', vector);

export function faultsOf({ candidates }: ExemplarsQuestion): Fault[] {
  const { file, labels } = candidates;
  const faults: Fault[] = [];
  const add = (key: Fault['key'], message: string): number => faults.push({ key, message });
  if (file === undefined) add(['candidates'], 'Exemplars need a public "file" with the vectors to choose from.');
  if (labels && file !== undefined && !isNpy(file)) {
    add(['candidates', 'labels'], '"labels" is for a .npy file. Name a column of this one with "label" instead.');
  }
  for (const name of ['id', 'label'] as const) {
    if (!isNpy(file) || candidates[name] === undefined) continue;
    const cure = `Move it to "labels": {"file": …, "${name}": ${JSON.stringify(candidates[name])}}.`;
    add(['candidates', name], `A .npy file has no columns, so "${name}" needs a second file. ${cure}`);
  }
  return faults;
}
