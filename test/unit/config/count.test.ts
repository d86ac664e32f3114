import { expect, it } from 'vitest';
import { starterConfig } from '../../../src/config/starter';
import { jobs } from '../../support/jobs';

const BOUNDS = { a: [0, 9], n: [0, 2000] };

it.each([
  ['a feature', 'n', { type: 'features', label: 'y' }, { columns: ['a', 'N'] }],
  ['the label', 'n', { type: 'features', label: 'n' }, { columns: ['a'] }],
  ['a value', 'n', { type: 'coverage', item: 'a', value: 'n', maxValue: 9 }, { file: 'projects.csv', id: 'id' }],
  ['an axis', 'n', { type: 'k-medians', columns: ['a', 'n'], bounds: BOUNDS }, { grid: 3 }],
  ['a part of a feature', 'group.n', { type: 'features', label: 'y' }, { columns: ['group'] }],
])('refuses the count as %s, since one person would move a whole group', async (_, count, objective, candidates) => {
  const { write, budget, run, account } = jobs();
  write('groups.jsonl', '{"y": 0, "a": 1, "n": 1000, "group": {"n": 1000}}\n');
  await budget('groups.jsonl');
  const config = { data: 'groups.jsonl', count, objective, candidates, k: 1, epsilon: 1 };
  await expect(run(config)).rejects.toThrow('counts the people of a row, so it cannot describe them too');
  expect((await account('groups.jsonl')).spent.epsilon).toBe('0');
});

it('keeps the count out of the features that the wizard proposes', async () => {
  const { write, at } = jobs();
  const data = write('groups.csv', 'label,a,b,n\n0,x,y,1000\n');
  const given = { objective: 'features', extras: ['count'] };
  const answer = async ({ id, suggested }) => given[id] ?? suggested ?? '';
  const { text } = await starterConfig(
    { data, path: at('a.privsel.json') },
    { one: answer, several: answer, text: answer },
  );
  expect(text).toContain('"count": "n"');
  expect(text).toContain('"columns": ["a", "b"]');
});
