import { randomBytes } from 'node:crypto';
import type { ToPage } from './messages';
import { escapeHtml, PLAIN_STYLE } from './plain-html';

/** The page's bundle, in the same folder as the command line's and the extension's. */
export const BUNDLE = { script: 'webview.js', style: 'webview.css' } as const;

/** Only what carries the nonce may run or style, and nothing at all may be fetched. */
function shell(title: string, parts: (nonce: string) => { head: string; body: string }): string {
  const nonce = randomBytes(16).toString('hex');
  const { head, body } = parts(nonce);
  const policy = `default-src 'none'; script-src 'nonce-${nonce}'; style-src 'nonce-${nonce}'; base-uri 'none'; form-action 'none'`;
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta property="csp-nonce" content="${nonce}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(title)}</title>
${head}
</head>
${body}
</html>
`;
}

/** The editor's page, given the addresses of the bundle. It says `ready` and waits for a message. */
export function webviewHtml(addresses: { script: string; style: string }): string {
  return shell('Private Selection', (nonce) => ({
    head: `<link rel="stylesheet" nonce="${nonce}" href="${escapeHtml(addresses.style)}">`,
    body: `<body><main></main><script nonce="${nonce}" src="${escapeHtml(addresses.script)}"></script></body>`,
  }));
}

/** A page with no script. */
export const plainPage = (title: string, html: string): string =>
  shell(title, (nonce) => ({
    head: `<meta name="color-scheme" content="light dark">\n<style nonce="${nonce}">${PLAIN_STYLE}</style>`,
    body: `<body>\n${html}\n</body>`,
  }));

/** The editor's page in one file, with the bundle's text and the message inside. Without JavaScript it shows `fallback`. */
export function standaloneHtml(
  title: string,
  bundle: { script: string; style: string },
  message: ToPage,
  fallback: string,
): string {
  // Without any "<", no label can end the element.
  const json = JSON.stringify(message).replaceAll('<', '\\u003c');
  return shell(title, (nonce) => ({
    head: `<style nonce="${nonce}">${bundle.style}${PLAIN_STYLE}</style>`,
    body: `<body class="standalone">
<noscript>${fallback}</noscript>
<main></main>
<script type="application/json" id="message">${json}</script>
<script nonce="${nonce}">${bundle.script}</script>
</body>`,
  }));
}
