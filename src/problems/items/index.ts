import type { Problem } from '../problem';
import { itemsAdvice } from './advice';
import { itemsModel } from './model';
import { candidateKeys, coverageSchema, type ItemsQuestion } from './schema';
import { itemsPlan } from './sql';
import { coverageStarter } from './starter';

export const items: Problem<ItemsQuestion> = {
  objectives: [coverageSchema],
  candidateKeys,
  model: itemsModel,
  starter: coverageStarter,
  advice: itemsAdvice,
  sql: itemsPlan,
};
