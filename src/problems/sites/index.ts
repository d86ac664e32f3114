import type { Problem } from '../problem';
import { sitesAdvice } from './advice';
import { sitesModel } from './model';
import { candidateKeys, existingFileSchema, kMediansSchema, maxCoverSchema, type SitesQuestion } from './schema';
import { sitesPlan } from './sql';
import { sitesStarter } from './starter';

export const sites: Problem<SitesQuestion> = {
  objectives: [kMediansSchema, maxCoverSchema],
  candidateKeys,
  existingFile: existingFileSchema,
  model: sitesModel,
  starter: sitesStarter,
  advice: sitesAdvice,
  sql: sitesPlan,
};
