import { describe, expect, it } from 'vitest';
import { resultSchema } from '../../../src/ledger/format/result';
import { runJob } from '../../../src/run';
import { CENTRES, csv, FEATURES, homes, ITEMS, SITES } from '../../support/examples';
import { jobs } from '../../support/jobs';

const pointsOf = ({ selected }) => selected.map(({ point }) => Object.values(point));

function expectCentres(result, centres = CENTRES) {
  for (const [lat, lon] of centres) {
    expect(pointsOf(result).some(([a, b]) => Math.abs(a - lat) < 0.004 && Math.abs(b - lon) < 0.006)).toBe(true);
  }
}

describe('sites', () => {
  it('finds the clusters, and says how many people each serves', async () => {
    const result = await jobs().seeded(SITES);
    expect(resultSchema.parse(result)).toEqual(result);
    expectCentres(result);
    for (const { people } of result.selected) expect(Math.abs(people - 2000)).toBeLessThan(100);
    expect(result.curve.map(({ k }) => k)).toEqual([1, 2, 3]);
    expect(result.candidates).toMatchObject({ seen: 41 * 41, ignored: 0 });
    expect(result.candidates.retained).toBeLessThanOrEqual(96);
  });

  it('gives the same answer for counted rows as for the raw table', async () => {
    const { write, seeded } = jobs();
    write(
      'raw.csv',
      csv(
        'lat,lon',
        CENTRES.flatMap((centre) => Array(500).fill(centre)),
      ),
    );
    write(
      'counted.csv',
      csv(
        'lat,lon,n',
        CENTRES.map((centre) => [...centre, 500]),
      ),
    );
    const [raw, counted] = [
      await seeded({ ...SITES, data: 'raw.csv' }),
      await seeded({ ...SITES, data: 'counted.csv', count: 'n' }),
    ];
    expect([counted.selected, counted.curve]).toEqual([raw.selected, raw.curve]);
  });

  it('works across the antimeridian', async () => {
    const { write, seeded } = jobs();
    const centres = [
      [-17, 179.95],
      [-17.05, -179.95],
    ];
    write(
      'fiji.csv',
      csv(
        'lat,lon',
        centres.flatMap((centre) => Array(2000).fill(centre)),
      ),
    );
    const bounds = { latitude: [-17.1, -16.9], longitude: [179.9, -179.9] };
    expectCentres(
      await seeded({ ...SITES, data: 'fiji.csv', objective: { ...SITES.objective, bounds }, k: 2 }),
      centres,
    );
  });

  it("selects each of a file's candidates at most once, and names them", async () => {
    const { write, seeded } = jobs();
    write(
      'stops.csv',
      csv('name,y,x', [
        ['A', ...CENTRES[0]],
        ['A again', ...CENTRES[0]],
        ['B', ...CENTRES[1]],
        ['lost', 48.85, -2.4],
        ['C', 48.9, 2.43],
      ]),
    );
    const result = await seeded({
      ...SITES,
      candidates: { file: 'stops.csv', latitude: 'y', longitude: 'x', label: 'name' },
    });
    expect(result.selected.map(({ label }) => label).sort()).toEqual(['A', 'B', 'C']);
  });

  it('ends in k sites even for nobody at all', async () => {
    const { write, seeded } = jobs();
    write('nobody.csv', 'lat,lon\n');
    const result = await seeded({ ...SITES, data: 'nobody.csv', acceptSkipped: true });
    expect(new Set(pointsOf(result).map(String)).size).toBe(3);
    expect(result.curve.at(-1).low).toBe(0);
  });
});

describe('items and features', () => {
  it('covers people rather than counting votes', async () => {
    const result = await jobs().seeded(ITEMS);
    expect(result.selected).toEqual([
      { id: 'parks', label: 'More parks' },
      { id: 'buses', label: 'Night buses' },
    ]);
    expect(result.curve.at(-1).value).toBeCloseTo(0.9, 1);
  });

  it("takes a person's largest value, clamped", async () => {
    const { write, budget, run } = jobs();
    const rows = Array.from({ length: 500 }, (_, i) => [
      [i, 'parks', 2],
      [i, 'parks', 4],
      [i, 'pools', i % 5 === 0 ? 1e9 : -7],
    ]);
    write('rated.csv', csv('who,item,stars', rows.flat()));
    await budget('rated.csv', { epsilon: 1000, person: 'who' });
    const objective = { type: 'coverage', item: 'item', value: 'stars', maxValue: 5 };
    const { curve, unit } = await run({ ...ITEMS, data: 'rated.csv', objective, epsilon: 1000 });
    expect(unit).toEqual({ person: 'who' });
    expect(curve.map(({ value }) => value.toFixed(2))).toEqual(['0.80', '0.84']);
  });

  it('finds the feature that tells the label', async () => {
    const { selected, curve } = await jobs().seeded(FEATURES);
    expect(selected).toEqual([{ id: 'fever', label: 'fever' }]);
    const bits = 1 + 0.9 * Math.log2(0.9) + 0.1 * Math.log2(0.1);
    expect(Math.abs(curve[0].value - bits)).toBeLessThan(0.05);
  });
});

describe("the paper's methods", () => {
  it.each([
    ['gumbel', SITES],
    ['laplace', SITES],
    ['gumbel', ITEMS],
    ['laplace', ITEMS],
    ['laplace', FEATURES],
  ])('%s charges ε and δ, fills k places and warns of its noise (%#)', async (method, config) => {
    const { budget, run, account } = jobs();
    await budget(config.data, { delta: '0.000001' });
    const result = await run({ ...config, method, delta: 1e-9, epsilon: 0.01 });
    expect(result.selected).toHaveLength(config.k);
    expect(result.notes.join()).toContain('almost at random');
    expect((await account(config.data)).spent).toEqual({ epsilon: '0.01', delta: '0.000000001' });
  });
});

describe('candidates on standard input', () => {
  const sorted = homes(900).sort();
  const streamed = (limit) => ({ ...SITES, candidates: { file: '-', limit } });

  it('finds the clusters in a sorted stream', async () => {
    const result = await jobs().seeded(streamed(5000), csv('lat,lon', sorted));
    expectCentres(result);
    expect(result.candidates).toMatchObject({ seen: 900, ignored: 0 });
  });

  it('ignores and reports what comes past the limit', async () => {
    const result = await jobs().seeded(streamed(300), csv('lat,lon', sorted));
    expect(result.candidates).toMatchObject({ seen: 300, ignored: 600 });
    expect(result.notes.join()).toContain('Ignored 600 candidates');
    for (const [latitude] of pointsOf(result)) expect(latitude).toBeLessThan(48.83);
  });

  it('spends nothing when none comes', async () => {
    const { budget, run, account } = jobs();
    await budget('homes.csv');
    await expect(run(streamed(300), 'lat,lon\n')).rejects.toThrow('No usable candidate');
    expect((await account('homes.csv')).runs).toEqual([]);
  });
});

it('draws fresh noise for every private run', async () => {
  const { budget, run } = jobs();
  await budget('homes.csv');
  expect((await run(SITES)).curve).not.toEqual((await run(SITES)).curve);
});

it('spends nothing when it is cancelled at the last moment', async () => {
  const { budget, load, account } = jobs();
  await budget('homes.csv');
  const beforeRecord = () => Promise.reject(new Error('cancelled'));
  await expect(runJob(await load(SITES), { beforeRecord })).rejects.toThrow('cancelled');
  expect((await account('homes.csv')).spent.epsilon).toBe('0');
});
