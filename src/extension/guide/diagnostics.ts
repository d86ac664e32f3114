import * as vscode from 'vscode';
import { diagnose, type Diagnostic } from '../../config/check';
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
