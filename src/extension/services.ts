import type * as vscode from 'vscode';
import type { Accounts } from './accounts/accounts';
import type { JobOutput } from './jobs/output';
import type { Pages } from './page/pages';

/** What commands work with. */
export interface Services {
  context: vscode.ExtensionContext;
  accounts: Accounts;
  pages: Pages;
  output: JobOutput;
}

/** What a command was called on: a file, or a row of the sidebar. From the palette, nothing. */
export interface Target {
  uri?: vscode.Uri;
  run?: string;
}
