import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, it } from 'vitest';
import { CLI, workspace } from '../support/cli';
import { csv, FEATURES, homes, ITEMS, SITES, writeExamples } from '../support/examples';

function budgeted(config) {
  const space = workspace();
  writeExamples(space);
  space.write('job.privsel.json', config);
  const data = config.objective.type === 'features' ? 'answers.csv' : 'homes.csv';
  space.ok('budget', 'set', data, '--epsilon', '1.5', '--delta', '1e-9');
  return { ...space, spent: () => space.json('budget', 'show', data).spent.epsilon };
}

it('prints the result on stdout, the data check on stderr, and refuses a second run', () => {
  const { privsel, spent } = budgeted(SITES);
  const first = privsel('run', 'job.privsel.json');
  expect(first.stdout).toMatch(/3 sites from homes\.csv[^]*people served[^]*95% interval[^]*has ε = 0\.5/);
  expect(first.stdout).not.toContain('rows:');
  expect(first.stderr).toMatch(/not private[^]*6,000 rows: 6,000 used/);
  expect(privsel('run', 'job.privsel.json')).toMatchObject({ status: 3, stdout: '' });
  expect(spent()).toBe('1');
});

const sites = (change) => ({ ...SITES, objective: { ...SITES.objective, ...change } });

it.each([
  ['a missing file', { ...SITES, data: 'gone.csv' }, 1, /gone\.csv/],
  ['a wrong column', sites({ latitude: 'latt' }), 1, /job\.privsel\.json:5:17: .*"latt".*"lat"/],
  ['swapped axes', sites({ latitude: 'lon', longitude: 'lat' }), 1, /axes look swapped/],
  ['k = 0', { ...SITES, k: 0 }, 1, /job\.privsel\.json:\d+:8: .*k/],
  ['k above the candidates', { ...SITES, candidates: { grid: 2 }, k: 5 }, 1, /only 4 candidates/],
  ['a tiny ε', { ...SITES, epsilon: 5e-324 }, 1, /epsilon.* must be/],
  ['a seed', { ...SITES, seed: 7 }, 1, /seed.*declared public/],
  ['the data as candidates', { ...SITES, candidates: { file: 'homes.csv' } }, 1, /homes\.csv.*public/is],
  ['a billion grid points', { ...SITES, candidates: { grid: 31_623 } }, 1, /grid of 10000 or less/],
  ['a missing δ', { ...SITES, method: 'laplace' }, 1, /needs a "delta"/],
  ['a δ over the budget', { ...SITES, method: 'laplace', delta: 1e-6 }, 3, /δ/],
  ['gumbel on features', { ...FEATURES, method: 'gumbel', delta: 1e-9 }, 1, /"gumbel" is private only/],
])('refuses %s clearly, with nothing spent', (_, config, status, message) => {
  const { privsel, spent } = budgeted(config);
  const refused = privsel('run', 'job.privsel.json');
  expect(refused).toMatchObject({ status, stdout: '', stderr: expect.stringMatching(message) });
  expect(refused.stderr).not.toMatch(/^\s+at /m);
  expect(spent()).toBe('0');
});

it('warns of a number that looks copied from the rows, without a check', () => {
  const { privsel } = budgeted({ ...SITES, people: 6001 });
  expect(privsel('run', 'job.privsel.json').stderr).toMatch(/json:\d+:\d+: warning: 6,001 looks like an exact count/);
});

it('reads candidates from a pipe', () => {
  const { pipe } = budgeted({ ...SITES, candidates: { file: '-', limit: 1000 } });
  const { stdout } = pipe(csv('lat,lon', homes(500).reverse()), 'run', 'job.privsel.json', '--json');
  expect(JSON.parse(stdout).candidates).toMatchObject({ seen: 500, ignored: 0 });
});

it('inspects without a budget, and exits 2 on bad usage', () => {
  const space = workspace();
  writeExamples(space);
  space.write('job.privsel.json', SITES);
  expect(space.json('inspect', 'job.privsel.json')).toMatchObject({
    private: false,
    rows: 6000,
    used: 6000,
    skipped: 0,
    outside: 0,
  });
  expect(space.privsel('run').status).toBe(2);
  expect(space.privsel('compare', 'job.privsel.json', '--k', '0').status).toBe(2);
});

it('keeps control characters in a label out of the terminal', () => {
  const space = workspace();
  writeExamples(space);
  space.write('projects.csv', csv('id,name', ['parks,all\u001b[2Jgone', 'buses,Buses']));
  space.write('job.privsel.json', ITEMS);
  space.ok('budget', 'set', 'ballots.csv', '--public');
  expect(space.ok('run', 'job.privsel.json')).toContain('all\ufffd[2Jgone');
});

// `script` gives the command a terminal.
it.runIf(process.platform === 'linux')('asks on a terminal before it spends after a warning', async () => {
  const { write, ok, json, folder, env } = workspace();
  write('homes.csv', csv('lat,lon', homes(12)));
  write('few.privsel.json', SITES);
  ok('budget', 'set', 'homes.csv', '--epsilon', '3');
  async function answering(answer) {
    const command = `"${process.execPath}" "${CLI}" run few.privsel.json`;
    const child = spawn('script', ['--quiet', '--return', '--command', command, '/dev/null'], { cwd: folder, env });
    let shown = '';
    child.stdout.on('data', (chunk) => {
      if (!shown.includes('Spend anyway?') && (shown += chunk).includes('Spend anyway?')) child.stdin.write(answer);
    });
    const [status] = await once(child, 'close');
    return [status, json('budget', 'show', 'homes.csv').spent.epsilon];
  }
  expect(await answering('\r')).toEqual([1, '0']);
  expect(await answering('y\r')).toEqual([0, '1']);
  ok('run', 'few.privsel.json');
  expect(json('budget', 'show', 'homes.csv').spent.epsilon).toBe('2');
});
