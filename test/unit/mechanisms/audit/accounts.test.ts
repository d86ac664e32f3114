import Big from 'big.js';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { checkpoints } from '../../../../src/mechanisms/measure';
import { select } from '../../../../src/mechanisms/select';
import { METHODS } from '../../../../src/mechanisms/settings';
import { WELFARE_SHARE } from '../../../../src/mechanisms/welfare';
import { Bits } from '../../../../src/privacy/bits';
import { UNIT } from '../../../../src/privacy/units';
import { parametersOf, recording, seededNoise } from '../../../support/noise';
import { features, fromRows, inOrder, items, question } from '../../../support/people';
import { amounts, holdsFor } from '../../../support/properties';
import { repeat, sum } from '../../../support/statistics';
import { watchingLanes } from './transcript';

const sometimes = (max: number) => fc.option(fc.integer({ min: 1, max }), { nil: undefined });

/** The ε of a stage that keeps people at some rate and gives `lanes` lanes geometric noise. */
function subsampled(draws, lanes: number): number {
  const [[rate, ...otherRates], [scale, ...otherScales]] = ['binomial', 'geometric'].map((sampler) =>
    parametersOf(draws, sampler),
  );
  expect([...otherRates, ...otherScales]).toEqual([]);
  return Math.max(-Math.log1p(-rate), Math.log1p(rate * Math.expm1((lanes * UNIT) / scale)));
}

/** The paper's σ or γ for lanes that share ε/2 and δ: Theorems 4, 5 and 10, and Lemma 13. */
function papersScale(method: string, k: number, lanes: number, epsilon: number, delta: number): number {
  const scaleAt = (wanted: number, d: number, e = Math.min(0.999, wanted)) =>
    method === 'laplace' ? Math.sqrt(32 * k * Math.log(1 / d)) / e : (8 / (e * Math.LN2)) * Math.log(2 / (e * d));
  const root = Math.sqrt(2 * lanes * Math.log((lanes + 1) / delta));
  const each = epsilon / (4 * root);
  const advancedHolds = root * each + lanes * each * Math.expm1(each) <= epsilon / 2;
  return Math.min(
    scaleAt(epsilon / 2 / lanes, delta / lanes),
    advancedHolds ? scaleAt(each, delta / (lanes + 1)) : Infinity,
  );
}

/** Runs a selection, and sorts its draws by stage. */
async function watchedRun({ asked, rows }, settings) {
  const objective = fromRows(asked, rows);
  const { noise, draws } = recording(seededNoise('accounts'));
  const { watched, taken } = watchingLanes(objective, []);
  const starts = [];
  const chance = { noise, random: Bits.seeded('accounts') };
  const { spending: plan } = await select(watched, inOrder(asked), settings, chance, (stage) =>
    starts.push([stage, draws.length]),
  );
  expect(starts.map(([stage]) => stage)).toEqual(Object.keys(plan));
  expect(starts[0][1]).toBe(0);
  const stages = starts.map(([name, start], i) => ({
    name,
    ...plan[name],
    share: Big(plan[name].epsilon).div(settings.cost.epsilon).toFixed(),
    draws: draws.slice(start, starts[i + 1]?.[1]),
  }));
  // The curve of features takes a lane too.
  return { objective, stages, lanes: taken.length - (objective.decomposable ? 0 : 1) };
}

const ids = repeat(200, (i) => `item ${i}`);
const square = { type: 'k-medians', columns: ['x', 'y'], bounds: { x: [0, 1], y: [0, 1] } };
const EXAMPLES = {
  sites: { asked: question(square, { grid: 15 }), rows: repeat(20, (i) => ({ cells: [i / 20, 0.3], count: 5000 })) },
  items: { asked: items(ids), rows: ids.map((id, i) => ({ cells: [id, 1], count: i + 1 })) },
  features: { asked: features([...'abcd']), rows: ['01100', '10110'].map((row) => ({ cells: [...row], count: 900 })) },
};
const VARIANTS = [
  { epsilon: '1' },
  { epsilon: '0.000001', k: 1 },
  { epsilon: '0.3', people: 2_000_000, theta: 0.05 },
  { epsilon: '300', shortlist: 1000, theta: 1 },
];
const RUNS = Object.keys(EXAMPLES).flatMap((example) =>
  METHODS.filter((method) => method !== 'gumbel' || example !== 'features').flatMap((method) =>
    VARIANTS.map((variant) => [method, example, variant]),
  ),
);

describe('the noise that a run really draws costs what its plan says', () => {
  it.each(RUNS)('%s on %s with %j', async (method, example, { epsilon, k = 3, ...rest }) => {
    const cost = { epsilon, delta: method === 'stream' ? '0' : '0.000001' };
    const { objective, stages, lanes } = await watchedRun(EXAMPLES[example], {
      method,
      k,
      cost,
      measured: true,
      ...rest,
    });
    const { decomposable, sensitivity = () => UNIT } = objective;
    const swing = decomposable ? UNIT : 2 * sensitivity(k);

    function choosing({ draws, epsilon, delta }, scales: number[]): number {
      if (method === 'stream' && example === 'items') {
        if (parametersOf(draws, 'binomial').length > 0) return subsampled(draws, 1);
        return (k * UNIT) / Math.min(...parametersOf(draws, 'geometric'));
      }
      if (method === 'stream')
        return sum(scales.map((scale, i) => (decomposable ? UNIT : 2 * sensitivity(i + 1)) / scale));
      const wanted = swing * papersScale(method, k, lanes, Number(epsilon), Number(delta));
      const drawn = [...parametersOf(draws, 'gumbel'), ...scales.slice(0, -1)];
      expect(drawn).toHaveLength(method === 'laplace' ? 2 : 1);
      drawn.forEach((scale, i) => expectJustUnder(wanted * (i + 1), scale));
      return Number(epsilon) / 2 + swing / scales.at(-1);
    }

    for (const stage of stages) {
      const scales = parametersOf(stage.draws, 'laplace');
      const spent = {
        count: () => sum(stage.draws.map(({ parameter }) => UNIT / parameter)),
        shortlist: () =>
          subsampled(
            stage.draws,
            stage.share === WELFARE_SHARE.smallShortlist ? 1 : objective.thresholds(k, 32 * k).length,
          ),
        choose: () => choosing(stage, scales),
        measure: () =>
          example === 'sites'
            ? sum(scales.map((scale) => UNIT / scale))
            : (decomposable ? UNIT : sum(checkpoints(k).map(sensitivity))) / Math.min(...scales),
      }[stage.name]();
      expectJustUnder(spent, Number(stage.epsilon));
    }
  });
});

function expectJustUnder(value: number, limit: number) {
  expect(value).toBeLessThanOrEqual(limit);
  expect(value).toBeGreaterThan(0.999 * limit);
}

it("splits a charge into stages that add up to it exactly, whatever the run's settings", () =>
  holdsFor(150)(
    fc.record({
      method: fc.constantFrom(...METHODS),
      k: fc.integer({ min: 1, max: 4 }),
      epsilon: amounts,
      people: sometimes(2e9),
      shortlist: sometimes(300),
      measured: fc.boolean(),
    }),
    fc.constantFrom('0.000000001', '0.5'),
    fc.constantFrom(...Object.keys(EXAMPLES)),
    async ({ epsilon, ...settings }, delta, example) => {
      fc.pre(settings.method !== 'gumbel' || example !== 'features');
      const cost = { epsilon, delta: settings.method === 'stream' ? '0' : delta };
      const { stages } = await watchedRun(EXAMPLES[example], { ...settings, cost });
      const totalOf = (name) => stages.reduce((total, stage) => total.plus(stage[name]), Big(0)).toFixed();
      expect({ epsilon: totalOf('epsilon'), delta: totalOf('delta') }).toEqual(cost);
      expect(stages.every(({ epsilon }) => Big(epsilon).gt(0))).toBe(true);
    },
  ));
