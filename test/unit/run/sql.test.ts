import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { loadConfig } from '../../../src/config/load';
import { openTable } from '../../../src/data';
import { setBudget } from '../../../src/ledger';
import { inspectJob } from '../../../src/run';
import { sqlJob } from '../../../src/run/warehouse';
import { workspace } from '../../support/cli';
import { duckdb } from '../../support/formats';
import { scanned } from '../data/support';

const sites = (longitude, names = { latitude: 'lat', longitude: 'lon' }) => ({
  objective: { type: 'k-medians', ...names, bounds: { latitude: [-20, -10], longitude } },
  candidates: { grid: 3 },
});
const items = (more = {}) => ({
  objective: { type: 'coverage', item: 'item', ...more },
  candidates: { file: 'items.csv' },
});

async function prepared(config) {
  const space = workspace();
  process.env.PRIVSEL_HOME = space.home;
  space.write('items.csv', 'item\na\nb\n');
  const path = space.write('a.privsel.json', { data: 'raw.csv', k: 1, epsilon: 1, ...config });
  return { ...space, loaded: await loadConfig(path) };
}

/** Runs the query on a table in DuckDB, and gives the export's sorted rows and its data check. */
async function exported(config, table, options = {}) {
  const {
    query,
    config: text,
    paths,
  } = await sqlJob((await prepared(config)).loaded, { dialect: 'duckdb', ...options });
  await duckdb(`CREATE TABLE raw AS ${table}`, `COPY (${query}) TO '${paths.export}'`);
  fs.writeFileSync(paths.config, text);
  const { rows } = await scanned(await openTable(paths.export));
  return { rows: rows.map((row) => row.join(' ')).sort(), check: await inspectJob(await loadConfig(paths.config), {}) };
}

describe('sites', () => {
  test('snap to the middle of a cell, with the bounds included and the rest left out', async () => {
    const table = `FROM (VALUES ('-20', '0'), ('-19', '1'), ('-10', '8'), ('-15', '8.01'), ('nan', '1'), ('x', '1'), (NULL, '1')) t(lat, lon)`;
    const { rows, check } = await exported(sites([0, 8]), table, { lattice: 2 });
    expect(rows).toEqual(['1 -12.5 6.0', '2 -17.5 2.0']);
    expect(check).toMatchObject({ people: 3, outside: 0, skipped: 0 });
  });

  test('keep the corners of bounds that are not round in binary', async () => {
    const table = 'FROM (VALUES (-20, -74.25), (-10, -73.7)) t(lat, lon)';
    expect((await exported(sites([-74.25, -73.7]), table)).check).toMatchObject({ people: 2, outside: 0 });
  });

  test('cross the antimeridian, however the table counts longitudes', async () => {
    const table = 'SELECT -15 AS lat, unnest([170, 179, -179, 181, -170, 0, 169, -169, 539]) AS lon';
    const { rows, check } = await exported(sites([170, -170]), table, { lattice: 2 });
    expect(rows).toEqual(['2 -12.5 175.0', '3 -12.5 -175.0']);
    expect(check).toMatchObject({ people: 5, outside: 0 });
  });

  test('count a person once, at one of their rows within the bounds, with no bias', async () => {
    const table = `SELECT (range // 3)::TEXT || repeat(' ', range % 2) AS id, -15 AS lat, [1, 7, 99][range % 3 + 1] AS lon FROM range(12000)
      UNION ALL VALUES (NULL, -15, 1), (' ', -15, 1); SET threads = 1; SELECT setseed(0.5)`;
    const { rows, check } = await exported(sites([0, 8]), table, { person: 'id', lattice: 2 });
    expect(check.people).toBe(4000);
    for (const row of rows) expect(Math.abs(parseInt(row) - 2000)).toBeLessThan(200);
  });

  test('add up a count column', async () => {
    const table = 'SELECT -15 AS lat, 1 AS lon, unnest([3, 4, 0, -2, 1.5, NULL]) AS n';
    expect((await exported({ ...sites([0, 8]), count: 'n' }, table)).check.people).toBe(7);
  });
});

describe('coverage', () => {
  const table = `FROM (VALUES (1, 'b', 1), (1, 'a', 1), (1, 'a', 2), (2, 'a', 1), (2, 'b', 1), (3, NULL, 1), (4, 'Total', 1)) t(id, item, v)`;

  test("joins a person's items into one row", async () => {
    const { rows, check } = await exported(items(), table, { person: 'id' });
    expect(rows).toEqual(['1 ', '1 Total', '2 a|;|b']);
    expect(check.people).toBe(4);
    expect((await exported(items({ separator: "'" }), table, { person: 'id' })).rows).toContain("2 a'b");
  });

  test('keeps the values of people who have one row', async () => {
    const { rows } = await exported(items({ value: 'v', maxValue: 2 }), table);
    expect(rows).toEqual(['1  1.0', '1 Total 1.0', '1 a 2.0', '2 a 1.0', '2 b 1.0']);
  });
});

test('features are binned, and a person counts by their smallest row that has a label', async () => {
  const config = {
    objective: { type: 'features', label: 'y', bins: { age: [18, 65] } },
    candidates: { columns: ['age', 'People'] },
  };
  const table = `FROM (VALUES (1, 'b', 10, 'x'), (1, 'a', 18, 'x'), (1, NULL, 1, 'x'), (2, 'a', 64.9, 'x'), (3, 'b', 'nan'::DOUBLE, NULL), (4, 'b', 65, 'x')) t(id, y, age, "People")`;
  const { rows, check } = await exported(config, table, { person: 'id' });
  expect(rows).toEqual(['1 b  ', '1 b 2 x', '2 a 1 x']);
  expect(check.people).toBe(4);
});

describe('names', () => {
  const names = { latitude: 'a"; DROP TABLE raw; --', longitude: "b`\\'" };

  test('stay names in DuckDB', async () => {
    const table = `SELECT -15 AS "a""; DROP TABLE raw; --", 1 AS "b\`\\'"`;
    expect((await exported(sites([0, 8], names), table, { table: 'main.raw' })).check.people).toBe(1);
  });

  test.each([
    ['postgresql', '"a""; DROP TABLE raw; --"', '"b`\\\'"', '"my-db"."order"'],
    ['spark', '`a"; DROP TABLE raw; --`', "`b``\\'`", '`my-db`.`order`'],
    ['bigquery', '`a"; DROP TABLE raw; --`', "`b\\`\\\\'`", '`my-db`.`order`'],
  ])('are quoted for %s', async (dialect, ...quoted) => {
    const { query } = await sqlJob((await prepared(sites([0, 8], names))).loaded, { dialect, table: 'my-db.order' });
    for (const name of quoted) expect(query).toContain(name);
  });
});

test("the budget's person column is the query's", async () => {
  const { loaded, write } = await prepared(sites([0, 8]));
  await setBudget(write('raw.csv', 'id,lat,lon\n1,2,3\n'), { epsilon: 1, person: 'id' });
  expect((await sqlJob(loaded, { dialect: 'duckdb' })).query).toContain('CAST("id" AS TEXT)');
  await expect(sqlJob(loaded, { dialect: 'duckdb', person: 'trip' })).rejects.toThrow('tells people apart by "id"');
});

test.each([
  [sites([0, 8], { point: 'p' }), {}, 'cannot read a "point" column'],
  [items({ value: 'v', maxValue: 1 }), { person: 'id' }, 'counted more than once'],
  [{ ...items(), count: 'n' }, { person: 'id' }, '"count" cannot go with a person'],
  [items(), { lattice: 9 }, 'only for sites'],
  [items(), { table: 'a\n--' }, 'cannot be a name'],
])('what a query cannot do is refused, case %#', async (config, options, message) => {
  await expect(sqlJob((await prepared(config)).loaded, { dialect: 'duckdb', ...options })).rejects.toThrow(message);
});
