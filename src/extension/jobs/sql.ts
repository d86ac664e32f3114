import { basename } from 'node:path';
import * as vscode from 'vscode';
import { resolvePath } from '../../config/load';
import { readOptions } from '../../data/options';
import { assertCountable, saveSqlJob, sqlJob } from '../../run/warehouse';
import { DIALECTS, type DialectName } from '../../sql/dialects';
import { askPerson } from '../budget/person';
import { askText } from '../budget/prompts';
import { inform } from '../notify';
import { choose } from '../pick';
import { configCommand } from './config';

/** Writes a warehouse's query, and the config for its export, beside the config. It reads no data. */
export const sql = configCommand(async ({ accounts, output }, loaded) => {
  const { config } = loaded;
  await assertCountable(loaded);
  const dialects = Object.entries(DIALECTS).map(([name, { title }]) => ({ label: title, value: name as DialectName }));
  const dialect = await choose('Which warehouse?', dialects);
  if (!dialect) return;
  const table = await askText('Which table?', 'Its full name, such as trips.pickups.', {
    placeHolder: "Default: the data file's name",
    validateInput: undefined,
  });
  if (table === undefined) return;
  const account = await accounts.read(vscode.Uri.file(resolvePath(loaded, config.data)));
  const unit =
    account.state === 'private' || config.count ? account : await askPerson(account, { reading: readOptions(config) });
  if (!unit) return;

  const job = await sqlJob(loaded, { dialect, table: table.trim() || undefined, person: unit.person ?? undefined });
  await saveSqlJob(job);
  await vscode.window.showTextDocument(vscode.Uri.file(job.paths.query));
  for (const note of job.notes) output.note(note);
  output.show();
  inform(`The query's result is still private data. ${basename(job.paths.config)} runs it.`, {
    'Open the config': () => vscode.window.showTextDocument(vscode.Uri.file(job.paths.config)),
  });
});
