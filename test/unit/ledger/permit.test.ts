import { createHash } from 'node:crypto';
import { appendFileSync, chmodSync, renameSync, rmSync, utimesSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { authorize, declarePublic, readAccount, readRun, setBudget } from '../../../src/ledger';
import { at, budgeted, cost, linesOf, OTHER_ROWS, resultFor, ROWS, spend, textOf, write } from './support';

async function begin(file, epsilon = 1) {
  const permit = await authorize(file, cost(epsilon));
  return (changes = {}) => permit.record({ k: 1 }, { ...resultFor(permit, cost(epsilon)), ...changes });
}

describe('a run is not recorded', () => {
  it.each([
    ['another run took the rest', (file) => spend(file, 2.5), /ε 0.5 left/],
    ['the budget was lowered', (file) => setBudget(file, { epsilon: 0.5 }), /ε 0.5 left/],
    ['the unit changed', (file) => setBudget(file, { person: 'user' }), /changed during the run/],
    ['the file grew', (file) => appendFileSync(file, 'cy,3\n'), /changed while/],
    ['the file was replaced', (file) => renameSync(write('new.csv', OTHER_ROWS), file), /changed while/],
    ['the file was deleted', (file) => rmSync(file), /changed while/],
    ['the file was rewritten at the same size', () => write('data.csv', ROWS.replace('1', '7')), /changed while/],
  ])('if meanwhile %s', async (_, meanwhile, message) => {
    const file = await budgeted('data.csv', []);
    await setTimeout(20);
    const record = await begin(file);
    await meanwhile(file);
    const before = textOf(file);
    await expect(record()).rejects.toThrow(message);
    expect(textOf(file)).toBe(before);
  });

  it('as free if the file has been given a budget meanwhile', async () => {
    const file = write('data.csv');
    await declarePublic(file);
    const record = await begin(file);
    await setBudget(write('copy.csv'), { epsilon: 3 });
    await expect(record()).rejects.toThrow(/changed during the run/);
  });

  it('with a result that its permit does not cover or that could not be opened, or twice', async () => {
    const file = await budgeted('data.csv', []);
    const record = await begin(file);
    for (const changes of [{ spent: cost(0.1) }, { private: false }, { unit: { person: 'user' } }, { id: 'other' }]) {
      await expect(record(changes)).rejects.toThrow(/not the permitted one/);
    }
    await expect(record({ people: NaN })).rejects.toThrow(/people/);
    await expect(record({ demand: [[1, 2, Infinity]] })).rejects.toThrow(/demand/);
    await record();
    await expect(record()).rejects.toThrow(/one run/);
    expect((await readAccount(file)).spent).toEqual(cost(1));
  });
});

it.each([
  ['times', (file) => utimesSync(file, 1e9, 1e9)],
  ['permissions', (file) => chmodSync(file, 0o640)],
  ['inode', (file) => renameSync(write('synced.tmp'), file)],
])('records a run when only the %s of the file changed', async (_, meanwhile) => {
  const file = await budgeted('data.csv', []);
  await setTimeout(50);
  const record = await begin(file);
  meanwhile(file);
  expect((await record()).spent).toEqual(cost(1));
});

it('lets 3 of 8 runs in one process through a budget that fits 3', async () => {
  const file = await budgeted('data.csv', []);
  const records = await Promise.all(Array.from({ length: 8 }, () => begin(file)));
  const outcomes = await Promise.allSettled(records.map((record) => record()));
  expect(outcomes.filter(({ status }) => status === 'fulfilled')).toHaveLength(3);
  expect(linesOf(file)).toHaveLength(4);
});

describe('a private ledger', () => {
  it('holds no hash and no path, and only the fields of its format', async () => {
    const file = await budgeted('data.csv', []);
    await spend(file, 1, { config: { $schema: at('schema.json'), data: file, k: 1 } });
    expect(textOf(file)).not.toContain(createHash('sha256').update(ROWS).digest('hex').slice(0, 12));
    expect(textOf(file)).not.toContain('privsel-ledger-');
    expect(linesOf(file).map((line) => Object.keys(JSON.parse(line)).join(' '))).toEqual([
      'version id ledger at type budget replaces person check',
      'version id ledger at type objective method k private spent person config result check',
    ]);
  });

  it.each([
    ['/home/ann/sites.csv', 'sites.csv'],
    ['C:\\Users\\ann\\sites.csv', 'sites.csv'],
    ['c:/Users/ann/sites.csv', 'sites.csv'],
    ['\\\\server\\share\\sites.csv', 'sites.csv'],
    ['file:///home/ann/sites.csv', 'sites.csv'],
    ['public/sites.csv', 'public/sites.csv'],
  ])('stores the path %s as %s', async (path, stored) => {
    const file = await budgeted('data.csv', []);
    await spend(file, 1, { config: { data: path, candidates: { file: path }, k: 1 } });
    expect((await readRun(file)).config).toEqual({ data: stored, candidates: { file: stored }, k: 1 });
  });

  it('dates a run by its beginning', async () => {
    const file = await budgeted('data.csv', []);
    const record = await begin(file);
    const begun = Date.now();
    await setTimeout(30);
    expect(Date.parse((await record()).runs[0].at)).toBeLessThanOrEqual(begun);
  });
});

it('opens the latest run, or one by the start of its id', async () => {
  const file = await budgeted('data.csv', []);
  await expect(readRun(file)).rejects.toThrow(/no runs yet/);
  await spend(file, 1);
  const { runs } = await spend(file, 0.5);
  expect((await readRun(file)).result.spent).toEqual(cost(0.5));
  expect(await readRun(file, runs[0].id.slice(0, 8))).toMatchObject({ at: runs[0].at, result: { id: runs[0].id } });
  await expect(readRun(file, 'nope')).rejects.toThrow(/no runs with the id "nope"/);
  await expect(readRun(at('gone.csv'))).rejects.toThrow(/does not exist/);
});
