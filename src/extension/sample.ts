import { join } from 'node:path';
import * as vscode from 'vscode';
import { writeSample } from '../sample';
import type { Services } from './services';

/** Writes the sample city into the workspace, or without one into the extension's own storage, and opens its config. */
export async function openSample({ context }: Services): Promise<void> {
  const home = vscode.workspace.workspaceFolders?.[0]?.uri ?? context.globalStorageUri;
  const { config } = await writeSample(join(home.fsPath, 'sample-city'));
  await vscode.window.showTextDocument(vscode.Uri.file(config), { preview: false });
}
