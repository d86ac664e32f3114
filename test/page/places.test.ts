import type { Page } from 'playwright-core';
import { expect, it } from 'vitest';
import { basemapOf, findPlaces } from '../../src/places';
import { basemapFor } from '../../src/report/basemap';
import { resultMessage, sitesResult } from '../support/results';
import { region, sent, settle, sitesOn, usePages } from './support';

const { open } = usePages();

const HAMPSHIRE = { latitude: [50.6, 51.4], longitude: [-2, -0.6] };
const TOWNS = [
  [50.91, -1.4],
  [51.26, -1.09],
  [50.82, -1.07],
];
const show = (changes = {}) => {
  const result = sitesResult(HAMPSHIRE, TOWNS, 0.2, changes);
  return open({ ...resultMessage(result), basemap: basemapFor(result) });
};
const boxesOf = (page: Page, selector: string) =>
  page.locator(selector).evaluateAll((all) => all.map((one) => one.getBoundingClientRect().toJSON()));

it('names towns clear of the sites and of each other, and drops the coast once it would mislead', async () => {
  const page = await show();
  expect(await page.locator('.towns text').allTextContents()).toEqual(
    expect.arrayContaining(['Southampton', 'Winchester']),
  );
  await page.getByText('GeoNames (CC BY 4.0)').waitFor();
  const boxes = await boxesOf(page, '.towns text, .site circle');
  const touching = boxes.filter((a, i) =>
    boxes.some((b, j) => j < i && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom),
  );
  expect(touching).toEqual([]);

  const isSea = ([x, y]: number[]) =>
    page.locator('.sea').evaluate(
      (sea: SVGPathElement, [x, y]) => {
        const { matrix } = (sea.parentNode as SVGGElement).transform.baseVal.consolidate();
        return sea.isPointInFill(new DOMPoint(x, y).matrixTransform(matrix.inverse()));
      },
      [x, y],
    );
  const [, basingstoke, portsmouth] = await sitesOn(page);
  const channel = [portsmouth[0], portsmouth[1] + 0.7 * (portsmouth[1] - basingstoke[1])];
  expect([await isSea(basingstoke), await isSea(channel)]).toEqual([false, true]);
  for (let step = 0; step < 4; step++) await page.getByRole('application').press('+');
  await page.locator('.sea').waitFor({ state: 'detached' });
});

it('draws the outline, existing sites and the reach, and links a site to OpenStreetMap', async () => {
  const page = await show({
    existing: [{ id: 'old', label: 'Old clinic', point: { latitude: 51.06, longitude: -1.31 } }],
    outline: [
      [
        [
          [50.7, -1.7],
          [51.35, -1.5],
          [51.3, -0.8],
          [50.7, -0.9],
          [50.7, -1.7],
        ],
      ],
    ],
    distances: { unit: 'km' },
    within: [{ distance: 5, value: 0.4, low: 0.39, high: 0.41 }],
  });
  expect([await page.locator('.outline').count(), await page.locator('.site').count()]).toEqual([1, 3]);
  const [old] = await boxesOf(page, '.existing');
  await page.mouse.move(old.x + old.width / 2, old.y + old.height / 2);
  await page.locator('.callout').getByText('Old clinic').waitFor();

  await page.getByRole('slider').press('Home');
  await page.getByRole('button', { name: '40% within 5 km' }).click();
  const [reach] = await boxesOf(page, '.reach .covered');
  const [[, y]] = await sitesOn(page);
  const map = await page.getByRole('application').boundingBox();
  // The two sites are 0.15° or 16.7 km apart from south to north.
  expect(reach.height / (map.y + y - old.y - old.height / 2)).toBeCloseTo(26.7 / 16.7, 1);

  await page.getByRole('table', { name: 'Selection' }).getByRole('row', { name: 'Site 1' }).focus();
  const link = region(page, 'Map').getByRole('link', { name: 'Open Site 1 in OpenStreetMap' });
  expect(await link.getAttribute('href')).toBe(
    'https://www.openstreetmap.org/?mlat=50.91000&mlon=-1.40000#map=16/50.91000/-1.40000',
  );
});

it('cuts a reach in two at the edge of the world', async () => {
  const world = { latitude: [-90, 90], longitude: [-180, 180] };
  const sites = [
    [0, 179],
    [0, 0],
    [0, -90],
  ];
  const page = await open(resultMessage(sitesResult(world, sites, 1, { distances: { unit: 'km', within: 1000 } })));
  expect((await page.locator('.reach .covered').getAttribute('d')).match(/M/g)).toHaveLength(4);
});

it('draws zones by their people, and tells those in reach by the travel table and not by a circle', async () => {
  const page = await show({
    demand: TOWNS.map((town, zone) => [town[0] + 0.01, town[1], [4000, 1000, 1000][zone]]),
    zones: {
      ids: ['a', 'b', 'c'],
      people: [4000, 1000, 1000],
      listed: 3,
      trips: [
        [0, 9],
        [0, 40, 1, 12],
        [0, 30, 2, 16],
      ],
    },
    distances: { unit: 'min', travel: true, within: 15 },
  });
  const discs = await page
    .locator('.zones circle')
    .evaluateAll((all) => all.map((one) => [one.getAttribute('r'), getComputedStyle(one).fill]));
  expect(Number(discs[0][0]) / Number(discs[1][0])).toBeCloseTo(2);
  expect(discs.map(([, fill]) => fill === discs[0][1])).toEqual([true, true, false]);
  expect(await page.locator('.reach').count()).toBe(0);
});

const area = (name: string, box = findPlaces(name)[0].box) =>
  open({ type: 'area', name, box, basemap: basemapOf(box) });
async function accepted(page: Page) {
  await page.getByRole('button', { name: 'Use this area' }).click();
  return (await sent(page)).at(-1).box;
}

it('lets a proposed box be dragged, to round numbers', async () => {
  const page = await area('Hampshire', { latitude: [50.6, 51.4], longitude: [-2, -0.6] });
  const [box] = await boxesOf(page, '.box');
  async function drag(selector: string, across: number, down: number) {
    await page.locator(selector).hover();
    const [{ x, y, width, height }] = await boxesOf(page, selector);
    await page.mouse.down();
    await page.mouse.move(x + width / 2 + across, y + height / 2 + down, { steps: 3 });
    await page.mouse.up();
  }
  await drag('.grip.n', 0, box.height / 4);
  expect(await accepted(page)).toEqual({ latitude: [50.6, 51.2], longitude: [-2, -0.6] });
  await drag('.box', box.width / 7, 0);
  expect(await accepted(page)).toEqual({ latitude: [50.6, 51.2], longitude: [-1.8, -0.4] });
  await drag('.grip.n', 0, 0.85 * box.height);
  expect((await accepted(page)).latitude).toEqual([50.6, 50.62]);
  await page.getByRole('button', { name: 'Cancel' }).click();
  expect((await sent(page)).at(-1)).toEqual({ type: 'area', box: null });
});

it('moves and resizes the box by keyboard, across 180° too', async () => {
  const page = await area('Fiji', { latitude: [-19, -16], longitude: [177, 180] });
  for (const key of ['ArrowRight', 'ArrowUp', 'Shift+ArrowRight', 'Enter']) {
    await page.getByRole('application').press(key);
    await settle(page);
  }
  expect((await sent(page)).at(-1).box).toEqual({ latitude: [-18.9, -15.9], longitude: [177, -179.8] });
  await page.getByRole('spinbutton', { name: 'South' }).fill('-3');
  await page.getByRole('spinbutton', { name: 'West' }).fill('178.25');
  expect(await accepted(page)).toEqual({ latitude: [-18.9, -15.9], longitude: [178.25, -179.8] });
});
