import { openCandidates, type Candidates } from '../config/candidates';
import { constraintsOf, likelyCount } from '../config/constraints';
import { costOf, locate, shownPath } from '../config/load';
import { accountFaults } from '../config/rules';
import type { Config, LoadedConfig, PaidConfig } from '../config/schema';
import { InputError } from '../errors';
import type { Statement } from '../ledger/account';
import type { Objective } from '../mechanisms/objective';
import type { Settings } from '../mechanisms/settings';
import type { Constraints } from '../optimize/constraints';
import type { Model } from '../problems/model';
import { describe } from '../problems/registry';
import { dataCheck, type DataCheck } from './data-check';
import { readPeople, type Reading } from './people';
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

/** The public side of a question. */
export interface Prepared<C = unknown> {
  loaded: LoadedConfig;
  model: Model<C>;
  candidates: Candidates<C>;
  constraints: Constraints<C>;
}

export async function prepare(loaded: LoadedConfig): Promise<Prepared> {
  const model = describe(loaded.config);
  const candidates = await openCandidates(loaded, model);
  return { loaded, model, candidates, constraints: constraintsOf(loaded.config, candidates) };
}

/** The config with its k filled in. It is refused if it has no ε. */
export function paidConfig<C>({ loaded, candidates, constraints }: Prepared<C>): LoadedConfig<PaidConfig> {
  const { epsilon } = loaded.config;
  if (epsilon === undefined) {
    const message =
      'This config answers from an earlier run, so it never reads the data. Put "epsilon" in place of "reuse" for this.';
    throw new InputError(message, ['reuse']);
  }
  return { ...loaded, config: { ...loaded.config, epsilon, k: likelyCount(constraints, candidates) } };
}

/** NOT PRIVATE: reads the data, and checks it. */
export async function readAndCheck<C>(
  question: Prepared<C>,
  person: string | null,
): Promise<{ reading: Reading<C>; check: DataCheck }> {
  const { model, candidates } = question;
  const loaded = paidConfig(question);
  const reading = await readPeople(loaded, model, person);
  const check = dataCheck(loaded.config, model, reading, candidates);
  for (const { severity, ...finding } of candidates.findings)
    check.findings.push({ ...finding, severity: severity === 'info' ? 'info' : 'warning' });
  return { reading, check };
}

/** Reads the data, shows the analyst its check, and stops on what that finds. No noise has been drawn by then. */
export async function checkedObjective<C>(
  question: Prepared<C>,
  { person, state }: Statement,
  hooks: JobHooks,
): Promise<Objective<C>> {
  hooks.progress?.({ stage: 'read' });
  const { reading, check } = await readAndCheck(question, person);
  hooks.dataCheck?.(check);
  const causes = check.findings.filter(({ severity }) => severity !== 'info').map(({ message }) => message);
  if (check.findings.some(({ severity }) => severity === 'error')) {
    const heading = `The data check of ${shownPath(check.file)} (not private) stopped the run, and nothing was spent.`;
    throw new InputError([heading, ...causes].join(' '), ['objective']);
  }
  if (causes.length > 0 && state === 'private') await hooks.warned?.(causes);
  return reading.reader.finish(question.candidates);
}

export function settingsOf<C>({ loaded: { config }, constraints }: Prepared<C>): Settings<C> {
  const { method, theta, people, shortlist } = config;
  return { ...constraints, method, theta, people, shortlist, cost: costOf(config), measured: true };
}
