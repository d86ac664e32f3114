import { parse } from 'jsonc-parser';
import { expect, test } from 'vitest';
import { hoverAt } from '../../../../src/config/hints/hover';
import { starterConfig } from '../../../../src/config/starter';
import { scripted, suggestions } from '../../../../src/config/starter/scripted';
import { project } from '../../../support/config';
import { npy } from '../../../support/npy';

const FILES = {
  'asked.csv': 'day,text_embedding\n1,"[1, 0]"\n',
  'asked.npy': npy([[1, 0]]),
  'public.csv': 'id,cost,question,vector\na,1,A?,"[1, 0]"\nb,2,B?,"[0, 1]"\n',
  'public.npy': npy([
    [1, 0],
    [0, 1],
  ]),
  'texts.txt': 'Where is my card?\nWhat is this fee?\n',
};

async function furnished() {
  const place = await project();
  const paths = Object.fromEntries(Object.entries(FILES).map(([name, content]) => [name, place.write(name, content)]));
  const errors = async (text) => (await place.check(text)).filter(({ severity }) => severity === 'error');
  return { ...place, paths, errors };
}

const NAMES = { id: 'id', label: 'question' };
const COLUMN = { type: 'exemplars', vector: 'text_embedding' };

test.each([
  ['asked.csv', { candidates: 'public.csv', k: '1' }, COLUMN, { file: 'public.csv', vector: 'vector', ...NAMES }],
  [
    'asked.csv',
    { candidates: 'public.csv', funds: '2' },
    COLUMN,
    { file: 'public.csv', vector: 'vector', ...NAMES, price: 'cost' },
  ],
  ['asked.npy', { candidates: 'public.npy', k: '1' }, { type: 'exemplars' }, { file: 'public.npy' }],
  [
    'asked.csv',
    { candidates: 'public.npy', labels: 'public.csv', k: '1' },
    COLUMN,
    { file: 'public.npy', labels: { file: 'public.csv', ...NAMES } },
  ],
  [
    'asked.csv',
    { candidates: 'public.npy', labels: 'texts.txt', k: '1' },
    COLUMN,
    { file: 'public.npy', labels: { file: 'texts.txt' } },
  ],
])('the wizard writes a sound config for %s with %j', async (data, flags, objective, candidates) => {
  const { paths, path, errors } = await furnished();
  const answers = new Map(Object.entries(flags).map(([flag, value]) => [flag, paths[value] ?? value]));
  const { text } = await starterConfig({ data: paths[data], path }, scripted(answers, suggestions));
  expect([parse(text).objective, parse(text).candidates]).toEqual([objective, candidates]);
  expect(text).toMatch(/fitted\W+to\W+the\W+private/);
  expect(await errors(text)).toEqual([]);
});

const textOf = (changes) =>
  JSON.stringify({
    data: 'asked.csv',
    objective: COLUMN,
    candidates: { file: 'public.npy' },
    k: 1,
    epsilon: 1,
    ...changes,
  });

test.each(['type', 'vector'])('the hover of "%s" warns against a model that was fitted to the rows', async (key) => {
  const text = textOf({});
  const { markdown } = hoverAt(await (await furnished()).analysis(text), text.indexOf(`"${key}"`) + 1);
  expect(markdown).toContain('must not have been fitted to the private rows');
});

test.each([
  [{ candidates: {} }, /need a public "file"/],
  [{ candidates: { file: 'public.npy', label: 'question' } }, /Move it to "labels"/],
  [{ candidates: { file: 'public.csv', vector: 'vector', labels: { file: 'texts.txt' } } }, /is for a .npy file/],
  [{ candidates: { file: 'public.csv' } }, /Name this file's own columns with "vector"/],
  [{ objective: { type: 'exemplars' } }, /no column "vector"/],
])('says what is wrong with %j', async (changes, message) => {
  expect((await (await furnished()).errors(textOf(changes)))[0].message).toMatch(message);
});
