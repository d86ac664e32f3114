import { existsSync } from 'node:fs';
import * as vscode from 'vscode';
import { readAccount, storeFolder, type Account } from '../../ledger';
import { byPath, pathOf } from '../pick';
import { discover, isListed, readOrExplain, watch } from './discover';

export interface Budgeted {
  uri: vscode.Uri;
  account: Account;
}

const SETTLE_MS = 100;

/** The accounts of the workspace's files, kept up to date whoever writes to them. Empty until the workspace is trusted. */
export class Accounts {
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changed.event;
  all: Budgeted[] = [];
  /** Files that the user has worked with, which may lie outside the workspace. */
  private readonly visited = new Set<string>();
  /** What holds the budget of each path that was read: the file itself, or the folder that it is a part of. */
  private readonly holders = new Map<string, vscode.Uri>();
  private queue = Promise.resolve();
  private timer?: NodeJS.Timeout;
  private readonly listeners: vscode.Disposable[];

  constructor() {
    const soon = (): void => {
      clearTimeout(this.timer);
      this.timer = setTimeout(() => this.refresh(), SETTLE_MS);
    };
    // A run through a copy elsewhere, or in a read-only folder, shows only in the store.
    const mirrors = new vscode.RelativePattern(vscode.Uri.file(storeFolder()), 'ledgers/*.jsonl');
    this.listeners = [
      watch(mirrors, soon),
      watch('**', (uri) => this.concerns(uri) && soon()),
      vscode.workspace.onDidChangeWorkspaceFolders(soon),
      vscode.workspace.onDidGrantWorkspaceTrust(soon),
    ];
    void this.refresh();
  }

  find(uri: vscode.Uri): Account | undefined {
    const holder = (this.holders.get(uri.fsPath) ?? uri).toString();
    return this.all.find((each) => each.uri.toString() === holder)?.account;
  }

  /** Reads a file's account afresh, and watches it from now on. */
  async read(uri: vscode.Uri): Promise<Account> {
    const account = await readAccount(pathOf(uri));
    this.visited.add(account.file);
    this.holders.set(uri.fsPath, vscode.Uri.file(account.file));
    if (isListed(account) && JSON.stringify(account) !== JSON.stringify(this.find(uri))) void this.refresh();
    return account;
  }

  /** A ledger or a conflict copy of one, budgeted data, a part of it, or a folder that holds it. */
  private concerns({ path }: vscode.Uri): boolean {
    const isNested = ({ uri }: Budgeted) => `${uri.path}/`.startsWith(`${path}/`) || path.startsWith(`${uri.path}/`);
    return /\.ledger[^/]*$/.test(path) || this.all.some(isNested);
  }

  /** One at a time, so that an old reading never replaces a newer one. */
  refresh(): Promise<void> {
    return (this.queue = this.queue.then(() => this.reload()).catch(console.error));
  }

  private async reload(): Promise<void> {
    if (!vscode.workspace.isTrusted) return;
    const paths = new Set([...[...this.visited].filter(existsSync), ...(await discover())]);
    const uris = [...paths].map((path) => vscode.Uri.file(path)).sort(byPath);
    const read = await Promise.all(uris.map(async (uri) => ({ uri, account: await readOrExplain(uri) })));
    // A part that once had a ledger of its own is listed as its folder, and each folder once.
    const byHolder = new Map<string, Budgeted>();
    for (const { uri, account } of read.filter(({ account }) => isListed(account))) {
      const holder = vscode.Uri.file(account.file);
      this.holders.set(uri.fsPath, holder);
      if (holder.fsPath === uri.fsPath || !byHolder.has(holder.fsPath))
        byHolder.set(holder.fsPath, { uri: holder, account });
    }
    const all = [...byHolder.values()];
    const state = (list: Budgeted[]): string => JSON.stringify(list.map(({ uri, account }) => [uri.path, account]));
    if (state(all) === state(this.all)) return;
    this.all = all;
    this.changed.fire();
  }

  dispose(): void {
    clearTimeout(this.timer);
    vscode.Disposable.from(this.changed, ...this.listeners).dispose();
  }
}
