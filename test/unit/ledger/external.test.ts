import { describe, expect, it } from 'vitest';
import {
  authorize,
  declarePublic,
  readAccount,
  readRun,
  readRuns,
  recordSpending,
  setBudget,
  statementOf,
} from '../../../src/ledger';
import { describeLedgerUnit } from '../../../src/release/unit';
import { budgeted, cost, linesOf, resultFor, spend, useStore, write } from './support';

const reason = 'Counts by district, made with OpenDP';

describe("another tool's spending", () => {
  it('counts against the budget, and is no result', async () => {
    const file = await budgeted();
    await recordSpending(file, { epsilon: 1.5, reason });
    useStore('colleague');
    expect(statementOf(await readAccount(file))).toMatchObject({
      spent: cost(2.5),
      runs: [{ spent: cost(1) }],
      external: [{ spent: cost(1.5), reason }],
    });
    expect(await readRuns(file)).toEqual([await readRun(file)]);
    await expect(spend(file, 1)).rejects.toThrow(/ε 0.5 left/);
  });

  it('is stored as a run of version 1, which the first release adds up', async () => {
    const file = await budgeted('data.csv', []);
    await recordSpending(file, { epsilon: 1, reason });
    const run = {
      version: 1,
      type: 'run',
      objective: 'external',
      method: 'external',
      k: 1,
      private: true,
      person: null,
    };
    expect(JSON.parse(linesOf(file)[1])).toMatchObject({ ...run, spent: cost(1) });
  });

  it.each([{ epsilon: 4 }, { epsilon: 1, delta: 1e-6 }])('is recorded beyond the budget: %o', async (amounts) => {
    const file = await budgeted();
    expect((await recordSpending(file, { ...amounts, reason })).overspent).toBe(true);
    await expect(spend(file, 0.1)).rejects.toThrow(/overspent/);
  });

  it('fixes the unit and the bytes, as a run does', async () => {
    const file = await budgeted('data.csv', []);
    await recordSpending(file, { epsilon: 1, reason });
    await expect(setBudget(file, { person: 'user' })).rejects.toThrow(/cannot change/);
    await expect(setBudget(file, { fresh: true, reason })).rejects.toThrow(/very bytes/);
  });

  it('needs an amount, a reason and a private budget', async () => {
    const file = write('data.csv');
    await expect(recordSpending(file, { reason })).rejects.toThrow(/--epsilon/);
    await expect(recordSpending(file, { epsilon: -1, reason })).rejects.toThrow(/epsilon must be/);
    await expect(recordSpending(file, { epsilon: 1, reason: ' ' })).rejects.toThrow(/--reason/);
    await declarePublic(file);
    await expect(recordSpending(file, { epsilon: 1, reason })).rejects.toThrow(/no private budget/);
  });
});

describe('the unit of a ledger', () => {
  it('follows the count column of its runs', async () => {
    const file = await budgeted('data.csv', []);
    expect(describeLedgerUnit(await readAccount(file))).toMatch(/one row, unless/);
    const permit = await authorize(file, cost(1));
    const account = await permit.record(
      { k: 1 },
      { ...resultFor(permit, cost(1)), unit: { person: null, count: 'n' } },
    );
    expect(describeLedgerUnit(account)).toBe('One person is one of the people that "n" counts in a row.');
    expect(describeLedgerUnit(await spend(file, 1))).toMatch(/"n" counts in a row, or one row/);
  });

  it("is found in the config of the first release's runs", async () => {
    const file = await budgeted('data.csv', []);
    await spend(file, 1, { config: { k: 1, where: { count: 'x' } } });
    const { runs } = await spend(file, 1, { config: { k: 1, count: 'people' } });
    expect(runs.map(({ count }) => count)).toEqual([undefined, 'people']);
    expect((await readRun(file)).result.unit).toEqual({ person: null, count: 'people' });
  });
});
