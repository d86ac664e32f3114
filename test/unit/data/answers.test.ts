import { expect, test } from 'vitest';
import { binOf } from '../../../src/data/cells/bins';
import { csv } from '../../support/formats';
import { read } from './support';

/** What `take` makes of each cell, and the notes that it leaves. */
async function cells(texts, take, options = {}, delimiter = ',') {
  const notes = [];
  const text = csv([['id', 'v'], ...texts.map((cell) => [1, cell])], delimiter);
  const { rows } = await read('a.csv', text, { expect: ['v'], ...options }, (row, column) => {
    const value = take(row, column);
    row.takeNotes((_, cause, isHarmless) =>
      notes.push(`${row.text(column)} ${isHarmless ? 'info' : 'warn'}: ${cause}`),
    );
    return value;
  });
  return { values: rows.flat(), notes };
}
const asCategory = (row, column) => row.category(column);

test('the spellings of one answer are one category, and each merge is noted', async () => {
  const { values, notes } = await cells(
    ['Yes', 'YES', 'Yes', '1', '1.0', '01', '1.5', '-0.0', '10', 'a  b'],
    asCategory,
  );
  expect(values).toEqual(['yes', 'yes', 'yes', '1', '1', '1', '1.5', '0', '10', 'a b']);
  expect(notes.map((note) => note.split(' ')[0])).toEqual(['YES', '1.0', '01']);
  expect((await cells(['1,0', '1,10'], asCategory, {}, ';')).values).toEqual(['1', '1,10']);
});

test('None and a dash are answers, but no ids', async () => {
  const texts = ['None', '-', 'NA', 'NULL', '#SPILL!', ''];
  expect((await cells(texts, asCategory)).values).toEqual(['none', '-', '', '', '', '']);
  expect((await cells(texts, (row, column) => row.missing(column))).values).toEqual(texts.map(() => true));
});

test('"missing" replaces the usual spellings, for numbers too', async () => {
  const [texts, options] = [['NA', '-99', '-99.0', '999', 'Refused', '', '5'], { missing: [-99, '999', 'refused'] }];
  expect((await cells(texts, asCategory, options)).values).toEqual(['na', '', '', '', '', '', '5']);
  for (const as of ['number', 'degrees']) {
    expect((await cells(texts, (row, i) => row[as](i), options)).values).toEqual([...Array(6).fill(NaN), 5]);
  }
  expect((await cells(['NA', '999'], (row, i) => row.missing(i), options)).values).toEqual([false, true]);
});

test.each([
  ['35%', 1, /info: has a percent sign/],
  ['> 89', 3, /info: is a range/],
  ['90+', 3, /info/],
  ['≥65', 3, /info/],
  ['<18', 0, /info/],
  ['under 18', 0, /info/],
  ['18–39', 1, /info/],
  ['40 to 64', 2, /info/],
  ['> 64', 3, /info/],
  ['18-40', 1, /info/],
  ['64.5+', -1, /warn: .*a cut divides/],
  ['<=18', -1, /warn: .*a cut divides/],
  ['30-49', -1, /warn: .*a cut divides/],
  ['52,000', -1, /warn: counts as missing.*"decimal"/],
  ['2020-01-05', -1, /warn: .*not a number/],
  ['old', -1, /warn: .*not a number/],
  ['NA', -1, /info: is marked as missing/],
])('in a binned column, %s falls in bin %d', async (text, bin, note) => {
  expect(await cells([text], (row, i) => binOf(row, i, [18, 40, 65]))).toEqual({
    values: [bin],
    notes: [expect.stringMatching(note)],
  });
});

test('among semicolons, a number that looks like thousands is noted until "decimal" is set', async () => {
  const [texts, asNumber] = [['52.000', '1.234', '52,000', '1,234', '0.125', '1.5'], (row, i) => row.number(i)];
  const { values, notes } = await cells(texts, asNumber, {}, ';');
  expect(values).toEqual([52, 1.234, 52, 1.234, 0.125, 1.5]);
  expect(notes).toEqual(texts.slice(0, 3).map((text) => expect.stringMatching(`^${text} warn: .*"decimal"`)));
  expect((await cells(texts, asNumber, { decimal: ',' }, ';')).notes).toEqual([]);
});

test('a percentage among cuts that are fractions gets a warning', async () => {
  expect((await cells(['35%'], (row, i) => binOf(row, i, [0.25, 0.5]))).notes).toEqual([expect.stringMatching(/warn/)]);
});
