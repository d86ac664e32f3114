import * as vscode from 'vscode';
import type { ComparisonMessage, PreviewMessage, SavedState } from '../../report/messages';
import type { Accounts } from '../accounts/accounts';
import { reporting } from '../notify';
import { Panel } from './panel';
import { ResultPage, type RunChoice } from './result-page';

const VIEW_TYPE = 'privateSelection.page';

type Analysis = ComparisonMessage | PreviewMessage;

/** The open pages: one for each data file's results, one for a preview and one for a comparison. */
export class Pages {
  private readonly results = new Set<ResultPage>();
  private readonly studies = new Map<Analysis['type'], Panel>();
  private readonly listeners: vscode.Disposable[];

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly accounts: Accounts,
  ) {
    this.listeners = [
      accounts.onDidChange(() => {
        for (const page of this.results) {
          const account = accounts.find(page.choice.uri);
          if (account) page.update(account);
        }
      }),
      vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, {
        deserializeWebviewPanel: reporting((view, state?: SavedState) => this.restore(view, state)),
      }),
    ];
  }

  /** The run on the active tab. */
  get active(): RunChoice | undefined {
    return [...this.results].find(({ panel }) => panel.view.active)?.choice;
  }

  async showResult(choice: RunChoice, restored?: vscode.WebviewPanel): Promise<void> {
    const known = !restored && [...this.results].find((page) => page.choice.uri.fsPath === choice.uri.fsPath);
    if (known) return known.open(choice).then(() => known.panel.view.reveal());
    const view = restored ?? newView(vscode.ViewColumn.Active);
    const page = new ResultPage(view, this.context.extensionUri, this.accounts, choice);
    this.results.add(page);
    view.onDidDispose(() => this.results.delete(page));
    await page.open(choice).catch((error) => {
      view.dispose();
      throw error;
    });
  }

  showExperiment(study: Analysis, restored?: vscode.WebviewPanel): void {
    let panel = restored ? undefined : this.studies.get(study.type);
    panel?.view.reveal();
    if (!panel) {
      // A preview is for tuning the config, which stays in view.
      const column = study.type === 'preview' ? vscode.ViewColumn.Beside : vscode.ViewColumn.Active;
      panel = new Panel(restored ?? newView(column), this.context.extensionUri, () => {});
      this.studies.set(study.type, panel);
      panel.view.onDidDispose(() => this.studies.delete(study.type));
    }
    panel.show(study);
  }

  private async restore(view: vscode.WebviewPanel, state?: SavedState): Promise<void> {
    const shown = vscode.workspace.isTrusted ? state?.shown : undefined;
    if (shown && shown.type !== 'result') return this.showExperiment(shown, view);
    if (!shown?.source) return void view.dispose();
    await this.showResult({ uri: vscode.Uri.file(shown.source), run: shown.run, beside: shown.beside }, view);
  }

  dispose(): void {
    vscode.Disposable.from(...this.listeners).dispose();
  }
}

const newView = (column: vscode.ViewColumn): vscode.WebviewPanel =>
  vscode.window.createWebviewPanel(VIEW_TYPE, 'Private Selection', column);
