import { LIMITS } from '../../limits';
import { bounded } from '../../mechanisms/bounded';
import type { Bounded } from '../../mechanisms/objective';
import { SetOracle } from '../../optimize/oracle';
import { roundUp } from '../../privacy/rounding';
import { UNIT } from '../../privacy/units';
import type { Counts } from './counts';

export interface Feature {
  name: string;
  column: number;
}

/** The most that `mass` more people of one label add to N·H(label | anything), in bits. */
const psi = (mass: number): number => mass * Math.log2((Math.E * (LIMITS.people + mass)) / mass);

/**
 * How far one person moves f(S) = N·H(label) − N·H(label | S), in bits. N·H(label) rises by at most ψ(1).
 * Under naive Bayes the person adds at most |S| to their label's slice of the joint mass and takes at most |S| − 1
 * from it, and N·H(label | S) is monotone and concave in that mass. So f moves by at most ψ(1) + ψ(|S| − 1) up and
 * ψ(|S|) down. This bound is over 20 bits above both, which covers floating-point error and rounding to units.
 * It holds for the exact, unsmoothed estimator only.
 */
export const sensitivityInBits = (size: number): number => psi(1) + psi(size);

/** f(S) = N·I(label; S) in bits under naive Bayes. It is not a sum over people. */
export function information(counts: Counts): Bounded<Feature> {
  const labels = counts.labels();
  const likelihoods: Float64Array[][] = [];
  const uncertainty = massEntropy(labels);
  const value = (features: readonly Feature[]): number => {
    const columns = features.map(({ column }) => column).sort((a, b) => a - b);
    const tables = columns.map((column) => (likelihoods[column] ??= counts.likelihoods(column)));
    return Math.round(
      (uncertainty -
        remaining(
          labels,
          tables,
          tables.map(() => labels.slice()),
          0,
        )) *
        UNIT,
    );
  };
  return bounded({
    people: counts.people,
    sensitivity: (size) => Math.ceil(roundUp(sensitivityInBits(size) * UNIT)),
    oracle: () => new SetOracle(value),
  });
}

/** N·H(label | the features from `depth` on) within one cell of the earlier ones, whose mass by label is given. */
function remaining(mass: Float64Array, tables: Float64Array[][], scratch: Float64Array[], depth: number): number {
  if (depth === tables.length) return massEntropy(mass);
  const within = scratch[depth];
  let bits = 0;
  for (const likelihood of tables[depth]) {
    for (let label = 0; label < mass.length; label++) within[label] = mass[label] * likelihood[label];
    bits += remaining(within, tables, scratch, depth + 1);
  }
  return bits;
}

/** The total mass times the entropy of its split, in bits. */
function massEntropy(mass: Float64Array): number {
  let total = 0;
  for (let label = 0; label < mass.length; label++) total += mass[label];
  let nats = 0;
  for (let label = 0; label < mass.length; label++) {
    const share = mass[label] / total;
    if (share > 0) nats -= mass[label] * Math.log(share);
  }
  return nats / Math.LN2;
}
