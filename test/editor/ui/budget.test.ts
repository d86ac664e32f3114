import { describe, expect, test } from 'vitest';
import { RUN, SITES, useEditor } from './support';

const SET = 'Private Selection: Set or change a budget';

describe('Budgets', () => {
  test('take a person column, a reason for a raise, and what another tool spent', async () => {
    const { editor, project, open } = useEditor({ data: 'rides.csv' });
    project.write('rides.csv', `lat,lon,rider_id\n40.5,-74.5,${project.name}\n`);
    await open();
    await editor.command(SET);
    await editor.pick('What is one person', 'rider_id');
    await editor.type('Total ε', '0');
    await editor.prompt.getByText('epsilon must be a number').waitFor();
    await editor.type('Total ε', '1');
    await editor.statusBar.getByText('ε 1 of 1 left').waitFor();

    await editor.command(SET);
    await editor.pick('Budget of rides.csv', 'Change the total ε');
    await editor.type('Total ε', '2');
    await editor.type('Why raise ε to 2?', 'The board agreed');
    await editor.statusBar.getByText('ε 2 of 2 left').waitFor();
    expect(await project.statement('rides.csv')).toMatchObject({
      person: 'rider_id',
      changes: [{}, { reason: 'The board agreed' }],
    });

    await editor.command('Private Selection: Record what another tool spent');
    await editor.type('ε that another tool spent', '0.5');
    await editor.type('δ that another tool spent', '0');
    await editor.type('Which tool spent it', 'A table of counts');
    await editor.answer('Record it');
    await editor.statusBar.getByText('ε 1.5 of 2 left').waitFor();
  });

  test('can be raised for a run that needs a δ', async () => {
    const { editor, project, open } = useEditor({ method: 'gumbel', delta: 1e-9 });
    await project.setBudget('--epsilon', '3');
    await open();
    await editor.command(RUN);
    await editor.answer('Raise the budget…');
    await editor.type('Total δ', '2e-9');
    await editor.type('Why raise δ to 2e-9?', 'To try the paper');
    await editor.answer('Spend and run');
    await editor.dialog.getByText('Use the default method, which needs fewer.').waitFor();
    await editor.answer('Spend anyway');
    await editor.tab('from homes.csv').waitFor();
    expect((await project.statement()).remaining).toEqual({ epsilon: '2', delta: '0.000000001' });
  });

  test('give way to a public file, on which methods can be compared', async () => {
    const { editor, open } = useEditor({ k: 1 });
    await open();
    await editor.command('Private Selection: Compare methods');
    await editor
      .notification('homes.csv is not declared public')
      .getByRole('button', { name: 'Declare it public…' })
      .click();
    await editor.answer('Declare public');
    await editor.statusBar.getByText('public').waitFor();
    await editor.command('Private Selection: Compare methods');
    await editor.type('Values of k', '2, 3');
    await editor.type('Values of ε', '1');
    await editor.webview().getByRole('heading', { name: 'Methods compared on homes.csv' }).waitFor();
  });

  test('are marked in the Explorer, and so is an exhausted one', async () => {
    const { editor, project, open } = useEditor();
    await project.setBudget('--epsilon', '1');
    await editor.command('File: Focus on Files Explorer');
    await open();
    const marked = (text) =>
      editor.sidebar.locator(`.monaco-icon-label[aria-label*="Privacy budget: ${text}"]`).waitFor();
    await marked('ε 1 of 1 left');
    await editor.treeItem('sites.privsel.json').click({ button: 'right' });
    await editor.page.getByRole('menuitem', { name: 'Run private selection' }).hover();
    await editor.page.keyboard.press('Enter');
    await editor.answer('Spend and run');
    await marked('exhausted');
  });

  test('appear in the sidebar and leave it with their folder', async () => {
    const { editor, project } = useEditor();
    await editor.command('Private Selection: Focus on Budgets View');
    await project.setBudget('--epsilon', '3', '--delta', '1e-6');
    await editor.treeItem('δ 0 spent, 1e-6 left').waitFor();
    await editor.treeItem(project.name).click();
    await editor.treeItem(project.name).getByRole('button', { name: 'Open a ledger' }).click();
    await editor.tab('homes.csv.ledger.jsonl').waitFor();
    project.remove();
    await editor.sidebar.getByText('No file here has a privacy budget yet').waitFor();
  });

  test('show names as they are, never as links or icons', async () => {
    const name = '[x](command:workbench.action.quit) $(bug).csv';
    const { editor, project, open } = useEditor();
    project.write(name, `${project.read('homes.csv')}40.5,-74.5\n`);
    project.write('odd.privsel.json', { ...SITES, data: name });
    await open('odd.privsel.json');
    await editor.command(SET);
    await editor.pick('What is one person', 'Each row is one person');
    await editor.type('Total ε', '1');
    const toast = editor.notification('ε 1 of 1 left');
    expect((await toast.innerText()).replaceAll('\u2060', '')).toContain(name);
    expect(await toast.locator('.notification-list-item-message a').count()).toBe(0);
    await editor.command('Private Selection: Focus on Budgets View');
    expect((await editor.treeItem('bug').innerText()).replaceAll('\u2060', '')).toContain(name);
  });
});
