// A table of many columns runs out of people. A model that adds up each column's evidence does not.
import { stir } from '../../hash';
import type { Coded } from '../../mechanisms/predictors';
import { UNIT } from '../../privacy/units';
import type { LogLoss } from './bits';
import type { Cells } from './cells';
import { coarsened, UNUSED, USUAL_CODING, type Column } from './codings';
import type { Feature } from './records';

/** Values are not public, so a column's histogram is over this many buckets of their hashes. */
const BUCKETS = 512;
/** Columns that go together repeat their evidence, so it is also tried at these weights. */
const WEIGHTS = [1, 0.8, 0.6];
/** A bucket is pulled to the shares by so many people, and so many more for each scale of noise. */
const PULL = { least: 10, perScale: 8 };

/** How the histograms come out. */
export interface Histograms {
  /** Public, and drawn before anyone is looked at. */
  salt: number;
  /** Of the noise, in people. */
  scale: number;
  /** Gives people from units, to which a person adds one UNIT in one place. It is called once for each column. */
  release(units: Float64Array): ArrayLike<number>;
}

/**
 * For each prefix from the empty one, the units that naive Bayes saves over the shares. The model is made of released
 * histograms alone, so a person changes nothing but their own term of the sum.
 */
export function savedByNaiveBayes(
  columns: readonly Column[],
  { classes, records, labels, weights }: Cells,
  loss: LogLoss,
  coded: readonly Coded<Feature>[],
  { salt, scale, release }: Histograms,
): number[] {
  const evidence = new Float64Array(records.length * classes);
  const odds = new Float64Array(classes);
  const savedAt = (weight: number): number => {
    let units = 0;
    for (let i = 0; i < records.length; i++) {
      let most = -Infinity;
      for (let label = 0; label < classes; label++) most = Math.max(most, evidence[i * classes + label]);
      for (let label = 0; label < classes; label++)
        odds[label] = loss.base[label] * Math.exp(weight * (evidence[i * classes + label] - most));
      units += weights[i] * loss.savedWith(odds, labels[i]);
    }
    return units;
  };
  const saved = coded.map(({ candidate, coding }) => {
    const { keys, codes } = columns[candidate.column];
    const used = coding === UNUSED ? UNUSED : Math.max(coding, USUAL_CODING - 2);
    const placeOf = keys.map((key) => (stir(salt, coarsened(key, used)) & (BUCKETS - 1)) * classes);
    const units = new Float64Array(BUCKETS * classes);
    for (let i = 0; i < records.length; i++) units[placeOf[codes[records[i]]] + labels[i]] += weights[i] * UNIT;
    const ratios = logRatios(release(units), loss.base, PULL.least + PULL.perScale * scale);
    for (let i = 0; i < records.length; i++)
      for (let label = 0; label < classes; label++)
        evidence[i * classes + label] += ratios[placeOf[codes[records[i]]] + label];
    return Math.max(...WEIGHTS.map(savedAt));
  });
  return [0, ...saved];
}

/** For each bucket and class, how much likelier the class is there than at large, but for a factor of the bucket's. */
function logRatios(people: ArrayLike<number>, shares: readonly number[], pull: number): Float64Array {
  return Float64Array.from(people, (count, at) => Math.log(Math.max(0, count) / shares[at % shares.length] + pull));
}
