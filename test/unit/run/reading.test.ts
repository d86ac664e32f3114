import { describe, expect, it } from 'vitest';
import { formatDataCheck } from '../../../src/run/check-text';
import { dataCheck } from '../../../src/run/data-check';
import { readPeople } from '../../../src/run/people';
import { workspace } from '../../support/cli';
import { csv, xlsx } from '../../support/formats';

const lines = (count, line) => Array.from({ length: count }, (_, i) => `${line(i)}\n`).join('');

/** Reads `columns` as a problem would that skips a row whose first cell is "bad". */
async function read(content, { columns = ['v'], person = null, take = (row, i) => row.text(i), ...keys } = {}) {
  const space = workspace();
  const config = { data: 'a.csv', k: 1, epsilon: '1000', method: 'stream', ...keys };
  const files = content.constructor === Object ? content : { [config.data]: content };
  for (const [name, bytes] of Object.entries(files)) space.write(name, bytes);
  const values = [];
  const add = (row, owner) => {
    if (row.text(0) === 'bad') return `"${columns[0]}" is bad`;
    owner.person?.();
    values.push(columns.map((_, column) => take(row, column)).join(' '));
  };
  const model = {
    noun: 'item',
    forecast: () => ({ drowned: false }),
    dataColumns: () => columns.map((name) => ({ name, key: [] })),
    reader: () => ({ add, findings: () => [] }),
  };
  const reading = await readPeople({ path: space.at('job.privsel.json'), config }, model, person);
  const check = dataCheck(config, model, reading, { size: 1 });
  const said = check.findings.map(({ severity, message }) => `${severity}: ${message}`).join('\n');
  return { ...check, values, said, text: formatDataCheck(check, () => 'a').join('\n') };
}

describe('without a header', () => {
  const keys = { header: ['id', 'v'], person: 'id' };

  it('stops when rows split at different marks, until the config settles it', async () => {
    const text = lines(2, (i) => `u${i};A`) + lines(4, (i) => `one;p${i},B`);
    expect((await read(text, { ...keys, acceptSkipped: true })).said).toMatch(
      /^error: .*line 3 splits at commas.*"delimiter"/,
    );
    expect(await read(text, { ...keys, delimiter: ';' })).toMatchObject({ people: 3, said: '' });
  });

  it('stops when every row splits in two ways', async () => {
    expect((await read('u1;A,B\nu2;B,C\n', keys)).said).toMatch(/^error: .*commas as well as at semicolons/);
  });

  it.each([
    ['lists in some rows', 'u1,A\nu2,A;B\n', {}, ['A', 'A;B']],
    ['lists in all rows', 'u1,A;C\nu2,A;B\n', { objective: { separator: ';' } }, ['A;C', 'A;B']],
    ['tabs', 'u1\tA,C\nu2\tA,B\n', {}, ['A,C', 'A,B']],
    ['quoted lists', 'u1;"A,C"\nu2;"A,B"\n', {}, ['A,C', 'A,B']],
    ['pipes and a broken row', 'u1|A\nu3\nu2|B\n', { acceptSkipped: true }, ['A', 'B']],
  ])('reads a file with %s', async (_, text, more, values) => {
    expect(await read(text, { ...keys, ...more })).toMatchObject({ values, said: '' });
  });
});

describe('quotes', () => {
  const stray = (mark, hidden) => `v,note\nC,"great\n${lines(hidden, () => 'A,ok')}B,27"\n`.replaceAll(',', mark);

  it.each([
    ['\t', 0],
    ['|', 1],
    [',', 3],
  ])('that hide rows parted by %j stop the run, until the config settles it', async (mark, hidden) => {
    const text = stray(mark, hidden);
    expect((await read(text, { acceptSkipped: true })).said).toMatch(/^error: a\.csv:2 opens a quote.*"quote": false/);
    expect(await read(text, { quote: false })).toMatchObject({ used: hidden + 2, said: '' });
    expect(await read(text, { quote: true })).toMatchObject({ used: 1, said: '' });
  });

  it.each([
    'v\tnote\nA\t"one\ntwo\nthree"\n',
    'note\tv\n"one\ntwo"\tA\n',
    'v,note\nA,"Dear all,\nthank you, and bye"\n',
    'v\n"one\ntwo\nthree"\n',
  ])('around prose are read: %j', async (text) => expect(await read(text)).toMatchObject({ used: 1, said: '' }));

  it('are text where the config says so', async () => {
    expect((await read('v\tn\n"a""b"\t1\n', { quote: false })).values).toEqual(['"a""b"']);
  });
});

describe('a first line of words', () => {
  const people = lines(40, (i) => `Person ${'ABCDEFG'[i % 7]},${i % 2 ? 'nurse,ill' : 'cook,well'}`);

  it('stops the run if most names recur below, unless it is confirmed', async () => {
    const [text, columns] = [`Made Upname,nurse,ill\n${people}`, ['Made Upname', 'nurse', 'ill']];
    const { said } = await read(text, { columns, acceptSkipped: true });
    expect(said).toMatch(/^error: .*"header": true/);
    expect(said).not.toMatch(/Upname|nurse/);
    expect((await read(text, { columns, header: true })).said).toBe('');
    const book = xlsx({ One: text.split('\n').map((line) => line.split(',')) });
    expect((await read(book, { columns, data: 'a.xlsx' })).said).toMatch(/^error: .*"header": true/);
  });

  it('stops the run if it recurs whole, as a common answer does', async () => {
    const text = lines(60, (i) => (i % 3 ? 'cook,well' : 'nurse,ill'));
    expect((await read(text, { columns: ['nurse', 'ill'] })).said).toMatch(/^error: .*"header"/);
  });

  it.each([
    ['a lone smoker', 'smoker,age\nsmoker,old\nnever,young\n', ['smoker', 'age']],
    ['only a smoker', 'smoker\nSmoker\nnever\n', ['smoker']],
    ['a repeated header', `job,state\n${lines(30, () => 'cook,well')}JOB,State\njob,state\n`, ['job', 'state']],
    [
      'a column for each option',
      'Parks,Buses,Bins\nParks,,Bins\n,Buses,Bins\nParks,0,Bins\n',
      ['Parks', 'Buses', 'Bins'],
    ],
  ])('is a header with %s', async (_, text, columns) => expect((await read(text, { columns })).said).toBe(''));

  it('may be numbers, once it is confirmed', async () => {
    expect((await read('0,1\n5,6\n', { columns: ['1'], header: true })).values).toEqual(['6']);
  });
});

describe("a survey tool's further header rows are no people", () => {
  const imports = [1, 2, 3].map((q) => `{"ImportId":"QID${q}"}`);
  const MONKEY = [
    ['Respondent ID', 'Collector ID', 'v', 'Which do you use?', ''],
    ['', '', 'Response', 'Parks', 'Buses'],
  ];

  it.each([
    ['Qualtrics', [['a', 'b', 'v'], ['Do you\ncycle?', 'Age', 'Well?'], imports]],
    [
      'Qualtrics without ids',
      [
        ['StartDate', 'b', 'v'],
        ['Start Date', 'Age', 'Well?'],
      ],
    ],
    [
      'the older Qualtrics',
      [
        ['V1', 'V2', 'v'],
        ['ResponseID', 'ResponseSet', 'Well?'],
      ],
    ],
    ['SurveyMonkey', MONKEY],
    [
      'SurveyMonkey without ids',
      [
        ['a', 'b', 'v'],
        ['Response', 'Open-Ended Response', 'Response'],
      ],
    ],
  ])('%s', async (_, top) => {
    const rows = [...top, ...['yes', 'no'].map((v) => ['7', '8', v, '', ''].slice(0, top[0].length))];
    const expected = { values: ['yes', 'no'], skipped: top.length - 1, said: '' };
    expect(await read(csv(rows))).toMatchObject(expected);
    expect(await read(xlsx({ One: rows }), { data: 'a.xlsx' })).toMatchObject(expected);
  });

  it("SurveyMonkey's options name their columns", async () => {
    const text = csv([...MONKEY, [7, 8, 'yes', 'Parks', ''], [9, 8, 'no', '', 'Buses']]);
    expect((await read(text, { columns: ['v', 'Parks', 'Buses'] })).values).toEqual(['yes Parks ', 'no  Buses']);
    expect((await read(text, { columns: ['Which do you use?'] })).values).toEqual(['Parks', '']);
  });

  it('people whose ids were erased are no header', async () => {
    const people = [
      ['', '', 'yes', 'Parks', ''],
      ['', '', 'no', 'Parks', 'Buses'],
    ];
    for (const top of [MONKEY, MONKEY.slice(0, 1), [MONKEY[0], MONKEY[1].with(2, '')]])
      expect(await read(csv([...top, ...people]))).toMatchObject({ values: ['yes', 'no'], said: '' });
  });

  it('a row of import ids cannot take a person away', async () => {
    const withFirst = (first) => read(csv([['a', 'b', 'v'], first, imports, ['x', 'y', 'no'], ['x', 'y', 'yes']]));
    expect((await withFirst([1, 2, 'yes'])).used).toBe(3);
    expect((await withFirst(['x', 'y', 'yes'])).said).toMatch(/^error: .*Qualtrics/);
  });
});

describe('ids', () => {
  const ids = (list) => read(csv([['id', 'v'], ...list.map((id) => [id, 'x'])]), { person: 'id' });

  it('that surely name one person are one, and the check says so', async () => {
    const uuid = 'A0000000-0000-4000-8000-00000000000F';
    const check = await ids(['7', '7.0', '1e+05', '100000', 'A@b.org', 'a@B.org', uuid, uuid.toLowerCase()]);
    expect(check).toMatchObject({ people: 4, said: '', cells: [{ column: 'id', count: 5 }] });
  });

  it('stay apart otherwise, with a warning if they look alike', async () => {
    expect(await ids(['12e3', '12000', '1.1', '1.2', '9007199254740993', '9007199254740992'])).toMatchObject({
      people: 6,
      said: '',
    });
    expect(await ids(['007', '7', 'p1', 'P1'])).toMatchObject({
      people: 4,
      said: expect.stringMatching(/^warning: "id" has 2 ids/),
    });
  });

  it.each([[['1.18000E+11', '5']], [['1,18E+11']], [['1.23457e+06']], [['123456789012345000', '123456789012346000']]])(
    'that were rounded get a warning: %j',
    async (list) => expect((await ids(list)).said).toMatch(/^warning: .*rounded/),
  );
});

describe('counts', () => {
  const counts = (list, keys = {}) => read(csv([['v', 'n'], ...list], ';'), { count: 'n', ...keys });

  it.each(['1.000', '1,000', '12.345'])('such as %s stop the run until "decimal" is set', async (count) => {
    const rows = [
      ['A', count],
      ['B', 500],
    ];
    expect((await counts(rows, { acceptSkipped: true })).said).toMatch(/^error: .*"decimal"/);
    const decimal = count.includes('.') ? ',' : '.';
    expect(await counts(rows, { decimal })).toMatchObject({ people: 500 + Number(count.replace(/\D/, '')), said: '' });
  });

  it('that all have three decimals are read as such', async () => {
    expect(
      await counts([
        ['A', '5.000'],
        ['B', '1200.000'],
      ]),
    ).toMatchObject({ people: 1205, said: expect.stringMatching(/^warning/) });
  });

  it.each(['<5', '1.23E+06', '1.2K', '~1000'])('such as %s get a warning', async (count) => {
    expect((await counts([['A', count], ...Array(30).fill(['B', 9])])).said).toMatch(/^warning: .*rounded or withheld/);
  });

  it('are never hidden by "missing", or one more person would make a group vanish', async () => {
    const rows = [98, 99, '1.000', -99].map((count) => ['A', count]);
    expect(await counts(rows, { missing: [99, 1, -99], decimal: ',' })).toMatchObject({
      people: 1197,
      reasons: [{ reason: '"n" is marked as missing', count: 1 }],
      cells: [{ column: 'n', count: 2 }],
    });
  });

  it('weigh the thresholds of the check', async () => {
    const small = (v) => Array(20).fill([v, 1]);
    expect((await counts([['bad', 900], ...small('A')])).said).toMatch(/^error: Under half of the people/);
    expect((await counts([['A', 900], ...small('bad')])).said).toBe('');
    expect((await counts([['A', 9], ...Array(20).fill(['B', 0])])).said).toBe('');
    expect((await counts([['bad', 5], ...small('A')])).said).toMatch(/^warning: 20% of the people/);
  });
});

it("one person's many bad rows stop no run, and many people's do", async () => {
  const [few, many] = [(v) => lines(5, (i) => `u${i},${v}`), (v) => lines(50, () => `one,${v}`)];
  expect((await read(`id,v\n${few('A')}${many('bad')}one,A\n`, { person: 'id' })).said).toMatch(
    /^warning: 89% of the rows/,
  );
  expect((await read(`id,v\n${few('bad')}${many('A')}`, { person: 'id' })).said).toMatch(
    /^error: Under half of the people/,
  );
});

it('counts the cells of used rows by column and cause, and warns from 1%', async () => {
  const take = (row, i) => (row.text(i) === 'odd' ? row.note(i, 'is odd') : row.category(i));
  const text = (odd) => `v,w\nbad,odd\nYes,NA\nYES,NA\n${lines(odd, () => 'odd,x')}${lines(198 - odd, () => 'no,x')}`;
  const check = await read(text(1), { columns: ['v', 'w'], take });
  expect(check.said).toBe('');
  expect(check.cells.map(({ column, count, lines }) => [column, count, lines])).toEqual([
    ['w', 2, [3, 4]],
    ['v', 1, [4]],
    ['v', 1, [5]],
  ]);
  expect(check.text).toContain('2 cells: "w" is marked as missing  a:3  a:4');
  expect((await read(text(2), { columns: ['v', 'w'], take })).said).toBe('warning: For 1% of the rows, "v" is odd.');
});

it("names the part and the line of a folder's row", async () => {
  const parts = { 'out/part-0.csv': 'v\na\nb\n', 'out/part-1.csv': 'v\nc\nbad\n' };
  expect((await read(parts, { data: 'out' })).text).toContain('"v" is bad  a/part-1.csv:3');
});

describe('where', () => {
  const kept = (cells, entry, keys = {}) =>
    read(csv([['v', 'w'], ...cells.map((cell, i) => [i, cell])]), { where: { w: entry }, ...keys });

  it.each([
    ['Leeds', ['Leeds', ' LEEDS', 'Leeds East', ''], [0, 1]],
    [
      ['a', 1],
      ['A', '1.0', '10', 'b', '$1'],
      [0, 1, 4],
    ],
    [true, ['TRUE', 'false', 'true'], [0, 2]],
    ['NA', ['NA', '', 'EU'], [0]],
    ['', ['NA', '', 'None'], [0, 1]],
    ['9007199254740993', ['9007199254740993', '9007199254740992'], [0]],
    [{ from: 18, below: 65 }, ['17.9', '18', '64.9', '65', '', 'NA', '20-29', '> 89'], [1, 2, 6]],
    [{ from: '65' }, ['> 89', '<5', '100'], [0, 2]],
    [
      { from: '2024-02-01', below: '2024-03' },
      ['2024-01-31T23:59:59.999', '2024-02-01', '2024-02-29 23:00', '2024-03-01'],
      [1, 2],
    ],
    [
      { below: '2024-02-01' },
      ['2024-01-31T23:30-05:00', '2024-02-01T00:30:00+0100', '2024-01-31 23:59:59 UTC'],
      [1, 2],
    ],
    [
      { from: '2014-04-02 13:00', format: 'M/D/YYYY H:mm:ss' },
      ['4/2/2014 12:59:59', '04/02/2014 1:00 PM', '2/4/2014', '5/1/2014'],
      [1, 3],
    ],
    [{ from: '02.04.2014', format: 'DD.MM.YYYY' }, ['1.4.2014 23:00', '2.4.2014', '2014-04-03'], [1, 2]],
    [{ from: '2014-04-02', format: 'DD-MMM-YY' }, ['01-APR-14', '02-Apr-14'], [1]],
    [{ from: 20140402, format: 'YYYYMMDD' }, ['20140401', '20140402'], [1]],
    [{ from: '2014-04-02 10:00', format: 'HH:mm DD/MM/YYYY' }, ['09:59 02/04/2014', '10:00 02/04/2014'], [1]],
    [{ from: '1970-01-12', format: 'X' }, ['950399', '950400'], [1]],
  ])('%j keeps its rows of %j', async (entry, cells, rows) => {
    const check = await kept(cells, entry);
    expect(check).toMatchObject({
      values: rows.map(String),
      leftOut: cells.length - rows.length,
      skipped: 0,
      said: '',
    });
  });

  it('shows left-out rows apart, and skips those that it cannot judge', async () => {
    const cells = ['2024-01-05', '2023-01-01', '', '2024-02-30', '13/01/2024', ...Array(50).fill('2024-06-01')];
    const check = await kept(cells, { from: '2024-01-01', format: 'M/D/YYYY' });
    expect(check).toMatchObject({ rows: 55, used: 51, leftOut: 2, skipped: 2, said: '' });
    expect(check.text).toMatch(/2 left out by "where"\n.*2 rows: "w", in "where", is not a date.*a:5 +a:6\n.*Left out/);
    expect(check.text).toContain('1 row: "w" is empty or missing  a:4');
  });

  it('does not hold the broken rows of a whole file against a small part of it', async () => {
    const text = `v,w\n${lines(5, () => 'x,a')}${lines(500, () => 'x,b')}${lines(10, () => 'x')}`;
    expect(await read(text, { where: { w: 'a' } })).toMatchObject({ used: 5, said: '' });
  });

  it.each([
    ['Leds', ['Leeds'], /spelled nearly so/],
    ['2024', ['2024-01-05'], /whole cell must match/],
    [true, ['1', '0'], /true and false in another way/],
    ['>5', ['7'], /For a range/],
    ['Leeds', ['E08'], /codes in place of names/],
    [{ from: '2024-01-01' }, ['1/5/2024'], /give its "format"/],
    [{ from: '2024-01-01' }, ['2014-05-01'], /comes before "from"/],
    [{ below: 5 }, ['secret'], /is not a number/],
  ])('stops when %j matches none of %j, and names a cause', async (entry, cells, cause) => {
    const { said } = await kept(cells, entry);
    expect(said).toMatch(/^error: No row matches "where"\. [^\n]*$/);
    expect(said).toMatch(cause);
    expect(said).not.toContain(cells[0].length > 2 ? `"${cells[0]}"` : 'secret');
    expect((await kept(cells, entry, { acceptSkipped: true })).said).toMatch(/^warning: No row matches/);
  });

  it('tells of entries that never match together, and of a value that no row has', async () => {
    expect((await read('v,w\na,b\nc,d\n', { where: { v: 'a', w: 'd' } })).said).toMatch(/no row matches them all/);
    expect((await kept(['a'], ['a', 'typo'])).said).toMatch(/^warning: "where" lists "typo"/);
  });
});

describe('in Excel', () => {
  const words = (...cells) => cells.map((text) => `<c t="inlineStr"><is><t>${text}</t></is></c>`).join('');
  const sheet = (rows, after = '') => `<w><sheetData><row>${words('v', 'w')}</row>${rows}</sheetData>${after}</w>`;
  const book = (xml, keys = {}, parts = {}) =>
    read(xlsx({ One: [] }, { 'xl/worksheets/0.xml': xml, ...parts }), { data: 'a.xlsx', ...keys });
  const link = (kind, target) => `<Relationship Id="${kind}" Type="http://x/${kind}" Target="${target}"/>`;
  /** A workbook part of another name, with styles and with these settings. */
  const renamed = (settings) => ({
    'xl/workbook.xml': '',
    '_rels/.rels': `<R>${link('officeDocument', '/xl/book2.xml')}</R>`,
    'xl/book2.xml': `<b>${settings}<sheet name="One" r:id="worksheet"/></b>`,
    'xl/_rels/book2.xml.rels': `<R>${link('worksheet', 'worksheets/0.xml')}${link('styles', 'styles.xml')}</R>`,
    'xl/styles.xml': `<s><numFmt numFmtId="164" formatCode="0 &quot;days&quot;"/><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs><xf numFmtId="164"/><xf numFmtId="14"/></cellXfs></s>`,
  });

  it('hidden rows are read, with a warning', async () => {
    const check = await book(sheet(`<row hidden="true">${words('a')}</row><row hidden="0">${words('b')}</row>`));
    expect(check).toMatchObject({ values: ['a', 'b'], findings: [{ severity: 'warning', lines: [2] }] });
    expect(check.said).toMatch(/hides 1 row.*"where"/);
  });

  it('merged cells are not copied down, and get a warning where they are used', async () => {
    const rows = `<row>${words('a', 'x')}</row>${`<row>${words('', 'x')}</row>`.repeat(2)}`;
    const check = await book(sheet(rows, '<mergeCell ref="A2:A4"/><mergeCell ref="B2:B3"/><mergeCell ref="A1:C1"/>'));
    expect(check).toMatchObject({
      values: ['a', '', ''],
      said: expect.stringMatching(/^warning: In "v", merging leaves 2 cells[^\n]*$/),
    });
  });

  it('formulas without a value and errors are told from empty cells', async () => {
    const cells = [
      '<c><f>1</f><v/></c>',
      '<c t="str"><f>1</f></c>',
      '<c t="e"><v>#ÜBERLAUF!</v></c>',
      `<c t="str"><f>1</f><v/></c>${words('x')}`,
    ];
    const xml = sheet(cells.map((cell) => `<row>${cell}</row>`).join(''));
    const faults = (await book(xml, { take: (row) => row.fault(0).split(':')[0] })).values;
    expect(faults).toEqual([
      ...Array(2).fill('is a formula with no saved value'),
      'holds an error such as #N/A',
      'is empty',
    ]);
    const check = await book(xml, { take: (row) => row.category(0) });
    expect(check).toMatchObject({
      values: ['', '', '', ''],
      said: expect.stringMatching(/50% .* formula[^]*25% .* error/),
    });
  });

  it('a formula that was saved as 0 and never worked out gets a warning', async () => {
    const xml = sheet('<row><c><f>1</f><v>0</v></c></row>');
    expect((await book(xml, {}, renamed('<calcPr fullCalcOnLoad="1"/>'))).said).toMatch(/formula saved as 0/);
    expect(await book(xml, {}, renamed(''))).toMatchObject({ values: ['0'], said: '' });
  });

  it('booleans may be spelled out, and long numbers keep their digits', async () => {
    const cells = ['t="b"><v>true', 't="b"><v>false', '><v>-12345678901234567891'];
    const { values } = await book(sheet(cells.map((cell) => `<row><c ${cell}</v></c></row>`).join('')));
    expect(values).toEqual(['TRUE', 'FALSE', '-12345678901234567891']);
  });

  it('a filter reads the days that a sheet shows as dates', async () => {
    const xml = (days) => sheet(days.map((day, i) => `<row>${words(i)}<c s="1"><v>${day}</v></c></row>`).join(''));
    const where = { w: { from: '2024-01-01' } };
    expect((await book(xml([45291.99, 45292]), { where }, renamed(''))).values).toEqual(['1']);
    expect((await book(xml([43829, 43830]), { where }, renamed('<workbookPr date1904="1"/>'))).values).toEqual(['1']);
    expect((await book(xml([45292, 45293]), { where: { w: '2024-01-01' } }, renamed(''))).values).toEqual(['0']);
    expect((await book(xml([45292]).replace('s="1"', 's="0"'), { where }, renamed(''))).skipped).toBe(1);
  });
});
