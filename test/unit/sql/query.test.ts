import { DuckDBInstance } from '@duckdb/node-api';
import { afterAll, describe, expect, test } from 'vitest';
import { loadConfig } from '../../../src/config/load';
import { openTable } from '../../../src/data';
import { declarePublic, setBudget } from '../../../src/ledger';
import { inspectJob, runJob } from '../../../src/run';
import { sqlJob } from '../../../src/run/warehouse';
import { scanned } from '../data/support';
import { asExported, CASES, items, sites, tableOf } from './cases';
import { prepared } from './support';

const instance = await DuckDBInstance.create(':memory:', { autoinstall_known_extensions: 'false', threads: '1' });
const database = await instance.connect();
await database.run("SET TimeZone = 'UTC'");
afterAll(() => [database, instance].forEach((each) => each.closeSync()));

/** Runs the query on a table, which is also saved as the config's own data. */
async function exportOf(config, table, options = {}) {
  const space = await prepared({ ...config, data: 'raw.parquet' });
  const job = await sqlJob(space.loaded, { dialect: 'duckdb', ...options });
  await database.run(`CREATE OR REPLACE TABLE raw AS ${table}`);
  await database.run(`COPY raw TO '${space.at('raw.parquet')}'; COPY (${job.query}) TO '${job.paths.export}'`);
  return { ...space, job, rows: asExported((await scanned(await openTable(job.paths.export))).rows) };
}

test.each(CASES.map((each) => [each.name, each]))('%s', async (_, { config, options, stops, exported, ...table }) => {
  const exporting = exportOf(config, tableOf(table, 'duckdb'), options);
  if (stops) return expect(exporting).rejects.toThrow(stops);
  const { rows, job, inspect, loaded, at } = await exporting;
  expect(rows).toEqual(exported);
  if (options?.person) await setBudget(at('raw.parquet'), { epsilon: 1, person: options.person });
  const raw = await inspectJob(loaded, {});
  // The raw rows' check counts people who have no label too.
  const unlabelled = config.objective.type === 'features' && options?.person ? 1 : 0;
  expect((await inspect(job)).people).toBe(raw.people - unlabelled);
});

describe('a person with several rows', () => {
  const table = (people) =>
    `SELECT range // 4 AS id, -15 AS lat, [1, 1, 7, 99][range % 4 + 1] AS lon FROM range(${4 * people})`;
  const counts = async (people) =>
    (await exportOf(sites(), table(people), { person: 'id', lattice: 2 })).rows
      .sort((a, b) => a.at(-1) - b.at(-1))
      .map((row) => parseInt(row));

  test('is at each of them as often, and moves nobody else', async () => {
    const [before, after] = [await counts(3000), await counts(3001)];
    expect(before[0] + before[1]).toBe(3000);
    expect(Math.abs(before[0] - 2000)).toBeLessThan(80);
    expect(after.map((count, i) => count - before[i]).sort()).toEqual([0, 1]);
  });
});

describe('the item that most people want wins', () => {
  // "Parks, trees" is never alone in a cell, nor at the same end of a list.
  const cells = [['a', 'Parks, trees'], ['Parks, trees', 'c'], ['b'], ['b'], ['c', 'Parks, trees', 'x]']];
  const table = (type) =>
    `SELECT id + 3 * range AS id, item FROM range(200), (${tableOf(
      {
        columns: { id: 'integer', item: type },
        rows: cells.map((list, i) => [[0, 1, 0, 1, 2][i], type === 'list' ? list : list.join(', ')]),
      },
      'duckdb',
    )})`;

  test.each([
    ['list', {}, undefined],
    ['list', {}, 'id'],
    ['list', { separator: ',' }, 'id'],
    ['text', { separator: ',' }, 'id'],
  ])('in a %s column with %o, person %s', async (type, more, person) => {
    const { job } = await exportOf(items(more), table(type), { person });
    await declarePublic(job.paths.export);
    const seeded = JSON.stringify({ ...JSON.parse(job.config), seed: 1 });
    const { result } = await runJob(await loadConfig(job.paths.config, seeded), {});
    expect(result.selected[0].id).toBe('Parks, trees');
  });
});

test('names stay names, and one with a dot may be a whole name', async () => {
  const config = sites([0, 8], { latitude: 'a"; DROP TABLE raw; --', longitude: "b.`\\'" });
  const table = `SELECT -15 AS "a""; DROP TABLE raw; --", 1 AS "b.\`\\'"`;
  const { job, inspect } = await exportOf(config, table, { table: 'main.raw' });
  expect((await inspect(job)).people).toBe(1);
});
