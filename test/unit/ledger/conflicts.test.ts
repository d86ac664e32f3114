import { copyFileSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { joinBudget, readAccount, setBudget } from '../../../src/ledger';
import { at, budgeted, cost, ledgerOf, OTHER_ROWS, spend, textOf, useStore, write } from './support';

const ANEW = { fresh: true, epsilon: 2, reason: 'Another survey' };

/** The ledger as a colleague leaves it, who starts from ours. */
async function theirLedger(file, work = (theirs) => spend(theirs, 1.5)) {
  useStore('colleague');
  const theirs = write('theirs/data.csv');
  copyFileSync(ledgerOf(file), ledgerOf(theirs));
  await work(theirs);
  useStore('store');
  return textOf(theirs);
}

describe("a sync tool's conflict copy", () => {
  it.each([
    "data.csv.ledger (Ann's conflicted copy 2026-01-05).jsonl",
    'data.csv.ledger (Copie en conflit de Ann 2026-01-05).jsonl',
    'data.csv.ledger-DESKTOP-4F2K.jsonl',
    'data.csv.ledger.sync-conflict-20260105-101500-ABCDEFG.jsonl',
    'data.csv.ledger 2.jsonl',
    'data.csv.ledger (1).jsonl',
    'data.csv.ledger_conflict-20260105-101500.jsonl',
    'data.csv.ledger.jsonl.conflict1',
    'data (1).csv.ledger.jsonl',
    'Copy of data.csv.ledger.jsonl',
  ])('counts under the name %s, also once it is deleted', async (name) => {
    const file = await budgeted('data.csv', []);
    const theirs = await theirLedger(file);
    await spend(file, 1);
    write(name, theirs);
    await expect(spend(file, 1)).rejects.toThrow(/ε 0.5 left/);
    expect((await readAccount(file)).notes).toEqual([expect.stringContaining(name)]);
    rmSync(at(name));
    useStore('third');
    expect(await readAccount(file)).toMatchObject({ spent: cost(2.5), notes: [] });
  });

  it('counts when both began a budget at once', async () => {
    useStore('colleague');
    const theirs = textOf(await budgeted('theirs/data.csv'));
    useStore('store');
    const file = await budgeted();
    write('data.csv.ledger 2.jsonl', theirs);
    expect((await readAccount(file)).spent).toEqual(cost(2));
  });

  it('counts for another file of the same budget', async () => {
    const file = await budgeted('data.csv', []);
    await joinBudget(write('clean/converted.tsv', OTHER_ROWS), file);
    write('data.csv.ledger 2.jsonl', await theirLedger(file));
    await expect(spend(at('clean/converted.tsv'), 2)).rejects.toThrow(/ε 1.5 left/);
  });

  it('counts when the file and its ledger were renamed without it', async () => {
    const file = await budgeted('data.csv', []);
    write('data.csv.ledger 2.jsonl', await theirLedger(file));
    renameSync(file, at('renamed.csv'));
    renameSync(ledgerOf(file), ledgerOf(at('renamed.csv')));
    await expect(spend(at('renamed.csv'), 2)).rejects.toThrow(/ε 1.5 left/);
  });

  it('blocks runs if a line of it is damaged', async () => {
    const file = await budgeted('data.csv', []);
    write('data.csv.ledger 2.jsonl', (await theirLedger(file)).replace('"1.5"', '"0.5"'));
    await expect(spend(file, 1)).rejects.toThrow(/ledger 2.jsonl is damaged/);
  });

  it('resets nothing if it starts anew', async () => {
    const file = await budgeted();
    await setTimeout(20);
    write(
      'data.csv.ledger 2.jsonl',
      await theirLedger(file, () => setBudget(write('theirs/data.csv', OTHER_ROWS), ANEW)),
    );
    await expect(spend(file, 1)).rejects.toThrow(/two budgets/);
    await expect(setBudget(file, ANEW)).rejects.toThrow(/very bytes.*--same-as/);
    await setBudget(write('data.csv', OTHER_ROWS), ANEW);
    expect((await spend(file, 1)).remaining).toEqual(cost(1));
  });
});

describe('no conflict copy is', () => {
  it("another file's ledger, a copy of that, or something else of a like name", async () => {
    const file = await budgeted();
    for (const [index, name] of ['data (1).csv', 'data.csv.bak', 'old data.csv', 'data.csv.ledger.csv'].entries()) {
      const other = await budgeted(name, [2], OTHER_ROWS + index);
      write(`${name}.ledger 2.jsonl`, textOf(other));
      if (index % 2 === 0) rmSync(other);
    }
    write('data.csv.ledger notes.jsonl', '{"note": 1}\n');
    mkdirSync(at('data.csv.ledger.backups'));
    for (const store of ['store', 'colleague']) {
      useStore(store);
      const { spent, notes, blocked } = await readAccount(file);
      expect([spent, notes, blocked]).toEqual([cost(1), [], undefined]);
    }
  });

  it('an archived ledger, or a copy from before it was archived', async () => {
    const file = await budgeted();
    write('data.csv.ledger 2.jsonl', textOf(file));
    await setBudget(write('data.csv', OTHER_ROWS), ANEW);
    for (const store of ['store', 'colleague']) {
      useStore(store);
      expect(await readAccount(file)).toMatchObject({ remaining: cost(2), runs: [], notes: [] });
    }
  });
});
