import * as vscode from 'vscode';
import type { Accounts } from '../accounts/accounts';
import { standingOf, summaryOf, type Standing } from './words';

const alarm = new vscode.ThemeColor('list.errorForeground');

const MARKS: Partial<Record<Standing, vscode.FileDecoration>> = {
  open: { badge: 'ε' },
  exhausted: { badge: 'ε0', color: alarm },
  public: { badge: 'P' },
  blocked: { badge: 'ε!', color: alarm },
};

export function markBudgetedFiles(accounts: Accounts): vscode.Disposable[] {
  return [
    vscode.window.registerFileDecorationProvider({
      onDidChangeFileDecorations: (listener) => accounts.onDidChange(() => listener(undefined)),
      provideFileDecoration(uri) {
        const account = accounts.find(uri);
        const mark = account && MARKS[standingOf(account)];
        return (
          mark && {
            ...mark,
            tooltip: `Privacy budget: ${standingOf(account) === 'exhausted' ? 'exhausted' : summaryOf(account)}`,
          }
        );
      },
    }),
  ];
}
