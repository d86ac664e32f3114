import { DuckDBInstance } from '@duckdb/node-api';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { gzipSync } from 'node:zlib';
import { afterAll, expect, it } from 'vitest';
import { InputError } from '../../../src/errors';
import { readPeople } from '../../../src/run/people';
import { workspace } from '../../support/cli';
import { csv, xlsx } from '../../support/formats';

// Whatever one person's well-formed rows hold, adding them adds at most one person and changes nobody else's values,
// or else the run stops before noise. A row here is [id, a, b, n].

/** Raise this for a longer search. */
const DEPTH = Number(process.env.PRIVSEL_TEST_DEPTH ?? 1);
const NAMES = ['id', 'a', 'b', 'n'];
const TRAPS = [
  ...['x', '', 'NA', 'Total', 'a', 'é', 'ÿþ', '1,5', 'x;y', 'x|y', 'sep=;', '"', '"x', 'x"', '{', '[1', '}\n{'],
  ...[',', ';', '\t', '|'].flatMap((mark) => [`p${mark}q${mark}r${mark}s`, `\np${mark}q${mark}r${mark}1\n`]),
];
const cell = fc.oneof(
  { weight: 4, arbitrary: fc.constantFrom(...TRAPS) },
  { weight: 1, arbitrary: fc.string({ unit: fc.constantFrom(...',;\t|"\r\n x1') }) },
);
const strangers = fc.array(fc.tuple(cell, cell, fc.nat(8)), { minLength: 1, maxLength: 4 });

/** Some of the others have quotes and marks for a stranger's to pair up with. */
const OTHERS = [
  ['tea', 'milk'],
  ['jam', 'x;y'],
  ['tea', 'rye'],
  ['egg', 'a 27"'],
  ['ham', 'oil'],
  ['fig', 'pie'],
];

const duckdb = await (await DuckDBInstance.create(':memory:', { threads: '1' })).connect();
afterAll(() => duckdb.closeSync());

const record = (row) => Object.fromEntries(NAMES.map((name, column) => [name, row[column]]));
/** With ids that are numbers written out digit by digit. */
const json = (value) =>
  JSON.stringify(value, (_, each) => (typeof each === 'bigint' ? `#${each}#` : each)).replace(/"#([\d.]+)#"/g, '$1');
const feature = (row) => ({ type: 'Feature', geometry: null, properties: record(row) });
const words = (i) => `person ${'abcdefg'[i]}`;
const digits = (i) => 12345678901234567890n + BigInt(i);

const text = (name, file, write, config = {}, id: (i) => unknown = words) => ({
  name,
  config: { data: file, ...config },
  id,
  save: (space, rows) => space.write(file, Buffer.from(write(rows))),
});

const parquet = (type, id, version = 'V1') => ({
  name: `Parquet ${version} with ids of ${type}`,
  config: { data: 'a.parquet' },
  id,
  isAboutIds: true,
  async save(space, rows) {
    const values = rows.map((row) => `(${row.map((each) => `'${each}'`)})`);
    const table = `SELECT id::${type} AS id, a, b, n::INTEGER AS n FROM (VALUES ${values}) t(${NAMES})`;
    const options = `FORMAT parquet, PARQUET_VERSION ${version}, DICTIONARY_SIZE_LIMIT 1`;
    await duckdb.run(`COPY (${table}) TO '${space.at('a.parquet')}' (${options})`);
  },
});

/** As a writer of tabs saves rows that knows no quotes, and so drops the tabs and line breaks of a cell. */
const unquoted = (rows) =>
  rows.map((row) => `${row.map((each) => `${each}`.replace(/\s/g, ' ')).join('\t')}\n`).join('');

const WAYS = [
  ...[...',;\t|'].flatMap((mark) => [
    text(`text with ${json(mark)}`, 'a.csv', (rows) => csv([NAMES, ...rows], mark)),
    text(`text with ${json(mark)} and no header`, 'a.csv', (rows) => csv(rows, mark), { header: NAMES }),
  ]),
  text('no header and a delimiter', 'a.csv', (rows) => csv(rows, ';'), { header: NAMES, delimiter: ';', quote: true }),
  text('tabs without quotes', 'a.tsv', (rows) => unquoted([NAMES, ...rows])),
  text('tabs without quotes, as the config says', 'a.tsv', (rows) => unquoted([NAMES, ...rows]), { quote: false }),
  text('UTF-16', 'a.csv', (rows) => iconv.encode(csv([NAMES, ...rows]), 'utf-16le')),
  text(
    'Windows-1252 and no header',
    'a.csv',
    (rows) => iconv.encode(csv(rows), 'cp1252'),
    { header: NAMES },
    (i) => (i === 6 ? 'ÿþ' : words(i)),
  ),
  text('gzip, with long ids', 'a.csv.gz', (rows) => gzipSync(csv([NAMES, ...rows])), {}, digits),
  text('a filter', 'a.csv', (rows) => csv([NAMES, ...rows]), {
    where: { a: ['tea', 'jam', 'egg', 'ham', 'fig', 'x'] },
  }),
  ...[words, digits].flatMap((id) => [
    text(`JSON with ${id.name}`, 'a.json', (rows) => json(rows.map(record)), {}, id),
    text(`JSON Lines with ${id.name}`, 'a.jsonl', (rows) => rows.map(record).map(json).join('\n'), {}, id),
  ]),
  text(
    'JSON with long decimals',
    'a.json',
    (rows) => json(rows.map(record)),
    {},
    (i) => `#1234567890.123456789${i}#`,
  ),
  text('JSON Lines named .json, with lists of objects', 'a.json', (rows) =>
    rows
      .map((row) =>
        json({
          ...(row[0] === words(6) && { type: 'FeatureCollection', features: [record(row), record(row)] }),
          ...record(row),
        }),
      )
      .join('\n'),
  ),
  text(
    'Pabulib',
    'a.pb',
    (rows) => `VOTES\n${csv([['voter_id', ...NAMES], ...rows.map((row) => [row[0], ...row])], ';')}`,
  ),
  {
    name: 'a folder of parts',
    config: { data: 'out' },
    id: words,
    save: (space, rows) =>
      [rows.slice(0, 3), rows.slice(3)].forEach((part, i) => space.write(`out/part-${i}.csv`, csv([NAMES, ...part]))),
  },
  text('JSON lists', 'a.json', json, { header: NAMES }),
  text('GeoJSON', 'a.geojson', (rows) => json({ type: 'FeatureCollection', features: rows.map(feature) })),
  text('Excel', 'a.xlsx', (rows) => xlsx({ One: [NAMES, ...rows] })),
  text(
    'Excel with no header',
    'a.xlsx',
    (rows) => xlsx({ One: rows, Notes: [['x']] }),
    { header: NAMES },
    (i) => i + 1,
  ),
  parquet('VARCHAR', words),
  ...['V1', 'V2'].flatMap((version) => [
    parquet('UINTEGER', (i) => 2 ** 32 - 1 - i, version),
    parquet('BIGINT', (i) => -(2n ** 62n) - BigInt(i), version),
    parquet('UBIGINT', digits, version),
  ]),
  parquet('DECIMAL(38, 0)', digits),
  parquet('DECIMAL(30, 2)', (i) => `${digits(0)}.1${i}`),
  parquet('BLOB', (i) => `\\xFF\\x0${i}`),
  parquet('TIMESTAMP', (i) => `2024-01-01 00:00:00.00000${i}`),
  parquet('DOUBLE', (i) => 1 + i * Number.EPSILON),
  parquet('UUID', (i) => `00000000-0000-4000-8000-00000000000${i}`),
];

/** The rows of each person that reaches the objective, or undefined if the run stops whatever the objective. */
async function peopleIn(space, config, person) {
  const people = [];
  const add = (row, owner) => {
    const values = `${row.text(0)} and ${row.text(1)}`;
    if (owner.person) (people[owner.person()] ??= []).push(values);
    else people.push(...Array(owner.count).fill([values]));
  };
  const model = { dataColumns: () => ['a', 'b'].map((name) => ({ name, key: [] })), reader: () => ({ add }) };
  const reading = await readPeople({ path: space.at('job.privsel.json'), config }, model, person).catch((error) =>
    error instanceof InputError ? undefined : Promise.reject(error),
  );
  if (!reading || reading.findings?.some(({ severity }) => severity === 'error')) return undefined;
  return people.map(String);
}

function expectOneMore(before, after) {
  const counts = new Map();
  for (const person of after) counts.set(person, (counts.get(person) ?? 0) + 1);
  for (const person of before) counts.set(person, (counts.get(person) ?? 0) - 1);
  expect([...counts].filter(([, count]) => count < 0)).toEqual([]);
  expect(after.length - before.length).toBeLessThanOrEqual(1);
}

/** Known ways to sway a reader, each as a stranger's cells and the places of their rows. */
const ATTEMPTS = [
  [['x', 'y', 0]],
  [['x', '"x', 0]],
  [
    ['p,q,r,s', 'x', 1],
    ['t,q,r,s', 'x', 6],
  ],
  [
    ['p\tq\tr\ts', 'x', 1],
    ['t|q|r|s', 'x', 6],
  ],
];

it.each(WAYS)('one person stays one in $name', async ({ config, id, save, isAboutIds }) => {
  const space = workspace();
  const others = OTHERS.map(([a, b], i) => [id(i), a, b, 1]);
  const units = [
    { person: 'id', mostRows: Infinity, runs: isAboutIds ? 3 : 10 },
    { person: null, mostRows: 1, runs: 4 },
    { person: null, mostRows: 1, runs: 3, count: 'n' },
  ];
  let compared = 0;
  for (const { person, mostRows, count, runs } of isAboutIds ? units.slice(0, 1) : units) {
    const read = async (rows) => (await save(space, rows), peopleIn(space, { ...config, count }, person));
    const before = await read(others);
    expect(before).toEqual(OTHERS.map(([a, b]) => `${a} and ${b}`));
    const property = fc.asyncProperty(strangers, async (rows) => {
      const added = rows.slice(0, mostRows).reduce((all, [a, b, at]) => all.toSpliced(at, 0, [id(6), a, b, 1]), others);
      const after = await read(added);
      if (after) expectOneMore(before, after);
      if (after?.length > before.length) compared++;
    });
    await fc.assert(property, {
      seed: WAYS.findIndex((way) => way.save === save),
      numRuns: runs * DEPTH,
      examples: ATTEMPTS.map((rows) => [rows]),
    });
  }
  expect(compared).toBeGreaterThan(2);
});

it.each(['en-US', 'de-DE', 'de-CH', 'fr-FR'])(
  'one more in a count is one more person, as %s writes it',
  async (locale) => {
    const space = workspace();
    const spell = (count) => count.toLocaleString(locale);
    let compared = 0;
    for (const mark of ',;\t') {
      for (const decimal of [undefined, (0.5).toLocaleString(locale)[1]]) {
        const read = (counts) => {
          space.write('a.csv', csv([NAMES, ...counts.map((count, i) => [i, 'x', i, spell(count)])], mark));
          return peopleIn(space, { data: 'a.csv', count: 'n', decimal }, null);
        };
        for (const [count, ...rest] of [[999], [999, 2000], [1000, 2000]]) {
          const [before, after] = [await read([count, ...rest]), await read([count + 1, ...rest])];
          if (decimal) expect(after).toHaveLength(count + 1 + (rest[0] ?? 0));
          if (before && after) expectOneMore(before, after);
          if (before && after) compared++;
        }
      }
    }
    expect(compared).toBeGreaterThanOrEqual(9);
  },
);

it('does not let one person decide which sheet is read', async () => {
  const space = workspace();
  const data = OTHERS.map(([a, b], i) => [words(i), a, b, 1]);
  const read = (sheets, config) => {
    space.write('a.xlsx', xlsx(sheets));
    return peopleIn(space, { data: 'a.xlsx', ...config }, 'id');
  };
  const stranger = Array(150).fill(['stranger', 'x', 'y', 1]);
  expect(await read({ One: [], Two: data }, { header: NAMES })).toHaveLength(6);
  expect(await read({ One: stranger, Two: data }, { header: NAMES })).toBeUndefined();
  const comments = [['who', 'said', 'what', 'when'], ...data];
  expect(await read({ One: comments, Two: [NAMES, ...data] })).toHaveLength(6);
  const forged = { One: comments.toSpliced(4, 0, NAMES), Two: [NAMES, ...data] };
  expect(await read(forged)).toBeUndefined();
  expect(await read(forged, { sheet: 'Two' })).toHaveLength(6);
});

it('does not let one person decide the encoding', async () => {
  const space = workspace();
  const rows = iconv.encode('id,a,b,区分\n1,緑茶,x,1\n2,紅茶,y,1\n', 'shift_jis');
  const read = (...parts) => {
    space.write('a.csv', Buffer.concat(parts));
    return peopleIn(space, { data: 'a.csv', count: '区分' }, null);
  };
  expect(await read(rows)).toEqual(['緑茶 and x', '紅茶 and y']);
  expect(await read(rows, Buffer.from('x,b,a,区分\n'))).toEqual(['緑茶 and x', '紅茶 and y']);
});
