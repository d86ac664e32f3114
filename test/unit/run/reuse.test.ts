import { cpSync, rmSync } from 'node:fs';
import { describe, expect, it, vi } from 'vitest';
import { checkConfig } from '../../../src/config/check';
import { analyseConfig } from '../../../src/config/check/analysis';
import { Lookups } from '../../../src/config/check/lookups';
import { applyChanges } from '../../../src/config/edit';
import { hoverAt } from '../../../src/config/hints/hover';
import { lensesOf } from '../../../src/config/hints/lenses';
import { readRun } from '../../../src/ledger';
import { planningJob, reuseJob } from '../../../src/run';
import { CENTRES, csv, ITEMS, SITES } from '../../support/examples';
import { jobs } from '../../support/jobs';

const FREE = { ...SITES, epsilon: undefined, reuse: 'latest' };
const STOPS = csv(
  'id,lat,lon',
  [...CENTRES, [48.9, 2.43], [48.81, 2.43]].map((point, i) => [`s${i}`, ...point]),
);
const AT_STOPS = { candidates: { file: 'stops.csv', id: 'id' } };

async function paidFor(config = SITES) {
  const space = jobs();
  space.write('stops.csv', STOPS);
  await space.budget('homes.csv', { epsilon: 1 });
  const paid = await space.run(config);
  return { ...space, paid, answer: async (config) => (await reuseJob(await space.load(config))).result };
}

describe('a free answer', () => {
  it('needs the ledger alone, leaves it as it is, and is the same each time', async () => {
    const { at, read, root, paid, answer } = await paidFor();
    const ledger = read('homes.csv.ledger.jsonl');
    rmSync(at('homes.csv'));
    vi.stubEnv('PRIVSEL_HOME', `${root}/colleague`);
    const result = await answer({ ...FREE, ...AT_STOPS });
    expect(result.selected.map(({ id }) => id).sort()).toEqual(['s0', 's1', 's2']);
    expect(result).toMatchObject({ reuses: paid.id, estimated: true, spent: { epsilon: '0' }, paid: paid.spent });
    for (const { value, low, high } of result.curve) expect([low, high]).toEqual([value, value]);
    expect(await answer({ ...FREE, ...AT_STOPS, reuse: paid.id.slice(0, 4) })).toEqual(result);
    expect(read('homes.csv.ledger.jsonl')).toBe(ledger);
  });

  it.each([
    ['another filter', { where: { lat: { from: 48.85 } } }, /cannot be filtered afterwards/],
    [
      'a wider area',
      { objective: { ...SITES.objective, bounds: { latitude: [48, 49], longitude: [2, 3] } } },
      /cannot answer this/,
    ],
    ['an unknown run', { reuse: 'nothing' }, /no runs with the id/],
    ['an ε beside it', { epsilon: 1 }, /"epsilon" has no meaning/],
    ['items', { ...ITEMS, epsilon: undefined }, /Only sites/],
  ])('refuses %s, with the cause', async (_, change, message) => {
    const { answer } = await paidFor();
    await expect(answer({ ...FREE, ...change })).rejects.toThrow(message);
  });
});

describe('an earlier run is offered', () => {
  it('by the lens, the hover and a quick fix, which leaves a sound config', async () => {
    const { load, paid, at } = await paidFor();
    const { path, text } = await load({ ...SITES, k: 2 });
    const analysis = await analyseConfig(path, text, new Lookups());
    expect(lensesOf(analysis)[0]).toMatchObject({ command: 'answer', tooltip: expect.stringContaining(paid.id) });
    expect(hoverAt(analysis, text.indexOf('"epsilon"') + 1).markdown).toContain('can answer this for free');
    const [fix] = (await checkConfig(path, text)).find(({ code }) => code === 'reuse').fixes;
    const mended = applyChanges(text, fix.changes);
    expect(JSON.parse(mended)).toEqual({ ...FREE, k: 2, reuse: paid.id });
    rmSync(at('homes.csv'));
    expect(await checkConfig(path, mended)).toEqual([]);
  });

  it('by a refusal for lack of budget, but only if it can answer', async () => {
    const { run, paid } = await paidFor();
    await expect(run({ ...SITES, k: 2 })).rejects.toThrow(`Put "reuse": "${paid.id}"`);
    const refusal = await run({ ...SITES, where: { lat: { from: 48.85 } } }).catch((error) => error);
    expect(refusal.message).not.toContain('reuse');
  });
});

describe('planning on a stored run', () => {
  it('takes the candidates from their file, unless that is gone or is another', async () => {
    const { at, write } = await paidFor({ ...SITES, ...AT_STOPS });
    const plan = async () => planningJob(at('homes.csv'), await readRun(at('homes.csv')));
    expect((await plan()).candidates).toHaveLength(5);
    write('stops.csv', STOPS.replaceAll('s', 'secret'));
    expect(JSON.stringify(await plan())).not.toContain('secret');
    cpSync(at('homes.csv'), at('stops.csv'));
    expect((await plan()).standIn).toBe(true);
    rmSync(at('stops.csv'));
    expect((await plan()).standIn).toBe(true);
  });
});
