import { describe, expect, it } from 'vitest';
import { prepare } from '../../../src/run/prepare';
import { csv, ITEMS, SITES } from '../../support/examples';
import { jobs } from '../../support/jobs';

const PRICED = { ...ITEMS, k: undefined, candidates: { file: 'priced.csv', id: 'id', price: 'cost' }, funds: 10 };
const priced = (...rows) => csv('id,cost', rows);
const ROWS = ['parks,8', 'pools,3', 'buses,6', 'trees,0.5', 'bins,20'];

async function prepared(config, rows = ROWS) {
  const { write, load } = jobs();
  write('priced.csv', priced(...rows));
  const { model, candidates, constraints } = await prepare(await load(config));
  const ids = (list = []) => list.map((candidate) => model.show(candidate).id);
  const { size, at } = candidates.indexed;
  return { ...candidates, constraints, ids, pool: ids(Array.from({ length: size }, (_, index) => at(index))) };
}

describe('existing and excluded candidates', () => {
  it('leave the pool of a file', async () => {
    const { pool, ids, existing, excluded } = await prepared({ ...ITEMS, existing: ['parks'], exclude: [' bins'] });
    expect([pool, ids(existing), ids(excluded)]).toEqual([['pools', 'buses', 'trees'], ['parks'], ['bins']]);
  });

  it('leave a grid, which keeps every other point once', async () => {
    const { pool } = await prepared({ ...SITES, candidates: { grid: 3 }, existing: [0, '8'], exclude: [4] });
    expect(pool.sort()).toEqual(['1', '2', '3', '5', '6', '7']);
  });

  it('take their twins with them, wherever those stand', async () => {
    const { write, load } = jobs();
    write('stops.csv', csv('id,lat,lon', ['a,48.82,2.3', 'b,48.82,2.3', 'c,48.85,2.3', 'd,48.82,2.3']));
    const config = { ...SITES, candidates: { file: 'stops.csv', id: 'id' }, existing: ['b'], k: 1 };
    const { model, candidates } = await prepare(await load(config));
    expect(candidates.known.map((site) => model.show(site).id)).toEqual(['c']);
  });

  it('are found on a grid of millions inside an outline', async () => {
    const { write, load } = jobs();
    write('half.geojson', {
      type: 'Polygon',
      coordinates: [
        [
          [2.2, 48.8],
          [2.5, 48.8],
          [2.2, 48.9],
          [2.2, 48.8],
        ],
      ],
    });
    const objective = { ...SITES.objective, bounds: undefined, area: 'half.geojson' };
    const { candidates } = await prepare(
      await load({ ...SITES, objective, candidates: { grid: 2001 }, exclude: [1800 * 2001 + 100] }),
    );
    expect(candidates.excluded.map(({ point }) => point)).toEqual([
      [expect.closeTo(48.89, 9), expect.closeTo(2.215, 9)],
    ]);
  });

  it.each([
    ['twin', /"twin" in "existing" is the id of several candidates in .*stops.csv/],
    ['rome', /1 row outside the bounds, give "existing" as a file/],
    ['12', /Give ids such as/],
  ])('say why %s cannot exist', async (id, cause) => {
    const { write, load } = jobs();
    write('stops.csv', csv('id,lat,lon', ['twin,48.82,2.3', 'twin,48.85,2.3', 'rome,41.9,12.5', '112,48.86,2.3']));
    const config = { ...SITES, candidates: { file: 'stops.csv', id: 'id' }, existing: [id], k: 1 };
    await expect(load(config).then(prepare)).rejects.toThrow(cause);
  });
});

describe('funds', () => {
  it('bound k by what could fit', async () => {
    expect((await prepared(PRICED)).constraints).toMatchObject({ k: 3, funds: { total: 10 } });
    expect((await prepared({ ...PRICED, k: 2 })).constraints.k).toBe(2);
    expect((await prepared({ ...PRICED, k: 50 })).constraints.k).toBe(3);
  });

  it('go to the cheapest of the sites at one place', async () => {
    const { write, seeded, inspect } = jobs();
    write('plots.csv', csv('id,lat,lon,rent', ['a,48.85,2.3,90', 'b,48.85,2.3,4', 'c,48.85,2.3,7', 'b,48.85,2.3,1']));
    const config = { ...SITES, candidates: { file: 'plots.csv', id: 'id', price: 'rent' }, funds: 5 };
    expect((await seeded(config)).selected).toMatchObject([{ id: 'b', price: 4 }]);
    expect(JSON.stringify(await inspect(config))).toContain('same place","count":1,"lines":[2]');
  });

  it.each([
    [SITES, csv('lat,lon,cost', ['48.85,2.3,9', '48.86,2.3,7']), {}],
    [ITEMS, priced('parks,9', 'pools,7'), { id: 'id' }],
  ])('that buy nothing on standard input stop the run, which spends nothing', async (base, input, columns) => {
    const { budget, run, account } = jobs();
    await budget(base.data);
    const config = { ...base, candidates: { file: '-', limit: 5, price: 'cost', ...columns }, funds: 5 };
    await expect(run(config, input)).rejects.toThrow('below the price of the cheapest candidate, 7');
    expect((await account(base.data)).runs).toEqual([]);
  });

  it('ask no price of an existing choice', async () => {
    const { pool } = await prepared({ ...PRICED, existing: ['parks'] }, ['parks,', 'pools,3']);
    expect(pool).toEqual(['pools']);
  });
});

it.each([
  [
    'an unknown id',
    { ...ITEMS, existing: ['parcs'] },
    ROWS,
    /json:\d+:\d+: "parcs" in "existing".*Did you mean "parks"/,
  ],
  ['an id in both lists', { ...ITEMS, existing: ['parks'], exclude: ['parks'] }, ROWS, /in "existing" too/],
  ['nothing left to choose', { ...PRICED, existing: ['parks'] }, ['parks,1'], /Every candidate is already/],
  ['a missing price', PRICED, ['parks,1', 'pools,'], /priced.csv:3: The price in "cost" is empty/],
  ['a negative price', PRICED, ['parks,-1'], /priced.csv:2: The price in "cost" is negative/],
  ['too little money', { ...PRICED, funds: 0.25 }, ROWS, /below the price of the cheapest candidate, 0.5/],
  ['funds without prices', { ...ITEMS, funds: 5 }, ROWS, /"funds" needs prices/],
  ["funds with the paper's method", { ...PRICED, method: 'gumbel', delta: 1e-9 }, ROWS, /cannot take "funds"/],
  ['a target for items', { ...ITEMS, target: 0.5 }, ROWS, /only for the objective "max-cover"/],
  ['no k', { ...ITEMS, k: undefined }, ROWS, /"k" is missing/],
  ['a filter on the count', { ...ITEMS, count: 'voter', where: { Voter: 1 } }, ROWS, /decide whether a whole group/],
  ['the data as existing sites', { ...SITES, existing: { file: 'homes.csv' } }, ROWS, /homes.csv is the data file/],
])('refuses %s, and spends nothing', async (_, config, rows, message) => {
  const { write, budget, run, account } = jobs();
  write('priced.csv', priced(...rows));
  await budget(config.data, { delta: 1e-6 });
  await expect(run(config)).rejects.toThrow(message);
  expect((await account(config.data)).runs).toEqual([]);
});

it('refuses a filter on the person', async () => {
  const { budget, run } = jobs();
  await budget('ballots.csv', { person: 'voter' });
  await expect(run({ ...ITEMS, where: { voter: 7 } })).rejects.toThrow('"where" is published');
});

it('puts prices, funds and existing choices into the result', async () => {
  const { write, seeded } = jobs();
  write('priced.csv', priced(...ROWS));
  const result = await seeded({ ...PRICED, existing: ['parks'], funds: 6.5 });
  expect(result.existing.map(({ id }) => id)).toEqual(['parks']);
  expect(Object.fromEntries(result.selected.map(({ id, price }) => [id, price]))).toEqual({ buses: 6, trees: 0.5 });
  expect([result.funds, result.curve[0].k]).toEqual([{ total: 6.5, spent: 6.5 }, 0]);
});
