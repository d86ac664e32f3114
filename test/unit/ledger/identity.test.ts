import {
  appendFileSync,
  copyFileSync,
  cpSync,
  existsSync,
  linkSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  symlinkSync,
  utimesSync,
} from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { budgetedFilesUnder, moveLedger, readAccount, setBudget } from '../../../src/ledger';
import { foldPath } from '../../../src/ledger/store/registry';
import { sampleCsv } from '../../../src/sample/city';
import { at, budgeted, cost, ledgerOf, linesOf, OTHER_ROWS, ROWS, spend, textOf, useStore, write } from './support';

const spentOn = async (file) => (await readAccount(file)).spent.epsilon;

describe('a file keeps its budget', () => {
  it('when it is appended to, edited, or saved by replacing it', async () => {
    const file = await budgeted();
    appendFileSync(file, 'cy,3\n');
    expect(await spentOn(file)).toBe('1');
    renameSync(write('data.csv~', OTHER_ROWS), file);
    rmSync(ledgerOf(file));
    expect(await spend(file, 1)).toMatchObject({ spent: cost(2) });
  });

  it.each([
    ['with', true],
    ['without', false],
  ])('when it is renamed %s its ledger', async (_, along) => {
    const file = await budgeted();
    const moved = at('renamed é.csv');
    renameSync(file, moved);
    if (along) renameSync(ledgerOf(file), ledgerOf(moved));
    await readAccount(moved);
    expect((await readAccount(moved)).notes).toEqual([`renamed é.csv keeps the same budget that it had as ${file}.`]);
    expect((await spend(moved, 1)).spent).toEqual(cost(2));
    expect(linesOf(moved)).toHaveLength(3);
    expect((await readAccount(moved)).notes).toEqual([]);
  });

  it('when it is edited and renamed with no look in between', async () => {
    const file = await budgeted();
    appendFileSync(file, 'cy,3\n');
    renameSync(file, at('new.csv'));
    expect(await spentOn(at('new.csv'))).toBe('1');
  });

  it('when its folder moves', async () => {
    await budgeted('old/data.csv');
    renameSync(at('old'), at('new'));
    write('new/data.csv~', OTHER_ROWS);
    renameSync(at('new/data.csv~'), at('new/data.csv'));
    expect((await spend(at('new/data.csv'), 1)).spent).toEqual(cost(2));
    expect(existsSync(at('old'))).toBe(false);
  });

  it('in a fresh clone with an empty store, where its copies share it too', async () => {
    await budgeted('old/data.csv');
    cpSync(at('old'), at('clone'), { recursive: true });
    useStore('empty');
    const copy = write('clone/copy.csv');
    expect((await setBudget(copy, { epsilon: 3 })).spent).toEqual(cost(1));
  });

  it('when the data is not there, without writing anything', async () => {
    const file = await budgeted();
    rmSync(file);
    rmSync(ledgerOf(file));
    const account = await readAccount(file);
    expect([account.spent, existsSync(account.ledger), existsSync(ledgerOf(file))]).toEqual([cost(1), true, false]);
  });
});

describe('one budget is shared', () => {
  it.each([
    ['a copy', copyFileSync],
    ['a hard link', linkSync],
    ['a symbolic link', symlinkSync],
    ['a copy with its ledger', (from, to) => [copyFileSync(from, to), copyFileSync(ledgerOf(from), ledgerOf(to))]],
  ])('with %s, also of bytes that were never looked at', async (_, duplicate) => {
    const file = await budgeted();
    appendFileSync(file, 'cy,3\n');
    duplicate(file, at('twin.csv'));
    expect((await spend(at('twin.csv'), 1.5)).notes).toContain(`twin.csv shares one budget with ${file}.`);
    await expect(spend(file, 1)).rejects.toThrow(/ε 0.5 left/);
    expect(linesOf(file)).toHaveLength(3);
  });

  it('with a copy of an earlier version', async () => {
    const file = await budgeted();
    write('data.csv', OTHER_ROWS);
    await spend(file, 1);
    expect(await spentOn(write('backup.csv'))).toBe('2');
  });

  it('through a link, by someone whose store is empty', async () => {
    const file = await budgeted('shared/data.csv');
    symlinkSync(file, at('link.csv'));
    useStore('colleague');
    expect((await spend(at('link.csv'), 1)).ledger).toBe(ledgerOf(file));
    expect(linesOf(file)).toHaveLength(3);
  });

  it("with a colleague's run that arrived beside another copy", async () => {
    const file = await budgeted();
    await readAccount(write('copy.csv'));
    useStore('colleague');
    await spend(file, 2);
    useStore('store');
    await expect(spend(at('copy.csv'), 1)).rejects.toThrow(/ε 0 left/);
  });
});

describe('no budget passes to', () => {
  it.each([
    ['an unrelated file of the same size', ROWS, ROWS.replace('ann', 'amy')],
    ['another empty file', '', ''],
    ['another copy of the sample', sampleCsv(), sampleCsv()],
  ])('%s', async (_, text, other) => {
    await budgeted('one.csv', [], text);
    expect((await readAccount(write('two.csv', other))).state).toBe('none');
  });
});

it('notices other bytes of the same size and modification time', async () => {
  const [one, two] = [await budgeted('one.csv'), await budgeted('two.csv', [], ROWS.replace('ann', 'amy'))];
  utimesSync(one, 1e9, 1e9);
  await setTimeout(60);
  await readAccount(one);
  write('one.csv', readFileSync(two, 'utf8'));
  utimesSync(one, 1e9, 1e9);
  expect((await readAccount(one)).blocked).toMatch(/two budgets/);
});

it('folds letter case and Unicode form where the system does', () => {
  expect(foldPath('C:\\Data\\É.csv', 'win32')).toBe(foldPath('c:\\data\\é.CSV', 'win32'));
  expect(foldPath('/Data/e\u0301.csv', 'darwin')).toBe(foldPath('/data/é.csv', 'darwin'));
  expect(foldPath('/Data.csv', 'linux')).not.toBe(foldPath('/data.csv', 'linux'));
});

describe('moveLedger', () => {
  it.each([
    ['to a new name', 'new.csv', false],
    ['to the same name in another letter case', 'Data.csv', false],
    ['when a reader has already made a ledger there', 'new.csv', true],
  ])('takes the ledger along %s', async (_, name, read) => {
    const file = await budgeted('folder/data.csv');
    const [text, moved] = [textOf(file), at(`folder/${name}`)];
    renameSync(file, moved);
    if (read) await readAccount(moved);
    await moveLedger(file, moved);
    expect(textOf(moved)).toBe(text);
    expect(readdirSync(at('folder')).sort()).toEqual([name, ledgerOf(name)]);
  });

  it('keeps both ledgers when a file is moved over another budgeted one', async () => {
    const [one, two] = [await budgeted('one.csv'), await budgeted('two.csv', [2], OTHER_ROWS)];
    const texts = [textOf(one), textOf(two)];
    renameSync(one, two);
    await moveLedger(one, two);
    expect([textOf(one), textOf(two)]).toEqual(texts);
    expect((await readAccount(two)).blocked).toMatch(/two budgets/);
  });

  it('does nothing for a folder or a file without a budget', async () => {
    await moveLedger(at('old.csv'), write('folder/new.csv'));
    await moveLedger(at('old'), at('folder'));
    expect(readdirSync(at(), { recursive: true })).toHaveLength(2);
  });
});

it('lists the budgeted files under a folder as it was spelt', async () => {
  await budgeted('work/deep/data.csv');
  await budgeted('work2/data.csv', [], OTHER_ROWS);
  rmSync(await budgeted('work/gone.csv', [], 'a\n1\n'));
  symlinkSync(at('work'), at('alias'));
  expect(await budgetedFilesUnder(at('alias'))).toEqual([at('alias/deep/data.csv')]);
});
