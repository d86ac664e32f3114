import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { folderOfPart, partsOf } from '../../../src/data/parts';
import { scratchFile } from './support';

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
