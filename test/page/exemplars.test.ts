import { expect, it } from 'vitest';
import { HOSTILE, itemsResult, resultMessage } from '../support/results';
import { region, usePages } from './support';

const { open } = usePages();

const result = itemsResult(['Where is my card?', HOSTILE[0], 'What is this fee?'], {
  objective: 'exemplars',
  noun: 'exemplar',
  measure: { name: 'mean cosine', unit: '', better: 'higher' },
  shares: { selected: [0.5, 0.3, 0.15], existing: [], unmatched: 0.05, margin: 0.01 },
  picture: {
    selected: [
      [0, 0],
      [500, 1000],
      [1000, 0],
    ],
    existing: [],
    others: [
      [90, 90, 0],
      [400, 800, 1],
      [600, 800, 1],
      [500, 500, -1],
    ],
  },
});
result.selected.forEach((choice, index) => (choice.people = 1000 * result.shares.selected[index]));

it('lists each exemplar with its share, and links it to the picture', async () => {
  const page = await open(resultMessage(result));
  const picture = region(page, 'Among the examples');
  const rows = page.getByRole('table', { name: 'Selection' }).locator('tbody tr');
  expect(await rows.first().innerText()).toMatch(/Where is my card\?\s+50\.0%/);
  expect(await picture.textContent()).toContain('About 5% resemble none');

  await picture.locator('.exemplar', { hasText: '2' }).hover();
  await expect.poll(() => picture.textContent()).toContain(`stands for about 30.0% of the people${HOSTILE[0]}`);
  expect(await rows.nth(1).getAttribute('class')).toContain('active');
  expect(await picture.locator('.other:not(.off)').count()).toBe(2);

  await page.getByRole('slider').fill('1');
  await expect.poll(() => picture.locator('.exemplar').count()).toBe(1);
});
