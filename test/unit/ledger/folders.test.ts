import { cpSync, existsSync, mkdirSync, readdirSync, renameSync, rmSync, utimesSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import {
  assertPublicSource,
  authorize,
  budgetedFilesUnder,
  declarePublic,
  moveLedger,
  readAccount,
  readRuns,
  setBudget,
  withPartsAsFolders,
} from '../../../src/ledger';
import { at, budgeted, cost, ledgerOf, resultFor, snapshot, spend, useStore, write } from './support';

const ANEW = { fresh: true, epsilon: 2, reason: 'Another survey' };
const rows = (tag) => `user,x\n${tag}-ann,1\n${tag}-bob,2\n`;

/** Overwrites a folder as Spark does. Its first part holds only the header. */
function exportTo(name, tag, job = tag) {
  rmSync(at(name), { recursive: true, force: true });
  write(`${name}/_SUCCESS`, '');
  ['user,x\n', rows(`${tag}1`), rows(`${tag}2`)].forEach((text, i) => write(`${name}/part-0000${i}-${job}.csv`, text));
  return at(name);
}

async function budgetedFolder(folder = exportTo('out', 'a')) {
  await setBudget(folder, { epsilon: 3 });
  await spend(folder, 1);
  return folder;
}

/** Parts with budgets of their own, as the first release made them: a stray file keeps the folder from being an export. */
async function budgetedParts() {
  const stray = write('out/other.csv', 'x\n');
  await budgeted('out/part-00000.csv', [1], rows('a'));
  await budgeted('out/part-00001.csv', [0.5], rows('b'));
  rmSync(stray);
  return at('out');
}

describe('a folder of parts', () => {
  it('has one ledger beside it, which outlives an overwrite', async () => {
    const folder = await budgetedFolder();
    expect(readdirSync(folder)).toHaveLength(4);
    expect(await budgetedFilesUnder(at())).toEqual([folder]);
    rmSync(folder, { recursive: true });
    mkdirSync(folder);
    expect((await readAccount(folder)).spent).toEqual(cost(1));
    await expect(spend(folder, 1)).rejects.toThrow(/no data in it/);
    exportTo('out', 'b');
    useStore('colleague');
    expect(await spend(`${folder}/`, 1)).toMatchObject({ name: 'out', ledger: ledgerOf(folder), spent: cost(2) });
  });

  it('gives its budget to a part that is named, with a warning', async () => {
    const folder = await budgetedFolder();
    const part = at('out/part-00001-a.csv');
    const account = await spend(part, 2);
    expect(account).toMatchObject({ file: folder, part, remaining: cost(0) });
    expect(account.notes).toEqual([expect.stringMatching(/part-00001-a.csv is one part of the folder out/)]);
    expect(existsSync(ledgerOf(part))).toBe(false);
    await expect(declarePublic(part)).rejects.toThrow(/private budget/);
    await expect(setBudget(part, ANEW)).rejects.toThrow(/very bytes/);
    await expect(spend(at('out/part-00009-a.csv'), 1)).rejects.toThrow(/does not exist/);
    rmSync(folder, { recursive: true });
    useStore('colleague');
    expect(await readRuns(part)).toHaveLength(2);
  });

  it('takes a budget that is set on a part', async () => {
    const folder = exportTo('out', 'a');
    await setBudget(at('out/part-00001-a.csv'), { epsilon: 3 });
    await spend(at('out/part-00002-a.csv'), 1);
    expect((await readAccount(folder)).remaining).toEqual(cost(2));
  });

  it('covers parts of any name, and its partitions, also when its ledger was deleted', async () => {
    write('sales/year=2025/jan.csv', rows('a'));
    write('sales/year=2026/jan.csv', rows('b'));
    rmSync(ledgerOf(await budgetedFolder(at('sales'))));
    await spend(write('sales/year=2026/feb.csv', rows('c')), 1);
    expect((await spend(at('sales/year=2025'), 1)).remaining).toEqual(cost(0));
  });

  it.each([
    ['a copy', (copy) => cpSync(at('out'), copy, { recursive: true })],
    ['the same export under new names', () => exportTo('copy', 'a', 'again')],
    ['some of its parts', () => rmSync(`${exportTo('copy', 'a')}/part-00001-a.csv`)],
    ['one part, copied out', () => write('copy', rows('a2'))],
    ['a part of an overwrite that nobody has looked at', () => [exportTo('out', 'b'), write('copy', rows('b2'))]],
  ])('shares its budget with %s', async (_, make) => {
    const folder = await budgetedFolder();
    make(at('copy'));
    await setBudget(at('copy'), { epsilon: 3 });
    await spend(at('copy'), 1);
    expect((await readAccount(folder)).spent).toEqual(cost(2));
    await expect(setBudget(at('copy'), ANEW)).rejects.toThrow(/cannot/);
  });

  it('shares nothing with an export that has only the header in common', async () => {
    await budgetedFolder();
    expect((await readAccount(exportTo('other', 'b'))).state).toBe('none');
  });

  it('starts anew for other rows, and not for the same rows exported again', async () => {
    const folder = await budgetedFolder();
    await expect(setBudget(exportTo('out', 'a', 'again'), ANEW)).rejects.toThrow(/very bytes/);
    await setBudget(exportTo('out', 'b'), ANEW);
    expect((await spend(folder, 1)).remaining).toEqual(cost(1));
  });

  it.each([
    ['gains a part', () => write('out/part-00003-a.csv', rows('late').repeat(9))],
    ['loses a part', () => rmSync(at('out/part-00001-a.csv'))],
    ['has one part rewritten', () => write('out/part-00001-a.csv', rows('b1'))],
  ])('does not start anew when it only %s', async (_, change) => {
    const folder = await budgetedFolder();
    change();
    await expect(setBudget(folder, ANEW)).rejects.toThrow(/part-0000\d-a.csv holds the very bytes .* so out cannot/);
  });

  it('does not start anew on another machine while a part is older than a run', async () => {
    const folder = await budgetedFolder();
    utimesSync(write('out/part-00003-a.csv', rows('late')), new Date(), new Date(Date.now() + 1000));
    useStore('colleague');
    await expect(setBudget(folder, ANEW)).rejects.toThrow(/part-00001-a.csv has not been written since/);
  });

  it('gives no new budget to a part that outlives it, nor takes one for a file that became its part', async () => {
    const folder = await budgetedFolder();
    rmSync(folder, { recursive: true });
    await expect(setBudget(write('kept.csv', rows('a1')), ANEW)).rejects.toThrow(/very bytes/);
    rmSync(await budgeted('single.csv', [1], rows('z1')));
    await expect(setBudget(exportTo('other', 'z'), ANEW)).rejects.toThrow(/very bytes/);
  });

  it('is not charged if a part arrives during the run', async () => {
    const permit = await authorize(await budgetedFolder(), cost(1));
    write('out/part-00003-a.csv', rows('late'));
    await expect(permit.record({ k: 1 }, resultFor(permit, cost(1)))).rejects.toThrow(/changed while/);
  });

  it('takes its ledger along when it is renamed', async () => {
    renameSync(await budgetedFolder(), at('new'));
    await moveLedger(at('out'), at('new'));
    expect([existsSync(ledgerOf(at('out'))), existsSync(ledgerOf(at('new')))]).toEqual([false, true]);
  });

  it('is public for its present parts alone', async () => {
    const folder = exportTo('out', 'a');
    expect((await declarePublic(at('out/part-00001-a.csv'))).state).toBe('public');
    expect((await readAccount(at('out/part-00001-a.csv'))).state).toBe('public');
    expect((await readAccount(folder)).state).toBe('none');
    await declarePublic(folder);
    expect((await readAccount(at('out/part-00002-a.csv'))).state).toBe('public');
    write('out/part-00003-a.csv', rows('c'));
    expect((await readAccount(folder)).state).toBe('none');
  });

  it('lends no part as a public file', async () => {
    const folder = exportTo('out', 'a');
    await expect(assertPublicSource(at('out/part-00001-a.csv'), at('out/part-00002-a.csv'))).rejects.toThrow(/folder/);
    await expect(assertPublicSource(write('sites.csv', rows('a1')), folder)).rejects.toThrow(/copy of the data/);
    await expect(assertPublicSource(write('sites.csv', 'id\n1\n'), folder)).resolves.toBeUndefined();
  });
});

describe('parts that had budgets of their own', () => {
  it.each([
    ['here', () => {}],
    ['on another machine', () => useStore('colleague')],
    ['after an overwrite', () => exportTo('out', 'c')],
  ])('keep their spending counted %s', async (_, meanwhile) => {
    const folder = await budgetedParts();
    meanwhile();
    expect((await spend(folder, 1)).spent).toEqual(cost(2.5));
    exportTo('out', 'd');
    useStore('third');
    await expect(spend(folder, 1)).rejects.toThrow(/ε 0.5 left/);
  });

  it('are left behind by a new start', async () => {
    const folder = await budgetedParts();
    await spend(folder, 1);
    await setBudget(exportTo('out', 'c'), ANEW);
    expect((await spend(folder, 1)).spent).toEqual(cost(1));
  });
});

describe('an ordinary folder', () => {
  it('keeps the budgets of its files apart when it is only looked at', async () => {
    const [one] = [await budgeted('data/a.csv', [1], rows('a')), await budgeted('data/b.csv', [2], rows('b'))];
    const before = snapshot();
    expect((await readAccount(at('data'))).spent).toEqual(cost(3));
    expect(snapshot()).toEqual(before);
    expect((await readAccount(one)).spent).toEqual(cost(1));
  });

  it('is listed by its files, and an export by itself', async () => {
    const files = [write('data/a.csv'), write('data/b.csv')];
    const folder = exportTo('out', 'a');
    const parts = [0, 1, 2].map((i) => `${folder}/part-0000${i}-a.csv`);
    expect(await withPartsAsFolders([...files, ...parts])).toEqual([...files, folder]);
  });

  it('takes no budget if it holds a project, nor does its config', async () => {
    ['project/a.csv', 'project/a.privsel.json'].forEach((name) => write(name));
    await expect(setBudget(at('project'), { epsilon: 1 })).rejects.toThrow(/holds a project/);
    await expect(setBudget(at('project/a.privsel.json'), { epsilon: 1 })).rejects.toThrow(/is a config/);
  });

  it('is no table for holding a downloaded part', async () => {
    const part = await budgeted('project/part-00000.csv');
    await assertPublicSource(write('project/sites.csv', 'id\n1\n'), part);
    expect(await readAccount(part)).toMatchObject({ ledger: ledgerOf(part), notes: [] });
  });
});
