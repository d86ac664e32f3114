import * as z from 'zod/mini';
import { readingKeys } from '../data/options';
import { whereSchema } from '../data/where';
import { columnName, filePath, key, optionalKey, text, wholeNumberUpTo as upTo } from '../keys';
import { LIMITS } from '../limits';
import { METHODS } from '../mechanisms/settings';
import { amountRule, parsePrivacyAmount, type Amount, type Cost } from '../privacy/amount';
import { candidatesSchema, objectiveSchema, PROBLEMS } from '../problems/registry';

const amount = (name: keyof Cost) =>
  z.pipe(
    z.union([z.number(), z.string()], amountRule(name)),
    z.transform((input, { issues }) => {
      const parsed = parsePrivacyAmount(name, input);
      if (parsed === undefined) issues.push({ code: 'custom', input, message: amountRule(name) });
      return parsed ?? z.NEVER;
    }),
  );

const ids = z.array(z.union([text(), z.number()], 'An id must be text or a number'));
const existingFiles = PROBLEMS.flatMap(({ existingFile }) => existingFile ?? []);

export const configSchema = z.strictObject({
  $schema: z.optional(z.string()),
  data: key(filePath, 'The sensitive file, relative to this config.'),
  objective: key(objectiveSchema, 'What makes a choice good.'),
  where: optionalKey(
    whereSchema,
    'Use only the rows that match, such as { "city": "Leeds" }. Unlike a saved subset, this stays within the file\'s budget.',
  ),
  candidates: key(
    z._default(candidatesSchema, {}),
    'What there is to choose from. Candidates are published, so never make them from the data.',
  ),
  existing: optionalKey(
    z.union([ids, ...existingFiles], '"existing" must be a list of ids, such as ["a", "b"]'),
    'Choices that are already made: ids of candidates, or for sites a file. They count towards neither k nor the funds.',
  ),
  exclude: optionalKey(ids, 'Ids of candidates that are ruled out.'),
  include: optionalKey(
    z.array(
      z.union(
        [text(), z.number(), z.record(z.string(), z.union([z.number(), z.string()]))],
        'Each entry of "include" must be an id, or a point such as { "latitude": 40.7, "longitude": -74 }',
      ),
    ),
    'With "reuse": sites that the answer must hold, by id or as points. They count towards k and the funds.',
  ),
  k: optionalKey(upTo(LIMITS.k), 'How many to choose. With "funds" or a "target", the most.'),
  funds: optionalKey(z.number().check(z.gte(0)), 'The most that the prices of the selection may add up to.'),
  target: optionalKey(
    z.number().check(z.positive(), z.lte(1)),
    'For max-cover: choose the fewest sites that reach this share of the people, such as 0.9.',
  ),
  reuse: optionalKey(
    text(),
    'In place of "epsilon": answer for free from what an earlier run released. Give its id, or "latest".',
  ),
  epsilon: optionalKey(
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
  shortlist: optionalKey(
    upTo(LIMITS.shortlist),
    'How many candidates one pass may retain. Default: up to 32 × k for sites and for streams; other candidates are all kept.',
  ),
  count: optionalKey(
    columnName,
    'The column that says how many people a row stands for. Each of them is protected alone, so it is for people, never for quantities or weights.',
  ),
  seed: optionalKey(
    z.union([z.string(), z.number()], '"seed" must be text or a number'),
    'Makes a run repeatable. Only for data that is declared public.',
  ),
  acceptSkipped: optionalKey(z.boolean(), 'Run even if most people cannot be used, or no row matches "where".'),
  ...readingKeys,
});

export type Config = z.infer<typeof configSchema>;

/** The top-level keys that are valid, so that one mistake does not hide the others. */
export type Draft = Partial<Config>;

/** The config of a run that reads the data. Where `k` was left out, it is about how many will be chosen. */
export type PaidConfig = Config & { k: number; epsilon: Amount };

/** A valid config and where it came from. Plain data, so it can be sent to the job's process. */
export interface LoadedConfig<Parsed extends Config = Config> {
  /** Absolute. */
  path: string;
  /** The text that was parsed, to find a key's line and column. */
  text: string;
  config: Parsed;
}
