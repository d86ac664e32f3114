import { valueAt } from '../../keys';
import type { Problem } from '../problem';
import { columnsModel } from './model';
import { candidateKeys, featuresSchema, type ColumnsQuestion } from './schema';
import { featuresPlan } from './sql';
import { featuresStarter } from './starter';

export const columns: Problem<ColumnsQuestion> = {
  objectives: [featuresSchema],
  candidateKeys,
  model: columnsModel,
  starter: featuresStarter,
  advice: { openKeys: [[['objective', 'bins'], (raw: unknown): unknown => valueAt(raw, ['candidates', 'columns'])]] },
  sql: ({ objective, candidates: { columns = [] } }, { dialect }) =>
    featuresPlan(objective, [objective.label, ...columns], dialect),
};
