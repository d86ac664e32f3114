import * as vscode from 'vscode';
import { diagnose } from '../../config/check';
import { analyseConfig } from '../../config/check/analysis';
import { Lookups } from '../../config/check/lookups';
import { costOf, resolvePath } from '../../config/load';
import type { Offer } from '../../config/reuse';
import type { LoadedConfig } from '../../config/schema';
import { positionOf } from '../../config/source';
import { readOptions } from '../../data/options';
import { InputError } from '../../errors';
import type { Cost } from '../../privacy/amount';
import { beginBudget } from '../budget/begin';
import { openRun } from '../page/commands';
import type { Services } from '../services';
import { configCommand } from './config';
import { confirmCost } from './confirm';
import { showAnswer } from './free';
import { supervise } from './supervise';

export const run = configCommand(async (services, loaded) => {
  const { config } = loaded;
  if (config.reuse !== undefined) return showAnswer(services, loaded);
  const uri = vscode.Uri.file(resolvePath(loaded, config.data));
  const cost = await agreeOnCost(services, loaded, uri);
  if (!cost) return;
  const agreed = { ...config, epsilon: cost.epsilon, delta: config.delta && cost.delta };
  const id = await supervise(services, 'Private selection', { job: 'run', loaded: { ...loaded, config: agreed } });
  if (id) await services.pages.showResult({ uri, run: id, config: loaded.path });
});

async function agreeOnCost(services: Services, loaded: LoadedConfig, uri: vscode.Uri): Promise<Cost | undefined> {
  const cost = costOf(loaded.config);
  const { count } = loaded.config;
  // First, so that nobody answers questions for a run that cannot start.
  const { warnings, offer } = await vet(loaded);
  const account = await services.accounts.read(uri);
  const decision =
    account.state === 'none' && !account.blocked
      ? (await beginBudget(account, { cost, reading: readOptions(loaded.config), count })) && 'again'
      : await confirmCost(account, cost, { warnings, count, offer });
  if (decision === 'free') return void (await showAnswer(services, loaded, offer));
  if (decision === 'again') return agreeOnCost(services, loaded, uri);
  if (decision === 'reopen') return void (await openRun(services, { uri }));
  return decision?.spend;
}

/** Larger files of candidates are left to the job, so that the confirmation comes at once. */
const MOST_CANDIDATE_BYTES = 2 ** 21;

/** Throws the config's first error, or gives its warnings and any free answer. What concerns the budget has prompts of its own. */
async function vet({ path, text }: LoadedConfig): Promise<{ warnings: string[]; offer?: Offer }> {
  const analysis = await analyseConfig(path, text, new Lookups(MOST_CANDIDATE_BYTES));
  const found = diagnose(analysis).filter(({ code }) => code !== 'budget');
  const error = found.find(({ severity }) => severity === 'error');
  if (error) {
    const { line, column } = positionOf(text, error.offset);
    throw new InputError(`${path}:${line}:${column}: ${error.message} Nothing was spent.`);
  }
  const warnings = found.filter(({ severity }) => severity === 'warning').map(({ message }) => message);
  return { warnings, offer: analysis.offer };
}
