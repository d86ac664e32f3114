// Small untidy tables with their right exports. The unit tests run them on DuckDB, and `scripts/dialects` elsewhere.
import { DIALECTS } from '../../../src/sql/dialects';

const COLUMNS = { latitude: 'lat', longitude: 'lon' };

export const sites = (longitude = [0, 8], names: object = COLUMNS) => ({
  objective: { type: 'k-medians', ...names, bounds: { latitude: [-20, -10], longitude } },
  candidates: { grid: 3 },
});
export const items = (more = {}) => ({
  objective: { type: 'coverage', item: 'item', ...more },
  candidates: { file: 'items.csv' },
});
const features = (columns, bins?) => ({ objective: { type: 'features', label: 'y', bins }, candidates: { columns } });
const placed = (objective) => ({ objective: { type: 'k-medians', ...objective }, candidates: { grid: 3 } });

export const DEFAULTS = { data: 'raw.csv', k: 1, epsilon: 1 };

export const PUBLIC_FILES = {
  'items.csv': 'item\na\nb\nc\n"Parks, trees"\n',
  'zones.csv': 'id,lat,lon\n01,-15,1\n2,-15,2\nNA,-15,3\n',
  'travel.csv': 'zone,s,t\n01,1,2\n2,2,1\n',
  'area.geojson': '{"type":"Polygon","coordinates":[[[0,-20],[8,-20],[0,-12],[0,-20]]]}',
};

/** Of the cells of one column, `where` keeps the first list and leaves out the second. */
const filtering = (name, entry, type, kept, left, more = {}) => ({
  name: `where: ${name}`,
  config: { ...items(), where: { x: entry }, ...more },
  columns: { item: 'text', x: type },
  rows: [...kept.map((cell) => ['a', cell]), ...left.map((cell) => ['b', cell])],
  exported: [`${kept.length} a`],
});
const april = (format?) => ({ from: '2024-04-01', below: '2024-04-15', format });
const many = (count, row) => Array.from({ length: count }, () => row);

/** `exported` has the sorted rows with spaces between cells, and `stops` the words of the query's error. */
export const CASES = [
  {
    name: 'points snap to the middle of a cell, with the bounds included and the rest left out',
    config: sites(),
    options: { lattice: 2 },
    columns: { lat: 'text', lon: 'text' },
    rows: [
      ['-20', '0'],
      [' -19,5', '1'],
      ['-10', '8'],
      ['-15', '8.01'],
      ['nan', '1'],
      ['x', '1'],
      [null, '1'],
    ],
    exported: ['1 -12.5 6', '2 -17.5 2'],
  },
  {
    name: 'the corners of bounds that are not round in binary are kept',
    config: sites([-74.25, -73.7]),
    options: { lattice: 2 },
    columns: { lat: 'number', lon: 'float32' },
    rows: [
      [-20, -74.25],
      [-10, -73.7],
    ],
    exported: ['1 -12.5 -73.8375', '1 -17.5 -74.1125'],
  },
  {
    name: 'bounds cross the antimeridian, however the table counts longitudes',
    config: sites([170, -170]),
    options: { lattice: 2 },
    columns: { lat: 'integer', lon: 'integer' },
    rows: [170, 179, -179, 181, -170, 0, 169, -169, 539].map((lon) => [-15, lon]),
    exported: ['2 -12.5 175', '3 -12.5 -175'],
  },
  {
    name: 'latitude 0 and longitude 0 is no place',
    config: placed({ ...COLUMNS, bounds: { latitude: [-2, 2], longitude: [-2, 2] } }),
    options: { lattice: 2 },
    columns: { lat: 'number', lon: 'number' },
    rows: [
      [0, 0],
      [0, 1],
    ],
    exported: ['1 1 1'],
  },
  {
    name: 'one range bounds every axis',
    config: placed({ columns: ['x', 'y', 'z'], bounds: { '*': [0, 4], z: [0, 8] } }),
    options: { lattice: 2 },
    columns: { x: 'number', y: 'number', z: 'number' },
    rows: [
      [0, 0, 0],
      [3, 1, 7],
      [5, 1, 1],
    ],
    exported: ['1 1 1 2', '1 3 1 6'],
  },
  {
    name: 'an area gives its box to the query, and its outline to the run',
    config: placed({ ...COLUMNS, area: 'area.geojson' }),
    options: { lattice: 4 },
    columns: { lat: 'number', lon: 'number' },
    rows: [
      [-19, 1],
      [-19.5, 1.5],
      [-13, 7],
      [-11, 1],
    ],
    exported: ['1 -13 7', '2 -19 1'],
  },
  {
    name: 'eastings and northings snap in their own system',
    config: placed({ columns: ['x', 'y'], crs: 3857, bounds: { latitude: [0, 2], longitude: [0, 4] } }),
    options: { lattice: 3 },
    columns: { x: 'number', y: 'number' },
    rows: [
      [222000, 111000],
      [200000, 90000],
      [500000, 111000],
      [200000, 250000],
    ],
    exported: ['2 111342 222639'],
  },
  {
    name: 'with a system in degrees, the first of the columns is the longitude',
    config: sites([0, 8], { columns: ['x', 'y'], crs: 4326 }),
    options: { lattice: 2 },
    columns: { x: 'number', y: 'number' },
    rows: [
      [1, -19],
      [-19, 1],
    ],
    exported: ['1 -17.5 2'],
  },
  {
    name: 'a person is one person however their id is spelled, and counts at a row within the bounds',
    config: sites(),
    options: { lattice: 2, person: 'id' },
    columns: { id: 'text', lat: 'number', lon: 'number' },
    rows: [
      ...[
        '7',
        '7.0',
        '\t7\u00a0',
        '007',
        '1e+05',
        '100000',
        '1.50E+03',
        '1500',
        'Al@x.org',
        'al@X.org',
        'é',
        'e\u0301',
      ],
      ...['b', 'B', 'NA', 'none', ' ', null],
    ].flatMap((id) => [
      [id, -15, 1],
      [id, -15, 99],
    ]),
    exported: ['8 -12.5 2'],
    // Spark cannot normalize Unicode, so there the two forms of é are two ids.
    exportedBy: { spark: ['9 -12.5 2'] },
  },
  {
    name: 'a count column is summed',
    config: { ...sites(), count: 'n' },
    options: { lattice: 2 },
    columns: { lat: 'number', lon: 'number', n: 'number' },
    rows: [3, 4, 0, -2, 1.5, null].map((n) => [-15, 1, n]),
    exported: ['7 -12.5 2'],
  },
  {
    name: 'a count that could be one or a thousand stops the query',
    config: { ...items(), count: 'n', acceptSkipped: true },
    columns: { item: 'text', n: 'text' },
    rows: [
      ['a', '999'],
      ['b', '1.000'],
    ],
    stops: '1 cells of "n" have a mark',
  },
  {
    name: '"missing" never hides a count',
    config: { ...items(), count: 'n', missing: [99, -1] },
    columns: { item: 'text', n: 'integer' },
    rows: [
      ['a', 98],
      ['b', 99],
      ['c', -1],
    ],
    exported: ['98 a', '99 b'],
  },
  {
    name: '"decimal" settles such a count',
    config: { ...items(), count: 'n', decimal: ',' },
    columns: { item: 'text', n: 'text' },
    rows: [
      ['a', '999'],
      ['b', '1.000'],
    ],
    exported: ['1000 b', '999 a'],
  },
  {
    name: 'a person counts in a listed zone if they have one, and other zones stay for the data check',
    config: placed({ zone: 'zone', zones: { file: 'zones.csv', id: 'id', ...COLUMNS } }),
    options: { person: 'id' },
    columns: { id: 'integer', zone: 'text' },
    rows: [
      ...[1, 2, 3, 4].flatMap((id) => [
        [id, ' 01'],
        [id, 'x'],
        [id, null],
      ]),
      [5, 'NA'],
      [6, 'y'],
    ],
    exported: ['1 NA', '1 y', '4 01'],
  },
  {
    name: 'a zone that is held as a number has no idle zeros',
    config: { objective: { type: 'max-cover', within: 1, zone: 'zone', travel: { file: 'travel.csv' } } },
    columns: { zone: 'number' },
    rows: [[2], [2]],
    exported: ['2 2'],
  },
  {
    name: 'a long id that is held as a float keeps its digits',
    config: { ...items(), where: { tract: '36061000100' } },
    columns: { item: 'number', tract: 'number' },
    rows: [
      [12345678, 36061000100],
      [1e7, 36061000100],
      [5, 36061000200],
    ],
    exported: ['1 10000000', '1 12345678'],
  },
  {
    name: "a person's items are joined in one row",
    config: items({ upTo: 2 }),
    options: { person: 'id' },
    columns: { id: 'integer', item: 'text' },
    rows: [
      [1, 'b'],
      [1, 'a'],
      [1, 'a'],
      [2, 'a'],
      [2, 'b'],
      [3, null],
      [4, 'Total'],
    ],
    exported: ['1 [rows]', '1 [rows]Total', '2 [rows]a|;|b'],
  },
  {
    name: 'a list keeps its entries whole',
    config: items(),
    columns: { item: 'list' },
    rows: [[['a', 'Parks, trees']], [['a', 'Parks, trees']], [['b']], [null]],
    exported: ['1 ', '1 ["b"]', '2 ["a","Parks, trees"]'],
  },
  {
    name: "a person's lists are joined in one row",
    config: items({ separator: ',' }),
    options: { person: 'id' },
    columns: { id: 'integer', item: 'list' },
    rows: [
      [1, ['a', 'Parks, trees']],
      [1, ['b']],
    ],
    exported: ['1 [rows]["a","Parks, trees"]|;|["b"]'],
  },
  {
    name: 'values stay with the items of people who have one row',
    config: { ...items({ value: 'v', maxValue: 9, separator: ',' }), missing: [-99] },
    columns: { item: 'text', v: 'text' },
    rows: [
      ['a', '2'],
      ['a', '2'],
      ['a,b', '1,9'],
      ['b', '-99'],
    ],
    exported: ['1 a,b 1,9', '1 b ', '2 a 2'],
  },
  {
    name: 'an option is ticked if any row of the person ticks it',
    config: { objective: { type: 'coverage' }, candidates: { columns: ['parks', 'No'] } },
    options: { person: 'id' },
    columns: { id: 'integer', parks: 'text', No: 'text' },
    rows: [
      [1, 'Checked', '0'],
      [1, 'Unchecked', 'no'],
      [2, '-99', 'NA'],
      [3, 'FALSE', null],
      [4, '1.0', '0.0'],
    ],
    exported: ['1 1 0', '1 1 1', '2 0 0'],
  },
  {
    name: '"missing" can mean no tick, and never applies to the counts of the export',
    config: { objective: { type: 'coverage' }, candidates: { columns: ['a', 'b'] }, missing: [2] },
    columns: { a: 'integer', b: 'boolean' },
    rows: [
      [2, true],
      [2, true],
      [1, false],
    ],
    exported: ['1 1 0', '2 0 1'],
  },
  {
    name: 'a person has their commonest value in each column, from rows with or without a label',
    config: features(['age', 'People'], { age: [18, 65] }),
    options: { person: 'id' },
    columns: { id: 'integer', y: 'text', age: 'text', People: 'text' },
    rows: [
      ...[
        [1, 'b', '20', '1'],
        [1, 'A', '10', 'NA'],
        [1, 'a', '30', null],
        [1, null, null, null],
      ],
      ...[
        [2, 'a', null, '2'],
        [2, null, '64.9', '01.0'],
        [2, 'NA', 'x', '1'],
      ],
      ...[
        [3, 'b', '> 89', 'None'],
        [4, 'b', '1,065.5', null],
        [5, null, '1', 'x'],
        [6, 'b', '-3', 'A  b'],
      ],
    ],
    exported: ['1 b 0 a b', '1 b 65 ', '1 b > 89 none', '2 a 18 1'],
  },
  {
    name: "a 32-bit number at a bin's edge is in that bin",
    config: features(['x'], { x: [0.7] }),
    columns: { y: 'integer', x: 'float32' },
    rows: [
      [1, 0.7],
      [1, 0.69],
      [null, 1],
    ],
    exported: ['1 1 -0.3', '1 1 0.7'],
  },
  {
    name: '"decimal" applies to text, and not to what is held as a number',
    config: { ...features(['t', 'n']), decimal: ',' },
    columns: { y: 'text', t: 'text', n: 'number' },
    rows: [
      ['a', '1.234', 1.234],
      ['a', '1,234', 1.234],
    ],
    exported: ['1 a 1.234 1.234', '1 a 1234 1.234'],
  },
  {
    name: 'a column may be named like its table, or like a value of the query',
    config: { ...features(['raw', 'key_1']), where: { text_2: 'x' } },
    columns: { y: 'text', raw: 'text', key_1: 'text', text_2: 'text' },
    rows: [
      ['a', 'b', 'c', 'x'],
      ['d', 'b', 'c', 'x'],
    ],
    exported: ['1 a b c', '1 d b c'],
  },
  {
    name: 'a name with a dot is a field of a struct',
    config: sites([0, 8], { latitude: 'raw.lat', longitude: 'raw.lon' }),
    options: { lattice: 2 },
    columns: { raw: 'struct' },
    rows: [[{ lat: -15, lon: 1 }]],
    exported: ['1 -12.5 2'],
  },
  filtering(
    'text in any case and spacing',
    ["O'Fallon  \\ City", 'é'],
    'text',
    [" o'fallon \\ CITY\n", 'É', 'e\u0301'],
    ['e', null],
  ),
  filtering('1 is 1.0', [1, 0, 2500.5], 'text', ['1.0', '+01', '-0.0', '2,500.50', '$1'], ['10', '1.01', '', 'x']),
  filtering(
    'a long id is no number',
    '12345678901234567891',
    'text',
    ['12345678901234567891'],
    ['12345678901234567890'],
  ),
  filtering('a truth', true, 'boolean', [true], [false, null]),
  filtering('a day', '2024-04-01', 'timestamp', ['2024-04-01 00:00:00+00'], ['2024-04-01 10:00:00+00']),
  filtering('an empty text matches missing cells', '', 'text', [null, ' ', 'N/A'], ['None', '0']),
  filtering('"missing" replaces the usual list', '', 'text', [null, '-99.0'], ['NA'], { missing: [-99] }),
  filtering(
    'a missing cell is outside any range',
    { below: 5 },
    'text',
    ['4.9', '-1e3', '2%'],
    ['5', '-99', null, '-inf'],
    { missing: [-99] },
  ),
  filtering('a 32-bit number at a limit', { from: 0.7, below: 0.9 }, 'float32', [0.7, 0.8], [0.9, 0.6]),
  filtering(
    'ISO 8601, with offsets in UTC',
    april(),
    'text',
    ['2024-04', '2024-04-01', '2024-04-14T23:59:59.9999Z', '2024-03-31T23:30:00-01:00', '2024-04-15 05:29+0530'],
    ['2024-04-15', '2024-04-01T00:30+01', '2024-03-32', '2024-02-30', '2023-02-29', '4/2/2024', 'NA', null],
  ),
  filtering('moments', april('D/M/YYYY'), 'timestamp', ['2024-04-15 01:00:00+02'], ['2024-04-01 01:00:00+02', null]),
  filtering(
    'a format with a time',
    april('MM/DD/YYYY H:mm'),
    'text',
    ['4/1/2024 0:00', '04/14/2024, 11:59 PM', '3/31/2024 11:00 pm -02:00', '4/2/2024', '2024-04-03'],
    ['1/4/2024 9:00', '4/1/2024 12:30 AM +01:00', '13/4/2024', '3/31/2024 23:59'],
  ),
  filtering('names of months', april('DD-MMM-YY'), 'text', ['01-APR-24', '9-Apr-24'], ['01-Apr-69', '31-Mar-24']),
  filtering(
    'a time without marks',
    { from: '2024-04-01T12:30', format: 'YYYYMMDDHHmm' },
    'text',
    ['202404011230'],
    ['202404011229'],
  ),
  filtering('Unix time', april('X'), 'integer', [1711929600], [1711929599]),
  {
    name: 'many dates that cannot be read stop the query',
    config: { ...items(), where: { day: april() } },
    columns: { item: 'text', day: 'text' },
    rows: many(11, ['a', '4/2/2024']),
    stops: '11 cells of "day" cannot be read as dates',
  },
  {
    name: 'they stop it beside rows that can be read, too',
    config: { ...items(), where: { day: april() } },
    columns: { item: 'text', day: 'text' },
    rows: [['a', '2024-04-02'], ...many(11, ['a', '4/2/2024'])],
    stops: '11 cells of "day" cannot be read as dates',
  },
  filtering('"acceptSkipped" lets it go on', april(), 'text', ['2024-04-02'], many(11, '4/2/2024'), {
    acceptSkipped: true,
  }),
  {
    name: 'rows that the filter leaves out stop nothing',
    config: { ...sites(), where: { kind: 'a' } },
    options: { lattice: 2 },
    columns: { kind: 'text', lat: 'text', lon: 'text' },
    rows: [['a', '-15', '1'], ...many(11, ['b', 'unknown', '1'])],
    exported: ['1 -12.5 2'],
  },
];

/** BigQuery has no 32-bit numbers. */
const TYPES = {
  duckdb: { float32: 'FLOAT', boolean: 'BOOLEAN', timestamp: 'TIMESTAMPTZ', list: 'TEXT[]' },
  postgresql: { float32: 'REAL', boolean: 'BOOLEAN', timestamp: 'TIMESTAMPTZ', list: 'TEXT[]' },
  bigquery: { float32: 'FLOAT64', boolean: 'BOOL', timestamp: 'TIMESTAMP', list: 'ARRAY<STRING>' },
  spark: { float32: 'FLOAT', boolean: 'BOOLEAN', timestamp: 'TIMESTAMP', list: 'ARRAY<STRING>' },
};
const STRUCTS = {
  duckdb: ({ lat, lon }) => `{'lat': ${lat}, 'lon': ${lon}}`,
  postgresql: (value) => `CAST('${JSON.stringify(value)}' AS JSONB)`,
  bigquery: ({ lat, lon }) => `STRUCT(${lat} AS lat, ${lon} AS lon)`,
  spark: ({ lat, lon }) => `STRUCT(${lat} AS lat, ${lon} AS lon)`,
};

/** A query that gives a case's table. */
export function tableOf({ columns, rows }, dialect) {
  const { types, literal, identifier } = DIALECTS[dialect];
  const list = (entries) => (dialect === 'spark' ? `ARRAY(${entries})` : `ARRAY[${entries}]`);
  const written = (value) =>
    value === null ? 'NULL' : Array.isArray(value) ? list(value.map(literal)) : literal(String(value));
  const cell = (value, type) =>
    type === 'struct' ? STRUCTS[dialect](value) : `CAST(${written(value)} AS ${types[type] ?? TYPES[dialect][type]})`;
  const select = (row) =>
    Object.entries(columns).map(([name, type], i) => `${cell(row[i], type)} AS ${identifier(name)}`);
  return rows.map((row) => `SELECT ${select(row).join(', ')}`).join(' UNION ALL ');
}

/** Rows of texts in the form of `exported`, with fractions to six digits. */
export const asExported = (rows) =>
  rows
    .map((row) => row.map((cell) => (/^-?\d+\.\d+(e|$)/.test(cell) ? +Number(cell).toPrecision(6) : cell)).join(' '))
    .sort();
