import { basename, dirname } from 'node:path';
import * as vscode from 'vscode';
import { analyseConfig, type Analysis } from '../../config/check/analysis';
import { Lookups } from '../../config/check/lookups';
import { CONFIG_SUFFIX } from '../../config/load';
import type { TextRange } from '../../faults';

export const CONFIGS: vscode.DocumentFilter = { scheme: 'file', pattern: `**/*${CONFIG_SUFFIX}` };

/** A larger file of candidates would keep the editor busy. The run and `privsel check` still read it. */
const MOST_CANDIDATE_BYTES = 20_000_000;

export const isConfig = (document: vscode.TextDocument): boolean => vscode.languages.match(CONFIGS, document) > 0;

export const rangeOf = (document: vscode.TextDocument, { offset, length }: TextRange): vscode.Range =>
  new vscode.Range(document.positionAt(offset), document.positionAt(offset + length));

interface Open {
  lookups: Lookups;
  latest?: { version: number; analysis: Promise<Analysis> };
  watchers: Map<string, vscode.Disposable>;
}

/** What is known of each open config, kept until its text, a file that it names or a ledger changes. */
export class Analyses implements vscode.Disposable {
  private readonly open = new Map<vscode.TextDocument, Open>();
  private readonly outdated = new vscode.EventEmitter<vscode.TextDocument>();
  readonly onDidOutdate = this.outdated.event;

  of(document: vscode.TextDocument): Promise<Analysis> {
    const open: Open = this.open.get(document) ?? { lookups: new Lookups(MOST_CANDIDATE_BYTES), watchers: new Map() };
    if (!document.isClosed) this.open.set(document, open);
    if (open.latest?.version !== document.version) {
      // A config can name any path on this machine, so an untrusted one gets no file read.
      const lookups = vscode.workspace.isTrusted ? open.lookups : undefined;
      const analysis = analyseConfig(document.uri.fsPath, document.getText(), lookups).then((found) => {
        if (this.open.get(document)?.latest?.analysis === analysis) this.watch(document, open, found);
        return found;
      });
      open.latest = { version: document.version, analysis };
    }
    return open.latest.analysis;
  }

  outdate(documents: Iterable<vscode.TextDocument> = this.open.keys()): void {
    for (const document of [...documents]) {
      const open = this.open.get(document);
      if (!open) continue;
      open.lookups = new Lookups(MOST_CANDIDATE_BYTES);
      open.latest = undefined;
      this.outdated.fire(document);
    }
  }

  close(document: vscode.TextDocument): void {
    this.open.get(document)?.watchers.forEach((watcher) => watcher.dispose());
    this.open.delete(document);
  }

  dispose(): void {
    for (const document of this.open.keys()) this.close(document);
    this.outdated.dispose();
  }

  private watch(document: vscode.TextDocument, { watchers }: Open, analysis: Analysis): void {
    const files = [...analysis.files.values()].map(({ file }) => file);
    for (const [file, watcher] of watchers) {
      if (!files.includes(file) && watchers.delete(file)) watcher.dispose();
    }
    for (const file of files) {
      if (!watchers.has(file))
        watchers.set(
          file,
          watchFile(file, () => this.outdate([document])),
        );
    }
  }
}

function watchFile(file: string, changed: () => void): vscode.Disposable {
  // A name may hold characters that mean something in a glob.
  const pattern = new vscode.RelativePattern(vscode.Uri.file(dirname(file)), basename(file).replace(/[*[\]{}]/g, '?'));
  const watcher = vscode.workspace.createFileSystemWatcher(pattern);
  for (const event of [watcher.onDidCreate, watcher.onDidChange, watcher.onDidDelete]) event(changed);
  return watcher;
}
