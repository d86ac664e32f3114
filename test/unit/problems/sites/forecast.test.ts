import { expect, it } from 'vitest';
import { forecast } from '../../../../src/mechanisms/forecast';
import { select } from '../../../../src/mechanisms/select';
import { shuffled } from '../../../../src/mechanisms/stream';
import { Bits } from '../../../../src/privacy/bits';
import { seededRandomness } from '../../../../src/privacy/randomness';
import { fromRows, question } from '../../../support/people';
import { repeat, repeatInTurn, sum } from '../../../support/statistics';

const random = Bits.seeded('forecast');
const towns = repeat(12, () => repeat(2, () => 0.1 + 0.8 * random.fraction()));
const rows = repeat(3000, (i) => ({ cells: towns[i % (1 + (i % 12))].map((mid) => mid + 0.03 * random.normal()) }));
const asked = question({ type: 'k-medians', columns: ['x', 'y'], bounds: { x: [0, 1], y: [0, 1] } }, { grid: 30 });
const objective = fromRows(asked, rows);

async function costAt(epsilon: number, seed: number): Promise<number> {
  const randomness = seededRandomness(seed);
  const stream = shuffled(asked.model.listed(), asked.model.key, randomness.random);
  const settings = { method: 'stream', k: 6, cost: { epsilon: epsilon.toFixed(4), delta: '0' }, measured: true };
  return objective.exactMeasure((await select(objective, stream, settings, randomness)).selected);
}

it('loses under 10% with twice the people that it asks for, and over 10% with a fifth', async () => {
  const outlook = { method: 'stream', description: asked.model, people: 3000, k: 6, candidates: 900, epsilon: 1 };
  const enough = forecast(outlook).peopleNeeded / 3000;
  const best = await costAt(10, 0);
  const lossAt = async (epsilon) => sum(await repeatInTurn(4, (seed) => costAt(epsilon, seed))) / 4 / best;
  expect(await lossAt(2 * enough)).toBeLessThan(1.1);
  expect(await lossAt(enough / 5)).toBeGreaterThan(1.1);
});
