import type { Law } from '../../../support/statistics';

/** Takes way i with probability `chances[i]`. */
export type Branch = (chances: number[]) => number;

/** The exact law of a program, by running it once along each way through its branches. */
export function enumerate(program: (branch: Branch) => string): Law {
  const law: Law = new Map();
  const pending: number[][] = [[]];
  for (let path = pending.pop(); path; path = pending.pop()) {
    let chance = 1;
    let depth = 0;
    const outcome = program((chances) => {
      if (depth === path.length) {
        const [first, ...others] = [...chances.keys()].filter((way) => chances[way] > 0);
        pending.push(...others.map((way) => [...path, way]));
        path.push(first);
      }
      chance *= chances[path[depth]];
      return path[depth++];
    });
    law.set(outcome, (law.get(outcome) ?? 0) + chance);
  }
  return law;
}

/** The least ε for which two laws are ε-close: infinite if only one of them allows some outcome. */
export function largestLogRatio(first: Law, second: Law): number {
  const outcomes = [...new Set([...first.keys(), ...second.keys()])];
  return Math.max(...outcomes.map((each) => Math.abs(Math.log((first.get(each) ?? 0) / (second.get(each) ?? 0)))));
}
