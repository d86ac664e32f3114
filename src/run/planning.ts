// What the page needs to plan on a stored run. Like a free answer, it reads the ledger and public files alone.
import { basename, dirname, join, posix } from 'node:path';
import { CONFIG_SUFFIX } from '../config/load';
import { configSchema } from '../config/schema';
import { InputError } from '../errors';
import { storedInstance, type PlanInstance } from '../optimize/plan';
import type { PublishedRun } from '../release/result';
import { prepare } from './prepare';

/** Where the config of a run on this file stood. A ledger does not say, but the config's path to the data tells. */
export function configFolderOf(file: string, { config: { data } }: PublishedRun, known?: string): string {
  if (known !== undefined) return dirname(known);
  const parts = typeof data === 'string' ? posix.normalize(data.replaceAll('\\', '/')).split('/') : [];
  const below = parts.includes('..') ? [] : parts.slice(0, -1);
  return below.reduceRight((folder, name) => (basename(folder) === name ? dirname(folder) : folder), dirname(file));
}

/** From the public files that the run's config names, if they are at hand and still list what the run saw. */
async function instanceFromFiles(file: string, run: PublishedRun, folder: string): Promise<PlanInstance | undefined> {
  const { data: config } = configSchema.safeParse({ ...run.config, data: file, reuse: run.result.id });
  if (!config || config.candidates.file === '-') return undefined;
  const { model, candidates, constraints } = await prepare({
    path: join(folder, CONFIG_SUFFIX),
    text: '',
    config,
  });
  const { selected, candidates: pass } = run.result;
  // A report holds these candidates, so another file of the same name must not pass for them.
  const labelled = ({ id, point }: { id: string; point?: object }): string => JSON.stringify([id, point]);
  const listed = candidates.known && new Set(candidates.known.map((each) => labelled(model.show(each))));
  if (listed && (listed.size > pass.seen || !selected.every((choice) => listed.has(labelled(choice)))))
    return undefined;
  if (!model.reuse || 'refusal' in model.reuse.fit(run, constraints)) return undefined;
  return model.reuse.instance(run, candidates, constraints) as PlanInstance | undefined;
}

/** Nothing for a run that released no demand. `config` is the path of its config, where that is known. */
export async function planningJob(file: string, run: PublishedRun, config?: string): Promise<PlanInstance | undefined> {
  if (!run.result.demand && !run.result.zones) return undefined;
  const fromFiles = await instanceFromFiles(file, run, configFolderOf(file, run, config)).catch((error) => {
    if (!(error instanceof InputError)) throw error;
  });
  return fromFiles ?? storedInstance(run);
}
