import * as vscode from 'vscode';
import type { Accounts } from '../accounts/accounts';
import { fileRow, type Row } from './rows';

export function showSidebar(accounts: Accounts): vscode.Disposable[] {
  return [
    vscode.window.registerTreeDataProvider<Row>('privateSelection.budgets', {
      onDidChangeTreeData: accounts.onDidChange,
      getTreeItem: (row) => row,
      getChildren: (row) => (row ? row.children : accounts.all.map(fileRow)),
    }),
  ];
}
