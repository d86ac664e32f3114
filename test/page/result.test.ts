import type { Page } from 'playwright-core';
import { expect, it } from 'vitest';
import { cityResult, featuresResult, itemsResult, resultMessage } from '../support/results';
import { post, region, sent, settle, sitesOn, usePages } from './support';

const { open } = usePages();
const rows = (page: Page) => page.getByRole('table', { name: 'Selection' }).locator('tbody tr');
const second = cityResult(8, { id: 'second' });

it('shows the sites, the curve, the guarantee and the ledger, and asks for exports', async () => {
  const page = await open(resultMessage(cityResult(), second));
  expect(await page.getByRole('heading', { level: 1 }).textContent()).toBe('20 sites from people.csv');
  expect(await rows(page).first().getByRole('cell').allInnerTexts()).toEqual(['1', 'Site 1\n60, -70', '1,000']);
  expect(await region(page, 'Curve').locator('.band path').count()).toBe(1);
  expect(await region(page, 'Privacy statement').textContent()).toContain('at most 74% sure');
  expect(await region(page, 'Ledger').textContent()).toContain('ε 3 of 5 left');
  expect(await page.getByRole('note').count()).toBe(0);

  for (const name of ['Other formats', 'GeoJSON', 'Open', 'Set beside'])
    await page.getByRole('button', { name }).press('Enter');
  expect(await sent(page)).toEqual([
    { type: 'ready' },
    { type: 'export', format: 'geojson' },
    { type: 'open', run: 'second' },
    { type: 'beside', run: 'second' },
  ]);
});

it('links the map, the table and the curve', async () => {
  const page = await open(resultMessage(cityResult()));
  await rows(page).nth(2).hover();
  await region(page, 'Map').getByText('Site 3 serves about 1,000 people').waitFor();
  await region(page, 'Curve').getByText('At 3: 2.31 km').waitFor();

  const [x, y] = (await sitesOn(page))[6];
  await page.getByRole('application').click({ position: { x, y } });
  await expect.poll(() => page.locator('tr.active').textContent()).toContain('Site 7');

  await region(page, 'Curve').scrollIntoViewIfNeeded();
  const point = await region(page, 'Curve').locator('circle').nth(1).boundingBox();
  await page.mouse.click(point.x + 3, point.y + 3);
  await expect.poll(() => page.locator('.site').count()).toBe(2);
});

it('gives the people of closed sites to the first j, and invents no point of the curve', async () => {
  const page = await open(resultMessage(cityResult()));
  await page.getByRole('slider').press('Home');
  await expect.poll(() => rows(page).first().getByRole('cell').last().textContent()).toBe('20,000');
  expect(await page.locator('tr.off').count()).toBe(19);
  await page.getByRole('slider').fill('18');
  await page.getByText('between 1.03 km and 0.894 km').waitFor();
  expect(await page.locator('.site').count()).toBe(18);
});

it('walks 500 sites by keyboard, with one stop of the Tab key', async () => {
  const page = await open(resultMessage(cityResult(500)));
  expect(await page.locator('.site').count()).toBe(500);
  await page.getByRole('slider').focus();
  for (const key of ['Tab', 'End', 'ArrowUp', 'Enter']) await page.keyboard.press(key);
  await region(page, 'Map').getByText('Site 499 serves').waitFor();
  expect(await page.locator('.site').count()).toBe(499);
  await page.keyboard.press('Tab');
  expect(await page.locator(':focus').textContent()).toBe('How it was made');
});

it('keeps zoom, slider and focus when the ledger changes, and the first two after a reload', async () => {
  const page = await open({ ...resultMessage(cityResult(), second), source: 'people.csv' });
  await page.getByRole('application').press('+');
  await page.getByRole('slider').fill('5');
  await page.getByRole('button', { name: 'Set beside' }).focus();
  await settle(page);
  const before = await sitesOn(page);

  const later = { ...resultMessage(cityResult(), second, cityResult(3, { id: 'third' })), source: 'people.csv' };
  await post(page, later);
  await page.getByText('ε 2 of 5 left').waitFor();
  expect(await page.locator('.charges rect').count()).toBe(3);
  expect(await sitesOn(page)).toEqual(before);
  await page.keyboard.press('Enter');
  expect((await sent(page)).at(-1)).toEqual({ type: 'beside', run: 'second' });

  const spread = ([a, b]: number[][]) => b[0] - a[0];
  await page.reload();
  const { shown } = await page.evaluate(() => window['acquireVsCodeApi']().getState());
  expect(shown).toEqual({ type: 'result', source: 'people.csv', run: 'first' });
  await post(page, later);
  expect(await sitesOn(page)).toHaveLength(5);
  expect(spread(await sitesOn(page))).toBeCloseTo(spread(before));

  await post(page, resultMessage(second));
  expect(await sitesOn(page)).toHaveLength(8);
});

it('shows two runs on maps that move together, with both curves in one chart', async () => {
  const message = resultMessage(cityResult(), second);
  const page = await open({ ...message, beside: { ...message.run, result: second } });
  await region(page, 'Map B').getByRole('application').press('ArrowLeft');
  await settle(page);
  const [a, b] = [await sitesOn(region(page, 'Map A')), await sitesOn(region(page, 'Map B'))];
  expect([a.length, b.length]).toEqual([20, 8]);
  expect(a[0]).toEqual(b[0]);
  expect(await region(page, 'Curve').locator('.band path').count()).toBe(2);

  await post(page, { ...message, beside: { ...message.run, result: itemsResult(['a'], { id: 'items' }) } });
  await region(page, 'Who is covered B').waitFor();
  await region(page, 'Curve B').getByText('Share covered').waitFor();
});

it('shows who is covered, out of a hundred people', async () => {
  const page = await open(resultMessage(itemsResult()));
  expect(await page.locator('.left-out').count()).toBe(25);
  await page.getByRole('slider').fill('2');
  await expect.poll(() => page.locator('.left-out').count()).toBe(40);
  await page.getByRole('button', { name: 'Other formats' }).click();
  await page.getByRole('button', { name: 'CSV' }).waitFor();
  expect(await page.getByRole('button', { name: 'GeoJSON' }).count()).toBe(0);
});

it('shows what each feature adds', async () => {
  const page = await open(resultMessage(featuresResult()));
  const steps = await region(page, 'What each adds').getByRole('listitem').allTextContents();
  expect(steps).toEqual(['Health+0.08 bits', 'Blood pressure+0.04 bits', 'Age+0.02 bits']);
});

it('warns of a wide band, of what the run noted and of an overspent file', async () => {
  const message = resultMessage(cityResult(1, { curve: [{ k: 1, value: 1, low: 0, high: 3 }], notes: ['A remark.'] }));
  const page = await open({ ...message, statement: { ...message.statement, overspent: true } });
  expect((await page.getByRole('note').allTextContents()).join()).toMatch(/too wide to trust.*A remark.*overspent/);
});

it('marks a run on public data as not private', async () => {
  const page = await open(resultMessage(cityResult(3, { private: false, spent: { epsilon: '0', delta: '0' } })));
  await page.getByText('Not private: public data').waitFor();
  expect(await page.locator('main').textContent()).not.toMatch(/differentially private|Budget left/);
});

it('says so when a result makes no sense, and goes on to the next', async () => {
  const page = await open(resultMessage(cityResult(1, { selected: [{ id: '1', label: 'Nowhere' }] })));
  await page.getByText('cannot be drawn').waitFor();
  await post(page, resultMessage(second));
  expect(await sitesOn(page)).toHaveLength(8);
});

it('lists the recent runs of a long ledger and the open one, and the rest on request', async () => {
  const others = Array.from({ length: 99 }, (_, i) =>
    itemsResult(['a'], { id: `run${i}`, spent: { epsilon: '0.03125', delta: '0' } }),
  );
  const page = await open(resultMessage(cityResult(), ...others));
  const runs = page.getByRole('table', { name: 'Runs' }).locator('tbody tr');
  expect(await runs.count()).toBe(21);
  expect(await runs.last().textContent()).toContain('this run');
  await page.getByRole('button', { name: 'Show all 100 runs' }).click();
  await expect.poll(() => runs.count()).toBe(100);
});

it('keeps the picture, a roomy curve, the table and the head of the ledger in the first screen', async () => {
  const within = [0.5, 1, 2, 5].map((distance) => ({ distance, value: 0.5, low: 0.4, high: 0.6 }));
  const page = await open(resultMessage(cityResult()), { width: 1100 });
  await page.setViewportSize({ width: 1100, height: 850 });
  const picture = { selected: [[0, 0]], existing: [], others: [] };
  for (const result of [
    cityResult(20, { within }),
    itemsResult(undefined, { id: 'items' }),
    itemsResult(undefined, { id: 'exemplars', noun: 'exemplar', picture }),
  ]) {
    await post(page, resultMessage(result));
    const curve = await region(page, 'Curve').getByRole('img').boundingBox();
    expect(curve.height).toBeGreaterThan(200);
    expect(curve.x + curve.width).toBeGreaterThan(1000);
    for (const part of [rows(page).nth(2), page.getByRole('slider'), page.getByText('ε 4 of 5 left')])
      expect((await part.boundingBox()).y).toBeLessThan(850);
  }
});

it('folds the other formats away again on Escape, on leaving and on choosing', async () => {
  const page = await open(resultMessage(itemsResult()));
  const toggle = page.getByRole('button', { name: 'Other formats' });
  for (const close of [
    () => page.keyboard.press('Escape'),
    () => page.getByRole('heading', { level: 1 }).click(),
    () => page.getByRole('button', { name: 'Privacy statement' }).click(),
  ]) {
    await toggle.click();
    await expect.poll(() => toggle.getAttribute('aria-expanded')).toBe('true');
    await close();
    await expect.poll(() => toggle.getAttribute('aria-expanded')).toBe('false');
  }
  await page.getByRole('button', { name: 'HTML report' }).click();
  expect((await sent(page)).slice(1).map(({ format }) => format)).toEqual(['statement', 'html']);
});
