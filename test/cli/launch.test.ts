import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { version } from '../../package.json';
import { bytecodeFile } from '../../src/cli/bytecode';
import { CLI, workspace } from '../support/cli';

const BUNDLE = path.join(CLI, '../commands.js');
const printed = (node, ...args) => execFileSync(node, args, { encoding: 'utf8' }).trim();

/** A copy of the command line whose source says another version than its bytecode does. */
function altered(change = (bytecode) => bytecode) {
  const { at, write } = workspace();
  const other = version.replace(/\d/g, '9');
  for (const name of ['cli.js', 'package.json']) write(name, fs.readFileSync(path.join(CLI, '..', name)));
  write('commands.js', fs.readFileSync(BUNDLE, 'utf8').replaceAll(`"${version}"`, `"${other}"`));
  fs.writeFileSync(bytecodeFile(at('commands.js')), change(fs.readFileSync(bytecodeFile(BUNDLE))));
  const ranFrom = (node) => ({ [version]: 'bytecode', [other]: 'source' })[printed(node, at('cli.js'), '--version')];
  return { at, ranFrom };
}

test('the bytecode runs under the Node binary that built it, and under no other', () => {
  const { at, ranFrom } = altered();
  expect(ranFrom(process.execPath)).toBe('bytecode');
  const node = at(path.basename(process.execPath));
  fs.copyFileSync(process.execPath, node);
  fs.utimesSync(node, 1, 1);
  expect(ranFrom(node)).toBe('source');
});

test('the source runs when the bytecode is cut off', () => {
  expect(altered((bytecode) => bytecode.subarray(0, bytecode.length / 2)).ranFrom(process.execPath)).toBe('source');
});
