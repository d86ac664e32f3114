import { describe, expect, it } from 'vitest';
import { BUCKETS } from '../../../../src/mechanisms/classes';
import { choosePredictors } from '../../../../src/mechanisms/predictors';
import { select } from '../../../../src/mechanisms/select';
import { Bits } from '../../../../src/privacy/bits';
import { UNIT } from '../../../../src/privacy/units';
import { LogLoss } from '../../../../src/problems/columns/bits';
import { lossFor } from '../../../../src/problems/columns/objective';
import { geometricLaw, laplaceLaw, recording, replacing, seededNoise } from '../../../support/noise';
import { fromRows, inOrder, predictors } from '../../../support/people';
import { REJECTED, repeat, sum } from '../../../support/statistics';
import { departure, expectTight, privacyLoss, type Stage } from './audit';
import { halfTheNoise, withFault } from './broken';
import { winChances } from './chances';

describe('the rounds that choose columns and their codings', () => {
  /** The worst case: each person lifts one unlikely coding by the whole width, and adds a cell. */
  const worst = (people: unknown[]) => {
    const scores = (candidate) => [0, candidate === 'c' ? UNIT : (people.length - 4) * UNIT];
    const cellsWith = () => people.length * UNIT;
    const handicap = (coding, scale) => Math.round((coding * scale) / 3);
    return { alone: scores, added: scores, width: UNIT, cellsWith, mostCells: 5 * UNIT, handicap };
  };
  const asked = { existing: ['a'], candidates: ['b', 'c', 'd'], k: 2 };

  /** An outcome is every coded column, and whether each started a group. */
  const choosing = (epsilon: number): Stage => ({
    run(objective, noise) {
      const starts = [];
      const coded = choosePredictors({ ...objective, add: (_, anew) => starts.push(anew) }, asked, epsilon, noise);
      return [...coded.map(({ candidate, coding }) => candidate + coding), ...starts].join();
    },
    model({ added, cellsWith, mostCells, handicap }, drawn, branch) {
      const [forExisting, forRounds] = drawn('geometric');
      const best = (among: string[], scale: number) => {
        const values = among.flatMap((each) => added(each).map((score, coding) => score - handicap(coding, scale)));
        const winner = branch(winChances(values, geometricLaw(scale)));
        return among[winner >> 1] + (winner % 2);
      };
      const [coded, first] = [best(asked.existing, forExisting), best(asked.candidates, forRounds)];
      const fits = laplaceLaw(drawn('laplace')[0]).below(mostCells - cellsWith() + 1);
      const anew = branch([fits, 1 - fits]) === 1;
      const left = asked.candidates.filter((each) => each !== first[0]);
      return [coded, first, best(left, forRounds), true, anew].join();
    },
  });

  it.each([0.5, 2])('lose ε = %d over all steps', async (epsilon) => {
    expectTight(await privacyLoss(choosing(epsilon), ['anyone'], 2, worst), epsilon);
  });

  it('run by that law', async () => {
    expect(await departure(choosing(3), worst(repeat(4, () => 'anyone')))).toBeLessThan(REJECTED);
  });

  it('fail the audit with half the noise', async () => {
    expect(await privacyLoss(withFault(choosing(1), halfTheNoise), ['anyone'], 1, worst)).toBeGreaterThan(1.1);
  });
});

describe('a whole run on columns', () => {
  const asked = predictors([...'abcde']);
  const [existing, ...candidates] = asked.candidates;
  const rows = ['110010', '001100', '010111', '101001'].map((row, i) => ({ cells: [...row], count: 900 + i }));
  const stranger = { cells: ['a label of their own', ...'10101'] };
  const K = 3;
  const POINTS = K + 1;

  /** What each stage drew. Luck alone picks the winners, so that playing back `released` picks the same. */
  async function watched(people, epsilon: number, fault = (noise) => noise, released?: number[]) {
    const next = () => released.shift();
    const fresh = seededNoise('columns');
    const source = replacing(
      fresh,
      released ? { laplace: next, geometric: next } : { geometric: () => fresh.geometric(2 ** 60) },
    );
    const { noise, draws } = recording(source);
    const settings = {
      method: 'stream',
      k: K,
      cost: { epsilon: String(epsilon), delta: '0' },
      measured: true,
      existing: [existing],
    };
    const starts = [];
    const randomness = { noise: fault(noise), random: Bits.seeded('salt') };
    const selection = await select(
      fromRows(asked, people, [existing]),
      inOrder({ ...asked, candidates }),
      settings,
      randomness,
      (stage) => starts.push({ stage, at: draws.length }),
    );
    const byStage = Object.fromEntries(starts.map(({ stage, at }, i) => [stage, draws.slice(at, starts[i + 1]?.at)]));
    return { selection, draws, byStage };
  }

  /** By stage, the loss of the draws over the stage's ε. Widths stand for the shifts, which the score's tests bound. */
  async function losses(epsilon: number, fault?) {
    const first = await watched(rows, epsilon, fault);
    const second = await watched(
      [...rows, stranger],
      epsilon,
      fault,
      first.draws.map(({ output }) => output),
    );
    expect(second.selection).toEqual(first.selection);
    expect(second.draws.map(({ parameter }) => parameter)).toEqual(first.draws.map(({ parameter }) => parameter));
    const { classes, spending, measurement } = first.selection;
    const shifted = (stage, end?) =>
      sum(
        first.byStage[stage]
          .slice(0, end)
          .map(({ input, parameter }, i) => Math.abs(input - second.byStage[stage][i].input) / parameter),
      );
    const { width } = lossFor(classes, measurement.people, Number(spending.choose.epsilon), K);
    const scalesOf = (sampler) =>
      first.byStage.choose.filter((draw) => draw.sampler === sampler).map(({ parameter }) => parameter);
    const [forExisting, forRounds] = new Set(scalesOf('geometric'));
    expect(first.byStage.classes).toHaveLength(BUCKETS);
    // With a large ε the people are enough for naive Bayes and its histograms.
    expect(first.byStage.measure.length > POINTS).toBe(epsilon > 10);
    const spent = {
      count: shifted('count'),
      classes: shifted('classes'),
      choose: width / forExisting + (K * width) / forRounds + sum(scalesOf('laplace').map((scale) => UNIT / scale)),
      measure:
        shifted('measure', -POINTS) +
        sum(first.byStage.measure.slice(-POINTS).map(({ parameter }) => new LogLoss(classes.shares).width / parameter)),
    };
    expect(Object.keys(spending)).toEqual(Object.keys(spent));
    expect(sum(Object.values(spending).map((cost) => Number(cost.epsilon)))).toBeCloseTo(epsilon, 12);
    return Object.entries(spent).map(([stage, loss]) => loss / Number(spending[stage].epsilon));
  }

  it.each([0.02, 1, 30])(
    'loses its share of ε = %d in each stage, and releases nothing beside its draws',
    async (epsilon) => {
      for (const loss of await losses(epsilon)) expectTight(loss, 1);
    },
  );

  it('fails the audit in each stage with half the noise', async () => {
    expect(Math.min(...(await losses(30, halfTheNoise)))).toBeGreaterThan(1.1);
  });
});
