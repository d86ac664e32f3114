import { parse } from 'jsonc-parser';
import { describe, expect, test } from 'vitest';
import { SITES, useEditor } from './support';

async function beginWizard({ editor, project }, file, objective) {
  await editor.command('Private Selection: New selection');
  await editor.prompt.getByText('Which file holds the people?').waitFor();
  await editor.prompt.locator('.monaco-list-row', { hasText: file }).filter({ hasText: project.name }).click();
  await editor.pick('What do you want to choose?', objective);
}

async function finishWizard({ editor, project }, k, config) {
  await editor.prompt.getByText('Does any of this apply?').waitFor();
  await editor.page.keyboard.press('Enter');
  await editor.type('How many do you want', String(k));
  await editor.type('how many people', '');
  await editor.tab(config).waitFor();
  await editor.notification('Your config is ready').getByRole('button', { name: 'Preview' }).waitFor();
  await project.privsel('check', config);
  return parse(project.read(config));
}

describe('guide', () => {
  test('a hover shows a name as text', async () => {
    const { editor, project, open } = useEditor();
    const person = '<img src=x> [a](command:b) **c** $(bug) www.d.example';
    project.write('homes.csv', `lat,lon,${person}\n40.5,-74.5,${project.name}\n`);
    await project.setBudget('--epsilon', '3', '--person', person);
    await open();
    await editor.page.getByText('Run (spends ε 1 of 3 left)').waitFor();
    const hover = await editor.hover('"data"');
    await expect.poll(() => hover.innerText()).toContain(`the same "${person}"`);
    expect(await hover.locator('.hover-contents').locator('a, img, .codicon').count()).toBe(0);
  });

  test('a completion and a quick fix mend a config, and its lens runs it', async () => {
    const { editor, project, open } = useEditor({ objective: { ...SITES.objective, longitude: '' }, seed: 1 });
    const { page } = editor;
    const click = async (text) => page.mouse.click(...Object.values(await editor.pointOf(text)));
    await project.setBudget('--epsilon', '3');
    await open();
    await page.locator('.squiggly-error').nth(1).waitFor();

    await click('""');
    await page.keyboard.press('End');
    for (const key of ['ArrowLeft', 'ArrowLeft', 'Control+Space']) await page.keyboard.press(key);
    await editor.suggestions().getByText('lon', { exact: true }).click();
    await click('"seed"');
    await page.keyboard.press('Control+.');
    await page.locator('.action-widget').getByText('Remove "seed"').waitFor();
    await page.keyboard.press('Enter');
    await expect.poll(() => page.locator('.squiggly-error').count()).toBe(0);

    await page.getByText('Run (spends ε 1 of 3 left)').click();
    await editor.dialog.waitFor();
    expect(await editor.dialog.innerText()).toContain('homes.csv');
    await page.keyboard.press('Escape');
    await editor.command('File: Save All Files');
    await expect.poll(() => parse(project.read('sites.privsel.json'))).toEqual(SITES);
  });

  test('a quick fix sets the budget, and its warning goes', async () => {
    const { editor, project, open } = useEditor();
    const warnings = editor.page.locator('.squiggly-warning');
    await open();
    await warnings.waitFor();
    await editor.page.mouse.click(...Object.values(await editor.pointOf('"data"')));
    await editor.page.keyboard.press('Control+.');
    await editor.page.locator('.action-widget').getByText('Set a budget…').waitFor();
    await editor.page.keyboard.press('Enter');
    await editor.pick('What is one person', 'Each row is one person');
    await editor.type('Total ε', '4');
    await warnings.waitFor({ state: 'detached' });
    expect((await project.statement()).budget.epsilon).toBe('4');
  });

  test('the wizard writes sites, with bounds from the candidates, and can go back', async () => {
    const here = useEditor();
    const { editor, project } = here;
    const stops = Array.from({ length: 11 }, (_, i) => `Stop ${i},${40 + i / 10},${-75 + i / 10}`);
    project.write('stops.csv', ['name,Latitude,Longitude', ...stops, 'Stray,40.5,74.5'].join('\n'));
    project.write('copy.csv', project.read('homes.csv'));
    await beginWizard(here, 'homes.csv', 'Sites that are close to people');
    await editor.pick('Where does a row of the data', 'In the columns lat and lon');
    await editor.pick('Where may a site be?', 'Anywhere within bounds that I type');
    await editor.type('range of latitude', '41, 40');
    await editor.prompt.getByText('Give the lower number first.').waitFor();
    await editor.prompt.getByLabel(/^Back/).click();
    await editor.pick('Where may a site be?', 'At places from a public list');
    await editor.prompt.getByText('Which public file').waitFor();
    const own = editor.prompt.locator('.monaco-list-row', { hasText: project.name });
    await own.first().waitFor();
    expect(await own.filter({ hasText: 'homes.csv' }).count()).toBe(0);
    await editor.pick('Which public file', 'copy.csv');
    await editor.notification('copy.csv is a copy of the data file').waitFor();
    await editor.pick('Which public file', 'stops.csv');
    await editor.pick('Where does a row of the candidates', 'In the columns Latitude and Longitude');
    await editor.webview().getByRole('button', { name: /^Use / }).click();
    expect(await finishWizard(here, 4, 'homes.privsel.json')).toEqual({
      ...SITES,
      objective: { ...SITES.objective, bounds: { latitude: [39.9, 41.1], longitude: [-75.1, -73.9] } },
      candidates: { file: 'stops.csv', latitude: 'Latitude', longitude: 'Longitude', label: 'name' },
      k: 4,
    });
  });

  test('the wizard finds the bounds of a town by its name', async () => {
    const here = useEditor();
    const { editor } = here;
    await beginWizard(here, 'homes.csv', 'Sites that are close to people');
    await editor.pick('Where does a row of the data', 'In the columns lat and lon');
    await editor.pick('Where may a site be?', 'Anywhere in a town, region or country');
    await editor.prompt.getByText('Which town').waitFor();
    await editor.page.keyboard.type('krakow');
    await editor.prompt.locator('.monaco-list-row', { hasText: 'Kraków' }).first().click();
    await editor.webview().getByRole('button', { name: /^Use / }).click();
    const { latitude, longitude } = (await finishWizard(here, 4, 'homes.privsel.json')).objective.bounds;
    expect([latitude[0], 50.06, latitude[1]].toSorted()).toEqual([latitude[0], 50.06, latitude[1]]);
    expect([longitude[0], 19.94, longitude[1]].toSorted()).toEqual([longitude[0], 19.94, longitude[1]]);
  });

  test('the wizard writes coverage, beside a config that is already there', async () => {
    const here = useEditor();
    const { editor, project } = here;
    project.write('votes.csv', 'voter,projects\n1,a;b\n');
    project.write('list.csv', 'project,name\na,Park\nb,Pool\n');
    project.write('votes.privsel.json', 'mine');
    await beginWizard(here, 'votes.csv', 'Items that most people want');
    await editor.pick('what a person wants', 'projects');
    await editor.pick('one cell', 'Several, with semicolons');
    await editor.pick('Which public file', 'list.csv');
    await editor.pick('names an item', 'project');
    expect(await finishWizard(here, 2, 'votes-2.privsel.json')).toMatchObject({
      objective: { type: 'coverage', item: 'projects', separator: ';' },
      candidates: { file: 'list.csv', id: 'project', label: 'name' },
    });
    expect(project.read('votes.privsel.json')).toBe('mine');
  });

  test('the wizard writes features, and leaves ids out', async () => {
    const here = useEditor();
    const { editor, project } = here;
    project.write('survey.csv', 'patient_id,ill,smokes,runs\n1,0,1,1\n');
    await beginWizard(here, 'survey.csv', 'Columns that best predict an outcome');
    await editor.pick('predict?', 'ill');
    await editor.prompt.getByRole('button', { name: 'OK' }).click();
    expect(await finishWizard(here, 1, 'survey.privsel.json')).toMatchObject({
      objective: { type: 'features', label: 'ill' },
      candidates: { columns: ['smokes', 'runs'] },
    });
  });
});
