import type * as vscode from 'vscode';
import { readRun, statementOf, type Account } from '../../ledger';
import type { ResultMessage } from '../../report/messages';
import type { Accounts } from '../accounts/accounts';
import { exportTo } from './export';
import { Panel } from './panel';

export interface RunChoice {
  uri: vscode.Uri;
  run: string;
  beside?: string;
}

/** The page of one data file. All that it shows comes from the ledger. */
export class ResultPage {
  readonly panel: Panel;
  private shown?: Pick<ResultMessage, 'run' | 'beside'>;

  constructor(
    view: vscode.WebviewPanel,
    extension: vscode.Uri,
    private readonly accounts: Accounts,
    public choice: RunChoice,
  ) {
    this.panel = new Panel(view, extension, (message) => {
      const { uri, run } = this.choice;
      switch (message.type) {
        case 'export':
          return exportTo({ uri, run }, message.format);
        case 'open':
          return this.open({ uri, run: message.run });
        case 'beside':
          return this.open({ uri, run, beside: message.run ?? undefined });
      }
    });
  }

  async open(choice: RunChoice): Promise<void> {
    const file = choice.uri.fsPath;
    const [account, run, beside] = await Promise.all([
      this.accounts.read(choice.uri),
      readRun(file, choice.run),
      choice.beside === undefined ? undefined : readRun(file, choice.beside),
    ]);
    this.choice = choice;
    this.shown = { run, beside };
    this.update(account);
  }

  update(account: Account): void {
    const source = this.choice.uri.fsPath;
    if (this.shown) this.panel.show({ type: 'result', source, ...this.shown, statement: statementOf(account) });
  }
}
