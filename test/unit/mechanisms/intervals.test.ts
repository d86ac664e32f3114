import { describe, expect, it } from 'vitest';
import { noisyCount } from '../../../src/mechanisms/count';
import { checkpoints, measureBounded, measureSum } from '../../../src/mechanisms/measure';
import { seededNoise } from '../../support/noise';
import { features, fromRows, items, sitesOnLine } from '../../support/people';
import { repeat } from '../../support/statistics';

const RUNS = 1000;
/** Three standard errors under 95%. */
const LEAST_COVERAGE = 0.95 - 3 * Math.sqrt((0.95 * 0.05) / RUNS);

const ids = repeat(12, (i) => `item ${i}`);
const wanting = (counts: number[]) => counts.map((count, i) => ({ cells: [ids[i] ?? 'another', 1], count }));
const columns = ids.slice(0, 8);
// Only the first column says anything, so the curve is flat.
const labelled = [0, 1].map((label) => ({ cells: [label, ...columns.map((_, i) => (i ? 0 : label))], count: 500_000 }));
const spread = repeat(40, (i) => ({ cells: [(i / 40) ** 2], count: 100 }));

const SHARP = {
  'a rising share': { asked: items(ids), rows: wanting(repeat(13, (i) => 1000 - 70 * i)) },
  'a flat share': { asked: items(ids), rows: [ids[0], 'another'].map((id) => ({ cells: [id, 1], count: 5000 })) },
  'one item': { asked: items(ids.slice(0, 1)), rows: wanting([100, 9000]) },
  distances: { asked: sitesOnLine([0.5, 0.1, 0.9, 0.3]), rows: spread },
  'flat information': { asked: features(columns), rows: labelled },
};
const BLUNT = {
  'everyone served': { asked: items(ids), rows: wanting([3000]) },
  'a handful of people': { asked: items(ids.slice(0, 3)), rows: wanting([9, 5, 3, 8]) },
};
const nobody = { asked: sitesOnLine([0.5, 0.1]), rows: [] };

function measured({ asked, rows }, runs = RUNS) {
  const objective = fromRows(asked, rows);
  const noise = seededNoise('intervals');
  const curves = repeat(runs, () =>
    objective.decomposable
      ? measureSum(objective, asked.candidates, 0.1, noise).curve
      : measureBounded(objective, asked.candidates, noisyCount(objective.people, 0.02, noise), 0.3, noise).curve,
  );
  const coverage = curves[0].map(({ k }, i) => {
    const truth = objective.exactMeasure(asked.candidates.slice(0, k));
    return curves.filter((curve) => curve[i].low <= truth && truth <= curve[i].high).length / runs;
  });
  return { curves, coverage };
}

describe('the 95% intervals', () => {
  it.each(Object.entries(SHARP))('hold about 19 times in 20 at every point of %s', (_, example) => {
    const { coverage } = measured(example);
    expect(Math.min(...coverage)).toBeGreaterThan(LEAST_COVERAGE);
    expect(coverage.at(-1)).toBeLessThan(0.985);
  });

  it.each(Object.entries(BLUNT))('hold at least that often with %s', (_, example) => {
    expect(Math.min(...measured(example).coverage)).toBeGreaterThan(LEAST_COVERAGE);
  });

  it.each(Object.entries({ ...SHARP, ...BLUNT, nobody }))(
    'lie around a curve that only improves, with %s',
    (_, example) => {
      const sign = example.asked.model.measure.better === 'higher' ? 1 : -1;
      const sound = ({ low, value, high }, i, curve) =>
        low <= value &&
        value <= high &&
        Number.isFinite(high - low) &&
        sign * (value - (curve[i - 1] ?? curve[0]).value) >= 0;
      expect(measured(example, 100).curves.find((curve) => !curve.every(sound))).toBeUndefined();
    },
  );
});

it('puts up to 12 rising checkpoints from 1 to k', () => {
  for (let k = 1; k <= 2000; k += k < 50 ? 1 : 50) {
    const ks = checkpoints(k);
    expect([ks.length, ks[0], ks.at(-1)]).toEqual([Math.min(k, 12), 1, k]);
    expect(ks.every((size, i) => size > (ks[i - 1] ?? 0))).toBe(true);
  }
});
