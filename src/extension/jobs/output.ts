import * as vscode from 'vscode';
import { formatDataCheck } from '../../run/check-text';
import type { DataCheck } from '../../run/types';
import { withShortPaths } from '../text';

const LANGUAGE = 'private-selection-output';
const HAS_LINES = /\.(csv|tsv|txt|jsonl|ndjson)$/i;

/** The Output channel: the only place in the editor where the data check goes. */
export class JobOutput {
  private readonly channel = vscode.window.createOutputChannel('Private Selection (not private)', LANGUAGE);
  /** By the name under which the channel shows them. */
  private readonly files = new Map<string, vscode.Uri>();
  // The editor's own links fail on a path with a space, or outside the workspace.
  private readonly links = vscode.languages.registerDocumentLinkProvider(LANGUAGE, {
    provideDocumentLinks: (document) => [...this.files].flatMap(([name, uri]) => linksTo(uri, name, document)),
  });

  note(text: string): void {
    this.channel.appendLine(withShortPaths(text));
  }

  dataCheck(check: DataCheck): void {
    const lines = formatDataCheck(check, (file) => {
      const name = vscode.workspace.asRelativePath(file);
      if (HAS_LINES.test(file)) this.files.set(name, vscode.Uri.file(file));
      return name;
    });
    this.channel.appendLine(`${lines.join('\n')}\n`);
  }

  show(): void {
    this.channel.show(true);
  }

  dispose(): void {
    vscode.Disposable.from(this.channel, this.links).dispose();
  }
}

function linksTo(uri: vscode.Uri, name: string, document: vscode.TextDocument): vscode.DocumentLink[] {
  const places = new RegExp(`(?<=^|\\s)${name.replace(/[^\w]/g, '\\$&')}:(\\d+)`, 'gm');
  return [...document.getText().matchAll(places)].map(({ 0: text, 1: line, index }) => ({
    range: new vscode.Range(document.positionAt(index), document.positionAt(index + text.length)),
    target: uri.with({ fragment: `L${line}` }),
  }));
}
