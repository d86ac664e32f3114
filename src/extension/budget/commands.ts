import type * as vscode from 'vscode';
import { costOf } from '../../config/load';
import { parseConfig } from '../../config/parse';
import { readOptions } from '../../data/options';
import type { Account } from '../../ledger';
import { activeFile, configsOf, configText, dataFileOf, isConfig, pickDataFile } from '../files';
import { inform } from '../notify';
import type { Services, Target } from '../services';
import { summaryOf } from '../views/words';
import { beginBudget, confirmPublic, type Hints } from './begin';
import { changeBudget, recordExternal } from './change';

type Dialogue = (account: Account, hints: Hints) => Promise<Account | undefined>;

const budgetCommand =
  (dialogue: Dialogue) =>
  async ({ accounts }: Services, { uri }: Target): Promise<void> => {
    const active = activeFile();
    const source = uri ?? (active && (isConfig(active) || accounts.find(active)) ? active : undefined);
    const data = (source && (await dataFileOf(source))) ?? (await pickDataFile());
    if (!data) return;
    const [config] = source && isConfig(source) ? [source] : await configsOf(data);
    const account = await dialogue(await accounts.read(data), await hintsFrom(config));
    if (!account) return;
    await accounts.refresh();
    inform(`${account.name}: ${summaryOf(account)}.`);
  };

export const editBudget = budgetCommand((account, hints) =>
  account.state === 'private' || account.blocked ? changeBudget(account, hints) : beginBudget(account, hints),
);

export const recordOtherSpending = budgetCommand(recordExternal);

export const makePublic = budgetCommand(confirmPublic);

async function hintsFrom(config?: vscode.Uri): Promise<Hints> {
  if (!config) return {};
  const { epsilon, delta, ...draft } = parseConfig(await configText(config)).draft;
  return { cost: epsilon ? costOf({ epsilon, delta }) : undefined, reading: readOptions(draft), count: draft.count };
}
