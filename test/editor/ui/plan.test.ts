import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { RUN, until, useEditor } from './support';

describe('Planning', () => {
  test('pays once, plans without the data file, and runs the saved scenario for free', async () => {
    const { editor, project, open } = useEditor();
    await project.setBudget('--epsilon', '1');
    await project.privsel('run', 'sites.privsel.json');
    const ledger = () => fs.readFileSync(project.at('homes.csv.ledger.jsonl'));
    const paid = ledger();
    fs.rmSync(project.at('homes.csv'));

    await open();
    await editor.command('Private Selection: Reopen a result');
    const page = editor.webview();
    const sites = page.getByRole('table', { name: 'Sites in the scenario' });
    await page.getByRole('button', { name: 'Plan for free' }).click();
    await page.getByRole('spinbutton', { name: 'Sites' }).fill('4');
    await expect.poll(() => sites.locator('bdi').count()).toBe(4);
    await sites
      .getByRole('button', { name: /^Rule out/ })
      .first()
      .click();
    await page.getByRole('button', { name: 'Add a site' }).click();
    await page.getByRole('application').click({ position: { x: 150, y: 200 } });
    await expect.poll(() => sites.locator('bdi').count()).toBe(5);
    await page.locator('[aria-busy=false]').waitFor();
    const planned = await sites.locator('bdi').allTextContents();

    await page.getByRole('button', { name: 'Save as config' }).click();
    await until('the scenario', () => project.read('scenario.privsel.json'));
    await editor.tab('scenario.privsel.json').waitFor();
    await editor.command(RUN);
    await editor.tab('5 sites from homes.csv').waitFor();
    const answered = editor.webview().getByRole('table', { name: 'Selection' }).locator('bdi');
    await expect.poll(async () => (await answered.allTextContents()).sort()).toEqual(planned.sort());
    expect(ledger().equals(paid)).toBe(true);
  });
});
