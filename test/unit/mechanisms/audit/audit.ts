import { expect } from 'vitest';
import type { Objective } from '../../../../src/mechanisms/objective';
import type { Noise } from '../../../../src/privacy/noise';
import { parametersOf, recording, seededNoise, type Draw } from '../../../support/noise';
import { misfit, repeatInTurn, type Law } from '../../../support/statistics';
import { enumerate, largestLogRatio, type Branch } from './law';

const RUNS = 4000;

/** A stage with few enough outcomes to list. */
export interface Stage {
  /** The product's own code. */
  run(objective: Objective<unknown>, noise: Noise): string | Promise<string>;
  /** The same in a few lines, with a branch for each random step, at the scales and rates that `run` drew. */
  model(objective: Objective<unknown>, drawn: (sampler: Draw['sampler']) => number[], branch: Branch): string;
}

export async function lawOf(stage: Stage, objective: Objective<unknown>): Promise<Law> {
  const { noise, draws } = recording(seededNoise('law'));
  await stage.run(objective, noise);
  const drawn = new Map(draws.map(({ sampler }) => [sampler, parametersOf(draws, sampler)]));
  return enumerate((branch) => stage.model(objective, (sampler) => drawn.get(sampler) ?? [], branch));
}

/** The largest log-ratio between any group of fewer than `most` people from the pool and that group with one more. */
export async function privacyLoss<P>(
  stage: Stage,
  pool: P[],
  most: number,
  objectiveOf: (people: P[]) => Objective<unknown>,
): Promise<number> {
  const laws = new Map<string, Law>();
  const lawFor = async (group: number[]) => {
    const key = group.toSorted().join();
    if (!laws.has(key)) laws.set(key, await lawOf(stage, objectiveOf(group.map((kind) => pool[kind]))));
    return laws.get(key);
  };
  const groups: number[][] = [[]];
  let loss = 0;
  for (const group of groups) {
    for (const kind of pool.keys()) {
      loss = Math.max(loss, largestLogRatio(await lawFor(group), await lawFor([...group, kind])));
      if (group.length + 1 < most) groups.push([...group, kind]);
    }
  }
  return loss;
}

/** How badly the outcomes of the running code fit the enumerated law. */
export async function departure(stage: Stage, objective: Objective<unknown>): Promise<number> {
  const noise = seededNoise('departure');
  return misfit(await repeatInTurn(RUNS, () => stage.run(objective, noise)), await lawOf(stage, objective));
}

/** At most ε, and so close to it that the audit would notice a loss a few percent larger. */
export function expectTight(loss: number, epsilon: number) {
  expect(loss).toBeLessThanOrEqual(epsilon);
  expect(loss).toBeGreaterThan(0.97 * epsilon);
}
