import { describe, expect, it } from 'vitest';
import { declarePublic } from '../../../src/ledger';
import { compareJob, previewJob } from '../../../src/run';
import { FEATURES, ITEMS, SITES } from '../../support/examples';
import { jobs } from '../../support/jobs';

describe('a comparison', () => {
  async function compared(config, options) {
    const { at, load } = jobs();
    await declarePublic(at(config.data));
    return compareJob(await load({ ...config, seed: 1 }), options);
  }

  it('gives the true cost of every method for each k and ε', async () => {
    const { rows } = await compared(SITES, { k: [1, 3], epsilon: ['0.5', '1'], runs: 3 });
    expect(rows).toHaveLength(2 * (2 * 3 + 3));
    const cost = (name) => rows.findLast(({ method }) => method === name).mean;
    expect(cost('stream')).toBeLessThan(1.1 * cost('greedy'));
    expect(cost('random')).toBeGreaterThan(5 * cost('stream'));
  });

  it('leaves gumbel out where it is not private', async () => {
    const { rows } = await compared(FEATURES, { runs: 1 });
    expect(rows.map(({ method }) => method)).toEqual(['stream', 'laplace', 'sieve', 'greedy', 'random']);
  });

  it('refuses data that is not declared public, and says why', async () => {
    const { budget, load } = jobs();
    await expect(compareJob(await load(SITES), {})).rejects.toThrow(/exact costs.*--public/);
    await budget('homes.csv');
    await expect(compareJob(await load(SITES), {})).rejects.toThrow(/exact costs.*preview/);
  });
});

describe('a preview', () => {
  it.each([SITES, ITEMS, FEATURES])(
    'of $objective.type does not depend on the rows, and narrows with ε',
    async (config) => {
      const { write, read, load } = jobs();
      const loaded = await load({ ...config, people: 20_000 });
      const preview = await previewJob(loaded);
      expect(preview.model).toContain('generic model');
      expect(preview.rows.map(({ epsilon }) => epsilon)).toEqual(['0.03', '0.1', '0.3', '1', '3']);
      expect(preview.rows[4].band).toBeLessThan(preview.rows[0].band / 10);
      write(config.data, read(config.data).split('\n')[0]);
      expect(await previewJob(loaded)).toEqual(preview);
    },
  );

  it('draws on what an earlier run released, and spends nothing', async () => {
    const { budget, run, load, account } = jobs();
    await budget('homes.csv');
    const { people } = await run(SITES);
    expect(await previewJob(await load(SITES))).toMatchObject({
      people,
      model: expect.stringContaining('demand layer'),
    });
    expect((await account('homes.csv')).spent.epsilon).toBe('1');
  });
});
