import { describe, expect, it } from 'vitest';
import { cellStyle } from '../../../../src/data/cells/style';
import { ValueRow } from '../../../../src/data/cells/value-row';
import { UNIT } from '../../../../src/privacy/units';
import { question } from '../../../support/people';

/** Reads rows of typed cells, and gives each item's gain in people, the reasons for skipping, and the findings. */
function read(
  objective,
  ids: string[],
  rows: unknown[][],
  { reading = {}, delimiter = ',', spec = { file: 'a.csv' }, counts = [] } = {},
) {
  const { model, candidates } = question(
    { type: 'coverage', ...objective },
    spec,
    ids.map((id) => [id]),
  );
  const reader = model.reader(1);
  const row = new ValueRow(cellStyle(reading, delimiter));
  const reasons = rows.flatMap((cells, line) => {
    row.values.splice(0, Infinity, ...cells);
    return reader.add(row, { count: counts[line] ?? 1, line: line + 2 }) ?? [];
  });
  const pool = { size: ids.length, known: spec.file && candidates };
  const oracle = reader.finish(pool).oracle();
  const gains = candidates.map((item) => [model.show(item).id, Number((oracle.gain(item) / UNIT).toFixed(3))]);
  return { gains: Object.fromEntries(gains.filter(([, gain]) => gain > 0)), reasons, findings: reader.findings(pool) };
}

describe('a cell of items', () => {
  const IDS = ['a', 'b', 'é', "it's", 'Parks', 'Parks, trees', 'New York', '[other]', '{A1}', 'None', '-', '7'];

  it.each([
    [',', 'a, Parks, trees,b', ['a', 'Parks, trees', 'b']],
    [',', 'Parks,trees', ['Parks, trees']],
    [',', 'Parks, a', ['Parks', 'a']],
    [' ', 'a New York b', ['a', 'New York', 'b']],
    [';', 'None;-', ['None', '-']],
    [',', ['Parks, trees', ' a ', null, 7n], ['Parks, trees', 'a', '7']],
    [',', ['a,b'], []],
    [undefined, ['a', 7], ['a', '7']],
    [undefined, '[a, b]', ['a', 'b']],
    [',', '[a, Parks, trees]', ['a', 'Parks, trees']],
    [',', `['a', "it's", 'Parks, trees']`, ['a', "it's", 'Parks, trees']],
    [';', String.raw`["\u00e9","b"]`, ['é', 'b']],
    [undefined, `['a' 'New York']`, ['a', 'New York']],
    [',', '{a,"Parks, trees",NULL}', ['a', 'Parks, trees']],
    [';', '[a;b]', ['a', 'b']],
    [';', '[a, b];[7]', ['a', 'b', '7']],
    [undefined, `('a', 'Parks, trees')`, ['a', 'Parks, trees']],
    [',', '(7,)', ['7']],
    [undefined, 'c("a", "New York")', ['a', 'New York']],
    [',', '(7)', []],
    [';', '(1) none, so far;a', ['a']],
    [',', '[]', []],
    [undefined, '[other]', ['[other]']],
    [',', '[other],{A1}', ['[other]', '{A1}']],
  ])('with the separator %j reads %o', (separator, cell, named) => {
    const { gains } = read({ item: 'item', separator }, IDS, [[cell]]);
    expect(gains).toEqual(Object.fromEntries(named.map((id) => [id, 1])));
  });

  it('is cut the same whatever other people name', () => {
    const rows = [[['[a]', 'a, b']], ['[a]'], ['a, b']];
    expect(read({ item: 'item', separator: ',' }, IDS, rows).gains).toEqual({ a: 2, b: 1 });
  });
});

describe('a cell of values', () => {
  const points = { item: 'vote', separator: ',', value: 'points', maxValue: 10 };

  it.each([
    ['A,B', '1,9', {}, { A: 0.1, B: 0.9 }],
    ['A', '1,9', {}, { A: 0.19 }],
    ['A,B', '5', {}, { A: 0.5, B: 0.5 }],
    ['A,B,A', '2.5, 30, 1', {}, { A: 0.25, B: 1 }],
    ['c("A", "B")', 'c(1, 9)', {}, { A: 0.1, B: 0.9 }],
    ['[A, B]', '[1, 9]', {}, { A: 0.1, B: 0.9 }],
    [['A', 'B'], [1, 9], {}, { A: 0.1, B: 0.9 }],
    ['A,B', '1,9', { decimal: ',' }, { A: 0.19, B: 0.19 }],
  ])('beside %j reads %j with %j', (vote, value, reading, gains) => {
    expect(read(points, ['A', 'B'], [[vote, value]], { reading, delimiter: ';' })).toMatchObject({
      gains,
      reasons: [],
    });
  });

  it('skips a row whose list does not fit, and keeps none of its items', () => {
    const { gains, reasons } = read(
      points,
      [...'ABC'],
      [
        ['A,B,C', '1,9'],
        ['A,B', '1,x'],
        ['A,B', '9,'],
        ['A,B', ',2'],
        ['C', '10'],
      ],
    );
    expect(gains).toEqual({ C: 1 });
    expect(reasons).toEqual([
      expect.stringMatching(/one value for each item/),
      ...Array(3).fill(expect.stringMatching(/not a number/)),
    ]);
  });

  it.each(['', 'NA', null])('may be %j where the person names nothing, who still counts', (value) => {
    expect(
      read(
        points,
        ['A'],
        [
          ['A', 10],
          ['', value],
        ],
      ),
    ).toMatchObject({ gains: { A: 1 }, reasons: [] });
  });
});

describe('a column for each option', () => {
  const ticks = (cells: unknown[], reading = {}, name = 'a') =>
    read(
      {},
      [],
      cells.map((cell) => [cell]),
      { reading, spec: { columns: [name] } },
    );

  it.each([1, '1', '1.0', true, 'TRUE', 'Checked', 'yes', 'x', 'Cycle lanes', 'None', 3])(
    'takes %j for a tick',
    (cell) => {
      expect(ticks([cell])).toMatchObject({ gains: { a: 1 }, findings: [] });
    },
  );

  it.each([0, '0.0', false, 'FALSE', 'Unchecked', 'Not selected', 'No', '', null, 'NA', '-99'])(
    'takes %j for none',
    (cell) => {
      expect(ticks([cell, 1]).gains).toEqual({ a: 1 });
    },
  );

  it('takes the text of an option that is called No', () => {
    expect(ticks(['No', ''], {}, 'No').gains).toEqual({ No: 1 });
  });

  it('warns where two answers both count as a tick, until one is declared missing', () => {
    expect(ticks([1, 'Checked', 2]).findings).toMatchObject([{ severity: 'warning', lines: [4] }]);
    expect(ticks([1, 2], { missing: ['2'] })).toMatchObject({ gains: { a: 1 }, findings: [] });
  });

  it('stops when nobody ticks anything', () => {
    expect(ticks([0, '']).findings).toMatchObject([{ severity: 'unfit' }]);
  });
});

describe('items that match no candidate', () => {
  const IDS = ['007', 'Park', 'New York', 'P-01', '12'];
  const findingsOf = (...cells: string[]) =>
    read(
      { item: 'item' },
      IDS,
      [...IDS, ...cells].map((cell) => [cell]),
    ).findings;

  it.each(['7', 'park', 'NewYork', 'New  York', 'P-1', '12.0'])('warn of %j although most others match', (cell) => {
    expect(findingsOf('x', 'y', cell)).toEqual([
      { severity: 'warning', message: expect.stringMatching(/1 of them differ.*case.*zeros.*spaces/), lines: [9] },
    ]);
  });

  it.each([';', '\n'])('name the separator %j although write-ins outnumber the lists', (mark) => {
    expect(findingsOf('x', 'y', `Park${mark}12`)).toMatchObject([
      { severity: 'warning', message: expect.stringContaining(`"separator": ${JSON.stringify(mark)}`) },
    ]);
  });

  it('are weighed by people', () => {
    const severityOf = (counts) =>
      read({ item: 'item' }, IDS, [['12'], ['Park'], ['x']], { counts }).findings[0].severity;
    expect([severityOf([5, 3, 5000]), severityOf([5000, 3, 5])]).toEqual(['warning', 'info']);
  });

  it('are only counted when they are like none, or are missing', () => {
    expect(findingsOf('70', '120')).toMatchObject([{ severity: 'info' }]);
    expect(findingsOf(...Array(20).fill('NA'))).toMatchObject([{ severity: 'info' }]);
  });
});
