import type { Oracle } from '../../../../src/optimize/oracle';

/** The objective, with lanes that note what they take. The audit covers all of that: more than a run releases. */
export function watchingLanes(objective, candidates: unknown[]) {
  const taken: number[][] = [];
  function watch(lane: Oracle<unknown>): Oracle<unknown> {
    const own = taken[taken.push([]) - 1];
    return {
      gain: (candidate) => lane.gain(candidate),
      reaches: (candidate, need) => lane.reaches(candidate, need),
      value: () => lane.value(),
      add(candidate) {
        own.push(candidates.indexOf(candidate));
        lane.add(candidate);
      },
    };
  }
  const watched = {
    ...objective,
    oracle: () => watch(objective.oracle()),
    shortlistOracles: (sample) => objective.shortlistOracles(sample).map(watch),
  };
  return { watched, taken };
}
