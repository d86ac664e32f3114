// Which earlier runs can answer a question for free. Only the ledger and public files are read.
import { foldName } from '../data/names';
import { sameFilter, whereSchema, type Where } from '../data/where';
import { InputError } from '../errors';
import type { Change } from '../faults';
import type { Constraints } from '../optimize/constraints';
import type { Model } from '../problems/model';
import type { PublishedRun } from '../release/result';
import type { Config } from './schema';

/** How many of a file's latest runs are tried. */
export const RUNS_SEARCHED = 20;

/** A run that can answer, with how well. */
export interface Offer {
  run: string;
  /** ISO 8601. */
  at: string;
  outlook: string;
  warnings: string[];
}

interface FreeQuestion<C> {
  config: Config;
  model: Model<C>;
  constraints: Constraints<C>;
}

/** A stored filter may be of any release, or damaged. */
export function isSameFilter(stored: unknown, where?: Where): boolean {
  const { data } = whereSchema.safeParse(stored ?? {});
  return data !== undefined && sameFilter(data, where ?? {});
}

/** A release says nothing of other people than those who were read. */
function otherPeople(paid: Partial<Config>, config: Config): string | undefined {
  if (!isSameFilter(paid.where, config.where)) {
    return paid.where
      ? `It used only the rows that match "where": ${JSON.stringify(paid.where)}. Give this config the same filter.`
      : 'It used all rows, and its release cannot be filtered afterwards. Remove "where".';
  }
  const differs = (key: 'sheet' | 'count'): boolean => foldName(paid[key] ?? '') !== foldName(config[key] ?? '');
  const key = differs('sheet') ? 'sheet' : config.count !== undefined && differs('count') ? 'count' : undefined;
  if (!key) return undefined;
  return `It counted other people, since its "${key}" was ${JSON.stringify(paid[key]) ?? 'not set'}. Give this config the same.`;
}

function fit<C>(paid: PublishedRun, { config, model, constraints }: FreeQuestion<C>): Offer | string {
  const found = otherPeople(paid.config, config) ?? model.reuse!.fit(paid, constraints);
  if (typeof found === 'string') return found;
  return 'refusal' in found ? found.refusal : { run: paid.result.id, at: paid.at, ...found };
}

/** The latest run that answers without a warning, or else the latest that answers at all. */
export function bestOffer<C>(runs: readonly PublishedRun[], asked: FreeQuestion<C>): Offer | undefined {
  if (!asked.model.reuse) return undefined;
  const offers = runs.map((run) => fit(run, asked)).filter((found) => typeof found !== 'string');
  return offers.find(({ warnings }) => warnings.length === 0) ?? offers[0];
}

/** How well the run that the config names answers it. If it cannot, the error says why, and names one that can. */
export function offerOf<C>(paid: PublishedRun, others: readonly PublishedRun[], asked: FreeQuestion<C>): Offer {
  const found = fit(paid, asked);
  if (typeof found !== 'string') return found;
  const other = bestOffer(others, asked);
  const cure = other
    ? `Run ${other.run} can answer it: give "reuse" that id.`
    : 'To pay for a new run, put "epsilon" in place of "reuse".';
  throw new InputError(`Run ${paid.result.id} cannot answer this. ${found} ${cure}`, ['reuse']);
}

export const runIdOf = ({ reuse }: Pick<Config, 'reuse'>): string | undefined =>
  reuse === 'latest' ? undefined : reuse;

export const offerText = ({ run, at, outlook, warnings }: Offer): string =>
  [`Run ${run} of ${at.slice(0, 10)} can answer this for free.`, outlook, ...warnings].join(' ');

/** Puts `reuse` in the place of all that only a paid run has. */
export const reuseChanges = ({ run }: Offer): Change[] => [
  { key: ['epsilon'], rename: 'reuse' },
  { key: ['reuse'], value: run },
  ...['delta', 'theta', 'method', 'seed'].map((name) => ({ key: [name] })),
];
