// The fixtures were written by the first release. Every release must open them, so they never change.
import { cpSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { declarePublic, readAccount, readRun } from '../../../src/ledger';
import { mark } from '../../../src/ledger/store/registry';
import { at, cost, ledgerOf, spend, textOf, write } from './support';

const FIXTURES = join(import.meta.dirname, '../../fixtures/ledger-v1');
const fixture = (name) => readFileSync(join(FIXTURES, name), 'utf8');
const unpack = (part) => cpSync(join(FIXTURES, part), at(part), { recursive: true });

const STATEMENT = {
  state: 'private',
  person: 'user',
  budget: cost(3, '0.000001'),
  spent: cost(0.3, '0.0000001'),
  runs: [{ method: 'stream' }, { method: 'gumbel' }],
  changes: [{ reason: 'Another survey took this name' }, { reason: 'A second study' }],
};

describe('a ledger of version 1', () => {
  it('opens with its results, and takes further runs unchanged', async () => {
    unpack('project');
    const file = at('project/private.csv');
    const account = await readAccount(file);
    expect(account).toMatchObject(STATEMENT);
    for (const { id } of account.runs) expect((await readRun(file, id)).result.selected).toHaveLength(2);
    expect((await spend(file, 2.7)).remaining.epsilon).toBe('0');
    expect(textOf(file).startsWith(fixture('project/private.csv.ledger.jsonl'))).toBe(true);
  });

  it('keeps a file public', async () => {
    unpack('project');
    expect((await readAccount(at('project/public.csv'))).state).toBe('public');
    expect((await readRun(at('project/public.csv'))).result.private).toBe(false);
  });
});

describe('a store of version 1', () => {
  it('knows files by their bytes, and restores their ledgers', async () => {
    unpack('store');
    const file = write('moved.csv', fixture('project/private.csv'));
    await expect(declarePublic(file)).rejects.toThrow(/private budget/);
    expect(await readAccount(file)).toMatchObject(STATEMENT);
    expect(textOf(file)).toBe(fixture('project/private.csv.ledger.jsonl'));
    expect((await readAccount(write('open.csv', fixture('project/public.csv')))).state).toBe('public');
  });

  it('knows a file by its path', async () => {
    ['store', 'project'].forEach(unpack);
    const file = write('project/private.csv', 'user,x\nedited,1\n');
    rmSync(ledgerOf(file));
    const registry = fixture('store/registry.json')
      .replace('"path:/project/private.csv"', JSON.stringify(mark.path(file)))
      .replaceAll('"/project/private.csv"', JSON.stringify(file));
    write('store/registry.json', registry);
    expect(await readAccount(file)).toMatchObject(STATEMENT);
  });
});
