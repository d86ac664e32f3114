import { expect, test } from 'vitest';
import { pointOf, read, readChunks } from './support';

const [A, B] = ['{"id": "007", "n": 1}', '{"N": 2.5, "id": 12345678901234567890}'];
const findings = async (name, text, names) => (await read(name, text, { expect: names })).findings;
const options = { expect: ['id', 'n'] };

test.each([
  ['a.json', `[${A},\n${B}]`],
  ['a.json', `\ufeff{"schema": {"fields": [{"id": "x"}]}, "tags": ["]"], "data": {"stations": [${A}, ${B}]}}`],
  ['a.json', `${A}\n${B}\n`],
  ['a.jsonl', `${A}\r\n\r\n${B}`],
  ['a.jsonl', `[${A}, ${B}]`],
  ['a.jsonl', `${A},\n${B},\n`],
  ['a.json', `{\r\n  "id": "007",\r\n  "n": 1\r\n}\r\n{\n  ${B.slice(1, -1)}\n}`],
  ['a.json', `\x1e${A}\n\x1e${B}\n`],
  ['a', `${A}\n${B}\n`],
])('%s holds records, case %#', async (name, text) => {
  const { rows, skips } = await read(name, text, options);
  expect(rows.join(' ')).toBe('007,1 12345678901234567890,2.5');
  expect(skips).toEqual([]);
});

test('GeoJSON has its properties, id and geometry', async () => {
  const feature = (geometry, id) => ({ type: 'Feature', id, properties: { name: 'a' }, geometry });
  const features = [{ type: 'Point', coordinates: [2, 1] }, null, { type: 'LineString', coordinates: [[2, 1]] }];
  const text = JSON.stringify({ name: 'layer', bbox: [0, 0, 9, 9], features: features.map(feature) });
  expect((await read('a.geojson', text)).columns).toEqual(['id', 'name', 'geometry']);
  expect((await read('a.geojson', text, { expect: ['geometry'] }, pointOf)).rows.join(' ')).toBe('1,2 NaN,NaN NaN,NaN');
});

test('a key can be read whichever record comes first', async () => {
  expect((await read('a.json', '[{"id": 1}, {"id": 2, "n": 5}]', options)).rows.join(' ')).toBe('1, 2,5');
});

test('a key that no record has stops a run only as far as "acceptSkipped" does not lift it', async () => {
  expect(await findings('a.json', `[${A}]`, ['idd'])).toEqual([
    'unfit: a.json has no record with the key "idd". Did you mean "id"?',
  ]);
  expect(await findings('a.json', '{"id": {"0": "a"}, "n": {"0": 1}}', ['id', 'n'])).toEqual([
    expect.stringMatching(/^unfit: .*orient="records"/),
  ]);
});

test('paths, lists, NaN and inherited names', async () => {
  const text = '[{"home": {"lat": 1}, "items": ["a", 2], "n": NaN}, {"constructor": "NaN"}]';
  expect((await read('a.json', text, { expect: ['home.lat', 'items', 'n', 'constructor'] })).rows).toEqual([
    ['1', 'a,2', '', ''],
    ['', '', '', 'NaN'],
  ]);
});

test('"header" names the items of lists', async () => {
  expect((await read('a.json', '[[1, 2], [3, 4]]', { header: ['x', 'y'] })).rows.join(' ')).toBe('1,2 3,4');
});

test.each(['a.json', 'a.jsonl'])('a bad record of %s costs only itself', async (name) => {
  const records = [A, '{"id": oops}', `{"id": ${'['.repeat(70)}${']'.repeat(70)}}`, '7', B];
  const text = name === 'a.json' ? `[${records.join(',\n')}]` : records.join('\n');
  expect(await read(name, text, options)).toMatchObject({
    lines: [1, 5],
    skips: ['2 is not valid JSON', '3 is nested more than 64 levels deep', expect.stringMatching(/^4 is not an obj/)],
  });
});

test.each([
  [`[${A}, {"id": `, 'is cut short'],
  ['id,n\n1,2\n', 'is not JSON'],
  ['{"a":'.repeat(100), 'nested more than 64'],
])('%s is refused', (text, message) => expect(read('a.json', text, options)).rejects.toThrow(message));

test('every number keeps its digits, and one number has one spelling', async () => {
  const spellings = {
    '9007199254740993': '9007199254740993',
    '-9007199254740993.0': '-9007199254740993',
    '9.007199254740993e15': '9007199254740993',
    '1e21': '1000000000000000000000',
    '1234567890.1234567891': '1234567890.1234567891',
    '0.10': '0.1',
    '1.5E-7': '0.00000015',
    '7.0': '7',
    '[9007199254740993, 1]': '9007199254740993,1',
    '{"b": 1, "a": 2}': '{"a":2,"b":1}',
  };
  const text = Object.keys(spellings).map((id) => `{"id": ${id}}\n`);
  expect((await read('a.jsonl', text.join(''))).rows.flat()).toEqual(Object.values(spellings));
});

test('a list is no number', async () => {
  const { rows } = await read('a.jsonl', '{"n": [1, 9]}\n{"n": [2]}', {}, (row) => [row.number(0), row.list(0)]);
  expect(rows.flat()).toEqual([
    [NaN, [1, 9]],
    [2, [2]],
  ]);
});

test.each([
  ['a.json', {}, `{"id": 1, "n": 1, "visits": [{"id": 2, "n": "${'x'.repeat(2 ** 20)}"}]}`],
  ['a.json', {}, '{"id": 1, "type": "FeatureCollection", "features": [{"id": 2}, {"id": 3}]}'],
  ['a.json', {}, '{"id": "unclosed}'],
  ['a.json', {}, '{"id": [1}'],
  ['a.jsonl', { header: ['id', 'n'] }, '[{"id": 1}, {"id": 2}]'],
  ['a.json', { header: ['id', 'n'] }, '[[1, 2], [3, 4]]'],
])('the first record of %s does not choose the parser, case %#', async (name, more, first) => {
  const { rows } = await read(name, `${first}\n${A}\n${B}\n`, { ...options, ...more });
  expect(rows.length).toBeLessThanOrEqual(3);
  expect(rows.slice(-2).join(' ')).toBe('007,1 12345678901234567890,2.5');
});

test('nor does the first row of a file without a header choose the format', async () => {
  for (const first of ['{a},1', '<html>,1', '%PDF-1.4,1']) {
    expect((await read('a', `${first}\nb,2\n`, { header: ['id', 'n'] })).rows.join('\n')).toBe(`${first}\nb,2`);
  }
});

test('one object is one record, unless it wraps some; where it may be either, private data stops', async () => {
  expect((await read('a.json', A, options)).rows).toEqual([['007', '1']]);
  const both = `{"id": "export", "n": 2, "rows": [${A}, ${B}]}`;
  expect((await read('a.json', both, options)).lines).toHaveLength(2);
  expect(await findings('a.json', both, ['id', 'n'])).toEqual([expect.stringMatching(/^error: .* one person or many/)]);
  expect(await findings('a.json', `{"id": "export", "rows": [${A}]}`, ['id', 'n'])).toEqual([]);
});

test('an indented record that is cut short costs no other, in chunks of any size', async () => {
  const text = '{\n "id": 1,\n{\r\n "id": 2,\r\n "n": {\r\n }\r\n}\r\n{\n "id": 3\n}';
  for (const chunks of [[text], [...text]]) {
    expect(await readChunks('a.jsonl', chunks, { expect: ['id'] })).toMatchObject({
      rows: [['2'], ['3']],
      lines: [3, 8],
    });
  }
});

test('foreign members of GeoJSON are no records, and those of a feature are columns', async () => {
  const features = [
    { type: 'Feature', title: 't', geometry: null },
    { type: 'Feature', properties: { title: 'p' } },
  ];
  const layer = {
    sources: [{ title: 'no' }],
    features,
    style: { layers: [{ title: 'no' }] },
    type: 'FeatureCollection',
  };
  expect((await read('a.json', JSON.stringify(layer), { expect: ['title'] })).rows.flat()).toEqual(['t', 'p']);
});

test('nested keys that all records share are on offer', async () => {
  const text = '{"home": {"lat": 1, "rare": 1}}\n{"home": {"lat": 2}}';
  expect((await read('a.jsonl', text)).columns).toEqual(['home', 'home.lat']);
});
