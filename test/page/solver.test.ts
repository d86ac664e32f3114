import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { expect, it } from 'vitest';
import { Planner, storedInstance } from '../../src/optimize/plan';
import { finish } from '../../src/optimize/steps';
import { cityResult } from '../support/results';
import { usePages } from './support';

const { openHtml } = usePages();

/** Bundling for a browser fails if the solver reaches for one of Node's modules. */
async function pageWithSolver() {
  const { outputFiles } = buildSync({
    stdin: {
      contents: "export * from './plan'; export * from './steps';",
      resolveDir: fileURLToPath(new URL('../../src/optimize', import.meta.url)),
    },
    bundle: true,
    platform: 'browser',
    globalName: 'solver',
    write: false,
  });
  const page = await openHtml('<!doctype html><title>Solver</title>');
  await page.addScriptTag({ content: outputFiles[0].text });
  return page;
}

async function planInPage([run, scenario]) {
  const { Planner, storedInstance, inSlices } = window['solver'];
  let turns = 0;
  const timer = setInterval(() => turns++);
  const plan = await inSlices(new Planner(storedInstance(run)).solve(scenario), undefined, 1);
  clearInterval(timer);
  return { plan, turns };
}

it('plans in a browser on a run that the first release stored', async () => {
  const ledger = readFileSync(
    new URL('../fixtures/ledger-v1/project/public.csv.ledger.jsonl', import.meta.url),
    'utf8',
  );
  const run = JSON.parse(ledger.split('\n')[1]);
  const { plan } = await (
    await pageWithSolver()
  ).evaluate(planInPage, [run, { k: 1, pinned: [], excluded: ['7', '8'] }]);
  expect(plan).toMatchObject({ selected: [{ id: '6', point: { x: 60 }, people: 42 }], paidEstimate: 0 });
  expect(plan.estimates[1]).toBeCloseTo(10);
});

it('gives the sites that Node gives, and lets the page run meanwhile', async () => {
  const run = { config: { candidates: { grid: 100 } }, result: cityResult() };
  const page = await pageWithSolver();
  for (const within of [undefined, 2]) {
    const scenario = { k: 25, within, pinned: run.result.selected.slice(0, 2), excluded: [] };
    const { plan, turns } = await page.evaluate(planInPage, [run, scenario]);
    const expected = finish(new Planner(storedInstance(run)).solve(scenario));
    expect(plan.selected).toHaveLength(25);
    expect(plan.selected).toEqual(expected.selected);
    expect(turns).toBeGreaterThan(0);
  }
});
