import { expect, it } from 'vitest';
import { workspace } from '../support/cli';
import { configFor, ROWS } from '../support/ledger-case.mjs';

function withData() {
  const space = workspace();
  space.write('data.csv', ROWS);
  space.write('run.privsel.json', configFor('data.csv'));
  return { ...space, set: (...flags) => space.privsel('budget', 'set', ...flags) };
}

it('sets a budget, and shows it with its runs as text and as JSON', () => {
  const { set, ok, json, privsel, root } = withData();
  expect(ok('budget', 'show', 'data.csv')).toMatch(/has no budget/);
  expect(set('data.csv', '--epsilon', '1', '--delta', '1e-6', '--person', 'USER').stderr).toMatch(
    /starts a new budget/,
  );
  const { id } = json('run', 'run.privsel.json');
  const refused = privsel('run', 'run.privsel.json');
  expect([refused.status, refused.stdout]).toEqual([3, '']);
  expect(refused.stderr).toMatch(/asks for ε 1.*ε 0 left.*for free/);

  expect(set('data.csv', '--epsilon', '2.5').status).toBe(1);
  const { stdout } = set('data.csv', '--epsilon', '2.5', '--reason', 'One \u001b[31mmore');
  expect(stdout).toMatch(new RegExp(`"user"[^]*remaining +1.5 +1e-6[^]*${id}.*k-medians[^]*One \ufffd\\[31mmore`));
  const statement = json('budget', 'show', 'data.csv');
  expect(statement).toMatchObject({
    person: 'user',
    blocked: false,
    budget: { epsilon: '2.5', delta: '0.000001' },
    spent: { epsilon: '1', delta: '0' },
    remaining: { epsilon: '1.5', delta: '0.000001' },
    runs: [{ id, k: 3, private: true }],
  });
  expect(JSON.stringify(statement)).not.toContain(root);
});

it('records what another tool spent', () => {
  const { set, ok, json, privsel } = withData();
  set('data.csv', '--epsilon', '2');
  expect(privsel('budget', 'record', 'data.csv', '--epsilon', '1.5').status).toBe(2);
  expect(ok('budget', 'record', 'data.csv', '--epsilon', '1.5', '--reason', 'A table of counts')).toMatch(
    /remaining +0.5[^]*another tool[^]*1.5 +0 +A table of counts/,
  );
  expect(json('budget', 'show', 'data.csv')).toMatchObject({ runs: [], external: [{ spent: { epsilon: '1.5' } }] });
  expect(privsel('run', 'run.privsel.json').status).toBe(3);
});

it.each([
  [['gone.csv', '--epsilon', '1', '--person', 'user'], 1, /gone.csv does not exist/],
  [['.', '--epsilon', '1'], 1, /is a folder/],
  [['data.csv', '--epsilon', '-1'], 1, /epsilon must be a number/],
  [['data.csv', '--epsilon', '1', '--person', 'usr'], 1, /no column "usr".*Did you mean "user"/],
  [['data.csv', '--epsilon', '1', '--person', ''], 1, /needs a name/],
  [['data.csv'], 2, /say what to set/],
  [['data.csv', '--public', '--epsilon', '1'], 2, /cannot be used with/],
])('refuses budget set %j', (flags, status, message) => {
  const { set, json } = withData();
  const outcome = set(...flags);
  expect([outcome.status, outcome.stdout]).toEqual([status, '']);
  expect(outcome.stderr).toMatch(message);
  expect(json('budget', 'show', 'data.csv').state).toBe('none');
});

it('finds the person column of a file without a header through its config', () => {
  const { set, write } = withData();
  write('bare.csv', '1,2\n3,4\n');
  write('bare.privsel.json', { ...configFor('bare.csv'), header: ['user', 'x'] });
  expect(set('bare.csv', '--epsilon', '1', '--person', 'user').stderr).toMatch(/--config/);
  expect(set('bare.csv', '--epsilon', '1', '--person', 'user', '--config', 'bare.privsel.json').stdout).toMatch(
    /"user"/,
  );
  expect(set('bare.csv', '--rows').stdout).toMatch(/One person is one row/);
});

it('declares a file public, joins a budget and starts anew', () => {
  const { set, write } = withData();
  expect(set('data.csv', '--public').stdout).toMatch(/is declared public/);
  set('data.csv', '--epsilon', '2');
  expect(set('data.csv', '--public').status).toBe(3);
  write('other.csv', 'a\n1\n');
  expect(set('other.csv', '--same-as', 'data.csv').stderr).toMatch(/shares one budget with .*data.csv/);
  expect(set('other.csv', '--new', '--epsilon', '1', '--reason', 'Other people').stderr).toMatch(/archived/);
});

it('does not show a damaged ledger as if it were whole, nor a mistyped path as having none', () => {
  const { set, write, read, privsel } = withData();
  set('data.csv', '--epsilon', '2');
  write('data.csv.ledger.jsonl', `${read('data.csv.ledger.jsonl')}garbage\n`);
  const { status, stdout, stderr } = privsel('budget', 'show', 'data.csv', '--json');
  expect([status, JSON.parse(stdout).blocked]).toEqual([3, true]);
  expect(stderr).toMatch(/Line 2 of/);
  expect(privsel('budget', 'show', 'dta.csv')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/does not exist/),
  });
});
