import { describe, expect, it } from 'vitest';
import { bernoulli, bernoulliExp } from '../../../src/privacy/bernoulli';
import { Bits } from '../../../src/privacy/bits';
import { UNIT } from '../../../src/privacy/units';
import { binomialChances, geometricLaw, gumbelLaw, laplaceLaw, seededNoise } from '../../support/noise';
import { binnedMisfit, misfit, REJECTED, repeat, sum } from '../../support/statistics';

const DRAWS = 10_000;
const EDGES = [-5, -3, -2, -1, -0.5, 0, 0.25, 0.5, 1, 1.5, 2, 3, 5];

/** One test both accepts the right parameter and rejects one that is 30% off, which shows that it has power. */
function expectLaw(misfitAt: (factor: number) => number) {
  expect(misfitAt(1)).toBeLessThan(REJECTED);
  expect(misfitAt(0.7)).toBeGreaterThan(REJECTED);
  expect(misfitAt(1.3)).toBeGreaterThan(REJECTED);
}

const coinMisfit = (toss: () => boolean, chance: number) =>
  misfit(
    repeat(DRAWS, () => String(toss())),
    new Map(Object.entries({ true: chance, false: 1 - chance })),
  );

describe('a coin', () => {
  const FRACTIONS = [
    [1, 3],
    [1, 2],
    [5, 8],
    [2 ** 52 + 1, 2 ** 54],
  ];

  it.each(FRACTIONS)('comes up with probability %d/%d', (a, b) => {
    const bits = Bits.seeded('coin');
    expectLaw((factor) => coinMisfit(() => bernoulli(bits, a * factor, b), a / b));
  });

  it.each(FRACTIONS)('comes up with probability e^(−%d/%d)', (a, b) => {
    const bits = Bits.seeded('coin');
    expectLaw((factor) => coinMisfit(() => bernoulliExp(bits, a * factor, b), Math.exp(-a / b)));
  });

  it.each(FRACTIONS)('comes up on exactly %d/%d of all strings of bits', (a, b) => {
    const LENGTH = 12;
    const wins = repeat(2 ** LENGTH, (string) => {
      let left = LENGTH;
      // After its last bit, a string goes on in ones: it stands for the top of its interval.
      return Number(bernoulli({ bit: () => (left > 0 ? (string >> --left) & 1 : 1) } as Bits, a, b));
    });
    expect(sum(wins)).toBe(Math.floor((a / b) * 2 ** LENGTH));
  });

  it('is certain at 0 and at 1', () => {
    const bits = Bits.seeded('coin');
    const tosses = repeat(100, () => [bernoulli(bits, 0, 7), bernoulli(bits, 7, 7), bernoulliExp(bits, 0, 7)].join());
    expect(new Set(tosses)).toEqual(new Set(['false,true,true']));
  });
});

describe.each([
  ['geometric', geometricLaw, (noise, scale) => noise.geometric(scale)],
  ['discrete Laplace', laplaceLaw, (noise, scale) => noise.laplace(7, scale) - 7],
  ['Gumbel', gumbelLaw, (noise, scale) => noise.gumbel(scale)],
])('%s noise', (name, lawAt, draw) => {
  it.each([1.5, 4, 7, UNIT + 1, 3 * 2 ** 53])('follows its law at scale %d', (scale) => {
    const noise = seededNoise(name);
    const edges = [...new Set(EDGES.map((edge) => Math.round(edge * scale)))];
    expectLaw((factor) =>
      binnedMisfit(
        repeat(DRAWS, () => draw(noise, scale * factor)),
        edges,
        lawAt(scale).below,
      ),
    );
  });

  it.each([0, 0.5, -1, NaN, Infinity])('refuses a scale of %d', (scale) => {
    expect(() => draw(seededNoise(name), scale)).toThrow(RangeError);
  });
});

it('leaves none of the low digits of a value bare', () => {
  const noise = seededNoise('digits');
  const digits = repeat(DRAWS, () => noise.laplace(2e9 * UNIT + 5, 1000 * UNIT) % 64);
  expect(misfit(digits.map(String), new Map(repeat(64, (digit) => [String(digit), 1 / 64])))).toBeLessThan(REJECTED);
});

it('draws each scale alike, whichever came before', () => {
  const noise = seededNoise('turns');
  const draws = repeat(DRAWS, () => [noise.geometric(UNIT), noise.geometric(3)][1]);
  expect(binnedMisfit(draws, [1, 2, 3, 4, 6, 9], geometricLaw(3).below)).toBeLessThan(REJECTED);
});

describe('a sample', () => {
  it.each([
    [1, 0.632],
    [3, 0.25],
    [32, 0.5],
    [33, 0.01],
    [500, 0.221],
  ])('of %d people at rate %d is binomial', (people, rate) => {
    const noise = seededNoise('sample');
    const law = new Map(binomialChances(people, rate).map((chance, kept) => [String(kept), chance]));
    expectLaw((factor) =>
      misfit(
        repeat(DRAWS, () => String(noise.binomial(people, rate * factor))),
        law,
      ),
    );
  });

  it('of ten million people stays within five standard deviations', () => {
    const deviation = Math.sqrt(1e7 * 0.3 * 0.7);
    expect(Math.abs(seededNoise('sample').binomial(1e7, 0.3) - 3e6)).toBeLessThan(5 * deviation);
  });
});

describe('the draws that reach a bar', () => {
  it.each([
    [5, 1],
    [100, 3],
  ])('among %d, at %d scales, are binomial in number', (count, scales) => {
    const noise = seededNoise('bar');
    const sizes = repeat(DRAWS, () => String(noise.exceeding(count, scales).size));
    const lawAt = (rate) => new Map(binomialChances(count, rate).map((chance, size) => [String(size), chance]));
    expectLaw((factor) => misfit(sizes, lawAt(factor * Math.exp(-scales))));
  });

  it('are any of them alike', () => {
    const noise = seededNoise('bar');
    const drawn = repeat(2000, () => [...noise.exceeding(11, 1)].map(String)).flat();
    expect(misfit(drawn, new Map(repeat(11, (index) => [String(index), 1 / 11])))).toBeLessThan(REJECTED);
  });
});
