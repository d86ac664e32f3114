import * as vscode from 'vscode';
import { costOf, resolvePath } from '../../config/load';
import type { LoadedConfig } from '../../config/schema';
import { readOptions } from '../../data/options';
import type { Cost } from '../../privacy/amount';
import { beginBudget } from '../budget/begin';
import { openRun } from '../page/commands';
import type { Services } from '../services';
import { configCommand } from './config';
import { confirmCost } from './confirm';
import { showAnswer } from './free';
import { supervise } from './supervise';
import { vet } from './vet';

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
