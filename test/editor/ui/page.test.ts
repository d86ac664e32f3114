import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { RUN, SITES, until, useEditor } from './support';

async function withOpenResult() {
  const { editor, project, open } = useEditor();
  await project.setBudget('--epsilon', '3');
  await project.privsel('run', 'sites.privsel.json');
  await open();
  await editor.command('Private Selection: Reopen a result');
  const page = editor.webview();
  const ledger = page.getByRole('region', { name: 'Ledger' });
  await ledger.getByText('ε 2 of 3 left').waitFor();
  return { editor, project, page, ledger };
}

describe('The page', () => {
  test('follows a run from a terminal, sets it beside, and survives a reload', async () => {
    const { editor, project, page, ledger } = await withOpenResult();
    await editor.command('Private Selection: Focus on Budgets View');
    await project.privsel('run', 'sites.privsel.json');
    await ledger.getByText('ε 1 of 3 left').waitFor();
    await editor.treeItem('ε 2 spent').waitFor();

    const tables = () => page.getByRole('table', { name: 'Selection' }).count();
    await editor.command('Private Selection: Show two results side by side');
    await expect.poll(tables).toBe(2);

    await Promise.all([editor.page.waitForEvent('load'), editor.command('Developer: Reload Window')]);
    await ledger.getByText('ε 1 of 3 left').waitFor();
    await expect.poll(tables).toBe(2);
  });

  test('exports a report from its button, and CSV from the palette', async () => {
    const { editor, project, page } = await withOpenResult();
    const saved = (name) => until(name, () => project.read(name));
    await page.getByRole('group', { name: 'Export' }).getByRole('button', { name: 'HTML report' }).click();
    await editor.saveAs('Export as HTML report', project.at('report.html'));
    expect(await saved('report.html')).toContain('<title>3 sites from homes.csv</title>');
    await editor.notification('Saved report.html').getByRole('button', { name: 'Download' }).waitFor();

    await editor.command('Private Selection: Export a result');
    await editor.pick('Export as', 'CSV');
    await editor.saveAs('Export as CSV', project.at('sites.csv'));
    expect((await saved('sites.csv')).trim().split('\n')).toHaveLength(4);
  });

  test('previews without a budget or a ledger, and writes the smallest ε into the config', async () => {
    const { editor, project, open } = useEditor({ people: 60_000 });
    await open();
    await editor.command('Private Selection: Preview on simulated people');
    await editor.webview().getByText('Simulated').first().waitFor();
    const button = editor.webview().getByRole('button', { name: /^Write ε = / });
    const [epsilon] = /[\d.]+/.exec(
      await editor
        .webview()
        .getByText(/^Write ε = /)
        .textContent(),
    )!;
    await button.click();
    await editor.pointOf(`"epsilon": ${epsilon},`);
    await editor.webview().getByText('The config has the smallest').waitFor();
    expect(fs.existsSync(project.at('homes.csv.ledger.jsonl'))).toBe(false);
  });

  test('offers an earlier run first, and shows its answer as an estimate', async () => {
    const { editor, project, open } = useEditor();
    await project.setBudget('--epsilon', '3');
    await project.privsel('run', 'sites.privsel.json');
    const ledger = project.read('homes.csv.ledger.jsonl');
    project.write('sites.privsel.json', { ...SITES, k: 2 });
    await open();
    await editor.page.getByText('Answer from an earlier run (free').waitFor();
    await editor.command(RUN);
    await editor.dialog.getByText('can answer this for free').waitFor();
    await editor.answer('Answer for free');
    await editor.webview().getByRole('heading', { name: '2 sites from homes.csv' }).waitFor();
    await editor
      .webview()
      .getByText(/estimate/i)
      .first()
      .waitFor();
    expect(project.read('homes.csv.ledger.jsonl')).toBe(ledger);
  });
});
