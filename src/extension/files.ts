import * as vscode from 'vscode';
import { editFor } from '../config/edit';
import { CONFIG_SUFFIX, readConfigText, resolvePath } from '../config/load';
import { parseConfig } from '../config/parse';
import { DATA_EXTENSIONS } from '../data';
import type { Change } from '../faults';
import { LEDGER_SUFFIX } from '../ledger';
import { byPath, NOT_SEARCHED, pathOf, pickFile } from './pick';

export const isConfig = (uri: vscode.Uri): boolean => uri.path.endsWith(CONFIG_SUFFIX);
const isLedger = (uri: vscode.Uri): boolean => uri.path.endsWith(LEDGER_SUFFIX);
const isToolSettings = (uri: vscode.Uri): boolean => /\/(\.vscode\/.*|(package|tsconfig)[^/]*\.json)$/.test(uri.path);

export const findConfigs = async (): Promise<vscode.Uri[]> =>
  (await vscode.workspace.findFiles(`**/*${CONFIG_SUFFIX}`, NOT_SEARCHED)).sort(byPath);

export const pickDataFile = (title = 'Choose the data file', except?: string): Promise<vscode.Uri | undefined> =>
  pickFile({
    title,
    extensions: DATA_EXTENSIONS,
    accept: (uri) => !isConfig(uri) && !isLedger(uri) && !isToolSettings(uri) && uri.fsPath !== except,
  });

/** The file of the active tab, which for a workbook or a Parquet file is no text editor. */
export function activeFile(): vscode.Uri | undefined {
  const { input } = vscode.window.tabGroups.activeTabGroup.activeTab ?? {};
  const hasFile = input instanceof vscode.TabInputText || input instanceof vscode.TabInputCustom;
  return hasFile && input.uri.scheme === 'file' ? input.uri : undefined;
}

/** What the user sees, saved or not. */
export async function configText(uri: vscode.Uri): Promise<string> {
  const open = vscode.workspace.textDocuments.find((document) => document.uri.toString() === uri.toString());
  return open?.isDirty ? open.getText() : readConfigText(pathOf(uri));
}

/** Changes a config in its editor, where it can be seen and undone. */
export async function changeConfig(uri: vscode.Uri, changes: Change[]): Promise<void> {
  const document = await vscode.workspace.openTextDocument(uri);
  const { offset, length, content } = editFor(document.getText(), changes);
  const edit = new vscode.WorkspaceEdit();
  edit.replace(uri, new vscode.Range(document.positionAt(offset), document.positionAt(offset + length)), content);
  await vscode.workspace.applyEdit(edit);
  const shown = vscode.window.visibleTextEditors.find((editor) => editor.document === document);
  const at = document.positionAt(offset);
  await vscode.window.showTextDocument(document, {
    viewColumn: shown?.viewColumn ?? vscode.ViewColumn.One,
    selection: new vscode.Range(at, at),
  });
}

/** The data file that a config names or a ledger lies beside. Any other file is its own. */
export async function dataFileOf(uri: vscode.Uri): Promise<vscode.Uri | undefined> {
  if (isLedger(uri)) return vscode.Uri.file(pathOf(uri).slice(0, -LEDGER_SUFFIX.length));
  if (!isConfig(uri)) return uri;
  const { data } = parseConfig(await configText(uri).catch(() => '')).draft;
  return data === undefined ? undefined : vscode.Uri.file(resolvePath({ path: pathOf(uri) }, data));
}

export async function configsOf(data: vscode.Uri): Promise<vscode.Uri[]> {
  const configs = await findConfigs();
  const named = await Promise.all(configs.map(dataFileOf));
  return configs.filter((_, index) => named[index]?.fsPath === data.fsPath);
}
