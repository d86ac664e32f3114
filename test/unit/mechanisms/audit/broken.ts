import type { Noise } from '../../../../src/privacy/noise';
import { UNIT } from '../../../../src/privacy/units';
import { replacing } from '../../../support/noise';
import { everyone, fromPeople, fromRows, rowsOf, type Person, type Question } from '../../../support/people';

// Known ways to lose privacy. Each goes into the product's own code, and the audit must catch it.

export const halfTheNoise = (noise: Noise) =>
  replacing(noise, {
    geometric: (scale) => noise.geometric(scale / 2),
    laplace: (value, scale) => noise.laplace(value, scale / 2),
    gumbel: (scale) => noise.gumbel(scale / 2),
  });

export const noSampling = (noise: Noise) => replacing(noise, { binomial: (people) => noise.binomial(people, 1) });

export const noiseInWholePeople = (noise: Noise) =>
  replacing(noise, { laplace: (value, scale) => value + UNIT * noise.laplace(0, Math.ceil(scale / UNIT)) });

/** The stage, with its noise passed through a fault. */
export const withFault = <S extends { run }>(stage: S, fault: (noise: Noise) => Noise): S => ({
  ...stage,
  run: (objective, noise) => stage.run(objective, fault(noise)),
});

export function aSamplePerLane(asked: Question, people: Person[]) {
  const objective = fromPeople(asked, people);
  return {
    ...objective,
    shortlistOracles: (sample) => objective.thresholds(1, 1).map((_, lane) => objective.shortlistOracles(sample)[lane]),
  };
}

export function rowsSampled(asked: Question, people: Person[]) {
  const rows = rowsOf(people);
  const onSample = (sample) => {
    const kept = sample(
      rows.map(() => 1),
      (row) => row,
    );
    return fromRows(
      asked,
      rows.filter((_, row) => kept[row]),
    );
  };
  return {
    ...fromRows(asked, rows),
    shortlistOracles: (sample) => onSample(sample).shortlistOracles(everyone),
    sampledOracle: (sample) => onSample(sample).sampledOracle(everyone),
  };
}
