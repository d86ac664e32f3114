import { describe, expect, test } from 'vitest';
import { Bits } from '../../../../src/privacy/bits';
import { previewJob } from '../../../../src/run';
import { jobs } from '../../../support/jobs';
import { npy } from '../../../support/npy';
import { nearTopics } from '../../vectors/support';

// Half of the people ask about cards, 30% about fees and 20% about loans. Nobody asks about the weather.
const TOPICS = { cards: [1, 0, 0, 0, 0], fees: [0, 1, 0, 0, 0], loans: [0, 0, 1, 0, 0], weather: [0, 0, 0, 1, 0] };
const [NAMES, VECTORS] = [Object.keys(TOPICS), Object.values(TOPICS)];
const PEOPLE = nearTopics(Bits.seeded('people'), VECTORS, 300, 0.01, (i) => Number('0000011122'[i % 10]));
const PRICES = [10, 3, 3, 1];

const lines = (...rows) => `${rows.flat().join('\n')}\n`;
const cells = (vectors) => vectors.map((vector) => `"[${vector.join(', ')}]"`);
const EXAMPLES = lines(
  'id,text,price,embedding',
  cells(VECTORS).map((cell, i) => `${NAMES[i]},About ${NAMES[i]},${PRICES[i]},${cell}`),
);
const CANDIDATES = { file: 'public.csv', id: 'id', label: 'text' };
const BASE = {
  data: 'asked.csv',
  objective: { type: 'exemplars', vector: 'embedding' },
  candidates: CANDIDATES,
  k: 2,
  epsilon: 200,
};
const NPY = { ...BASE, data: 'asked.npy', objective: { type: 'exemplars' }, candidates: { file: 'public.npy' } };

function project(files = {}) {
  const space = jobs();
  const all = {
    'asked.csv': lines('embedding', cells(PEOPLE)),
    'public.csv': EXAMPLES,
    'asked.npy': npy(PEOPLE, { descr: '<f2' }),
    'public.npy': npy(VECTORS),
    ...files,
  };
  for (const [name, content] of Object.entries(all)) space.write(name, content);
  return space;
}

const ids = ({ selected }) => selected.map(({ id }) => id);
const near = (values) => values.map((value) => expect.closeTo(value, 1));

test('a result has the texts, their shares, the curve and a picture, and no vector', async () => {
  const result = await project().seeded({ ...BASE, k: 3 });
  expect(result).toMatchObject({
    selected: NAMES.slice(0, 3).map((id) => ({ id, label: `About ${id}` })),
    shares: { selected: near([0.5, 0.3, 0.2]), existing: [], unmatched: expect.closeTo(0, 2) },
    curve: near([0.5, 0.8, 1]).map((value) => ({ value })),
    picture: { selected: { length: 3 }, others: { length: 1 } },
  });
  expect(result.selected.map(({ people }) => people)).toEqual([150, 90, 60]);
  expect(Object.keys(result.selected[0])).toEqual(['id', 'label', 'people']);
});

test('the picture depends on the people through the selection alone', async () => {
  const space = project({
    'others.csv': lines('embedding', cells([...Array(9).fill([3, 0, 1, 0, 2]), ...Array(4).fill([0, 3, 0, 1, 0])])),
  });
  const [first, second] = [await space.seeded(BASE), await space.seeded({ ...BASE, data: 'others.csv' })];
  expect(ids(second)).toEqual(ids(first));
  expect(second.picture).toEqual(first.picture);
});

test.each([
  ['asked.jsonl', lines(PEOPLE.map((embedding) => JSON.stringify({ embedding })))],
  [
    'printed.csv',
    lines(
      'embedding',
      PEOPLE.map((vector) => `"[ ${vector.map((x) => x.toExponential(8)).join('\n ')}]"`),
    ),
  ],
  ['reversed.csv', lines('embedding', cells(PEOPLE.toReversed()))],
])('%s gives the same result', async (data, content) => {
  const space = project({ [data]: content });
  const [usual, other] = [
    await space.seeded({ ...BASE, epsilon: 0.5, k: 4 }),
    await space.seeded({ ...BASE, epsilon: 0.5, k: 4, data }),
  ];
  expect([other.selected, other.curve]).toEqual([usual.selected, usual.curve]);
});

describe('candidates in a .npy file', () => {
  const labelled = (labels) => ({ ...NPY, candidates: { file: 'public.npy', labels } });

  test('are named by their rows, or by a second file', async () => {
    const space = project({ 'texts.txt': 'a, b\r\nc\r\n\r\nd\r\n' });
    const shown = async (config) => (await space.seeded(config)).selected.map(({ id, label }) => `${id}: ${label}`);
    expect(await shown(NPY)).toEqual(['0: 0', '1: 1']);
    expect(await shown(labelled({ file: 'texts.txt' }))).toEqual(['0: a, b', '1: c']);
    expect(await shown(labelled({ ...CANDIDATES }))).toEqual(['cards: About cards', 'fees: About fees']);
    expect(await shown({ ...BASE, candidates: NPY.candidates })).toEqual(['0: 0', '1: 1']);
    expect(ids(await space.seeded({ ...BASE, data: NPY.data }))).toEqual(['cards', 'fees']);
  });

  test('keep their labels past a vector that is skipped', async () => {
    const space = project({ 'public.npy': npy(VECTORS.with(0, [0, 0, 0, 0, 0])) });
    expect(ids(await space.seeded(labelled(CANDIDATES)))).toEqual(['fees', 'loans']);
  });

  test('are refused with labels that do not line up', async () => {
    await expect(project().seeded(labelled({ file: 'public.csv' }))).rejects.toThrow(
      /has 5 labels, but .*public.npy has 4 vectors/,
    );
  });
});

test('existing exemplars, funds and the paper’s methods work as elsewhere', async () => {
  const space = project();
  expect(await space.seeded({ ...BASE, existing: ['cards'], k: 1 })).toMatchObject({
    selected: [{ id: 'fees' }],
    curve: [{ k: 0, value: expect.closeTo(0.5, 1) }, { k: 1 }],
    shares: { existing: { length: 1 } },
    picture: { existing: { length: 1 } },
  });
  expect(
    ids(await space.seeded({ ...BASE, k: undefined, funds: 6, candidates: { ...CANDIDATES, price: 'price' } })),
  ).toEqual(['fees', 'loans']);
  space.write(
    'counted.csv',
    lines(
      'n,embedding',
      cells(VECTORS.slice(0, 2)).map((cell) => `1000000,${cell}`),
    ),
  );
  for (const method of ['gumbel', 'laplace']) {
    const result = await space.seeded({ ...BASE, data: 'counted.csv', count: 'n', method, delta: 1e-6 });
    expect(ids(result).sort()).toEqual(['cards', 'fees']);
  }
});

test('a person with many rows counts once, and `where` picks rows', async () => {
  const rows = [...PEOPLE.map((vector, i) => [i, 'app', vector]), ...Array(900).fill(['bot', 'web', TOPICS.weather])];
  const space = project({
    'asked.csv': lines(
      'user,channel,embedding',
      rows.map(([user, channel, vector]) => `${user},${channel},${cells([vector])}`),
    ),
  });
  await space.budget('asked.csv', { epsilon: 1000, person: 'user' });
  expect(ids(await space.run({ ...BASE, k: 1 }))).toEqual(['cards']);
  expect(ids(await space.run({ ...BASE, k: 1, where: { channel: 'web' } }))).toEqual(['weather']);
});

test('a stream goes through the sieve, and its first rows fix the length', async () => {
  const filler = nearTopics(Bits.seeded('filler'), [TOPICS.weather], 700, 0.05);
  const vectors = [[1, 2], ...filler.slice(0, 400), ...VECTORS, ...filler.slice(400)];
  const input = lines(
    'id,embedding',
    cells(vectors).map((cell, i) => `${NAMES[i - 401] ?? i},${cell}`),
  );
  const result = await project().seeded({ ...BASE, candidates: { file: '-', limit: 1000, id: 'id' } }, input);
  expect(ids(result)).toEqual(['cards', 'fees']);
  expect(result.candidates).toEqual({ seen: 704, retained: 64, ignored: 0 });
  expect(result.stages.map(({ name }) => name)).toContain('shortlist');
  expect(result.picture.others.length).toBeGreaterThan(500);
});

test('odd vectors are skipped and reported, in both files', async () => {
  const odd = cells([
    [1, 2],
    [0, 0, 0, 0, 0],
    [1, NaN, 0, 0, 0],
  ]);
  const space = project({
    'asked.csv': lines('embedding', odd, cells(PEOPLE)),
    'public.csv': EXAMPLES.replace('\n', `\n${lines(odd.map((cell, i) => `odd${i},,1,${cell}`))}`),
  });
  const { used, reasons, candidates } = await space.inspect(BASE);
  const expected = [/has 2 numbers, where the .*candidates have 5/, /all zeros/, /NaN/].map((reason, i) => ({
    reason: expect.stringMatching(reason),
    lines: [i + 2],
  }));
  expect({ used, reasons, candidates }).toMatchObject({
    used: 300,
    reasons: expected,
    candidates: { used: 4, reasons: expected },
  });
});

test.each([
  ['most', [...PEOPLE.map((vector) => [...vector, 1]), ...PEOPLE.slice(1)], /same embedding model/],
  ['all', PEOPLE.map((vector) => [...vector, 1]), /such as 6 numbers where they have 5/],
])('a file in which %s vectors have another length is refused for free', async (_, vectors, cause) => {
  const space = project({ 'asked.csv': lines('embedding', cells(vectors)) });
  await space.budget('asked.csv');
  await expect(space.run({ ...BASE, epsilon: 1, acceptSkipped: true })).rejects.toThrow(cause);
  expect((await space.account('asked.csv')).spent.epsilon).toBe('0');
});

test('vectors of another length are weighed by their count', async () => {
  const odd = cells(PEOPLE.slice(0, 3).map((vector) => [...vector, 1])).map((cell) => `${cell},1`);
  const space = project({ 'asked.csv': lines('embedding,n', [`${cells(PEOPLE)[0]},500`, ...odd]) });
  const { people, findings } = await space.inspect({ ...BASE, epsilon: 100, count: 'n' });
  expect({ people, findings }).toEqual({ people: 500, findings: [] });
});

test('the data check warns of candidates that were taken from the data', async () => {
  const apart = nearTopics(Bits.seeded('apart'), VECTORS, 30, 0.01);
  const space = project({
    'taken.npy': npy(PEOPLE.slice(40, 70)),
    'apart.npy': npy([...apart, ...PEOPLE.slice(0, 5)]),
  });
  const findingsOf = async (file) => (await space.inspect({ ...BASE, candidates: { file } })).findings;
  expect(await findingsOf('taken.npy')).toMatchObject([
    { severity: 'warning', message: expect.stringContaining('publishes those rows') },
  ]);
  expect(await findingsOf('apart.npy')).toEqual([]);
});

test('a preview needs the candidates alone', async () => {
  const space = project({ 'asked.csv': 'embedding\n' });
  const { rows } = await previewJob(await space.load({ ...BASE, epsilon: 1, people: 200 }));
  expect(rows[0].loss).toBeGreaterThan(rows.at(-1).loss);
});
