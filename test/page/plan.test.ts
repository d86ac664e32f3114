import { readFileSync } from 'node:fs';
import type { Page } from 'playwright-core';
import { expect, it } from 'vitest';
import { exportRun } from '../../src/report';
import { cityResult, HOSTILE, itemsResult, resultMessage } from '../support/results';
import { DIST, post, region, sent, settle, sitesOn, usePages } from './support';

const { open, openHtml } = usePages();

function cityMessage(k = 6) {
  const message = resultMessage(cityResult(k));
  const objective = { type: 'k-medians', bounds: { latitude: [59.8, 60.2], longitude: [-70.4, -69.6] } };
  Object.assign(message.run.config, { objective, candidates: { grid: 101 }, k, epsilon: '1' });
  // On the grid, as the sites of a real run are.
  for (const site of message.run.result.selected) {
    const [row, column] = [(site.point.latitude - 59.8) / 0.004, (site.point.longitude + 70.4) / 0.008].map(Math.round);
    const [latitude, longitude] = [59.8 + 0.004 * row, -70.4 + 0.008 * column].map((value) => Number(value.toFixed(3)));
    Object.assign(site, { id: String(101 * row + column), point: { latitude, longitude } });
  }
  return message;
}

/** Three zones of 100, 200 and 700 people, and the minutes from each to three clinics. The paid run chose the third. */
function clinicsMessage(changes = {}) {
  const candidates = ['North', HOSTILE[0], 'South'].map((label, i) => ({ id: 'abc'[i], label, price: 10 * (i + 1) }));
  const people = [700, 200, 100];
  const result = itemsResult(['South'], {
    objective: 'k-medians',
    selected: [candidates[2]],
    measure: { name: 'mean time', unit: 'min', better: 'lower' },
    distances: { unit: 'min', travel: true, radius: 40 },
    zones: { ids: ['x', 'y', 'z'], people, listed: 3, trips: [[0, 5], [0, 20], []] },
  });
  const demand = {
    people,
    sites: ['a', 'b', 'c'],
    trips: [
      [40, 30, 2],
      [12, 4, 30],
      [5, 20, null],
    ],
  };
  const asked = { k: 1, pinned: [], excluded: [], ...changes };
  return {
    ...resultMessage(result),
    plan: { demand, candidates, existing: [], paid: result.selected, asked, cap: 40 },
  };
}

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
const field = (page: Page, name: string) => page.getByRole('spinbutton', { name, exact: true });
const rows = (page: Page) => page.getByRole('table', { name: 'Sites in the scenario' }).locator('tbody tr');
const names = (page: Page) => rows(page).locator('bdi').allTextContents();
const figures = (page: Page) => page.locator('.figures .value').allTextContents();
const gap = (a: number[], b: number[]) => Math.hypot(a[0] - b[0], a[1] - b[1]);

async function solved(page: Page, action: Promise<unknown>) {
  await action;
  await settle(page);
  await page.locator('[aria-busy=false]').waitFor();
}
const plan = async (page: Page) => solved(page, button(page, 'Plan for free').click()).then(() => page);
async function saved(page: Page) {
  await button(page, 'Save as config').click();
  return (await sent(page)).at(-1).config;
}

it('starts from the paid sites, shows nothing measured as its own, and returns on Reset', async () => {
  const page = await open(cityMessage());
  const paid = await page.locator('.figures').textContent();
  await plan(page);
  expect(await names(page)).toEqual([1, 2, 3, 4, 5, 6].map((number) => `Site ${number}`));
  expect(await figures(page)).toContain('None');
  await page.getByText('Scenario: estimated, not measured').waitFor();
  expect(await page.getByText(/95%|Private, ε|Export/).count()).toBe(0);

  await solved(page, field(page, 'Sites').fill('3'));
  expect(await sitesOn(page)).toHaveLength(3);
  await page.getByText('Worse by').waitFor();
  await field(page, 'Sites').fill('2.5');
  expect(await field(page, 'Sites').getAttribute('aria-invalid')).toBe('true');

  // The ledger changes, and then the window is reloaded.
  await solved(page, post(page, cityMessage()));
  await page.reload();
  await solved(page, post(page, cityMessage()));
  expect(await rows(page).count()).toBe(3);

  await button(page, 'Reset').click();
  expect(await page.locator('.figures').textContent()).toBe(paid);
  expect(await rows(await plan(page)).count()).toBe(6);
});

it('pins a dragged site where it was dropped, under its own number, and saves it', async () => {
  const page = await plan(await open(cityMessage()));
  const map = await page.getByRole('application').boundingBox();
  const [, [x, y]] = await sitesOn(page);
  await page.mouse.move(map.x + x, map.y + y);
  await page.mouse.down();
  await page.mouse.move(map.x + x + 50, map.y + y - 30, { steps: 3 });
  await page.getByText('before the others move').waitFor();
  await solved(page, page.mouse.up());
  expect(gap((await sitesOn(page))[1], [x + 50, y - 30])).toBeLessThan(1.5);
  expect(await page.locator('.site.pinned').allTextContents()).toEqual(['2']);

  await button(page, 'Add a site').click();
  await solved(page, page.mouse.click(map.x + 200, map.y + 300));
  expect(gap((await sitesOn(page))[6], [200, 300])).toBeLessThan(1.5);

  await solved(page, page.getByRole('radio', { name: 'Most people in reach' }).check());
  await solved(page, field(page, 'Within').fill('1.5'));
  expect(await page.locator('.reach .covered').getAttribute('d')).toMatch(/^(M[^M]+){7}$/);
  const point = { latitude: expect.any(Number), longitude: expect.any(Number), label: expect.any(String) };
  expect(await saved(page)).toEqual({
    data: 'people.csv',
    reuse: 'first',
    objective: { type: 'max-cover', within: 1.5, bounds: expect.anything() },
    candidates: { grid: 101 },
    k: 7,
    include: [point, point],
  });
});

it('does all of that by keyboard', async () => {
  const message = cityMessage();
  const [first, second] = message.run.result.selected;
  const page = await plan(await open(message));
  const press = async (...keys: string[]) => {
    for (const key of keys) await solved(page, page.keyboard.press(key));
  };
  await rows(page).first().focus();
  await press('p', 'ArrowDown', 'x', 'ArrowDown');
  expect(await names(page)).not.toContain('Site 2');

  const [x, y] = (await sitesOn(page))[2];
  await press('m', 'ArrowUp', 'Escape', 'm', 'Shift+ArrowLeft', 'ArrowDown', 'Enter');
  expect(gap((await sitesOn(page))[2], [x - 48, y + 8])).toBeLessThan(0.5);

  await button(page, 'Add a site').focus();
  await press('Enter', 'Enter');
  await field(page, 'Sites').focus();
  await press('ArrowUp');
  expect(await saved(page)).toMatchObject({ k: 8, include: [first.id, {}, {}], exclude: [second.id] });

  await button(page, 'Allow Site 2').focus();
  await press('Enter');
  expect(await saved(page)).not.toHaveProperty('exclude');
});

it('plans zones without places as a list', async () => {
  const page = await plan(await open(clinicsMessage(), { width: 320 }));
  const candidates = region(page, 'Candidates');
  expect(await figures(page)).toEqual(['≈11.5 min', '≈11.5 min', 'None', '1 site']);
  await solved(page, candidates.getByRole('button', { name: 'Rule out South' }).click());
  expect(await names(page)).toEqual([HOSTILE[0]]);
  expect(await figures(page)).toEqual(['≈12.2 min', '≈11.5 min', '6.1%', '1 site']);
  expect(await page.locator('img').count()).toBe(0);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);

  await solved(page, button(page, 'Allow South').click());
  await solved(page, page.getByRole('radio', { name: 'Most people in reach' }).check());
  await solved(page, field(page, 'Within').fill('5'));
  await solved(page, field(page, 'Target').fill('85'));
  expect(await figures(page)).toEqual(['≈90%', '≈70%', '20 points', '2 sites']);
  await page.getByText('Better by').waitFor();
  const config = await saved(page);
  expect(config).toMatchObject({ objective: { type: 'max-cover', within: 5 }, target: 0.85 });
  expect(config).not.toHaveProperty('k');
});

it('keeps to the funds, and will not save pins that exceed them', async () => {
  const page = await plan(await open(clinicsMessage({ k: undefined, funds: 30 })));
  await solved(page, field(page, 'Funds').fill('55'));
  await page.getByText('50 spent, 5 left').waitFor();
  await solved(page, region(page, 'Candidates').getByRole('button', { name: 'Pin South' }).click());
  await solved(page, field(page, 'Funds').fill('20'));
  await button(page, 'Save as config').click();
  await page.getByRole('alert').getByText('Not saved').waitFor();
  expect(await sent(page)).toEqual([{ type: 'ready' }]);
});

it('plans in the report, which hands over the config as a file and as text', async () => {
  const { run, statement } = cityMessage();
  const page = await plan(await openHtml(await exportRun('html', { ...run, statement }, DIST)));
  await solved(page, field(page, 'Sites').fill('9'));
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, 'Save as config').click()]);
  const text = readFileSync(await download.path(), 'utf8');
  expect(download.suggestedFilename()).toBe('scenario.privsel.json');
  expect(JSON.parse(text)).toMatchObject({ reuse: 'first', k: 9 });
  expect(await page.locator('pre').textContent()).toBe(text);
});

it('offers no plan for a run without demand', async () => {
  const page = await open(resultMessage(cityResult(3, { demand: undefined })));
  expect(await button(page, 'Plan for free').count()).toBe(0);
});
