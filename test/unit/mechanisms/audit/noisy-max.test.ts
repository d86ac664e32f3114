import { describe, expect, it } from 'vitest';
import { features, fromPeople, fromRows } from '../../../support/people';
import { REJECTED } from '../../../support/statistics';
import { departure, expectTight, privacyLoss } from './audit';
import { halfTheNoise, withFault } from './broken';
import { seesaw } from './seesaw';
import { noisyMaxRoundsStage } from './stages';

describe('choosing features', () => {
  const asked = features([...'abcde']);
  const choosing = (epsilon: number) => noisyMaxRoundsStage(asked, 3, epsilon);
  const worst = (people: unknown[]) => seesaw(asked.candidates, 60, people.length);
  const rows = ['110010', '001100', '010111', '101001'].map((row) => [...row]);

  it.each([0.5, 2])('loses ε = %d over all rounds on the worst objective', async (epsilon) => {
    expectTight(await privacyLoss(choosing(epsilon), ['anyone'], 3, worst), epsilon);
  });

  // The bound on the sensitivity is for two billion people, so three come nowhere near it.
  it('loses less on mutual information', async () => {
    const pool = [[rows[0]], [rows[1]], [rows[2], rows[3]]];
    const loss = await privacyLoss(choosing(1), pool, 3, (people) => fromPeople(asked, people));
    expect(loss > 0 && loss <= 1).toBe(true);
  });

  it('runs by that law', async () => {
    const crowd = rows.map((cells, i) => ({ cells, count: 500 / 2 ** (i % 3) }));
    expect(await departure(choosing(1), fromRows(asked, crowd))).toBeLessThan(REJECTED);
    expect(await departure(choosing(1), seesaw(asked.candidates, 0, 4))).toBeLessThan(REJECTED);
  });

  it('fails the audit with half the noise', async () => {
    expect(await privacyLoss(withFault(choosing(1), halfTheNoise), ['anyone'], 1, worst)).toBeGreaterThan(1.1);
  });
});
