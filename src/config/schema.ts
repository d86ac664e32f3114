import * as z from 'zod/mini';
import { readingKeys } from '../data/options';
import { columnName, filePath, key, optionalKey, wholeNumberUpTo as upTo } from '../keys';
import { LIMITS } from '../limits';
import { METHODS } from '../mechanisms/settings';
import { amountRule, parsePrivacyAmount, type Cost } from '../privacy/amount';
import { candidatesSchema, objectiveSchema } from '../problems/registry';

const amount = (name: keyof Cost) =>
  z.pipe(
    z.union([z.number(), z.string()], amountRule(name)),
    z.transform((input, { issues }) => {
      const parsed = parsePrivacyAmount(name, input);
      if (parsed === undefined) issues.push({ code: 'custom', input, message: amountRule(name) });
      return parsed ?? z.NEVER;
    }),
  );

export const configSchema = z.strictObject({
  $schema: z.optional(z.string()),
  data: key(filePath, 'The sensitive file, relative to this config.'),
  objective: key(objectiveSchema, 'What makes a choice good.'),
  candidates: key(
    candidatesSchema,
    'What there is to choose from. Candidates are published, so never make them from the data.',
  ),
  k: key(upTo(LIMITS.k), 'How many to choose.'),
  epsilon: key(
    amount('epsilon'),
    "What this run takes from the file's budget. Smaller is more private and less exact.",
  ),
  method: key(z._default(z.enum(METHODS), 'stream'), "The default, or one of the paper's methods."),
  delta: optionalKey(amount('delta'), 'For gumbel and laplace: the chance that the guarantee fails.'),
  theta: optionalKey(
    z.number().check(z.gte(0.01), z.lte(1)),
    'For gumbel and laplace: the step between guesses. Default: 0.2.',
  ),
  people: optionalKey(upTo(LIMITS.people), 'A rough public estimate of the number of people. Never the exact count.'),
  shortlist: optionalKey(upTo(LIMITS.shortlist), 'How many candidates the pass may retain. Default: 32 × k.'),
  count: optionalKey(columnName, 'The column that says how many people a row stands for.'),
  seed: optionalKey(
    z.union([z.string(), z.number()], '"seed" must be text or a number'),
    'Makes a run repeatable. Only for data that is declared public.',
  ),
  acceptSkipped: optionalKey(z.boolean(), 'Run even if over half of the rows cannot be used.'),
  ...readingKeys,
});

export type Config = z.infer<typeof configSchema>;

/** A valid config and where it came from. Plain data, so it can be sent to the job's process. */
export interface LoadedConfig {
  /** Absolute. */
  path: string;
  /** The text that was parsed, to find a key's line and column. */
  text: string;
  config: Config;
}
