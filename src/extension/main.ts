import * as vscode from 'vscode';
import { Accounts } from './accounts/accounts';
import { followRenames } from './accounts/rename';
import { registerCommands } from './commands';
import { registerGuide } from './guide';
import { JobOutput } from './jobs/output';
import { Pages } from './page/pages';
import { markBudgetedFiles } from './views/decorations';
import { showSidebar } from './views/sidebar';
import { showStatusBar } from './views/status-bar';

export function activate(context: vscode.ExtensionContext): void {
  const accounts = new Accounts();
  const pages = new Pages(context, accounts);
  const output = new JobOutput();
  context.subscriptions.push(
    accounts,
    pages,
    output,
    ...registerCommands({ context, accounts, pages, output }),
    ...showSidebar(accounts),
    ...showStatusBar(accounts),
    ...markBudgetedFiles(accounts),
    followRenames(accounts),
    // A config's second schema is empty. Asking for it wakes the extension for a config, and for no other JSON file.
    vscode.workspace.registerTextDocumentContentProvider('private-selection', {
      provideTextDocumentContent: () => '{}',
    }),
  );
  registerGuide(context, accounts.onDidChange);
}
