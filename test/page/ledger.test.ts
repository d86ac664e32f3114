import { expect, test } from 'vitest';
import { itemsResult, resultMessage } from '../support/results';
import { region, usePages } from './support';

const { open } = usePages();

test("the ledger names a count's unit, and lists what another tool spent as text", async () => {
  const message = resultMessage(itemsResult());
  const { statement } = message;
  const external = [
    { id: 'a', at: statement.runs[0].at, spent: { epsilon: '0.5', delta: '0' }, reason: '<b>Counts</b>' },
  ];
  const runs = statement.runs.map((run) => ({ ...run, count: 'n' }));
  const page = await open({ ...message, statement: { ...statement, person: null, runs, external } });
  const text = await region(page, 'Ledger').textContent();
  expect(text).toContain('one of the people that "n" counts');
  expect(text).toMatch(/other tools.*Another tool spent ε = 0.5, recorded on .*: <b>Counts<\/b>/s);
});
