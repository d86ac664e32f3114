import type { Page } from 'playwright-core';
import { expect, it } from 'vitest';
import * as results from '../support/results';
import { post, settle, usePages } from './support';
import { applyTheme, THEMES } from './themes';

const { open } = usePages();
const { cityResult, resultMessage } = results;

/** The lowest contrast ratio of any text against the page. */
const worstContrast = (page: Page) =>
  page.evaluate(() => {
    const context = new OffscreenCanvas(1, 1).getContext('2d', { willReadFrequently: true });
    const luminance = (colour: string) => {
      context.fillStyle = colour;
      context.fillRect(0, 0, 1, 1);
      const [r, g, b] = [...context.getImageData(0, 0, 1, 1).data].map((v) => ((v / 255 + 0.055) / 1.055) ** 2.4);
      return 0.2126 * r + 0.7152 * g + 0.0722 * b + 0.05;
    };
    const paper = luminance(getComputedStyle(document.body).backgroundColor);
    const texts = [...document.querySelectorAll('h1, h2, p, dd, dt, th, td, summary, .badge, .quiet, .chart')];
    const ratios = texts.map((text) => luminance(getComputedStyle(text).color) / paper);
    return Math.min(...ratios.map((ratio) => Math.max(ratio, 1 / ratio)));
  });

it('follows each theme as it is chosen, with legible text', async () => {
  const page = await open(resultMessage(cityResult()));
  const pictures = [];
  for (const [name, theme] of Object.entries(THEMES)) {
    await page.evaluate(applyTheme, theme);
    await settle(page);
    expect(await worstContrast(page), name).toBeGreaterThan(4.5);
    pictures.push(await page.locator('canvas').evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL()));
  }
  expect(pictures.map((picture) => pictures.indexOf(picture))).toEqual([0, 1, 0, 1]);
});

it('fits every page into a narrow pane', async () => {
  const long = 'W'.repeat(200);
  const pair = resultMessage(cityResult(), cityResult(8, { id: 'second' }));
  const page = await open(pair, { width: 320 });
  for (const message of [
    { ...pair, beside: { ...pair.run, result: cityResult(8, { id: 'second' }) } },
    resultMessage(results.itemsResult([long, 'b'], { id: long.slice(0, 64) })),
    resultMessage(results.featuresResult([long, 'b'])),
    resultMessage(results.clinicsResult({ id: 'zones', existing: [{ id: 'a', label: long }] })),
    resultMessage(results.itemsResult([long], { id: 'funds', funds: { total: 1e12, spent: 0 } })),
    results.comparisonMessage(),
    results.previewMessage(),
  ]) {
    await post(page, message);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
  }
});
