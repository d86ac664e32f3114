import fs from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { openTable } from '../../../src/data';
import { folderOfPart, partsOf } from '../../../src/data/parts';
import { placeIn } from '../../../src/data/table';
import { duckdb } from '../../support/formats';
import { scanned, scratchFile } from './support';

function folderOf(files) {
  const folder = scratchFile('out');
  for (const [name, content] of Array.isArray(files) ? files.map((name) => [name, '']) : Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), content);
  }
  return folder;
}

test('markers, checksums and ledgers are no parts', async () => {
  const others = ['_SUCCESS', '.part-1.csv.crc', '.DS_Store', 'manifest', 'README.txt', 'part-0.csv.ledger.jsonl'];
  const parts = await partsOf(folderOf([...others, 'year=2024/part-0.csv', 'part-1.csv', 'part-0.csv']));
  expect(parts.map(({ name }) => name)).toEqual(['part-0.csv', 'part-1.csv', 'year=2024/part-0.csv']);
});

test('tables that are named like notes are parts', async () => {
  const tables = ['finance.ledger-0001.csv', 'licenses-000000000000.csv.gz', 'passenger_manifest.csv'];
  const notes = ['LICENSE', 'license.txt', '1d2f3a4b-0c1d-4e5f-8a9b-0c1d2e3f4a5b-manifest.csv', 'a.csv.ledger 2.jsonl'];
  expect((await partsOf(folderOf([...tables, ...notes]))).map(({ name }) => name)).toEqual(tables);
});

test.each([
  [['_SUCCESS'], 'no data in it'],
  [['part-0.parquet', '_delta_log/0.json'], 'Delta Lake'],
  [['part-0.csv', '_temporary/0/part-1.csv'], 'still being written'],
  [['part-0.csv', 'old/part-0.csv'], 'holds the folder old'],
  [['part-0.csv', 'part-0.csv.gz'], 'count people twice'],
  [['part-0.csv', 'part-0 (1).csv'], 'count people twice'],
  [['part-0.csv', 'part-0 - Copy.csv'], 'count people twice'],
])('a folder of %j is refused', (names, message) => expect(partsOf(folderOf(names))).rejects.toThrow(message));

test.each([
  [['part-00000-5f2c-c000.snappy.parquet', 'items.csv'], true],
  [['visits-000000000000.csv.gz', 'visits-000000000001.csv.gz'], true],
  [['000000000000.parquet'], true],
  [['data_0_0_0.csv.gz'], true],
  [['0000_part_00', 'manifest'], true],
  [['anything.csv', '_SUCCESS'], true],
  [['year=2024/month=1/data_0.parquet'], true],
  [['visits-000000000000.csv', 'holiday.jpg'], false],
  [['export_202401151230.csv'], false],
  [['data_2024.csv', 'data_2025.csv'], false],
  [['visits_2024_01_15.csv'], false],
  [['visits.csv'], false],
])('whether the first of %j is a part: %s', async (names, isPart) => {
  const folder = folderOf(names);
  expect(await folderOfPart(path.join(folder, names[0]))).toBe(isPart ? folder : undefined);
});

const readFolder = async (files, expected = ['id', 'n'], options = {}) =>
  scanned(await openTable(folderOf(files), { expect: expected, ...options }), expected);

test("a part's header is found by the names that its path does not hold", async () => {
  const folder = folderOf({ 'year=2024/part-0.csv': 'Survey,spring,wave\n1,2,n\n0,1,5\n' });
  const table = await openTable(folder, { expect: ['1', '2', 'n', 'Year'] });
  expect(table.columns).toEqual(['1', '2', 'n', 'year']);
});

test('parts are one table, whatever their order of columns, packing or length', async () => {
  const table = await openTable(
    folderOf({
      'part-0.csv': '',
      'part-1.csv': 'id,n\na,1\nid,n\nb,2\n',
      'part-2.csv.gz': gzipSync(''),
      'part-3.csv': 'id,n\n',
      'part-4.csv.gz': gzipSync('N,other,id\n3,x,c\n4\n'),
    }),
  );
  const { columns, rows, lines, skips } = await scanned(table);
  expect([columns, rows.join(' ')]).toEqual([['id', 'n'], 'a,1 b,2 c,3']);
  const place = (line) => placeIn('out', table.parts, parseInt(line));
  expect(lines.map(place)).toEqual(['out/part-1.csv:2', 'out/part-1.csv:4', 'out/part-4.csv.gz:2']);
  expect(skips.map(place)).toEqual(['out/part-1.csv:3', 'out/part-4.csv.gz:3']);
});

test('"header" names the columns of every part', async () => {
  const { rows } = await readFolder({ '000000_0': 'id,n\na,1\n', '000001_0': 'b,2\n' }, undefined, {
    header: ['id', 'n'],
  });
  expect(rows.join(' ')).toBe('a,1 b,2');
});

test('Parquet parts take columns from their path, and an empty one adds nothing', async () => {
  const folder = scratchFile('out');
  const query = `SELECT * FROM (VALUES (1, 'a b/é', 2024), (2, NULL, 2025)) t(id, town, year)`;
  await duckdb(
    `COPY (${query}) TO '${folder}' (FORMAT parquet, PARTITION_BY (town, year))`,
    `COPY (${query} LIMIT 0) TO '${folder}/data_0.parquet'`,
  );
  const { rows } = await scanned(await openTable(folder), ['Year', 'id', 'town']);
  expect(rows.sort().join(' ')).toBe('2024,1,a b/é 2025,2,');
});

test('a JSON part may hold one record, or lack a key that another has', async () => {
  const files = {
    'part-0.json': '{"id": "a", "trips": [{"id": "x"}, {"id": "y"}]}\n',
    'part-1.json': '[]',
    'part-2.json': '{"id": "b", "n": 2}\n',
  };
  expect((await readFolder(files)).rows.join(' ')).toBe('a, b,2');
  expect((await readFolder(files)).findings).toEqual([]);
  expect((await readFolder(files, ['id', 'rare'])).findings).toEqual([
    expect.stringContaining('out has no record with the key "rare"'),
  ]);
});

test.each([
  [{ 'a.csv': 'id,n\n1,2\n', 'b.csv': 'id,m\n1,2\n' }, /out\/b.csv has no column "n".* out\/a.csv has it/],
  [{ 'a.csv': 'id,n\n1,2\n', 'b.csv': '3,4\n' }, 'out/b.csv:1 looks like data'],
  [{ 'a.csv': 'id,n\n1,2\n', 'b.jsonl': '{"id": 1, "n": 2}' }, 'a.csv and b.jsonl, which differ in format'],
  [{ 'a.csv': 'id,n\n1,2\n', 'b.csv.gz': gzipSync('id,n\n1,2\n').subarray(0, -9) }, 'out/b.csv.gz is cut short'],
  [{ 'a.csv.snappy': 'x' }, 'is text in a Hadoop codec'],
  [{ 'a.csv': '\n' }, 'only empty parts'],
])('parts that do not fit are refused by name, case %#', (files, message) =>
  expect(readFolder(files)).rejects.toThrow(message),
);
