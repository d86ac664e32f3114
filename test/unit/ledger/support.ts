import { createHash } from 'node:crypto';
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { LEDGER_SUFFIX, setBudget } from '../../../src/ledger';
import { spend } from '../../support/ledger';

export { cost, resultFor, spend } from '../../support/ledger';

export const ROWS = 'user,x\nann,1\nbob,2\n';
export const OTHER_ROWS = 'name,y\ncat,7\ndog,8\neel,9\n';

let root;

/** A path in the running test's own folder, which comes with a store of its own. */
export function at(name = '') {
  if (!root) {
    root = realpathSync(mkdtempSync(join(tmpdir(), 'privsel-ledger-')));
    useStore('store');
    onTestFinished(() => {
      rmSync(root, { recursive: true, force: true });
      root = undefined;
    });
  }
  return join(root, name);
}

/** Another store is another user, or another machine. */
export const useStore = (name) => vi.stubEnv('PRIVSEL_HOME', at(name));

export function write(name, text = ROWS) {
  mkdirSync(dirname(at(name)), { recursive: true });
  writeFileSync(at(name), text);
  return at(name);
}

/** A file with a budget of ε 3, and a run for each amount. */
export async function budgeted(name = 'data.csv', amounts = [1], text = ROWS) {
  const file = write(name, text);
  await setBudget(file, { epsilon: 3 });
  for (const amount of amounts) await spend(file, amount);
  return file;
}

export const ledgerOf = (file) => file + LEDGER_SUFFIX;
export const textOf = (file) => readFileSync(ledgerOf(file), 'utf8');
export const linesOf = (file) => textOf(file).trimEnd().split('\n');
export const setLines = (file, lines) => writeFileSync(ledgerOf(file), `${lines.join('\n')}\n`);

/** Changes an entry as someone who knows the format could, with a valid check. */
export function forge(line, changes) {
  const { check, ...entry } = { ...JSON.parse(line), ...changes };
  const text = JSON.stringify(entry).slice(0, -1);
  return `${text},"check":"${createHash('sha256').update(text).digest('hex').slice(0, check.length)}"}`;
}

/** Every file and folder of the test with its times, to show that nothing was written. */
export const snapshot = () =>
  ['', ...readdirSync(root, { recursive: true })].map((name) => [name, statSync(at(name), { bigint: true }).ctimeNs]);
