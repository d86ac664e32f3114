import type { Locator, Page } from 'playwright-core';
import { textTools } from './text';
import { until } from './until';

/** What a user can see and do in the window. */
export function workbench(page: Page) {
  const prompt = page.locator('.quick-input-widget:visible');
  const input = prompt.locator('.quick-input-box input');
  const dialog = page.locator('.monaco-dialog-box');
  const sidebar = page.locator('.part.sidebar');
  const row = (label: string, beside?: string) =>
    prompt
      .locator('.monaco-list-row', {
        has: page.locator('.label-name').getByText(label, { exact: true }),
        hasText: beside,
      })
      .first();
  const titled = (title: string) => prompt.locator('.quick-input-title', { hasText: title }).waitFor();

  // An open list does not show what an extension registers late, so this types again until the row is there.
  const quickOpen = (text: string, wanted: Locator) =>
    until(`"${text}" in the palette`, async () => {
      if (await prompt.isVisible()) await page.keyboard.press('Escape');
      await page.locator('.command-center-center').click({ timeout: 5000 });
      await input.fill(text, { timeout: 5000 });
      await wanted.waitFor({ timeout: 3000 });
      await wanted.click({ timeout: 10_000 });
      return true;
    });

  return {
    page,
    prompt,
    dialog,
    sidebar,
    statusBar: page.locator('.part.statusbar'),
    ...textTools(page),
    /** By its full title, "Category: Title". */
    command: (title: string) => quickOpen(`>${title}`, row(title)),
    async openFile(path: string) {
      const [name, folder] = path.split('/').reverse();
      // The list is drawn again as results arrive, which can swallow a click.
      await until(`a tab for ${path}`, async () => {
        await quickOpen(path, row(name, folder));
        await page
          .locator('.editor-group-container.active .tab.active', { hasText: name })
          .waitFor({ timeout: 10_000 });
        return true;
      });
      await page.locator('.editor-group-container.active .view-line').first().waitFor();
    },
    /** Picks a row of the quick pick whose title has this text. */
    async pick(title: string, label: string) {
      await titled(title);
      await row(label).click();
    },
    /** Fills the input box whose title has this text, and accepts it. */
    async type(title: string, text: string) {
      await titled(title);
      await input.fill(text);
      await input.press('Enter');
    },
    /** The file dialog fills in its proposal late, and checks each path in its own time. */
    async saveAs(title: string, path: string) {
      await titled(title);
      await until(`the dialog to take ${path}`, async () => {
        await input.fill(path, { timeout: 5000 });
        await page.waitForTimeout(500);
        if ((await input.inputValue()) !== path) return false;
        await input.press('Enter');
        await prompt.waitFor({ state: 'hidden', timeout: 10_000 });
        return true;
      });
    },
    answer: (button: string) => dialog.getByRole('button', { name: button, exact: true }).click(),
    notification: (text: string | RegExp) =>
      page.locator('.notifications-toasts .notification-list-item', { hasText: text }).first(),
    treeItem: (text: string | RegExp) => sidebar.getByRole('treeitem').filter({ hasText: text }).first(),
    tab: (text: string) => page.locator('.tabs-container .tab', { hasText: text }),
    /** The one page that is in view. */
    webview: () => page.frameLocator('iframe.webview.ready:visible').frameLocator('iframe#active-frame'),
    screenshot: (path: string) => page.screenshot({ path, animations: 'disabled' }),
  };
}
