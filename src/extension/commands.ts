import * as vscode from 'vscode';
import { editBudget, makePublic, recordOtherSpending } from './budget/commands';
import { newSelection } from './guide/wizard';
import { compare } from './jobs/compare';
import { answer, inspect, preview } from './jobs/free';
import { run } from './jobs/run';
import { sql } from './jobs/sql';
import { inform, reporting } from './notify';
import { exportResult, openLedger, openRun, showSideBySide } from './page/commands';
import { openSample } from './sample';
import type { Services, Target } from './services';

/** Each is `privateSelection.NAME` in the manifest. */
const COMMANDS: Record<string, (services: Services, target: Target) => unknown> = {
  run,
  answer,
  inspect,
  preview,
  compare,
  sql,
  setBudget: editBudget,
  recordSpending: recordOtherSpending,
  declarePublic: makePublic,
  openRun,
  sideBySide: showSideBySide,
  openLedger,
  export: exportResult,
  openSample,
  newSelection,
  refresh: ({ accounts }) => accounts.refresh(),
};

function targetOf(first: unknown, second: unknown): Target {
  if (first instanceof vscode.Uri) return { uri: first, run: typeof second === 'string' ? second : undefined };
  const row = first as Target | undefined;
  return row?.uri instanceof vscode.Uri ? row : {};
}

/** A stranger's config or ledger must not make us read files or write to the per-user store. */
function askForTrust(): void {
  inform('Private Selection reads data and ledgers only in a workspace that you trust.', {
    'Manage Workspace Trust': () => vscode.commands.executeCommand('workbench.trust.manage'),
  });
}

export function registerCommands(services: Services): vscode.Disposable[] {
  return Object.entries(COMMANDS).map(([name, command]) =>
    vscode.commands.registerCommand(
      `privateSelection.${name}`,
      reporting((first, second) =>
        vscode.workspace.isTrusted ? command(services, targetOf(first, second)) : askForTrust(),
      ),
    ),
  );
}
