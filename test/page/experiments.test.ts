import { expect, it } from 'vitest';
import { comparisonMessage, previewMessage } from '../support/results';
import { post, region, sent, usePages } from './support';

const { open } = usePages();

it.each([[[10, 25, 50]], [[9]]])('compares cost, time and retained at each ε, for k = %j', async (sizes) => {
  const page = await open(comparisonMessage(sizes));
  await page.getByText('Not private').waitFor();
  for (const epsilon of ['0.1', '1']) {
    const charts = region(page, `At ε = ${epsilon}`).getByRole('img');
    expect(await charts.count()).toBe(3);
    expect(await charts.locator('circle').count()).toBe(3 * 6 * sizes.length);
  }
  expect(await page.locator('tbody tr').count()).toBe(9 * sizes.length);
});

it('marks a preview as simulated, names the smallest ε that serves, and survives a reload', async () => {
  const page = await open(previewMessage());
  await page.reload();
  await page.getByText('Simulated', { exact: true }).waitFor();
  expect(await page.locator('.figures .value').allTextContents()).toEqual(['1%', '±2%', '0.3']);
  await expect.poll(() => page.getByRole('img').locator('circle').count()).toBe(10);
});

it('draws a preview as its rows come, on an axis that holds still, and ends with a button', async () => {
  const whole = previewMessage();
  const rows = whole.preview.rows.filter(({ epsilon }) => epsilon === '1');
  const page = await open({ ...whole, preview: { ...whole.preview, rows, enough: undefined, partial: true } });
  const dots = region(page, 'Expected loss').locator('circle');
  expect(await page.getByRole('status').textContent()).toContain('Simulating');
  expect(await page.getByRole('button').count()).toBe(0);
  const x = await dots.getAttribute('cx');

  await post(page, whole);
  expect(await dots.nth(3).getAttribute('cx')).toBe(x);
  await page.getByRole('button', { name: 'Write ε = 0.3 into the config' }).click();
  expect((await sent(page)).at(-1)).toEqual({ type: 'epsilon', epsilon: 0.3 });
});
