import * as vscode from 'vscode';
import { diagnose } from '../../config/check';
import type { Analysis } from '../../config/check/analysis';
import { editFor } from '../../config/edit';
import type { Fix } from '../../faults';
import { rangeOf, type Analyses } from './analyses';
import { toEditor } from './diagnostics';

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
