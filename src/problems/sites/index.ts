import type { Problem } from '../problem';
import { sitesAdvice } from './advice';
import { sitesModel, spaceOf } from './model';
import { candidateKeys, kMediansSchema, type SitesQuestion } from './schema';
import { sitesPlan } from './sql';
import { sitesStarter } from './starter';

export const sites: Problem<SitesQuestion> = {
  objectives: [kMediansSchema],
  candidateKeys,
  model: sitesModel,
  starter: sitesStarter,
  advice: sitesAdvice,
  sql: ({ objective }, { dialect, lattice }) => sitesPlan(objective, spaceOf(objective).region, dialect, lattice),
};
