import { expect, it } from 'vitest';
import { select } from '../../../../src/mechanisms/select';
import { shuffled } from '../../../../src/mechanisms/stream';
import { Bits } from '../../../../src/privacy/bits';
import { seededRandomness } from '../../../../src/privacy/randomness';
import { fromRows, question } from '../../../support/people';
import { repeat, repeatInTurn, sum } from '../../../support/statistics';

const asked = question({ type: 'k-medians', columns: ['x', 'y'], bounds: { x: [0, 1], y: [0, 1] } }, { grid: 70 });

/** The mean loss at ε = 1 against a run with hardly any noise. */
async function lossOn(people: number, k: number, home: (person: number, random: Bits) => number[]): Promise<number> {
  const random = Bits.seeded('homes');
  const objective = fromRows(
    asked,
    repeat(people, (person) => ({ cells: home(person, random) })),
  );
  async function costAt(epsilon: string, seed: number): Promise<number> {
    const randomness = seededRandomness(seed);
    const stream = shuffled(asked.model.listed(), asked.model.key, randomness.random);
    const settings = { method: 'stream', k, cost: { epsilon, delta: '0' }, measured: true };
    return objective.exactMeasure((await select(objective, stream, settings, randomness)).selected);
  }
  return sum(await repeatInTurn(4, (seed) => costAt('1', seed))) / 4 / (await costAt('1000', 0));
}

it('finds each of many equal clusters, though no single place stands clear of the noise', async () => {
  const cluster = (person, random) =>
    [person % 6, Math.floor(person / 6) % 6].map((step) => (step + 0.5) / 6 + 0.035 * random.normal());
  expect(await lossOn(36 * 30, 36, cluster)).toBeLessThan(1.3);
});

it('keeps many sites out of empty land', async () => {
  const town = (_, random) => repeat(2, () => 0.4 + 0.08 * random.normal());
  expect(await lossOn(3000, 60, town)).toBeLessThan(1.07);
});
