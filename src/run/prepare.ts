import { openCandidates, STANDARD_INPUT, type Candidates } from '../config/candidates';
import { costOf, locate, shownPath } from '../config/load';
import { accountFaults } from '../config/rules';
import type { Config, LoadedConfig } from '../config/schema';
import { InputError } from '../errors';
import type { Statement } from '../ledger/account';
import type { Objective } from '../mechanisms/objective';
import type { Settings } from '../mechanisms/settings';
import type { Model } from '../problems/model';
import { plural } from '../words';
import { dataCheck } from './data-check';
import { readPeople } from './people';
import type { JobHooks } from './types';

/** Gives the errors of a job the line and column of their config key. */
export async function located<T>(loaded: LoadedConfig, job: () => Promise<T>): Promise<T> {
  try {
    return await job();
  } catch (error) {
    throw error instanceof InputError ? locate(loaded, error) : error;
  }
}

export function assertAllowed(config: Config, statement: Statement): void {
  const [problem] = accountFaults(config, statement);
  if (problem) throw new InputError(problem.message, problem.key);
}

export async function enoughCandidates<C>(loaded: LoadedConfig, model: Model<C>, k: number): Promise<Candidates<C>> {
  const candidates = await openCandidates(loaded, model);
  if (k <= candidates.size) return candidates;
  const cure = loaded.config.candidates.file === STANDARD_INPUT ? 'raise "limit"' : 'add candidates';
  throw new InputError(
    `k is ${k}, but there can be only ${plural(candidates.size, 'candidate')}. Lower k, or ${cure}.`,
    ['k'],
  );
}

/** Reads the data, shows the analyst its check, and stops on what that finds. No noise has been drawn by then. */
export async function checkedObjective<C>(
  loaded: LoadedConfig,
  model: Model<C>,
  candidates: Candidates<C>,
  { person, state }: Statement,
  hooks: JobHooks,
): Promise<Objective<C>> {
  hooks.progress?.({ stage: 'read' });
  const reading = await readPeople(loaded, model, person);
  const check = dataCheck(loaded.config, model, reading, candidates);
  hooks.dataCheck?.(check);
  const causes = check.findings.filter(({ severity }) => severity !== 'info').map(({ message }) => message);
  if (check.findings.some(({ severity }) => severity === 'error')) {
    const heading = `The data check of ${shownPath(check.file)} (not private) stopped the run, and nothing was spent.`;
    throw new InputError([heading, ...causes].join(' '), ['objective']);
  }
  if (causes.length > 0 && state === 'private') await hooks.warned?.(causes);
  return reading.reader.finish(candidates);
}

export function settingsOf<C>(config: Config): Settings<C> {
  const { method, k, theta, people, shortlist } = config;
  return { method, k, theta, people, shortlist, cost: costOf(config), measured: true };
}
