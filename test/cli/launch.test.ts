import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { version } from '../../package.json';
import { CLI, workspace } from '../support/cli';

const printed = (...args) => execFileSync(process.execPath, args, { encoding: 'utf8' }).trim();

test('V8 takes the bytecode that the build saved', () => {
  const program = `const [fs, file] = [require('fs'), process.argv[1]];
    const source = require('module').wrap(fs.readFileSync(file, 'utf8'));
    new (require('vm').Script)(source, { cachedData: fs.readFileSync(file + '.cache') }).cachedDataRejected`;
  expect(printed('--print', program, path.join(CLI, '../commands.js'))).toBe('false');
});

test.each([
  ['missing', undefined],
  ['cut off', (bytes) => bytes.subarray(0, bytes.length / 2)],
  ["another V8's", (bytes) => bytes.fill(7, 4, 8)],
])('the command line starts when the bytecode is %s', (_, change) => {
  const { at, write } = workspace();
  const built = (name) => fs.readFileSync(path.join(CLI, '..', name));
  for (const name of ['cli.js', 'commands.js', 'package.json']) write(name, built(name));
  if (change) write('commands.js.cache', change(built('commands.js.cache')));
  expect(printed(at('cli.js'), '--version')).toBe(version);
});
