import { describe, expect, test } from 'vitest';
import { setBudget } from '../../../src/ledger';
import { sqlJob } from '../../../src/run/warehouse';
import { items, sites } from '../sql/cases';
import { prepared } from '../sql/support';

const jobOf = async (config, options = {}) =>
  sqlJob((await prepared(config)).loaded, { dialect: 'duckdb', ...options });

describe("the export's config", () => {
  test('says what the filter was, and does not filter again', async () => {
    const { config, notes } = await jobOf({ ...items(), where: { city: 'Leeds' } });
    expect(config).toMatch(/^\/\/ The export holds only the rows that match { "city": "Leeds" }/);
    expect(config).not.toContain('"where"');
    expect(notes.join()).toContain('must share one budget');
  });

  test('keeps the question', async () => {
    const question = {
      objective: { ...sites().objective, type: 'max-cover', within: 5 },
      candidates: { file: 'sites.csv', id: 'id', price: 'cost' },
      existing: ['a'],
      funds: 7,
      target: 0.9,
    };
    const { config } = await jobOf({ ...question, seed: 1, decimal: ',' });
    expect(JSON.parse(config)).toEqual({ ...question, data: 'a-counts.csv', count: 'people', k: 1, epsilon: 1 });
  });

  test.each([
    ['spark', 'write.csv("a-counts", mode="overwrite"'],
    ['bigquery', "EXPORT DATA OPTIONS (uri = 'gs://BUCKET/a-counts/part-*.csv', format = 'CSV', header = true"],
  ])('names the folder that %s exports', async (dialect, statement) => {
    const { config, notes, query, paths } = await jobOf(sites(), { dialect });
    expect(JSON.parse(config).data).toBe('a-counts');
    expect(paths.export).toMatch(/a-counts$/);
    for (const text of [notes.join(), query]) expect(text).toContain(statement);
  });

  test('names the columns that BigQuery cannot, so that the parts need no header', async () => {
    const { loaded, write, inspect } = await prepared(sites([0, 8], { latitude: 'home.lat', longitude: 'home.lon' }));
    const job = await sqlJob(loaded, { dialect: 'bigquery' });
    expect(job.query).toContain('header = false');
    write('a-counts/part-000000000000.csv', '3,-12.5,2\n');
    write('a-counts/part-000000000001.csv', '4,-17.5,2\n');
    expect(await inspect(job)).toMatchObject({ people: 7, skipped: 0 });
  });
});

describe('names', () => {
  const names = { latitude: 'a"; DROP TABLE raw; --', longitude: "b`\\'" };

  test.each([
    ['postgresql', '"a""; DROP TABLE raw; --"', '"b`\\\'"', '"my-db"."order"'],
    ['spark', '`a"; DROP TABLE raw; --`', "`b``\\'`", '`my-db`.`order`'],
    ['bigquery', '`a"; DROP TABLE raw; --`', "`b\\`\\\\'`", '`my-db`.`order`'],
  ])('are quoted for %s', async (dialect, ...quoted) => {
    const { query } = await jobOf(sites([0, 8], names), { dialect, table: 'my-db.order' });
    for (const name of quoted) expect(query).toContain(name);
  });

  test('with a dot mean what --dots says', async () => {
    const config = items({ item: 'a.b' });
    const usual = await jobOf(config, { dialect: 'spark' });
    expect(usual.query).toContain('privsel_table.`a`.`b`');
    expect(usual.notes.join()).toContain('--dots names');
    expect((await jobOf(config, { dialect: 'spark', dots: 'names' })).query).toContain('privsel_table.`a.b`');
  });

  test("a filter's value is no variable to Spark", async () => {
    const { query } = await jobOf({ ...items(), where: { a: '${env:HOME}' } }, { dialect: 'spark' });
    expect(query).not.toContain('${');
  });
});

test("the budget's person column is the query's", async () => {
  const { loaded, write } = await prepared(sites());
  await setBudget(write('raw.csv', 'id,lat,lon\n1,2,3\n'), { epsilon: 1, person: 'id' });
  expect((await sqlJob(loaded, { dialect: 'duckdb' })).query).toContain('privsel_table."id"');
  await expect(sqlJob(loaded, { dialect: 'duckdb', person: 'trip' })).rejects.toThrow('tells people apart by "id"');
});

const world = { latitude: [-90, 90], longitude: [-180, 180] };

test.each([
  [sites([0, 8], { point: 'p' }), {}, 'cannot read a "point" column'],
  [items({ value: 'v', maxValue: 1 }), { person: 'id' }, 'counted more than once'],
  [{ ...items(), count: 'n' }, { person: 'id' }, '"count" cannot go with a person'],
  [items(), { lattice: 9 }, 'only for sites'],
  [items(), { table: 'a\n--' }, 'cannot be a name'],
  [{ ...items(), where: { ID: 7 } }, { person: 'id' }, 'cannot name people'],
  [{ ...items(), count: 'n', where: { n: { from: 5 } } }, {}, 'whether a whole group counts'],
  [{ ...items(), where: { day: { from: '2024-01-01', format: 'Do MMMM YYYY' } } }, {}, 'cannot read "Do"'],
  [{ ...sites(), epsilon: undefined, reuse: 'latest' }, {}, 'answers from an earlier run'],
  [
    { objective: { type: 'exemplars', vector: 'v' }, candidates: { file: 'e.jsonl' } },
    {},
    'Export the rows themselves',
  ],
  [{ ...sites(), objective: { type: 'k-medians', columns: ['x', 'y'], crs: 32618, bounds: world } }, {}, 'Narrow the'],
])('what a query cannot do is refused, case %#', async (config, options, message) => {
  await expect(jobOf(config, options)).rejects.toThrow(message);
});
