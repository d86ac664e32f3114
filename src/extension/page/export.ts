import { execFile } from 'node:child_process';
import { basename, dirname, join } from 'node:path';
import * as vscode from 'vscode';
import { readAccount, statementOf } from '../../ledger';
import { exportRun } from '../../report';
import { EXPORT_FORMATS, extensionOf, formatsFor, type ExportFormat } from '../../report/formats';
import { saveExport } from '../../report/save';
import { inform, type Actions } from '../notify';
import { choose, pathOf } from '../pick';
import { planOf, runOf, type RunChoice } from './opened';

/** Asks where to save a run, and in which format unless that is given. */
export async function exportTo(extension: vscode.Uri, choice: RunChoice, given?: ExportFormat): Promise<void> {
  const file = choice.uri.fsPath;
  const run = await runOf(choice);
  const formats = formatsFor(run.result).map((value) => ({ label: EXPORT_FORMATS[value], value }));
  const format = given ?? (await choose('Export as', formats));
  if (!format) return;
  const target = await vscode.window.showSaveDialog({
    title: `Export as ${EXPORT_FORMATS[format]}`,
    defaultUri: vscode.Uri.file(
      join(
        dirname(file),
        `${format === 'statement' ? 'privacy-statement' : 'selection'}-${run.result.id.slice(0, choice.answer ? 12 : 8)}.${extensionOf(format)}`,
      ),
    ),
    filters: { [EXPORT_FORMATS[format]]: [extensionOf(format)] },
  });
  if (!target) return;
  const statement = statementOf(await readAccount(file, { ledgerOnly: choice.answer !== undefined }));
  const plan = format === 'html' ? await planOf(extension, choice, run) : undefined;
  const text = await exportRun(format, { ...run, statement, plan });
  await saveExport(pathOf(target), text, file, run.config);
  inform(`Saved ${basename(target.fsPath)}.`, opener(target, format));
}

function opener(target: vscode.Uri, format: ExportFormat): Actions {
  const unreachable = vscode.env.remoteName && !vscode.workspace.getWorkspaceFolder(target);
  if (extensionOf(format) !== 'html' || unreachable) return { Open: () => vscode.window.showTextDocument(target) };
  // The user's browser cannot see a remote disk.
  return vscode.env.remoteName
    ? { Download: () => download(target) }
    : { 'Open in browser': () => openInBrowser(target) };
}

/** On Windows, `openExternal` fails for a path that is not plain ASCII (microsoft/vscode#88273). */
function openInBrowser(file: vscode.Uri): unknown {
  if (process.platform !== 'win32' || !/\P{ASCII}/u.test(file.fsPath)) return vscode.env.openExternal(file);
  // Explorer splits at a comma outside quotes, and its exit code means nothing.
  const explorer = join(process.env.SystemRoot ?? 'C:\\Windows', 'explorer.exe');
  return execFile(explorer, [`"${file.fsPath}"`], { windowsVerbatimArguments: true }, () => {});
}

/** The Explorer downloads only what is selected in it, and can select only what is in the workspace. */
async function download(file: vscode.Uri): Promise<void> {
  await vscode.commands.executeCommand('revealInExplorer', file);
  await vscode.commands.executeCommand('explorer.download');
}
