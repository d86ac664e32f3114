import { basename } from 'node:path';
import * as vscode from 'vscode';
import { budgetedFilesUnder, LEDGER_SUFFIX, readAccount, type Account } from '../../ledger';
import { FREE } from '../../privacy/amount';
import { NOT_SEARCHED } from '../pick';

export const isListed = ({ state, runs, blocked }: Account): boolean =>
  state !== 'none' || runs.length > 0 || !!blocked;

/** The files with a ledger beside them or in the per-user store. */
export async function discover(): Promise<string[]> {
  const ledgers = await vscode.workspace.findFiles(`**/*${LEDGER_SUFFIX}`, NOT_SEARCHED);
  const folders = vscode.workspace.workspaceFolders ?? [];
  const stored = await Promise.all(folders.map(({ uri }) => budgetedFilesUnder(uri.fsPath).catch(() => [])));
  return [...ledgers.map(({ fsPath }) => fsPath.slice(0, -LEDGER_SUFFIX.length)), ...stored.flat()];
}

/** One unreadable ledger must not empty the sidebar. */
export function readOrExplain({ fsPath: file }: vscode.Uri): Promise<Account> {
  return readAccount(file).catch((error: Error) => ({
    name: basename(file),
    file,
    ledger: file + LEDGER_SUFFIX,
    state: 'none',
    person: null,
    budget: FREE,
    spent: FREE,
    remaining: FREE,
    overspent: false,
    runs: [],
    changes: [],
    notes: [],
    blocked: error.message,
  }));
}

export function watch(pattern: vscode.GlobPattern, listener: (uri: vscode.Uri) => unknown): vscode.Disposable {
  const watcher = vscode.workspace.createFileSystemWatcher(pattern);
  for (const event of [watcher.onDidCreate, watcher.onDidChange, watcher.onDidDelete]) event(listener);
  return watcher;
}
