import { existsSync } from 'node:fs';
import { join } from 'node:path';
import * as vscode from 'vscode';
import { CONFIG_SUFFIX } from '../../config/load';
import { relativeTo } from '../../config/rename';
import { writeNewConfig } from '../../config/starter';
import { commented } from '../../config/starter/template';
import { readRun, statementOf, type Account } from '../../ledger';
import { basemapFor } from '../../report/basemap';
import type { ResultMessage } from '../../report/messages';
import type { PublishedRun } from '../../release/result';
import { configFolderOf } from '../../run/planning';
import type { Accounts } from '../accounts/accounts';
import { exportTo } from './export';
import { planOf, runOf, type RunChoice } from './opened';
import { Panel } from './panel';

/** The page of one data file. All that it shows comes from the ledger and from public files. */
export class ResultPage {
  readonly panel: Panel;
  private shown?: Omit<ResultMessage, 'type' | 'source' | 'run'> & { run: PublishedRun };
  private planning?: AbortController;

  constructor(
    view: vscode.WebviewPanel,
    private readonly extension: vscode.Uri,
    private readonly accounts: Accounts,
    public choice: RunChoice,
  ) {
    view.onDidDispose(() => this.planning?.abort());
    this.panel = new Panel(view, extension, (message) => {
      switch (message.type) {
        case 'export':
          return exportTo(extension, this.choice, message.format);
        case 'open':
          return this.open({ uri: this.choice.uri, run: message.run });
        case 'beside':
          return this.open({ ...this.choice, beside: message.run ?? undefined });
        case 'scenario':
          return this.save(message.config);
      }
    });
  }

  async open(choice: RunChoice): Promise<void> {
    const [account, run, beside] = await Promise.all([
      choice.answer?.account ?? this.accounts.read(choice.uri),
      runOf(choice),
      choice.beside === undefined ? undefined : readRun(choice.uri.fsPath, choice.beside),
    ]);
    const basemap = basemapFor(run.result, ...(beside ? [beside.result] : []));
    const isSame = this.shown?.run.result.id === run.result.id;
    const plan = choice.answer?.plan ?? (isSame ? this.shown?.plan : undefined);
    this.choice = choice;
    this.shown = { run, beside, basemap, plan, statement: statementOf(account) };
    this.draw();
    if (!plan) void this.addPlan(run);
  }

  update(account: Account): void {
    if (this.shown) this.shown.statement = statementOf(account);
    this.draw();
  }

  private draw(): void {
    // After a reload a free answer is worked out again, from its config.
    const { uri, answer, config } = this.choice;
    if (this.shown) this.panel.show({ type: 'result', source: (answer && config) ?? uri.fsPath, ...this.shown });
  }

  private async addPlan(run: PublishedRun): Promise<void> {
    this.planning?.abort();
    this.planning = new AbortController();
    const plan = await planOf(this.extension, this.choice, run, this.planning.signal);
    if (!plan || this.shown?.run !== run) return;
    this.shown.plan = plan;
    this.draw();
  }

  /** The scenario's paths hold where the run's config stood. */
  private async save(scenario: object): Promise<void> {
    const { uri, config } = this.choice;
    const folder = configFolderOf(uri.fsPath, this.shown!.run, config);
    const pathAt = (ordinal: number): string =>
      join(folder, `scenario${ordinal > 1 ? `-${ordinal}` : ''}${CONFIG_SUFFIX}`);
    let ordinal = 1;
    while (existsSync(pathAt(ordinal))) ordinal++;
    const path = pathAt(ordinal);
    const text = commented({ ...scenario, data: relativeTo(path, uri.fsPath) }, {});
    await writeNewConfig(path, { text, files: {} });
    await vscode.window.showTextDocument(vscode.Uri.file(path), {
      preview: false,
      viewColumn: vscode.ViewColumn.Beside,
    });
  }
}
