import { candidateFileKeys, type Problem } from '../problem';
import { itemsModel } from './model';
import { coverageSchema, type ItemsQuestion } from './schema';
import { itemsPlan } from './sql';
import { coverageStarter } from './starter';

export const items: Problem<ItemsQuestion> = {
  objectives: [coverageSchema],
  candidateKeys: candidateFileKeys,
  model: itemsModel,
  starter: coverageStarter,
  sql: ({ objective }, { dialect, hasPerson }) => itemsPlan(objective, dialect, hasPerson),
};
