import * as vscode from 'vscode';
import type { FromPage, ToPage } from '../../report/messages';
import { BUNDLE, webviewHtml } from '../../report/shell';
import { titleOf } from '../../report/words';
import { reporting } from '../notify';
import { plain } from '../text';

/** One webview. It is rebuilt whenever its tab comes back into view, and then asks for its message again. */
export class Panel {
  private message?: ToPage;
  private closed = false;

  constructor(
    readonly view: vscode.WebviewPanel,
    extension: vscode.Uri,
    receive: (message: Exclude<FromPage, { type: 'ready' }>) => unknown,
  ) {
    const { webview } = view;
    const bundle = vscode.Uri.joinPath(extension, 'dist');
    const address = (name: string): string => webview.asWebviewUri(vscode.Uri.joinPath(bundle, name)).toString();
    view.iconPath = vscode.Uri.joinPath(extension, 'media', 'icon.png');
    view.onDidDispose(() => (this.closed = true));
    webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [bundle] };
    webview.onDidReceiveMessage(
      reporting((message: FromPage) =>
        message.type === 'ready' ? this.message && webview.postMessage(this.message) : receive(message),
      ),
    );
    webview.html = webviewHtml({ script: address(BUNDLE.script), style: address(BUNDLE.style) });
  }

  show(message: ToPage): void {
    if (this.closed) return;
    this.message = message;
    this.view.title = plain(tabTitle(message));
    void this.view.webview.postMessage(message);
  }
}

function tabTitle(message: ToPage): string {
  switch (message.type) {
    case 'result':
      return titleOf(message.run.result, message.statement.name);
    case 'comparison':
      return `Methods on ${message.comparison.data}`;
    case 'area':
      return `Area: ${message.name}`;
    case 'preview':
      return `Preview of ${message.preview.data}`;
  }
}
