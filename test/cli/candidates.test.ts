import { spawnSync } from 'node:child_process';
import { closeSync, openSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { CLI, workspace } from '../support/cli';
import { csv, homes, SITES } from '../support/examples';

const PRIVATE = csv('lat,lon', homes(600));
const PUBLIC = csv('lat,lon', ['48.82,2.28', '48.89,2.3', '48.85,2.4']);
const firstRows = (rows) => csv('lat,lon', homes(rows));

function budgeted(data = 'homes.csv', content: string | Buffer = PRIVATE, file = '-') {
  const space = workspace();
  space.write(data, content);
  space.write('job.privsel.json', { ...SITES, data, candidates: file === '-' ? { file, limit: 1000 } : { file } });
  space.ok('budget', 'set', data, '--epsilon', '3');
  return {
    ...space,
    piped: (input) => space.pipe(input, 'run', 'job.privsel.json'),
    redirected(name) {
      const input = openSync(space.at(name), 'r');
      const options = { cwd: space.folder, env: space.env, stdio: [input], encoding: 'utf8' as const };
      const outcome = spawnSync(process.execPath, [CLI, 'run', 'job.privsel.json'], options);
      closeSync(input);
      return outcome;
    },
  };
}

const refusal = (fault) => ({
  status: 1,
  stdout: '',
  stderr: expect.stringMatching(new RegExp(`^job.privsel.json:\\d+:\\d+: .*(${fault}).*must be public`)),
});

it('refuses the data and a copy of it on redirected input, and reads a public file there', () => {
  const { write, redirected, json } = budgeted();
  write('copy.csv', PRIVATE);
  write('sites.csv', PUBLIC);
  expect(redirected('homes.csv')).toMatchObject(refusal('is the data file|repeats the first rows'));
  expect(redirected('copy.csv')).toMatchObject(refusal('is a copy|repeats the first rows'));
  expect(redirected('sites.csv').status).toBe(0);
  expect(json('budget', 'show', 'homes.csv').runs).toHaveLength(1);
});

it.runIf(process.platform === 'linux')('refuses another file with a private budget on redirected input', () => {
  const { write, ok, redirected } = budgeted();
  write('clinics.csv', PUBLIC);
  ok('budget', 'set', 'clinics.csv', '--epsilon', '1');
  expect(redirected('clinics.csv')).toMatchObject(refusal('clinics.csv has a private budget'));
});

it('refuses a pipe that repeats the data or its start, packed or not', () => {
  const { piped } = budgeted('homes.csv.gz', gzipSync(PRIVATE));
  for (const input of [PRIVATE, gzipSync(PRIVATE), firstRows(19)])
    expect(piped(input)).toMatchObject(refusal('standard input repeats the first rows of homes.csv.gz'));
});

it('reads a pipe that agrees with the data in a few rows only', () => {
  const { piped } = budgeted();
  expect(piped(firstRows(3)).status).toBe(0);
});

it('refuses a named file that is the start of the data', () => {
  const { write, privsel } = budgeted('homes.csv', PRIVATE, 'head.csv');
  write('head.csv', firstRows(100));
  expect(privsel('run', 'job.privsel.json')).toMatchObject(refusal('head.csv repeats the first rows'));
});

const LONG = [PRIVATE.trimEnd(), ...Array.from({ length: 20_000 }, (_, i) => `${i % 9},${i % 7}`)].join('\n');
const windows = (text) => `\ufeff${text.replaceAll('\n', '\r\n')}`;

it.each([
  ['Windows line ends', PRIVATE, windows(PRIVATE)],
  ['Unix line ends', windows(LONG), LONG],
  ['one more line end', firstRows(5), `${firstRows(5)}\n`],
])('refuses a copy of the data with %s', (_, data, copy) => {
  const { write, privsel } = budgeted('homes.csv', data, 'copy.csv');
  write('copy.csv', copy);
  expect(privsel('run', 'job.privsel.json')).toMatchObject(refusal('copy.csv repeats the first rows'));
});
