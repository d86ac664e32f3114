import type { Problem } from '../problem';
import { exemplarsAdvice, exemplarsStarter } from './editing';
import { exemplarsModel } from './model';
import { candidateKeys, exemplarsSchema, type ExemplarsQuestion } from './schema';

export const exemplars: Problem<ExemplarsQuestion> = {
  objectives: [exemplarsSchema],
  candidateKeys,
  model: exemplarsModel,
  starter: exemplarsStarter,
  advice: exemplarsAdvice,
};
