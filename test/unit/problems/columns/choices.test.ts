import { describe, expect, it } from 'vitest';
import { forecast } from '../../../../src/mechanisms/forecast';
import { select } from '../../../../src/mechanisms/select';
import { Bits } from '../../../../src/privacy/bits';
import { seededRandomness } from '../../../../src/privacy/randomness';
import { fromRows, inOrder, predictors } from '../../../support/people';
import { repeat, repeatInTurn, sum } from '../../../support/statistics';

/** People whom `draw` makes up: their label, then their other columns by name. */
function survey(people: number, draw: (random: Bits, index: number) => Record<string, string | number>) {
  const random = Bits.seeded('survey');
  const records = repeat(people, (index) => draw(random, index));
  const asked = predictors(Object.keys(records[0]).slice(1));
  const objective = fromRows(
    asked,
    records.map((record) => ({ cells: Object.values(record) })),
  );
  const randomness = seededRandomness('choices');
  async function run(k: number, epsilon = '1') {
    const settings = { method: 'stream', k, cost: { epsilon, delta: '0' }, measured: true };
    const selection = await select(objective, inOrder(asked), settings, randomness);
    return { ...selection, names: selection.selected.map(({ name }) => name) };
  }
  return { asked, objective, run };
}

const flip = (random: Bits, chance: number) => Number(random.fraction() < chance);
const logistic = (random: Bits, odds: number) => flip(random, 1 / (1 + Math.exp(-odds)));
const coins = (random: Bits, count = 4) => Object.fromEntries(repeat(count, (i) => [`coin ${i}`, random.bit()]));

describe('the default method', () => {
  it('passes over an id, a random number and a copy', async () => {
    const { run } = survey(5000, (random, id) => {
      const [strong, weak] = [random.below(4), random.bit()];
      const label = logistic(random, strong - 2 + 0.7 * weak);
      return { label, id: `R${id}`, lottery: random.below(1e6), strong, copy: 'abcd'[strong], weak, ...coins(random) };
    });
    for (const { names } of await repeatInTurn(3, () => run(4))) {
      expect(names.slice(0, 2).join()).toMatch(/^(strong|copy),weak$/);
      expect(names.slice(2)).not.toContain(names[0] === 'copy' ? 'strong' : 'copy');
    }
  });

  it('finds numbers without bins, wherever they lie', async () => {
    const { run } = survey(6000, (random) => {
      const z = repeat(4, () => random.normal());
      const numbers = {
        score: z[0],
        year: Math.round(1980 + 10 * z[1]),
        degrees: 37 + 0.4 * z[2],
        pay: Math.round(Math.exp(10 + z[3])),
      };
      return { label: logistic(random, 0.8 * sum(z)), noise: random.normal(), ...coins(random), ...numbers };
    });
    expect((await run(4)).names.sort()).toEqual(['degrees', 'pay', 'score', 'year']);
  });

  it('tells apart several classes, and not only the commonest from the rest', async () => {
    const { run } = survey(4000, (random) => {
      const [first, second] = [flip(random, 0.6), random.bit()];
      return { label: first ? ['b', 'c'][second ^ flip(random, 0.1)] : 'a', ...coins(random), first, second };
    });
    expect((await run(2)).names.sort()).toEqual(['first', 'second']);
  });

  it('finds what predicts a rare label', async () => {
    const { run } = survey(15_000, (random) => {
      const risk = random.bit();
      return { label: flip(random, risk ? 0.04 : 0.005), ...coins(random), risk };
    });
    expect((await run(1)).names).toEqual(['risk']);
  });

  it('finds a column that matters only beside a chosen one', async () => {
    const { run } = survey(4000, (random) => {
      const [main, partner] = [random.bit(), random.bit()];
      return { label: flip(random, 0.15 + 0.3 * main + 0.4 * (main ^ partner)), ...coins(random), main, partner };
    });
    expect((await run(2)).names).toEqual(['main', 'partner']);
  });

  it('goes on finding and measuring predictors once their combinations outnumber the people', async () => {
    const { run } = survey(4000, (random) => {
      const levels = repeat(8, () => random.below(5));
      const named = Object.fromEntries(levels.map((level, i) => [`level ${i}`, level]));
      return { label: logistic(random, 0.4 * (sum(levels) - 16)), ...coins(random), ...named };
    });
    const { names, measurement } = await run(8, '20');
    expect(names.sort()).toEqual(repeat(8, (i) => `level ${i}`));
    // Log odds with a standard deviation of 1.6 carry 0.26 bits.
    expect(Math.abs(measurement.curve.at(-1).value - 0.26)).toBeLessThan(0.03);
  });

  it.each([0, 1, 300])('ends with k columns and a finite curve for %d people who all differ', async (people) => {
    const asked = predictors([...'abc']);
    const objective = fromRows(
      asked,
      repeat(people, (i) => ({ cells: [`label ${i}`, i, `id ${i}`, 1e300 * i] })),
    );
    for (const epsilon of ['0.000001', '1000000']) {
      const settings = { method: 'stream', k: 3, cost: { epsilon, delta: '0' }, measured: true };
      const { selected, measurement } = await select(objective, inOrder(asked), settings, seededRandomness(people));
      expect(new Set(selected).size).toBe(3);
      expect(measurement.curve.flatMap(Object.values).every(Number.isFinite)).toBe(true);
    }
  });

  it('says when no value of the label stands out', async () => {
    const { run } = survey(500, (random) => ({ label: random.fraction(), ...coins(random) }));
    expect((await run(1)).notes.join()).toMatch(/No value of the label.*"bins"/);
  });
});

describe('the curve', () => {
  const { asked, objective, run } = survey(6000, (random) => {
    const label = random.bit();
    return { label, sign: label ^ flip(random, 0.1), lottery: random.fraction() };
  });

  it('is near the mutual information, and nothing for a random number', () => {
    const [sign, lottery] = asked.candidates.map((each) => objective.exactMeasure([each]));
    expect(Math.abs(sign - (1 + 0.9 * Math.log2(0.9) + 0.1 * Math.log2(0.1)))).toBeLessThan(0.02);
    expect(lottery).toBeLessThan(0.002);
  });

  it('has intervals that hold', async () => {
    const truth = objective.exactMeasure(asked.candidates.slice(0, 1));
    const points = (await repeatInTurn(30, () => run(1))).map(({ measurement }) => measurement.curve[0]);
    expect(points.filter(({ low, high }) => low <= truth && truth <= high).length).toBeGreaterThanOrEqual(27);
    expect(Math.max(...points.map(({ low, high }) => high - low))).toBeLessThan(0.15);
  });
});

it('forecasts that a few thousand people serve three columns, and a few hundred do not', () => {
  const outlook = { method: 'stream', description: predictors(['a']).model, k: 3, candidates: 20, epsilon: 1 };
  expect([500, 5000].map((people) => forecast({ ...outlook, people }).drowned)).toEqual([true, false]);
});
