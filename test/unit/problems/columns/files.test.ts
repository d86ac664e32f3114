import { describe, expect, it } from 'vitest';
import { compareJob } from '../../../../src/run/compare';
import { jobs } from '../../../support/jobs';
import { repeat } from '../../../support/statistics';

/** The label goes with `strong` nine times in ten, and with `weak` two times in three. */
const person = (i: number) => ({ strong: (i % 2) ^ +(i % 20 < 2), weak: (i % 2) ^ +(i % 3 === 0), y: i % 2 });
const STRONG_BITS = 1 + 0.9 * Math.log2(0.9) + 0.1 * Math.log2(0.1);

function survey(line: (answers, i: number) => string, more = {}, bins?) {
  const job = jobs();
  job.write('a.csv', ['id,strong,weak,y', ...repeat(1200, (i) => `${i},${line(person(i), i)}`)].join('\n'));
  const objective = { type: 'features', label: 'y', bins };
  const config = { data: 'a.csv', objective, candidates: { columns: ['strong', 'weak'] }, k: 1, epsilon: 100, ...more };
  const said = async () =>
    (await job.inspect(config)).findings.map(({ severity, message }) => `${severity}: ${message}`).join('\n');
  return { ...job, config, said, result: () => job.seeded(config) };
}
const plain = ({ strong, weak, y }) => `${strong},${weak},${y}`;

function expectStrong({ selected, curve, people }) {
  expect(selected.map(({ id }) => id)).toEqual(['strong']);
  expect(Math.abs(curve[0].value - STRONG_BITS)).toBeLessThan(0.015);
  expect(Math.abs(people - 1200)).toBeLessThan(5);
}

describe('cells keep their meaning', () => {
  const [YES, NO] = [
    ['yes', 'Yes', 'YES'],
    ['0', '0.0', '00'],
  ];
  const cut = { strong: [50] };

  it.each([
    ['a label called None', ({ strong, weak, y }) => `${strong},${weak},${y ? 'Insomnia' : 'None'}`],
    ['a dash beside an empty cell', ({ strong, weak, y }) => `${strong ? '-' : ''},${weak},${y}`],
    ['three spellings of a label', ({ strong, weak, y }, i) => `${strong},${weak},${(y ? YES : NO)[i % 3]}`],
    ['percentages in bins', ({ strong, weak, y }) => `${strong ? 65 : 35}%,${weak},${y}`, {}, cut],
    [
      'a top code in bins, beside missing cells',
      ({ strong, weak, y }) => `${strong ? '> 89' : ''},${weak},${y}`,
      {},
      cut,
    ],
    [
      'thousands in bins',
      ({ strong, weak, y }) => `"${strong ? 72 : 31},500",${weak},${y}`,
      { decimal: '.' },
      { strong: [50_000] },
    ],
    [
      'thousands without bins',
      ({ strong, weak, y }, i) => `"${strong ? 72 : 31},${100 + (i % 899)}",${weak},${y}`,
      { decimal: '.' },
    ],
  ])('with %s', async (_, line, more?, bins?) => expectStrong(await survey(line, more, bins).result()));

  it.each([undefined, { strong: [50_000] }])('or the check names "decimal", with the bins %j', async (bins) => {
    const { said } = survey(({ strong, weak, y }) => `"${strong ? 72 : 31},500",${weak},${y}`, {}, bins);
    expect(await said()).toMatch(/warning: For 100% of the rows, "strong" counts as .*"decimal"/);
  });
});

describe("a person's rows", () => {
  it('make one record', async () => {
    const { budget, run, config } = survey(({ strong, weak, y }, i) => `,${weak},${y}\n${i},${strong},,`, {
      epsilon: 1000,
    });
    await budget('a.csv', { epsilon: 1000, person: 'id' });
    expectStrong(await run(config));
  });

  it('do not make a predictor of a column in which everyone ties', async () => {
    const { budget, run, config, write } = survey(plain, { epsilon: 1000 });
    const waves = [...'abcdefgh'];
    const rows = (i) => [0, 1].map((wave) => [i, person(i).y, ...waves.map((_, at) => wave + 2 * at)]).join('\n');
    write('a.csv', [`id,y,${waves}`, ...repeat(1200, rows)].join('\n'));
    await budget('a.csv', { epsilon: 8000, person: 'id' });
    for (const wave of waves) {
      const { curve } = await run({ ...config, candidates: { columns: [wave] } });
      expect(curve[0].value).toBeLessThan(0.05);
    }
  });

  it('stop a run when most people have no label in any', async () => {
    const { budget, said } = survey(({ strong, weak, y }, i) => `${strong},${weak},${i < 300 ? y : 'NA'}`);
    await budget('a.csv', { person: 'id' });
    expect(await said()).toMatch(/error: "y" is missing in every row of 900 of the people/);
  });
});

it.each([
  ['a measurement', (i) => i, /warning: "y" has 1,200 values.*"bins"/],
  ['rare', (i) => +(i < 30), /warning: "y" has its commonest value for all but 30 of/],
  ['constant', () => 1, /warning: "y" has only one value/],
])('the data check warns of a label that is %s', async (_, label, warning) => {
  expect(await survey((answers, i) => plain({ ...answers, y: label(i) })).said()).toMatch(warning);
});

describe('existing columns', () => {
  it.each([{}, { method: 'laplace', delta: 1e-9, epsilon: 10_000 }])('start the curve, with %j', async (more) => {
    const { selected, existing, curve } = await survey(plain, { existing: ['strong'], ...more }).result();
    expect([existing[0].id, selected[0].id, ...curve.map(({ k }) => k)]).toEqual(['strong', 'weak', 0, 1]);
    expect(Math.abs(curve[0].value - STRONG_BITS)).toBeLessThan(0.015);
    expect(curve[1].value).toBeGreaterThan(curve[0].value);
  });

  it('leave nothing to their copy, and may be an id', async () => {
    const { write, seeded, config } = survey(plain);
    write(
      'a.csv',
      ['id,copy,strong,weak,y', ...repeat(1200, (i) => `R${i},${person(i).strong},${plain(person(i))}`)].join('\n'),
    );
    const columns = ['id', 'copy', 'strong', 'weak'];
    const { selected } = await seeded({ ...config, candidates: { columns }, existing: ['id', 'strong'] });
    expect(selected[0].id).toBe('weak');
  });
});

it('a comparison leaves "laplace" out where it has too many categories', async () => {
  const { write, seeded, load, config } = survey(plain);
  write('a.csv', ['strong,weak,y', ...repeat(2100, (i) => `${i},${i},${i % 2}`)].join('\n'));
  await seeded({ ...config, k: 2 });
  const { rows } = await compareJob(await load(config), { k: [2], runs: 1 });
  expect(rows.map(({ method }) => method)).toEqual(['stream', 'sieve', 'greedy', 'random']);
});
