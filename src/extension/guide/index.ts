import * as vscode from 'vscode';
import { CONFIGS, Analyses } from './analyses';
import { showDiagnostics, quickFixes } from './diagnostics';
import { completions, hovers, lenses } from './hints';

export function registerGuide(context: vscode.ExtensionContext, onLedgerChange: vscode.Event<unknown>): void {
  const analyses = new Analyses();
  const { languages } = vscode;
  context.subscriptions.push(
    analyses,
    onLedgerChange(() => analyses.outdate()),
    vscode.workspace.onDidGrantWorkspaceTrust(() => analyses.outdate()),
    showDiagnostics(analyses),
    languages.registerCodeActionsProvider(CONFIGS, quickFixes(analyses), {
      providedCodeActionKinds: [vscode.CodeActionKind.QuickFix],
    }),
    languages.registerHoverProvider(CONFIGS, hovers(analyses)),
    languages.registerCompletionItemProvider(CONFIGS, completions(analyses), '"', '/'),
    languages.registerCodeLensProvider(CONFIGS, lenses(analyses)),
  );
}
