import { expect, it } from 'vitest';
import { completeAt } from '../../../src/config/hints/complete';
import { hoverAt } from '../../../src/config/hints/hover';
import { lensesOf } from '../../../src/config/hints/lenses';
import { setBudget } from '../../../src/ledger';
import { FEATURES, objective, project, textOf } from '../../support/config';
import { spend } from '../../support/ledger';

async function markdown({ analysis }, key, config = {}) {
  const text = textOf(config);
  return hoverAt(await analysis(text), text.indexOf(`"${key}"`) + 1)?.markdown;
}
const hover = async (place, key, config = {}) => (await markdown(place, key, config))?.replace(/\\(.)/g, '$1');

it.each([
  ['epsilon', {}, /at most 74% sure.*costs 1\. trips.csv has 4.5 of 5 left, and will have 3.5 afterwards/s],
  ['epsilon', { epsilon: 7 }, /would be refused/],
  ['data', {}, /ε 4.5 of 5 left.*One person is one row.*1 run so far.*k-medians, k = 1, stream, ε = 0.5/s],
  ['delta', { method: 'gumbel', delta: 1e-6, people: 50_000 }, /1 in 1,000,000.*2.0e-5 for 50,000 people/s],
  ['method', { method: 'gumbel', delta: 1e-6 }, /ε = 1, δ = 1e-6.*noise is worth.*almost at random.*Choose it/s],
  ['k', { people: 500_000 }, /Choose 3 sites out of 400.*500,000 people are not too few/s],
  ['k', { people: 193, k: 10 }, /193 people are too few/],
  ['bounds', {}, /about 44 × 51 km/],
  ['candidates', {}, /400 candidates.*steps of 2.3 × 2.7 km/s],
  ['candidates', { candidates: { file: 'stops.csv' } }, /\*\*4 candidates/],
])("explains %s in the config's own numbers", async (key, config, words) => {
  const place = await project();
  await spend(place.data, 0.5);
  expect(await hover(place, key, config)).toMatch(words);
});

it('says nothing on other keys, or on a value that is invalid', async () => {
  const place = await project();
  expect(await hover(place, 'type')).toBeUndefined();
  expect(await hover(place, 'epsilon', { epsilon: 'much' })).toBeUndefined();
});

it('keeps names from becoming markup', async () => {
  const place = await project(null);
  const person = '<img src=x onerror=1> [a](command:b) $(bug)\n# `c` https://d';
  await setBudget(place.data, { epsilon: 1, person });
  const text = await markdown(place, 'data');
  expect(text).toContain('onerror');
  expect(text.replace(/\\./g, '').replaceAll('**', '')).not.toMatch(/[<>[\]()$#`:*_]/);
});

async function complete({ analysis }, config) {
  const marked = typeof config === 'string' ? config : textOf(config);
  const text = marked.replace('|', '');
  const { items, offset, length } = await completeAt(await analysis(text), marked.indexOf('|'));
  return [text.slice(offset, offset + length), ...items.map(({ value }) => value)];
}

it.each([
  [objective({ latitude: 'L|a' }), ['"La"', 'Lat', 'Lon', 'Base']],
  [objective({ latitude: '|', longitude: 'unheard-of' }), ['""', 'Lat', 'Lon', 'Base']],
  [{ candidates: { file: 'stops.csv', label: '|' } }, ['""', 'name', 'Lat', 'Lon']],
  [{ ...FEATURES, candidates: { columns: ['Lat', '|'] } }, ['""', 'Lon', 'Base']],
  ['{ "data": "trips.csv", "count": | }', ['', 'Lat', 'Lon', 'Base']],
  [objective({ bounds: { latitude: [1, 2], '|': [] } }), ['""', 'longitude']],
  [{ data: '|' }, ['""', 'more/', 'stops.csv', 'trips.csv']],
  [{ candidates: { file: 'more/|' } }, ['"more/"', 'more/a b.csv.gz']],
  [{ method: '|' }, ['""']],
  [{ header: ['|'] }, ['""']],
])('completes %j', async (config, expected) => {
  const place = await project();
  for (const name of ['more/a b.csv.gz', 'more/notes.md', 'more/other.privsel.json']) place.write(name, '');
  expect(await complete(place, config)).toEqual(expected);
});

it('puts the price on the lens that runs', async () => {
  const { analysis } = await project();
  const titles = lensesOf(await analysis(textOf())).map(({ title }) => title);
  expect(titles).toEqual(['Check the data (free)', 'Preview (free)', 'Run (spends ε 1 of 5 left)']);
});
