import Big from 'big.js';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { LIMITS } from '../../../src/limits';
import { addCosts, fits, FREE, parsePrivacyAmount } from '../../../src/privacy/amount';
import { noiseScale, spendable } from '../../../src/privacy/rounding';
import { subsampling } from '../../../src/privacy/subsample';
import { UNIT } from '../../../src/privacy/units';
import { amounts, holds } from '../../support/properties';
import { repeat } from '../../support/statistics';

const exactly = (value: number) => Big(value.toPrecision(60));

it('keeps the sum of everyone exact', () => {
  expect(Number.isSafeInteger(LIMITS.people * UNIT)).toBe(true);
});

it('never spends more than was charged, to the last digit', () =>
  holds(amounts, fc.integer({ min: 1, max: 2 ** 31 - 1 }), (epsilon, sensitivity) => {
    const scale = noiseScale(sensitivity, spendable(epsilon));
    expect(Number.isInteger(scale)).toBe(true);
    expect(exactly(scale).times(epsilon).gte(sensitivity)).toBe(true);
    expect(scale).toBeLessThan((sensitivity / Number(epsilon)) * (1 + 1e-9) + 1);
  }));

it('keeps both ends of the subsampling lemma within ε, at any cap on the rate', () =>
  holds(amounts, fc.double({ min: 1e-5, max: 10, noNaN: true }), (amount, cap) => {
    const epsilon = Number(amount) / 4;
    const { rate, rho } = subsampling(epsilon, cap);
    expect(rate > 0 && rate < 1 && rate <= cap).toBe(true);
    expect(-Math.log1p(-rate)).toBeLessThanOrEqual(epsilon);
    const upper = Math.log1p(rate * Math.expm1(rho));
    expect(upper).toBeLessThanOrEqual(epsilon);
    expect(upper).toBeGreaterThan(0.999 * Math.min(epsilon, 500));
  }));

it('gives the published rate and rise without a cap', () => {
  const { rate, rho } = subsampling(1);
  expect(rate).toBeCloseTo(1 - 1 / Math.E, 10);
  expect(rho).toBeCloseTo(Math.log(1 + Math.E), 10);
});

it('adds amounts as exact decimals', () => {
  const tenth = { epsilon: parsePrivacyAmount('epsilon', 0.1), delta: '0' };
  const spent = repeat(10, () => tenth).reduce(addCosts, FREE);
  expect(spent).toEqual({ epsilon: '1', delta: '0' });
  expect(fits(spent, { epsilon: '1', delta: '0' })).toBe(true);
  expect(fits(spent, { epsilon: '0.99999999999999999999', delta: '0' })).toBe(false);
});

it.each([0, -1, NaN, Infinity, 5e-324, 1e7, '1e999999999', '0x10', ''])('refuses an ε of %j', (epsilon) => {
  expect(parsePrivacyAmount('epsilon', epsilon)).toBeUndefined();
});
