import { copyFileSync, rmSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { assertPublicSource, readAccount, readRun, readRuns, storedConfig } from '../../../src/ledger';
import { at, budgeted, forge, ledgerOf, linesOf, ROWS, setLines, snapshot, useStore, write } from './support';

const ledgerOnly = { ledgerOnly: true };

describe('a free answer', () => {
  it('lists the runs that open, latest first', async () => {
    const file = await budgeted('data.csv', [0.1, 0.2, 0.3]);
    const lines = linesOf(file);
    setLines(file, lines.with(3, forge(lines[3], { result: {} })));
    useStore('colleague');
    expect((await readRuns(file)).map(({ result }) => result.spent.epsilon)).toEqual(['0.2', '0.1']);
    expect((await readRuns(file, 1)).map(({ result }) => result.spent.epsilon)).toEqual(['0.2']);
  });

  it.each(['there', 'absent'])('writes nothing on a new machine where the data is %s', async (data) => {
    const file = await budgeted();
    if (data === 'absent') rmSync(file);
    const sites = write('sites.csv', 'id\n1\n');
    useStore('colleague');
    const before = snapshot();
    expect(await readAccount(file, ledgerOnly)).toMatchObject({ state: 'private', spent: { epsilon: '1' } });
    expect(await readRuns(file)).toEqual([await readRun(file, undefined, ledgerOnly)]);
    await assertPublicSource(sites, file, ledgerOnly);
    expect(snapshot()).toEqual(before);
  });

  it("does not read the data's bytes, so only its ledger makes a copy known", async () => {
    const file = await budgeted();
    const copy = write('copy.csv', ROWS);
    expect(await readRuns(copy)).toEqual([]);
    expect((await readAccount(copy, ledgerOnly)).state).toBe('none');
    copyFileSync(ledgerOf(file), ledgerOf(copy));
    expect(await readRuns(copy)).toHaveLength(1);
  });

  it('still refuses private data as a public file', async () => {
    const file = await budgeted();
    await expect(assertPublicSource(file, file, ledgerOnly)).rejects.toThrow(/is the data file/);
    await expect(assertPublicSource(write('copy.csv'), file, ledgerOnly)).rejects.toThrow(/must be public/);
    await expect(assertPublicSource(write('out/a.csv', 'x'), at('out'), ledgerOnly)).rejects.toThrow(/data's folder/);
  });
});

it('stores no folder of a path, and every value of a filter as it is', () => {
  const where = { file: '/a/b', area: ['C:\\x', '~y'], $schema: 'x' };
  const objective = { area: '/home/ann/city.geojson', zones: { file: 'C:\\gis\\zones.csv' }, labels: '~/names.txt' };
  expect(storedConfig({ $schema: '/x', data: '/data/out/', where, objective })).toEqual({
    data: 'out',
    where,
    objective: { area: 'city.geojson', zones: { file: 'zones.csv' }, labels: 'names.txt' },
  });
});
