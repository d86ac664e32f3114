import { basename, dirname } from 'node:path';
import * as vscode from 'vscode';
import { InputError } from '../errors';
import { withPartsAsFolders } from '../ledger';
import { plain } from './text';

export type PickItem<Value> = vscode.QuickPickItem & { value: Value };

export const NOT_SEARCHED = '**/{node_modules,.git,.venv}/**';

/** A quick pick in which every text is literal. */
export async function choose<Value>(
  title: string,
  choices: PickItem<Value>[],
  placeHolder = '',
): Promise<Value | undefined> {
  const items = choices.map(({ label, description, detail, ...rest }) => ({
    ...rest,
    label: plain(label),
    description: description && plain(description),
    detail: detail && plain(detail),
  }));
  const options = { title: plain(title), placeHolder, matchOnDescription: true, ignoreFocusOut: true };
  return (await vscode.window.showQuickPick(items, options))?.value;
}

export function fileChoice(uri: vscode.Uri): PickItem<vscode.Uri> {
  return { label: basename(uri.fsPath), description: folderOf(uri), iconPath: vscode.ThemeIcon.File, value: uri };
}

/** As the Explorer shows it: empty at the top of a lone workspace folder. */
export const folderOf = (uri: vscode.Uri): string => dirname(vscode.workspace.asRelativePath(uri)).replace(/^\.$/, '');

export const byPath = (a: vscode.Uri, b: vscode.Uri): number => a.path.localeCompare(b.path);

/** The extension runs where the workspace's files are, so in a remote window too these have the scheme `file`. */
export function pathOf(uri: vscode.Uri): string {
  if (uri.scheme === 'file') return uri.fsPath;
  throw new InputError(`${basename(uri.path)} is not a file on the workspace's disk. Save it there first.`);
}

/** Offers the workspace's files of a kind, with a folder in place of its parts, and a dialog for any other. */
export async function pickFile(kind: {
  title: string;
  extensions: readonly string[];
  accept?: (uri: vscode.Uri) => boolean;
}): Promise<vscode.Uri | undefined> {
  const extensions = kind.extensions.map((extension) => extension.replace(/^\./, ''));
  const all = await vscode.workspace.findFiles(`**/*.{${extensions}}`, NOT_SEARCHED, 2000);
  const paths = all.filter(kind.accept ?? (() => true)).map(({ fsPath }) => fsPath);
  const found = (await withPartsAsFolders(paths)).map((path) => vscode.Uri.file(path)).sort(byPath);
  const browse = { label: 'Browse…', iconPath: new vscode.ThemeIcon('folder-opened'), alwaysShow: true, value: null };
  const picked = found.length > 0 ? await choose(kind.title, [...found.map(fileChoice), browse]) : null;
  if (picked !== null) return picked;
  const defaultUri = vscode.workspace.workspaceFolders?.[0]?.uri;
  return (await vscode.window.showOpenDialog({ title: kind.title, defaultUri }))?.[0];
}
