import * as vscode from 'vscode';
import { afterMoves, renameEdits, type Move } from '../../config/rename';
import { moveLedger } from '../../ledger';
import { findConfigs } from '../files';
import { reporting } from '../notify';
import type { Accounts } from './accounts';

/** A rename in the Explorer takes the ledger along and updates the configs that name the file. */
export function followRenames(accounts: Accounts): vscode.Disposable {
  return vscode.workspace.onDidRenameFiles(
    reporting(async ({ files }) => {
      if (!vscode.workspace.isTrusted) return;
      const moves = files.map(({ oldUri, newUri }) => ({ from: oldUri.fsPath, to: newUri.fsPath }));
      for (const { from, to } of moves) await reporting(moveLedger)(from, to);
      for (const config of await findConfigs()) await updatePaths(config, moves);
      await accounts.refresh();
    }),
  );
}

async function updatePaths(uri: vscode.Uri, moves: Move[]): Promise<void> {
  const undone = moves.map(({ from, to }) => ({ from: to, to: from }));
  const document = await vscode.workspace.openTextDocument(uri);
  const edit = new vscode.WorkspaceEdit();
  for (const { offset, length, content } of renameEdits(afterMoves(uri.fsPath, undone), document.getText(), moves)) {
    edit.replace(uri, new vscode.Range(document.positionAt(offset), document.positionAt(offset + length)), content);
  }
  // Saving would also save whatever else the user has typed there.
  const hadEdits = document.isDirty;
  if (edit.size > 0 && (await vscode.workspace.applyEdit(edit)) && !hadEdits) await document.save();
}
