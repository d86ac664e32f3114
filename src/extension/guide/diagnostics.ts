import * as vscode from 'vscode';
import { diagnose, type Diagnostic } from '../../config/check';
import type { Analysis } from '../../config/check/analysis';
import { editFor } from '../../config/edit';
import type { Fix } from '../../faults';
import { isConfig, rangeOf, type Analyses } from './analyses';

const PAUSE_MS = 250;
const SOURCE = 'Private Selection';
const SEVERITIES = {
  error: vscode.DiagnosticSeverity.Error,
  warning: vscode.DiagnosticSeverity.Warning,
  info: vscode.DiagnosticSeverity.Information,
};

export function toEditor(document: vscode.TextDocument, found: Diagnostic): vscode.Diagnostic {
  const diagnostic = new vscode.Diagnostic(rangeOf(document, found), found.message, SEVERITIES[found.severity]);
  return Object.assign(diagnostic, { source: SOURCE, code: found.code });
}

export function showDiagnostics(analyses: Analyses): vscode.Disposable {
  const collection = vscode.languages.createDiagnosticCollection(SOURCE);
  const timers = new Map<vscode.TextDocument, NodeJS.Timeout>();

  function refresh(document: vscode.TextDocument, pause = PAUSE_MS): void {
    if (!isConfig(document)) return;
    clearTimeout(timers.get(document));
    const timer = setTimeout(async () => {
      const analysis = await analyses.of(document);
      if (timers.get(document) !== timer) return;
      // The editor's JSON support has already marked broken syntax.
      const found = diagnose(analysis).filter(({ code }) => code !== 'syntax');
      collection.set(
        document.uri,
        found.map((each) => toEditor(document, each)),
      );
    }, pause);
    timers.set(document, timer);
  }

  function close(document: vscode.TextDocument): void {
    clearTimeout(timers.get(document));
    if (timers.delete(document)) collection.delete(document.uri);
    analyses.close(document);
  }

  vscode.workspace.textDocuments.forEach((document) => refresh(document, 0));
  return vscode.Disposable.from(
    { dispose: () => timers.forEach((timer) => clearTimeout(timer)) },
    collection,
    vscode.workspace.onDidOpenTextDocument((document) => refresh(document, 0)),
    vscode.workspace.onDidChangeTextDocument(({ document }) => refresh(document)),
    vscode.workspace.onDidCloseTextDocument(close),
    analyses.onDidOutdate((document) => refresh(document)),
  );
}

function actionFor(document: vscode.TextDocument, analysis: Analysis, fix: Fix): vscode.CodeAction {
  const action = new vscode.CodeAction(fix.title, vscode.CodeActionKind.QuickFix);
  if ('command' in fix) {
    const target = fix.command === 'preview' || !analysis.data ? document.uri : vscode.Uri.file(analysis.data.file);
    action.command = { title: fix.title, command: `privateSelection.${fix.command}`, arguments: [target] };
  } else {
    const edit = editFor(analysis.text, fix.changes);
    action.edit = new vscode.WorkspaceEdit();
    action.edit.replace(document.uri, rangeOf(document, edit), edit.content);
  }
  return action;
}

export const quickFixes = (analyses: Analyses): vscode.CodeActionProvider => ({
  async provideCodeActions(document, range) {
    const analysis = await analyses.of(document);
    const actions = new Map<string, vscode.CodeAction>();
    for (const found of diagnose(analysis)) {
      // Anywhere on the line will do: the marked value is often a single digit.
      const { start, end } = rangeOf(document, found);
      if (end.line < range.start.line || start.line > range.end.line) continue;
      for (const fix of found.fixes) {
        const action = actions.get(JSON.stringify(fix)) ?? actionFor(document, analysis, fix);
        action.diagnostics = [...(action.diagnostics ?? []), toEditor(document, found)];
        actions.set(JSON.stringify(fix), action);
      }
    }
    return [...actions.values()];
  },
});
