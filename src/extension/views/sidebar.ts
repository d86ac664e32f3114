import * as vscode from 'vscode';
import type { ExternalCharge, RunSummary } from '../../ledger';
import type { Cost } from '../../privacy/amount';
import { describeLedgerUnit } from '../../release/unit';
import { formatAmount, formatCost } from '../../report/words';
import type { Accounts, Budgeted } from '../accounts/accounts';
import { folderOf } from '../pick';
import type { Target } from '../services';
import { plain, withShortPaths } from '../text';
import { describeRun, formatTime, gaugeOf, leftOf, standingOf, summaryOf, SYMBOL, type Standing } from './words';

/** A row of the sidebar, which its commands receive as their target. Tooltips are strings, never Markdown. */
type SidebarRow = vscode.TreeItem & Target & { children?: SidebarRow[] };

const icon = (id: string, color?: string): vscode.ThemeIcon =>
  new vscode.ThemeIcon(id, color ? new vscode.ThemeColor(color) : undefined);

const ICONS: Record<Standing, vscode.ThemeIcon> = {
  open: icon('shield', 'charts.green'),
  exhausted: icon('shield', 'charts.red'),
  public: icon('globe', 'charts.blue'),
  none: icon('shield'),
  blocked: icon('error', 'charts.red'),
};

const line = (text: string, iconPath: vscode.ThemeIcon): SidebarRow => {
  const label = plain(withShortPaths(text));
  return { label, tooltip: label, iconPath };
};

function fileRow({ uri, account }: Budgeted): SidebarRow {
  const standing = standingOf(account);
  return {
    uri,
    id: uri.toString(),
    label: plain(account.name),
    description: plain([summaryOf(account), folderOf(uri)].filter(Boolean).join(' · ')),
    tooltip: plain(uri.fsPath),
    iconPath: ICONS[standing],
    contextValue: 'file',
    collapsibleState: vscode.TreeItemCollapsibleState.Expanded,
    children: [
      ...(account.blocked ? [line(account.blocked, ICONS.blocked)] : []),
      ...termRows({ uri, account }),
      ...account.notes.map((note) => line(note, icon('info'))),
      ...account.runs.map((run) => runRow(uri, run, account.runs.length)).reverse(),
      ...(account.external ?? []).map(externalRow).reverse(),
    ],
  };
}

function termRows({ account }: Budgeted): SidebarRow[] {
  if (account.state === 'none') return [];
  if (account.state === 'public') return [line('Runs are free and not private.', icon('unlock'))];
  const gauge = (name: keyof Cost): SidebarRow => ({
    label: gaugeOf(account, name),
    description: `${SYMBOL[name]} ${formatAmount(account.spent[name])} spent, ${formatAmount(account.remaining[name])} left`,
    tooltip: leftOf(account, name),
    accessibilityInformation: { label: leftOf(account, name) },
    iconPath: icon('dashboard'),
  });
  const hasDelta = account.budget.delta !== '0' || account.spent.delta !== '0';
  return [gauge('epsilon'), ...(hasDelta ? [gauge('delta')] : []), line(describeLedgerUnit(account), icon('person'))];
}

function runRow(uri: vscode.Uri, run: RunSummary, runs: number): SidebarRow {
  const { label, description } = describeRun(run);
  return {
    uri,
    run: run.id,
    label: plain(label),
    description: plain(description),
    tooltip: plain(`${label}\n${description}\nOpening it again is free.`),
    iconPath: icon('graph-line'),
    contextValue: runs > 1 ? 'run-of-several' : 'run',
    command: { command: 'privateSelection.openRun', title: 'Open', arguments: [uri, run.id] },
  };
}

function externalRow({ at, spent, reason }: ExternalCharge): SidebarRow {
  const label = `${formatCost(spent)}, by another tool`;
  const description = plain(`${reason} · ${formatTime(at)}`);
  return { label, description, tooltip: `${label}\n${description}`, iconPath: icon('tools') };
}

export function showSidebar(accounts: Accounts): vscode.Disposable[] {
  return [
    vscode.window.registerTreeDataProvider<SidebarRow>('privateSelection.budgets', {
      onDidChangeTreeData: accounts.onDidChange,
      getTreeItem: (row) => row,
      getChildren: (row) => (row ? row.children : accounts.all.map(fileRow)),
    }),
  ];
}
