import { afterEach, expect, it, vi } from 'vitest';
import { Bits } from '../../../src/privacy/bits';
import { secretRandomness, seededRandomness } from '../../../src/privacy/randomness';
import { misfit, REJECTED, repeat } from '../../support/statistics';

const noiseOf = ({ noise }) => repeat(8, () => noise.geometric(2 ** 40));

afterEach(() => vi.restoreAllMocks());

it('repeats a seed, and only that seed', () => {
  expect(noiseOf(seededRandomness(1))).toEqual(noiseOf(seededRandomness(1)));
  expect(noiseOf(seededRandomness(1))).not.toEqual(noiseOf(seededRandomness(2)));
});

it('keeps secret noise apart from Math.random and from the public order', () => {
  vi.spyOn(Math, 'random').mockReturnValue(0.5);
  const [first, second] = [secretRandomness(), secretRandomness()];
  expect(first.random.word()).toBe(second.random.word());
  expect(noiseOf(first)).not.toEqual(noiseOf(second));
  expect(first.noise.repeatable).toBe(false);
});

it("refills its buffer from the operating system's generator", () => {
  const bits = Bits.system();
  expect(new Set(repeat(10_000, () => bits.fraction())).size).toBeGreaterThan(9_990);
});

it.each([0, 18, 29, 32, 50])('gives uniform digits from place %d of a 53-bit number', (place) => {
  const bits = Bits.seeded('digits');
  const digits = repeat(4000, () => String(Math.floor(bits.below(2 ** 53) / 2 ** place) % 8));
  expect(misfit(digits, new Map(repeat(8, (digit) => [String(digit), 1 / 8])))).toBeLessThan(REJECTED);
});
