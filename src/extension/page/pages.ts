import * as vscode from 'vscode';
import { CONFIG_SUFFIX } from '../../config/load';
import { InputError } from '../../errors';
import { basemapOf } from '../../places';
import type { GeoBox } from '../../places/box';
import type { ComparisonMessage, FromPage, PreviewMessage, SavedState } from '../../report/messages';
import type { Accounts } from '../accounts/accounts';
import { changeConfig } from '../files';
import { reporting } from '../notify';
import type { RunChoice } from './opened';
import { Panel } from './panel';
import { ResultPage } from './result-page';

const VIEW_TYPE = 'privateSelection.page';

type Experiment = ComparisonMessage | PreviewMessage;

/** The open pages: one for each data file's results, one for a preview and one for a comparison. */
export class Pages {
  private readonly results = new Set<ResultPage>();
  private readonly experiments = new Map<Experiment['type'], Panel>();
  /** The config of the preview that is shown. */
  private previewed?: vscode.Uri;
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

  showExperiment(experiment: Experiment, restored?: vscode.WebviewPanel): void {
    const { type } = experiment;
    let panel = restored ? undefined : this.experiments.get(type);
    panel?.view.reveal(undefined, type === 'preview');
    if (!panel) {
      // A preview is for tuning the config, which stays in view.
      const column = type === 'preview' ? vscode.ViewColumn.Beside : vscode.ViewColumn.Active;
      panel = new Panel(restored ?? newView(column), this.context.extensionUri, (message) => this.receive(message));
      this.experiments.set(type, panel);
      panel.view.onDidDispose(() => this.experiments.delete(type));
    }
    panel.show(experiment);
  }

  showPreview(config: vscode.Uri, preview: PreviewMessage['preview']): void {
    this.previewed = config;
    this.showExperiment({ type: 'preview', preview });
  }

  /** Gives the box as the user accepts it, or nothing if they leave. */
  askBox({ name, box }: { name: string; box: GeoBox }): Promise<GeoBox | undefined> {
    const view = newView(vscode.ViewColumn.Active);
    return new Promise<GeoBox | undefined>((resolve) => {
      const receive = (message: FromPage): unknown => message.type === 'area' && resolve(message.box ?? undefined);
      new Panel(view, this.context.extensionUri, receive).show({ type: 'area', name, box, basemap: basemapOf(box) });
      view.onDidDispose(() => resolve(undefined));
    }).finally(() => view.dispose());
  }

  private async receive(message: FromPage): Promise<void> {
    if (message.type !== 'epsilon') return;
    if (!this.previewed) throw new InputError('This preview is from before the window was reloaded. Run it again.');
    await changeConfig(this.previewed, [{ key: ['epsilon'], value: message.epsilon }]);
  }

  private async restore(view: vscode.WebviewPanel, state?: SavedState): Promise<void> {
    const shown = vscode.workspace.isTrusted ? state?.shown : undefined;
    if (shown && shown.type !== 'result') return this.showExperiment(shown, view);
    if (shown?.source && !shown.source.endsWith(CONFIG_SUFFIX))
      return this.showResult({ uri: vscode.Uri.file(shown.source), run: shown.run, beside: shown.beside }, view);
    view.dispose();
    if (shown?.source) await vscode.commands.executeCommand('privateSelection.answer', vscode.Uri.file(shown.source));
  }

  dispose(): void {
    vscode.Disposable.from(...this.listeners).dispose();
  }
}

const newView = (column: vscode.ViewColumn): vscode.WebviewPanel =>
  vscode.window.createWebviewPanel(VIEW_TYPE, 'Private Selection', column);
