import { copyFileSync, cpSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { declarePublic, joinBudget, readAccount, setBudget } from '../../../src/ledger';
import {
  at,
  budgeted,
  cost,
  ledgerOf,
  linesOf,
  OTHER_ROWS,
  ROWS,
  setLines,
  spend,
  textOf,
  useStore,
  write,
} from './support';

const ANEW = { fresh: true, epsilon: 2, reason: 'Another survey' };

describe('an unrelated file at the same path', () => {
  it('has the same budget until the old ledger is archived', async () => {
    const file = await budgeted();
    const old = textOf(file);
    write('data.csv', OTHER_ROWS);
    expect((await readAccount(file)).spent).toEqual(cost(1));
    await expect(setBudget(file, { ...ANEW, reason: undefined })).rejects.toThrow(/needs a reason/);

    const { notes } = await setBudget(file, ANEW);
    expect(readFileSync(/archived as (.*)\.$/.exec(notes.at(-1))[1], 'utf8')).toBe(old);
    expect(await readAccount(file)).toMatchObject({
      remaining: cost(2),
      runs: [],
      changes: [{ reason: ANEW.reason }],
      notes: [],
    });
    expect((await readAccount(write('old.csv'))).remaining).toEqual(cost(2));
    expect((await readAccount(at('old.csv'))).spent).toEqual(cost(1));
  });

  it('keeps its new budget when the old ledger comes back', async () => {
    const file = await budgeted();
    const old = textOf(file);
    await setBudget(write('data.csv', OTHER_ROWS), ANEW);
    await spend(file, 0.5);
    const current = textOf(file);
    writeFileSync(ledgerOf(file), old);
    expect((await readAccount(file)).remaining).toEqual(cost(1.5));
    expect(textOf(file)).toBe(current);
  });

  it('is refused when the old data comes back', async () => {
    const file = await budgeted();
    await setBudget(write('data.csv', OTHER_ROWS), ANEW);
    await expect(spend(write('data.csv'), 1)).rejects.toThrow(/two budgets: its present one .* had before/);
    expect(await setBudget(file, ANEW)).toMatchObject({ budget: cost(3), spent: cost(1) });
    expect((await readAccount(file)).blocked).toBeUndefined();
  });

  it('is refused, naming both, when its content has another budget; leaving the first does not reset the second', async () => {
    const [one, two] = [await budgeted('one.csv'), await budgeted('two.csv', [2], OTHER_ROWS)];
    copyFileSync(two, one);
    await expect(spend(one, 0.1)).rejects.toThrow(/two budgets: that of .*one.csv .*, and that of .*two.csv/);
    await expect(setBudget(one, { epsilon: 3 })).rejects.toThrow(/two budgets/);
    expect((await readAccount(two)).blocked).toBeUndefined();
    expect(await setBudget(one, { ...ANEW, epsilon: 9 })).toMatchObject({ budget: cost(3), spent: cost(2) });
    expect((await spend(one, 1)).remaining).toEqual(cost(0));
  });

  it('is refused when it brings a ledger of its own, until that is followed', async () => {
    useStore('colleague');
    const theirs = await budgeted('theirs.csv', [2], OTHER_ROWS);
    useStore('store');
    const file = await budgeted();
    renameSync(theirs, file);
    renameSync(ledgerOf(theirs), ledgerOf(file));
    await expect(spend(file, 0.1)).rejects.toThrow(/two budgets/);
    await setBudget(file, ANEW);
    expect((await spend(file, 1)).remaining).toEqual(cost(0));
  });
});

describe('starting anew', () => {
  it('is refused for a copy', async () => {
    await budgeted();
    await expect(setBudget(write('copy.csv'), ANEW)).rejects.toThrow(/is a copy of/);
  });

  it('is refused for bytes that a run was charged on, however they were saved since', async () => {
    const file = await budgeted();
    await spend(write('data.csv', OTHER_ROWS), 1);
    for (const rows of [OTHER_ROWS, ROWS]) {
      await expect(setBudget(write('data.csv', rows), ANEW)).rejects.toThrow(/very bytes.*raise the budget/);
    }
    expect((await readAccount(file)).spent).toEqual(cost(2));
  });

  it('is refused for the same bytes under another name, once the first is gone', async () => {
    renameSync(await budgeted(), at('renamed.csv'));
    await expect(setBudget(at('renamed.csv'), ANEW)).rejects.toThrow(/very bytes/);
  });

  it('is refused on another machine for a file that is older than a run', async () => {
    const file = await budgeted();
    useStore('colleague');
    await expect(setBudget(file, ANEW)).rejects.toThrow(/has not been written since/);
  });

  it('says when it could not compare the bytes, and how to put the spending back', async () => {
    const file = await budgeted('data.csv', [1, 0.5]);
    await setTimeout(20);
    useStore('colleague');
    const clone = write('clone/data.csv');
    copyFileSync(ledgerOf(file), ledgerOf(clone));
    expect((await setBudget(clone, ANEW)).notes[0]).toMatch(
      /^Could not check .* 2 archived runs .*budget record .*data.csv --epsilon 1.5 --reason/,
    );
    useStore('store');
    expect((await setBudget(write('data.csv', OTHER_ROWS), ANEW)).notes.join()).not.toMatch(/Could not check/);
  });

  it('is allowed for the same bytes while nothing is spent', async () => {
    expect((await setBudget(await budgeted('data.csv', []), ANEW)).budget).toEqual(cost(2));
  });

  it.each([false, true])(
    'knows the bytes of a store that the first release wrote (looked at since: %s)',
    async (look) => {
      const file = await budgeted();
      const registry = JSON.parse(readFileSync(at('store/registry.json'), 'utf8'));
      write(
        'store/registry.json',
        JSON.stringify(registry, (key, value) => (key === 'charged' ? undefined : value)),
      );
      await setTimeout(20);
      if (look) await readAccount(write('data.csv', OTHER_ROWS));
      await expect(setBudget(write('data.csv'), ANEW)).rejects.toThrow(/very bytes/);
      await setBudget(write('data.csv', OTHER_ROWS), ANEW);
      expect((await readAccount(file)).spent).toEqual(cost(0));
    },
  );

  it('gets past a ledger that is damaged beyond repair', async () => {
    const file = await budgeted();
    setLines(file, [...linesOf(file), 'garbage']);
    await expect(setBudget(file, ANEW)).rejects.toThrow(/very bytes.*Line 3 .* is damaged/);
    expect((await setBudget(write('data.csv', OTHER_ROWS), ANEW)).notes[0]).toMatch(/^Could not check .* damaged/);
    expect((await spend(file, 1)).remaining).toEqual(cost(1));
  });

  it('is the only way on when ledger and mirror are both gone', async () => {
    const file = await budgeted();
    rmSync(ledgerOf(file));
    rmSync(at('store/ledgers'), { recursive: true });
    await expect(setBudget(file, { epsilon: 3 })).rejects.toThrow(/both gone/);
    await expect(declarePublic(file)).rejects.toThrow(/private budget/);
    const { remaining, notes } = await setBudget(file, ANEW);
    expect(remaining).toEqual(cost(2));
    expect(notes[0]).toMatch(/^Could not check .* ledger is gone/);
  });

  it.each([
    ['followed', (file) => setBudget(file, ANEW), cost(2)],
    ['united with the old', (file) => joinBudget(file, file), cost(1)],
  ])('elsewhere resets nothing here until it is %s', async (_, settle, remaining) => {
    const file = await budgeted();
    await setTimeout(20);
    useStore('colleague');
    await setBudget(write('data.csv', OTHER_ROWS), ANEW);
    useStore('store');
    await expect(spend(file, 0.1)).rejects.toThrow(/started anew because "Another survey"/);
    await settle(file);
    const account = await readAccount(file);
    expect([account.remaining, account.blocked]).toEqual([remaining, undefined]);
  });
});

describe('joining', () => {
  it('puts a converted file under the old budget', async () => {
    const file = await budgeted();
    const converted = write('data.tsv', 'user\tx\nann\t1\n');
    expect((await joinBudget(converted, file)).notes).toContain(`data.tsv shares one budget with ${file}.`);
    await spend(converted, 2);
    await expect(spend(file, 0.1)).rejects.toThrow(/ε 0 left/);
  });

  it('adds up the spending of two budgets and keeps the smaller', async () => {
    const [one, two] = [await budgeted('one.csv'), await budgeted('two.csv', [0.5], OTHER_ROWS)];
    await setBudget(two, { epsilon: 2 });
    await readAccount(write('copy of two.csv', OTHER_ROWS));
    await joinBudget(two, one);
    for (const file of [one, two, at('copy of two.csv')]) {
      const account = await readAccount(file);
      expect([account.budget, account.spent, account.blocked]).toEqual([cost(2), cost(1.5), undefined]);
    }
  });

  it('holds in a fresh clone for files in other folders', async () => {
    const [one, two] = [await budgeted('ours/raw/a.csv'), await budgeted('ours/clean/b.csv', [0.5], OTHER_ROWS)];
    await joinBudget(two, one);
    const inClone = async (name, file) => {
      cpSync(at('ours'), at(name), { recursive: true });
      useStore(`${name}-store`);
      const { spent } = await readAccount(at(`${name}/${file}`));
      useStore('store');
      return spent;
    };
    expect(await inClone('first', 'raw/a.csv')).toEqual(cost(1.5));
    await spend(one, 1);
    expect(await inClone('second', 'clean/b.csv')).toEqual(cost(2.5));
  });

  it('holds in a fresh clone when only the ledger of a neighbour has the run', async () => {
    const [one, two] = [await budgeted('a.csv'), write('b.csv', OTHER_ROWS)];
    await joinBudget(two, one);
    await budgeted('unrelated.csv', [1], `${ROWS}cy,3\n`);
    const before = textOf(two);
    await spend(one, 1.5);
    writeFileSync(ledgerOf(two), before);
    rmSync(one);
    useStore('colleague');
    await expect(spend(two, 1)).rejects.toThrow(/ε 0.5 left/);
  });

  it('settles a file that points to two budgets', async () => {
    const [one, two] = [await budgeted('one.csv'), await budgeted('two.csv', [0.5], OTHER_ROWS)];
    copyFileSync(two, one);
    await joinBudget(one, two);
    expect((await spend(one, 1)).spent).toEqual(cost(2.5));
  });

  it('needs a private budget with the same unit', async () => {
    const [file, other] = [await budgeted(), write('other.csv', OTHER_ROWS)];
    await expect(joinBudget(file, other)).rejects.toThrow(/no private budget/);
    await expect(joinBudget(file, at('gone.csv'))).rejects.toThrow(/does not exist/);
    await setBudget(other, { epsilon: 1, person: 'name' });
    await spend(other, 1);
    await expect(joinBudget(file, other)).rejects.toThrow(/different units/);
  });
});
