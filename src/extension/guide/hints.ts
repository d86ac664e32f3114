import * as vscode from 'vscode';
import { completeAt, type Completion } from '../../config/hints/complete';
import { hoverAt } from '../../config/hints/hover';
import { lensesOf } from '../../config/hints/lenses';
import { rangeOf, type Analyses } from './analyses';

const KINDS = {
  column: vscode.CompletionItemKind.Field,
  file: vscode.CompletionItemKind.File,
  folder: vscode.CompletionItemKind.Folder,
};

export const hovers = (analyses: Analyses): vscode.HoverProvider => ({
  async provideHover(document, position) {
    const hover = hoverAt(await analyses.of(document), document.offsetAt(position));
    return hover && new vscode.Hover(new vscode.MarkdownString(hover.markdown), rangeOf(document, hover));
  },
});

function itemFor({ kind, value }: Completion, range: vscode.Range, order: number): vscode.CompletionItem {
  const item = new vscode.CompletionItem(value, KINDS[kind]);
  const quoted = JSON.stringify(value);
  Object.assign(item, { range, filterText: quoted, insertText: quoted, sortText: String(order).padStart(6, '0') });
  if (kind === 'folder') {
    item.insertText = new vscode.SnippetString().appendText(quoted.slice(0, -1)).appendTabstop(0).appendText('"');
    item.command = { title: 'List the folder', command: 'editor.action.triggerSuggest' };
  }
  return item;
}

export const completions = (analyses: Analyses): vscode.CompletionItemProvider => ({
  async provideCompletionItems(document, position) {
    const { items, ...span } = await completeAt(await analyses.of(document), document.offsetAt(position));
    return items.map((completion, order) => itemFor(completion, rangeOf(document, span), order));
  },
});

export const lenses = (analyses: Analyses): vscode.CodeLensProvider => ({
  onDidChangeCodeLenses: (listener) => analyses.onDidOutdate(() => listener()),
  async provideCodeLenses(document) {
    if (!vscode.workspace.isTrusted) return [];
    const top = new vscode.Range(0, 0, 0, 0);
    return lensesOf(await analyses.of(document)).map(
      ({ command, ...words }) =>
        new vscode.CodeLens(top, { ...words, command: `privateSelection.${command}`, arguments: [document.uri] }),
    );
  },
});
