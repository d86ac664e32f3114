import { describe, expect, it } from 'vitest';
import { exportRun } from '../../../src/report';
import { resultHtml } from '../../../src/report/plain-html';
import { privacyStatement } from '../../../src/report/statement';
import { remarksOn } from '../../../src/report/tables';
import { cityResult, HOSTILE, itemsResult, resultMessage } from '../../support/results';

function statementOn(changes = {}, config = {}, file = {}) {
  const { run, statement } = resultMessage({ ...cityResult(3), ...changes });
  const sections = privacyStatement({ ...run, config }, { ...statement, ...file });
  return Object.fromEntries(sections.map(({ heading, lines }) => [heading.split(',')[0], lines.join(' ')]));
}

describe('the privacy statement', () => {
  it('names the unit, both costs, the release, the assumptions, the method and the version', () => {
    const config = {
      where: { file: 'no path' },
      objective: { area: 'city.geojson' },
      candidates: { file: 'stops.csv' },
    };
    const spent = { epsilon: '2.5', delta: '0.000001' };
    const external = [{ id: 'x', at: '', spent, reason: 'a census table' }];
    expect(statementOn({ unit: { person: null, count: 'n' }, product: '9.9.9' }, config, { spent, external })).toEqual({
      'Unit of privacy': expect.stringContaining('"n" counts'),
      'This result': expect.stringContaining('ε = 1.'),
      'The whole file': expect.stringMatching(/1 charge from other tools.*ε = 2.5, δ = 1e-6.*at most 93%/),
      'What was released': expect.stringMatching(/3 sites.*map of demand/),
      'What was assumed public': expect.stringContaining('read from city.geojson, stops.csv.'),
      Method: expect.stringMatching(/"stream".*Private Selection 9.9.9/),
    });
  });

  it('gives a free answer the guarantee of the run that paid, and never that of ε = 0', () => {
    const free = { spent: { epsilon: '0', delta: '0' }, paid: { epsilon: '3', delta: '0' }, reuses: 'abc' };
    expect(statementOn(free)['This result']).toMatch(/run abc.*ε = 3.*96%/);
  });

  it('explains δ only where there is one, and names the filter', () => {
    expect(statementOn()['This result']).not.toContain('δ');
    expect(statementOn({ spent: { epsilon: '1', delta: '0.001' } })['This result']).toContain('δ is roughly');
    expect(statementOn({}, { where: { age: { below: 65 } } })['What was assumed public']).toContain('age is below 65');
  });

  it('promises nothing for public data', () => {
    expect(Object.keys(statementOn({ private: false }))).toEqual(['Not private', 'Method']);
  });

  it('is a page with no script, and a field of the JSON exports', async () => {
    const { run, statement } = resultMessage(cityResult(3));
    const page = await exportRun('statement', { ...run, statement });
    expect(page).toContain('<h2>Unit of privacy</h2>');
    expect(page).not.toContain('<script');
    for (const format of ['json', 'geojson'] as const)
      expect(JSON.parse(await exportRun(format, { ...run, statement })).privacyStatement).toHaveProperty('Method');
  });
});

describe('a report without JavaScript', () => {
  it('shows the selection, the figures and the guarantee, and keeps text as text', () => {
    const html = resultHtml('Title', itemsResult(HOSTILE), []);
    expect(html.match(/<h2>.*?<\/h2>/g)).toEqual(
      ['Selection', 'Figures', 'Privacy statement'].map((name) => `<h2>${name}</h2>`),
    );
    expect(new Set(html.match(/<\w+/g))).toEqual(
      new Set('article h1 h2 p table tr th td'.split(' ').map((tag) => `<${tag}`)),
    );
  });

  it('begins by saying that an answer is estimated and which rows it is about', () => {
    const html = resultHtml('Title', cityResult(2, { estimated: true, reuses: 'abc' }), [], { where: { '<i>': 1 } });
    expect(html).toMatch(/estimated from what run abc released.*Only rows where &#60;i&#62; is 1\..*<table>/s);
  });

  it('says what is left of the funds, without the dust of floating point', () => {
    expect(remarksOn({ ...cityResult(3), funds: { total: 0.3, spent: 0.1 } })[0]).toContain('leaves 0.2.');
  });
});

it('exports existing sites with rank 0, prices, and estimates without an interval', async () => {
  const { selected, ...result } = cityResult(2);
  const priced = selected.map((site) => ({ ...site, price: 7 }));
  const curve = [0, 1].map((k) => ({ k, value: 9 - k, low: 9 - k, high: 9 - k }));
  const { run, statement } = resultMessage({
    ...result,
    existing: [selected[0]],
    selected: [priced[1]],
    curve,
    estimated: true,
  });
  const rows = (await exportRun('csv', { ...run, statement }))
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  expect(rows.map((cells) => [cells[0], cells[5], cells.at(-1)])).toEqual([
    ['rank', 'price', 'estimate'],
    ['0', '', '9'],
    ['1', '7', '8'],
  ]);
});
