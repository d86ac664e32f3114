import * as vscode from 'vscode';
import type { Account } from '../../ledger';
import { describeLedgerUnit } from '../../release/unit';
import { plural } from '../../report/words';
import type { Accounts } from '../accounts/accounts';
import { activeFile, dataFileOf, isConfig } from '../files';
import { plain } from '../text';
import { standingOf, summaryOf } from './words';

/** What is left for the active data file or config. */
export function showStatusBar(accounts: Accounts): vscode.Disposable[] {
  const item = vscode.window.createStatusBarItem('privateSelection.budget', vscode.StatusBarAlignment.Right, 200);
  item.name = 'Privacy budget';
  let latest = 0;

  async function update(): Promise<void> {
    const turn = ++latest;
    const active = vscode.workspace.isTrusted ? activeFile() : undefined;
    const data = active && (await dataFileOf(active));
    // Only a config makes us look into a file that is not yet known to have a budget.
    const account =
      data && (accounts.find(data) ?? (isConfig(active) ? await accounts.read(data).catch(() => {}) : undefined));
    if (turn !== latest) return;
    if (account) show(item, data, account);
    else item.hide();
  }

  void update();
  const { tabGroups } = vscode.window;
  const events = [
    accounts.onDidChange,
    tabGroups.onDidChangeTabs,
    tabGroups.onDidChangeTabGroups,
    vscode.workspace.onDidGrantWorkspaceTrust,
  ];
  return [item, ...events.map((event) => event(update))];
}

function show(item: vscode.StatusBarItem, data: vscode.Uri, account: Account): void {
  const standing = standingOf(account);
  const summary = summaryOf(account);
  const details = account.blocked ?? (account.state === 'private' ? describeLedgerUnit(account) : '');
  item.text = `$(${standing === 'public' ? 'globe' : 'shield'}) ${summary}`;
  item.tooltip = plain(`${account.name}: ${summary}, ${plural(account.runs.length, 'run')}. ${details}`);
  item.backgroundColor =
    standing === 'exhausted' || standing === 'blocked'
      ? new vscode.ThemeColor('statusBarItem.warningBackground')
      : undefined;
  item.command =
    standing === 'none'
      ? { command: 'privateSelection.setBudget', title: 'Set a budget', arguments: [data] }
      : 'privateSelection.budgets.focus';
  item.show();
}
