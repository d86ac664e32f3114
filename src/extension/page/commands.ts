import * as vscode from 'vscode';
import { InputError } from '../../errors';
import type { Account } from '../../ledger';
import type { Budgeted } from '../accounts/accounts';
import { activeFile, dataFileOf } from '../files';
import { choose, fileChoice } from '../pick';
import type { Services, Target } from '../services';
import { describeRun, summaryOf } from '../views/words';
import { exportTo } from './export';
import type { RunChoice } from './opened';

export async function openRun(services: Services, target: Target): Promise<void> {
  const choice = await chooseRun(services, target, 'Reopen a result, for free');
  if (choice) await services.pages.showResult(choice);
}

export async function exportResult(services: Services, target: Target): Promise<void> {
  const choice = await chooseRun(services, target.uri ? target : (services.pages.active ?? {}), 'Export which result?');
  if (choice) await exportTo(services.context.extensionUri, choice);
}

export async function showSideBySide(services: Services, target: Target): Promise<void> {
  const first = await chooseRun(services, target.uri ? target : (services.pages.active ?? {}), 'The first result');
  if (!first) return;
  const beside = await pickRun(await services.accounts.read(first.uri), 'Set which result beside it?', first.run);
  if (beside) await services.pages.showResult({ ...first, beside });
}

export async function openLedger(services: Services, target: Target): Promise<void> {
  const file = await chooseFile(services, target);
  if (file) await vscode.window.showTextDocument(vscode.Uri.file(file.account.ledger));
}

/** The given file, or the active one if it has a ledger, or one that the user picks. */
async function chooseFile({ accounts, pages }: Services, { uri: given }: Target): Promise<Budgeted | undefined> {
  await accounts.refresh();
  const source = given ?? pages.active?.uri ?? activeFile();
  let uri = source && (await dataFileOf(source));
  if (!uri || (!given && !accounts.find(uri))) {
    if (accounts.all.length === 0)
      throw new InputError('No file here has a ledger yet. Set a budget on a data file first.');
    const choices = accounts.all.map((each) => ({ ...fileChoice(each.uri), detail: summaryOf(each.account) }));
    uri = choices.length === 1 ? choices[0].value : await choose('Choose the data file', choices);
  }
  return uri && { uri, account: await accounts.read(uri) };
}

async function chooseRun(services: Services, target: Target, title: string): Promise<RunChoice | undefined> {
  if (target.uri && target.run)
    return { ...(services.pages.active === target && services.pages.active), uri: target.uri, run: target.run };
  const file = await chooseFile(services, target);
  const run = file && (await pickRun(file.account, title));
  return run ? { uri: file.uri, run } : undefined;
}

async function pickRun({ runs, name }: Account, title: string, except?: string): Promise<string | undefined> {
  const choices = runs.filter(({ id }) => id !== except).map((run) => ({ ...describeRun(run), value: run.id }));
  if (choices.length === 0) throw new InputError(`${name} has no ${except ? 'second run' : 'runs'} yet.`);
  return choices.length === 1 ? choices[0].value : choose(title, choices.reverse());
}
