import { DuckDBInstance } from '@duckdb/node-api';
import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { afterAll, expect, test } from 'vitest';
import { openTable } from '../../../src/data';
import { InputError } from '../../../src/errors';
import { read, scanned, scratchFile } from './support';

const instance = await DuckDBInstance.create(':memory:', { autoinstall_known_extensions: 'false', threads: '1' });
const duck = await instance.connect();
afterAll(() => {
  duck.closeSync();
  instance.closeSync();
});

async function written(query, settings = '') {
  const file = scratchFile('a.parquet');
  await duck.run(`COPY (${query}) TO '${file}' (FORMAT parquet${settings})`);
  return { file, table: await openTable(file) };
}

const asText = (name) => `${name}::VARCHAR`;
const asDecimal = (name) => `rtrim(rtrim(${name}::VARCHAR, '0'), '.')`;
function asMoment(name) {
  const iso = `replace(left(${name}::VARCHAR, 19), ' ', 'T') || '.' || rpad(substr(${name}::VARCHAR, 21), 9, '0') || 'Z'`;
  return `regexp_replace(${iso}, '(000){1,2}Z', 'Z')`;
}

/** Each type: its values, from `h`, which is spread over 64 bits; and how DuckDB spells them as we do. */
const TYPES = {
  boolean: ['h % 2 = 0'],
  int8: ['(h % 256 - 128)::TINYINT'],
  int16: ['(h % 65536 - 32768)::SMALLINT'],
  int32: ['(h % 4294967296 - 2147483648)::INTEGER'],
  int64: ['(h - 9223372036854775808)::BIGINT'],
  uint8: ['(h % 256)::UTINYINT'],
  uint16: ['(h % 65536)::USMALLINT'],
  uint32: ['(h % 4294967296)::UINTEGER'],
  high32: ['(4294960000 + h % 7000)::UINTEGER'],
  uint64: ['h::UBIGINT'],
  near53: ['(9007199254740900 + h % 200)::BIGINT'],
  decimal9: [`((h % 1999999 - 999999) || '.' || h % 997)::DECIMAL(9, 3)`, asDecimal],
  decimal18: [`((9999999999990000 + h % 9999) || '.' || h % 97)::DECIMAL(18, 2)`, asDecimal],
  decimal38: [`('-' || h || '.' || h % 999999937)::DECIMAL(38, 9)`, asDecimal],
  numeric: ['(h % 99999999999)::DECIMAL(38, 9)', asDecimal],
  whole38: [`('1' || h || '12345678901234567')::DECIMAL(38, 0)`],
  float: ['((h % 1999999 - 999999) / 1000)::FLOAT', asDecimal],
  double: ['(h % 9007199254740992) / 7', asDecimal],
  text: [`'é😀' || h`],
  enum: [`(['a', 'b', 'c'][1 + (h % 3)::INTEGER])::ENUM('a', 'b', 'c')`],
  uuid: ['md5(h::VARCHAR)::UUID'],
  blob: [`'\\x00'::BLOB || unhex(md5(h::VARCHAR))`, (name) => `'\\x' || lower(hex(${name}))`],
  date: [`DATE '1900-01-01' + (h % 99999)::INTEGER`],
  time: [`TIME '00:00:00' + to_seconds((h % 86400)::BIGINT)`],
  millis: ['make_timestamp((h % 4000000000000 - 2000000000000)::BIGINT * 1000)::TIMESTAMP_MS', asMoment],
  micros: ['make_timestamp((h % 4000000000000000 - 2000000000000000)::BIGINT)', asMoment],
  nanos: ['make_timestamp_ns((1700000000000000000 + h % 5000)::BIGINT)', asMoment],
  json: [`('{"id":"' || h || '"}')::JSON`],
  list: ['[h::UBIGINT, (h % 7)::UBIGINT]', (name) => `array_to_string(${name}, ',')`],
  struct: [`{'id': (h % 4294967296)::UINTEGER}`, (name) => `to_json(${name})::VARCHAR`],
};

const NO_DICTIONARY = ', DICTIONARY_SIZE_LIMIT 1';

test.each([
  ['PLAIN', `, PARQUET_VERSION v1${NO_DICTIONARY}`],
  ['PLAIN_DICTIONARY', ', PARQUET_VERSION v1, DICTIONARY_SIZE_LIMIT 10000'],
  ['RLE_DICTIONARY', ', PARQUET_VERSION v2, DICTIONARY_SIZE_LIMIT 10000'],
  ['DELTA_BINARY_PACKED DELTA_LENGTH_BYTE_ARRAY BYTE_STREAM_SPLIT', `, PARQUET_VERSION v2${NO_DICTIONARY}`],
])('every type in %s is what DuckDB reads', async (encodings, settings) => {
  const types = Object.entries(TYPES).map(([type, [value, spell = asText]]) => ({ name: `"${type}"`, value, spell }));
  const values = types.map(({ name, value }, at) => `CASE WHEN (i + ${at}) % 11 > 0 THEN ${value} END AS ${name}`);
  const query = `SELECT ${values} FROM (SELECT range AS i, hash(range % 300)::HUGEINT AS h FROM range(500))`;
  const { file, table } = await written(query, settings);
  const used = (await duck.runAndReadAll(`SELECT DISTINCT encodings FROM parquet_metadata('${file}')`)).getRows();
  expect(used.join().split(/, ?/)).toEqual(expect.arrayContaining(encodings.split(' ')));
  const spelled = types.map(({ name, spell }) => `coalesce(${spell(name)}, '')`);
  const right = (await duck.runAndReadAll(`SELECT ${spelled} FROM '${file}'`)).getRows();
  const { rows } = await scanned(table, Object.keys(TYPES));
  for (const [at, type] of Object.keys(TYPES).entries()) {
    const wrong = right.flatMap((row, line) => (rows[line][at] === row[at] ? [] : `${rows[line][at]} for ${row[at]}`));
    expect(wrong.slice(0, 3), type).toEqual([]);
  }
});

const saved = (name) => fileURLToPath(new URL(`parquet-files/${name}.parquet`, import.meta.url));

test.each(['version-2', 'outgrown-dictionary'])('so are the small pages of %s, which Arrow wrote', async (name) => {
  const lists = ['vector', 'names'].map((list) => `array_to_string(${list}, ',')`);
  const plain = ['flag', 'uint32', 'uint64', 'text', '"decimal"', 'half'].map(asText);
  const spelled = [...plain, asMoment('nanos'), ...lists].map((value) => `coalesce(${value}, '')`);
  const right = (await duck.runAndReadAll(`SELECT ${spelled} FROM '${saved(name)}'`)).getRows();
  expect((await scanned(await openTable(saved(name)))).rows).toEqual(right);
});

test('a damaged byte gives rows or a plain refusal', async () => {
  const bytes = fs.readFileSync(saved('version-2'));
  const outcomes = new Set();
  for (let at = 5; at < bytes.length; at += 97) {
    const outcome = read('a.parquet', Buffer.from(bytes).fill(0xff, at, at + 1)).then(() => 'read');
    outcomes.add(await outcome.catch((error) => (error instanceof InputError ? 'refused' : error)));
  }
  expect(outcomes).toEqual(new Set(['read', 'refused']));
});

test('values that differ are never spelled alike', async () => {
  const columns = [
    ["'a'::BLOB", "'a '::BLOB", "'\\x00a'::BLOB", "'\\x5Cx0061'::BLOB"],
    ["'\\xE9'::BLOB", "encode('é')", "encode('e\u0301')", "'\\xFF'::BLOB"],
    ['INTERVAL 1 MONTH', 'INTERVAL 30 DAY', 'INTERVAL 1 DAY', 'INTERVAL 1 SECOND'],
    ["'infinity'::TIMESTAMP", "'-infinity'::TIMESTAMP", "'1969-12-31 23:59:59.999999'", "'1970-01-01'"],
    ["'infinity'::DATE", "'-infinity'::DATE", "'0001-01-01'", "'1970-01-01'"],
    ["TIME '24:00:00'", "'00:00:00'", "'00:00:00.000001'", "'00:00:00.001'"],
    ["'1234567890.1234567891'::JSON", "'1234567890.1234567892'::JSON", "'1e400'::JSON", "'2e400'::JSON"],
  ];
  const { table } = await written(`SELECT ${columns.map((values, at) => `unnest([${values}]) AS c${at}`)}`);
  const { rows } = await scanned(table);
  expect(columns.map((_, at) => new Set(rows.map((row) => row[at])).size)).toEqual(columns.map(() => 4));
});

test('ids that were rounded to floats are noted', async () => {
  const { table } = await written('SELECT unnest([2 ** 53, 2 ** 60]) AS id');
  const { rows } = await scanned(table, ['id'], (row) => {
    const notes = [row.text(0)];
    row.takeNotes((_, cause) => notes.push(cause));
    return notes;
  });
  expect(rows.flat()).toEqual([['9007199254740992'], ['1152921504606847000', expect.stringContaining('rounded')]]);
});

test('lists stay lists, and floats come as typed arrays', async () => {
  const query = `SELECT * FROM (VALUES (['a,b', NULL], [0.5, 1]::FLOAT[], [[1], []]), ([], [2, NULL, 3], [NULL]), (NULL, NULL, NULL), (['c'], [4], [[2, 3]]))`;
  const { rows } = await scanned((await written(query)).table, undefined, (row, column) => row.list(column));
  expect(rows).toEqual([
    [['a,b', null], Float32Array.of(0.5, 1), [[1], []]],
    [[], Float32Array.of(2, NaN, 3), [null]],
    [undefined, undefined, undefined],
    [['c'], Float32Array.of(4), [[2, 3]]],
  ]);
});

test('a name reaches into structs, maps, lists and JSON', async () => {
  const full = `{'Lat': 40.769::FLOAT, 'deep': {'n': 1}}, MAP {'k': 'v'}, [{'sku': 'a'}, {'sku': 'b'}], '{"a": 2}'::JSON`;
  const { table } = await written(
    `SELECT * FROM (VALUES (${full}), (NULL, NULL, NULL, NULL)) t(home, tags, lines, more)`,
  );
  expect(table.columns).toEqual(['home', 'tags', 'lines', 'more', 'home.Lat', 'home.deep', 'home.deep.n']);
  const { rows } = await scanned(table, ['home.lat', 'home.deep.n', 'tags.k', 'lines.sku', 'more.a']);
  expect(rows.map(String)).toEqual(['40.769,1,v,a,b,2', ',,,,']);
  expect(() => table.indexOf('home.lt')).toThrow('Did you mean "home.Lat"?');
});

test('a VARIANT is refused by name, and costs no other column', async () => {
  const { table } = await written('SELECT 1::VARIANT AS v, 2 AS n');
  expect(() => table.indexOf('v')).toThrow('as a VARIANT');
  expect((await scanned(table, ['n'])).rows).toEqual([['2']]);
});
