import { expect, it } from 'vitest';
import { exportRun } from '../../src/report';
import { cityResult, clinicsResult, HOSTILE, itemsResult, resultMessage, sitesResult } from '../support/results';
import { DIST, region, usePages } from './support';

const { open, openHtml } = usePages();
const report = async ({ run, statement }) => openHtml(await exportRun('html', { ...run, statement }, DIST));

it('is one file that works without the editor', async () => {
  const page = await report(resultMessage(cityResult(), cityResult(3, { id: 'second' })));
  expect(await page.title()).toBe('20 sites from people.csv');
  expect(await page.locator('[src], [href]:not(a[href^="https://www.openstreetmap.org/"])').count()).toBe(0);
  expect(await page.locator('meta[http-equiv]').getAttribute('content')).toMatch(
    /^default-src 'none'; script-src 'nonce-\w{32}'; style-src 'nonce-\w{32}';/,
  );
  expect(await page.getByRole('button', { name: /CSV|Open/ }).count()).toBe(0);
  await page.getByRole('slider').fill('4');
  await expect.poll(() => region(page, 'Map').locator('.site').count()).toBe(4);
});

it('prints every row and no control', async () => {
  const page = await report(resultMessage(cityResult(100)));
  await page.emulateMedia({ media: 'print' });
  const cut = page.locator('.scroller').evaluateAll((all) => all.map((one) => one.scrollHeight - one.clientHeight));
  expect(await cut).toEqual([0, 0]);
  expect(await page.getByRole('button').or(page.getByRole('slider')).count()).toBe(0);
});

it.each([
  ['the editor', open],
  ['a report', report],
])('keeps text as text in %s', async (_, show) => {
  const text = `</title><!--<script>${HOSTILE.join('')}`;
  const sites = sitesResult(
    { [text]: [0, 9], y: [0, 9], z: [0, 9] },
    [
      [1, 1, 1],
      [5, 5, 5],
      [9, 1, 1],
    ],
    1,
  );
  sites.selected.forEach((site, index) => (site.label = HOSTILE[index]));
  for (const result of [sites, itemsResult(HOSTILE)]) {
    Object.assign(result, { method: text, notes: [text], unit: { person: text } });
    result.measure.name = text;
    const message = resultMessage(result);
    message.statement.name = message.run.config.data = text;
    const page = await show(message);
    const labels = page.getByRole('table', { name: 'Selection' }).locator('bdi');
    await labels.first().hover();
    expect(await labels.allTextContents()).toEqual(HOSTILE);
    expect(await page.getByRole('heading', { level: 1 }).textContent()).toContain(text);
    expect(await page.locator('img, main script').count()).toBe(0);
  }
});

it('keeps the names of zones, existing choices and filters as text', async () => {
  const [text] = HOSTILE;
  const result = clinicsResult({ existing: [{ id: 'old', label: text }] });
  result.zones.ids[0] = result.distances.unit = text;
  const message = resultMessage(result);
  const page = await report({ ...message, run: { ...message.run, config: { where: { [text]: 1 } } } });
  expect(await page.locator('.scope').textContent()).toBe(`Only rows where ${text} is 1`);
  expect(await page.locator('circle title').first().textContent()).toBe(`${text}: about 400 people, 5 ${text}`);
  expect(await page.locator('img').count()).toBe(0);
});

it('gives the guarantee once, with JavaScript and without', async () => {
  const { run, statement } = resultMessage(clinicsResult());
  const html = await exportRun('html', { ...run, statement }, DIST);
  const page = await openHtml(html);
  const plain = await page.context().browser().newPage({ javaScriptEnabled: false });
  await plain.goto(page.url());
  for (const each of [page, plain]) {
    const text = await each.locator('body').innerText();
    expect(text.match(/It is differentially private with ε = 1/g)).toHaveLength(1);
    expect(text).toMatch(/Old clinic.*Unit of privacy/s);
    expect(text).toContain('North');
  }
});
