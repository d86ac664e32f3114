import type { Page } from 'playwright-core';
import { expect, it } from 'vitest';
import {
  cityResult,
  clinicsResult,
  curveThrough,
  featuresResult,
  itemsResult,
  resultMessage,
} from '../support/results';
import { post, region, settle, usePages } from './support';

const { open } = usePages();
const rows = (page: Page) => page.getByRole('table', { name: 'Selection' }).locator('tbody tr');
const cells = (page: Page, row: number) => rows(page).nth(row).getByRole('cell').allInnerTexts();
const figures = (page: Page) =>
  page
    .locator('.figures > div')
    .evaluateAll((all) => all.map((one) => [...one.children].map((part) => part.textContent)));

async function slide(page: Page, count: number) {
  await page.getByRole('slider').fill(String(count));
  await settle(page);
}

it('starts from what exists, and states the gain', async () => {
  const page = await open(resultMessage(clinicsResult()));
  expect(await figures(page)).toContainEqual(['Gain', '+50 points', 'from 40% today']);
  expect(await cells(page, 0)).toEqual(['', '1 existing site\nOld clinic', '400', '40%']);
  expect(await cells(page, 1)).toEqual(['1', 'North', '300', '70%']);
  const curve = region(page, 'Curve');
  const [chart, today] = [await curve.getByRole('img').boundingBox(), await curve.locator('.today').boundingBox()];
  expect(today.x - chart.x).toBeGreaterThan(48);
  await page.mouse.click(today.x + 4, today.y + 4);
  await page.getByText('Existing only').waitFor();
  expect(await cells(page, 0)).toContain('900');

  await rows(page).nth(1).press('ArrowDown');
  expect(await page.locator('tr:focus').textContent()).toContain('South');

  await post(page, resultMessage(clinicsResult({ id: 'noisy', curve: curveThrough([0.4, 0.41, 0.42], 0, 0.05) })));
  expect(await figures(page)).toContainEqual(['Gain', '+2 points', 'from 40% today; within the noise']);
});

it('tells existing items and columns from new ones, and counts the gains from them', async () => {
  const changes = { existing: ['Age', 'Sex'].map((id) => ({ id, label: id })), curve: curveThrough([0.2, 0.5]) };
  const page = await open(resultMessage({ ...featuresResult(['Health']), ...changes }));
  expect(await page.locator('.waterfall li').allTextContents()).toEqual(['2 existing0.2 bits', 'Health+0.3 bits']);
  await post(page, resultMessage(itemsResult(['Park'], { ...changes, id: 'items' })));
  expect(await page.locator('.pictogram path[style*="--existing"]').count()).toBe(20);
  await slide(page, 0);
  await page.getByText('20 in 100 people, with the existing', { exact: true }).waitFor();
});

it('draws a result whose existing sites already reach the target', async () => {
  const { selected } = cityResult(9);
  const target = { share: 0.5, reached: true };
  const { measure } = clinicsResult();
  const result = cityResult(9, { existing: selected, selected: [], curve: curveThrough([0.6]), measure, target });
  const page = await open(resultMessage(result));
  expect(await figures(page)).toContainEqual(['Chosen', '0 new sites', 'beside 9 existing']);
  await rows(page).getByText('9 existing sites').click();
  await rows(page).getByText('Site 9').waitFor();
  expect(await page.getByRole('slider').count()).toBe(0);
});

it('lays zones without coordinates by their nearest site, as the slider moves', async () => {
  const page = await open(resultMessage(clinicsResult()));
  const picture = region(page, 'Who goes where');
  const names = await picture.locator('li bdi').allTextContents();
  const places = async () => {
    const limit = parseFloat(await picture.locator('.limit').getAttribute('x1'));
    const discs = await picture
      .locator('circle')
      .evaluateAll((all) => all.map((disc) => ['cx', 'cy'].map((name) => parseFloat(disc.getAttribute(name)))));
    return discs.map(([x, y]) => [
      names[Math.floor((y * names.length) / 100)],
      x < 100 && Math.round((15 * x) / limit),
    ]);
  };
  expect(await places()).toEqual([
    ['Old clinic', 5],
    ['North', 10],
    ['South', 4],
    ['South', 25],
  ]);
  await picture.getByText('The line is at 15 min, with about 100 people beyond it.').waitFor();
  await slide(page, 0);
  expect(await places()).toEqual([
    ['Old clinic', 5],
    ['Old clinic', 30],
    ['Old clinic', 20],
    ['Out of reach', false],
  ]);

  await slide(page, 2);
  await page.getByRole('button', { name: '62% within 10 min' }).click();
  await picture.getByText('The line is at 10 min').waitFor();
  await picture.getByText('South').hover();
  await expect.poll(() => page.locator('tr.active').textContent()).toContain('South');
});

it('shows prices, and what the first few leave of the funds', async () => {
  const result = itemsResult(['Park', 'Trees'], { funds: { total: 1000.5, spent: 700.3 } });
  [100.1, 600.2].forEach((price, index) => (result.selected[index].price = price));
  const page = await open(resultMessage(result));
  const funds = page.getByRole('group', { name: 'Funds' });
  expect(await figures(page)).toContainEqual(['Funds spent', '700.3', '300.2 left']);
  expect(await cells(page, 1)).toEqual(['2', 'Trees', '600.2', '60%']);
  await slide(page, 1);
  expect(await funds.textContent()).toContain('100.1 spent, 900.4 left of 1,000.5');
  expect(await funds.locator('i').count()).toBe(1);
});

it('says whether a target was reached, and when the measured share disagrees', async () => {
  const page = await open(resultMessage(clinicsResult()));
  for (const [share, reached, ...words] of [
    [0.85, true, 'Reached', 'by the noisy demand'],
    [0.91, true, 'Reached', 'by the noisy demand, but measured below it'],
    [0.99, false, 'Not reached', 'by the noisy demand'],
  ] as const) {
    await post(page, resultMessage(clinicsResult({ id: String(share), target: { share, reached } })));
    expect(await figures(page)).toContainEqual([`Target of ${100 * share}%`, ...words]);
    await region(page, 'Curve')
      .getByText(`target ${100 * share}%`)
      .waitFor();
  }
});

it('draws no people where a person may count in part', async () => {
  const measure = { name: 'share of 3 items per person', unit: 'share', better: 'higher' };
  const page = await open(resultMessage(itemsResult(undefined, { measure })));
  expect(await region(page, 'How much is covered').textContent()).toMatch(/75 in 100 parts.*not people/);
});

it('leads with a share only where the mean says little', async () => {
  const within = [
    { distance: 0.5, value: 0.2, low: 0.17, high: 0.23 },
    { distance: 1, value: 0.62, low: 0.59, high: 0.65 },
    { distance: 5, value: 0.998, low: 0.97, high: 1 },
  ];
  const page = await open(resultMessage(cityResult(1, { within })));
  const shares = region(page, 'How near people are').getByRole('button');
  expect(await shares.allTextContents()).toEqual(['20% within 0.5 km', '62% within 1 km', '>99% within 5 km']);
  expect((await figures(page))[0][0]).toBe('Mean distance');

  await post(page, resultMessage(cityResult(1, { id: 'few', within, curve: curveThrough([2], 1, 1) })));
  expect((await figures(page)).slice(0, 2)).toEqual([
    ['People within 1 km', '62%', '95% interval: 59% to 65%'],
    ['Mean distance', '2 km', 'too unsure to trust: 1 to 3 km'],
  ]);
});

it('calls a free answer an estimate, under the ε of the run that paid', async () => {
  const paid = cityResult();
  const result = cityResult(2, {
    id: 'free-1',
    spent: { epsilon: '0', delta: '0' },
    paid: paid.spent,
    reuses: paid.id,
    estimated: true,
    curve: curveThrough([3, 2], 1, 0),
  });
  const message = resultMessage(paid);
  const page = await open({ ...message, run: { ...message.run, result } });
  const text = await page.locator('main').innerText();
  expect(text).toMatch(/estimated, not measured.*earlier run’s ε = 1.*from run first/s);
  expect(text).not.toMatch(/ε = 0\b(?!\.)|95%|this run/);
  expect((await figures(page))[0]).toEqual(['Mean distance', '≈2 km', 'an estimate, not measured']);
  expect(await page.locator('.band').count()).toBe(0);
  expect(await region(page, 'Ledger').locator('tr.current').textContent()).toContain('paid for this answer');

  await post(page, { ...message, run: { ...message.run, result }, beside: message.run });
  await region(page, 'Curve').getByText('A (estimated)').waitFor();
  expect(await page.locator('.band path').count()).toBe(1);
});
