// The paper's objective, for the method `laplace`.
import { quoted } from '../../data/names';
import { LIMITS } from '../../limits';
import { bounded } from '../../mechanisms/bounded';
import type { Bounded } from '../../mechanisms/objective';
import { SetOracle } from '../../optimize/oracle';
import { roundUp } from '../../privacy/rounding';
import { UNIT } from '../../privacy/units';
import { formatNumber } from '../../words';
import type { Finding } from '../model';
import type { Column } from './codings';
import type { Feature, Records } from './records';

/** The work for a set of features is the product of their numbers of categories and of the label's. */
const MOST_COMBINATIONS = 4_000_000;
const MOST_CATEGORIES = 10_000;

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

/** f(S) = N·I(label; the existing features and S) in bits under naive Bayes. It is not a sum over people. */
export function information({ columns, weights, people }: Records, existing: readonly Feature[]): Bounded<Feature> {
  const labelOf = ranks(columns[0]);
  const peopleWith = (column: Column): Float64Array[] => {
    const rankOf = ranks(column);
    const table = Array.from(column.keys, () => new Float64Array(labelOf.length));
    weights.forEach((weight, i) => (table[rankOf[column.codes[i]]][labelOf[columns[0].codes[i]]] += weight));
    return table;
  };
  const labels = new Float64Array(labelOf.length);
  weights.forEach((weight, i) => (labels[labelOf[columns[0].codes[i]]] += weight));
  const known: Float64Array[][] = [];
  const likelihoods = (column: number): Float64Array[] =>
    (known[column] ??= peopleWith(columns[column]).map((row) => row.map((count, label) => count / labels[label])));
  const value = (features: readonly Feature[]): number => {
    const tables = [...existing, ...features]
      .map(({ column }) => column)
      .sort((a, b) => a - b)
      .map(likelihoods);
    const scratch = tables.map(() => labels.slice());
    return Math.round((massEntropy(labels) - remaining(labels, tables, scratch, 0)) * UNIT);
  };
  return bounded({
    people,
    sensitivity: (size) => Math.ceil(roundUp(sensitivityInBits(existing.length + size) * UNIT)),
    oracle: () => new SetOracle(value),
  });
}

/** The place of each code among the sorted keys, which does not depend on the order of the rows. */
function ranks({ keys }: Column): Int32Array {
  const rankOf = new Int32Array(keys.length);
  keys
    .map((_, code) => code)
    .sort((a, b) => keys[a] - keys[b])
    .forEach((code, rank) => (rankOf[code] = rank));
  return rankOf;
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

export function tooManyCategories(
  { columns }: Records,
  names: string[],
  k: number,
  existing: readonly Feature[],
): Finding[] {
  const bySize = names.map((name, column) => ({ name, column, size: columns[column].keys.length }));
  bySize.sort((a, b) => b.size - a.size);
  const given = new Set([0, ...existing.map(({ column }) => column)]);
  let left = k;
  const largest = bySize.filter(({ column }) => given.has(column) || left-- > 0);
  const combinations = largest.reduce((product, { size }) => product * size, 1);
  if (combinations <= MOST_COMBINATIONS && largest[0].size <= MOST_CATEGORIES) return [];
  const listed = largest.slice(0, 5).map(({ name, size }) => `${quoted(name)} (${formatNumber(size)})`);
  const message =
    `Too many categories for the method "laplace": the label and ${existing.length + k} features may have ${formatNumber(MOST_COMBINATIONS)} combinations, and one column ${formatNumber(MOST_CATEGORIES)} categories. ` +
    `The largest are ${listed.join(', ')}. Use the default method, give them "bins", leave them out, or lower k.`;
  return [{ severity: 'error', message }];
}
