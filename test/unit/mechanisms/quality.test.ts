import { expect, it } from 'vitest';
import { select } from '../../../src/mechanisms/select';
import { indexed, shuffled } from '../../../src/mechanisms/stream';
import { Bits } from '../../../src/privacy/bits';
import { seededRandomness } from '../../../src/privacy/randomness';
import { fromRows, inOrder, question } from '../../support/people';
import { repeat } from '../../support/statistics';

const PLANE = { type: 'k-medians', columns: ['x', 'y'], bounds: { x: [0, 1], y: [0, 1] } };
const TICKS = 200;

const random = Bits.seeded('towns');
const towns = repeat(40, () => repeat(2, () => 0.5 + 0.1 * random.normal()));
const rows = repeat(20_000, (i) => ({ cells: towns[i % 40].map((mid) => mid + 0.02 * random.normal()), count: 15 }));
const rowByRow = repeat(TICKS ** 2, (i) => [Math.floor(i / TICKS) / TICKS, (i % TICKS) / TICKS]);
const asked = question(PLANE, { file: 'sites.csv' }, rowByRow);
const streamed = fromRows(asked, rows);
const mixed = () => shuffled(indexed(asked.candidates), asked.model.key, Bits.seeded('order'));

async function costOf(objective, stream, k: number): Promise<number> {
  const settings = { method: 'stream', k, cost: { epsilon: '1', delta: '0' }, measured: false };
  return objective.exactMeasure((await select(objective, stream, settings, seededRandomness(k))).selected);
}

it.each([10, 50])('places %d sites within 3%% as well from a sorted stream as from a shuffled one', async (k) => {
  expect((await costOf(streamed, inOrder(asked), k)) / (await costOf(streamed, mixed(), k))).toBeLessThan(1.03);
});

it('improves on the shortlist when the candidates are held in memory', async () => {
  const held = fromRows({ ...asked, known: asked.candidates }, rows);
  expect((await costOf(held, mixed(), 50)) / (await costOf(streamed, mixed(), 50))).toBeLessThan(0.995);
});
