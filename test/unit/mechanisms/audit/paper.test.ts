import { describe, expect, it } from 'vitest';
import { fromRows, items } from '../../../support/people';
import { REJECTED, type Law } from '../../../support/statistics';
import { departure, expectTight, lawOf } from './audit';
import { halfTheNoise, withFault } from './broken';
import { largestLogRatio } from './law';
import { seesaw } from './seesaw';
import { paperStage } from './stages';

// Two lanes, with about as little noise as the paper ever allows.
const SETTINGS = { epsilon: 1.9, delta: 0.1, k: 2, theta: 1, people: 2 };
const HALF = SETTINGS.epsilon / 2;

const asked = items([...'abc']);
const voters = (counts: Record<string, number>) =>
  fromRows(
    asked,
    Object.entries(counts).map(([wish, count]) => ({ cells: [wish, 1], count })),
  );
const DECOMPOSABLE = {
  neighbours: [voters({ a: 100 }), voters({ a: 100, 'b;c': 1 })],
  typical: voters({ a: 60, 'a;b': 1, b: 60, c: 1 }),
};
const BOUNDED = {
  neighbours: [0, 1].map((people) => seesaw(asked.candidates, 100, people)),
  typical: seesaw(asked.candidates, 60, 31),
};

const lanesIn = (outcome: string) => outcome.split(':')[0];

/** The law of what the lanes took, and that of the pick once the lanes are known. */
function apart(joint: Law): { lanes: Law; pick: Law } {
  const lanes: Law = new Map();
  for (const [outcome, chance] of joint) lanes.set(lanesIn(outcome), (lanes.get(lanesIn(outcome)) ?? 0) + chance);
  return {
    lanes,
    pick: new Map([...joint].map(([outcome, chance]) => [outcome, chance / lanes.get(lanesIn(outcome))])),
  };
}

async function losses(stage, [without, withPerson]) {
  const [first, second] = [apart(await lawOf(stage, without)), apart(await lawOf(stage, withPerson))];
  return { lanes: largestLogRatio(first.lanes, second.lanes), pick: largestLogRatio(first.pick, second.pick) };
}

describe.each([
  ['laplace', 'a decomposable objective', DECOMPOSABLE],
  ['gumbel', 'a decomposable objective', DECOMPOSABLE],
  ['laplace', 'the worst bounded objective', BOUNDED],
])('%s on %s', (method, _, { neighbours, typical }) => {
  const stage = paperStage(asked, { ...SETTINGS, method });

  // The paper's constants pay for long streams and a large k, so no instance this small comes near ε/2.
  it('loses less than ε/2 in the lanes', async () => {
    const { lanes } = await losses(stage, neighbours);
    expect(lanes > 0 && lanes <= HALF).toBe(true);
  });

  it('loses ε/2 in the final pick', async () => {
    expectTight((await losses(stage, neighbours)).pick, HALF);
  });

  it('runs by that law', async () => {
    expect(await departure(stage, typical)).toBeLessThan(REJECTED);
  });

  it('fails the audit with half the noise', async () => {
    expect((await losses(withFault(stage, halfTheNoise), neighbours)).pick).toBeGreaterThan(1.1 * HALF);
  });
});
