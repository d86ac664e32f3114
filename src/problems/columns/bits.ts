// The curve: the log loss that the chosen columns save, in bits.
import type { Coded } from '../../mechanisms/predictors';
import { UNIT } from '../../privacy/units';
import type { Cells } from './cells';
import { CODINGS, UNUSED, type Column } from './codings';
import type { Feature } from './records';

/** Each of C classes is given a probability of at least 1/(this · C). */
const FLOOR = 32;
/** The charge for a cell, as a multiple of what it saves on average by luck. */
const CHARGE = 1.2;
/** A class of a smaller share is seldom in a cell, and brings less luck in proportion. */
const COMMON_SHARE = 0.02;
/** A cell is rounded to so many units, which keeps sums exact past 2^53. */
const STEP = 16;
/** In units. A person changes one cell of a table, whose floating-point error is under 2^12 with two billion people. */
const SLACK = 2 ** 15;
/** Tables are also tried with every column this many codings coarser, which leaves room for more columns. */
const COARSER = [-1, 0, 1, 2, 3];

/**
 * A cell of n people predicts probabilities q at or above the floor. A person loses −log₂ q of their class, the cell
 * pays λ·KL(shares ‖ q), and it is charged a·n/(n + λ) for its luck. Its cost is the exact minimum over all such q.
 * So a person raises it by 0 to `width`: the floor's bits and the most that the charge can rise.
 */
export class LogLoss {
  readonly width: number;
  private readonly floor: number;
  /** λ, in people. */
  private readonly pull: number;
  /** a, in bits. */
  private readonly charge: number;
  /** The shares, raised to the floor. */
  readonly base: number[];

  /** The shares of the classes are public or noisy. */
  constructor(private readonly shares: readonly number[]) {
    const freedom = Math.max(
      0,
      shares.reduce((sum, share) => sum + Math.min(1, share / COMMON_SHARE), -1),
    );
    this.floor = 1 / (FLOOR * shares.length);
    this.pull = Math.max(2, freedom + 1);
    this.charge = (CHARGE * freedom) / 2 / Math.LN2;
    this.base = this.likeliest(shares);
    this.width = Math.ceil((this.charge / (this.pull + 1) - Math.log2(this.floor)) * UNIT) + SLACK;
  }

  /** In units: what the people lose under the shares, less the cost of these cells. */
  savedBy(cells: Cells): number {
    let units = 0;
    cells.forEach((counts, people) => {
      const masses = this.shares.map((share, label) => counts[label] + this.pull * share);
      const best = this.likeliest(masses);
      const saved = masses.reduce((bits, mass, label) => bits + mass * Math.log2(best[label] / this.base[label]), 0);
      units += STEP * Math.round(((saved - (this.charge * people) / (people + this.pull)) * UNIT) / STEP);
    });
    return units;
  }

  /** In units: what one person saves under these public odds of the classes, once they are mixed with the floor. */
  savedWith(odds: Float64Array, label: number): number {
    let total = 0;
    for (let each = 0; each < odds.length; each++) total += odds[each];
    const probability = this.floor + ((1 - 1 / FLOOR) * odds[label]) / total;
    return STEP * Math.round((Math.log2(probability / this.base[label]) * UNIT) / STEP);
  }

  /** The exact optimum: classes that would fall under the floor stay at it, and the others share the rest by mass. */
  private likeliest(masses: readonly number[]): number[] {
    let perMass = Infinity;
    for (let floored = -1; ;) {
      let [count, free] = [0, 0];
      for (const mass of masses) {
        if (mass * perMass < this.floor) count++;
        else free += mass;
      }
      if (count <= floored) return masses.map((mass) => Math.max(this.floor, mass * perMass));
      floored = count;
      perMass = (1 - count * this.floor) / free;
    }
  }
}

/**
 * For each prefix from the empty one, the units that the best model of its first columns saves over a table of none.
 * `others` are the savings of one more model for each prefix, whose loss has the same floor.
 * A person raises the cost of each model by 0 to the loss's width, and so the least cost too. The difference of two
 * such costs moves by at most that width.
 */
export function bitsSaved(
  columns: readonly Column[],
  everyone: Cells,
  loss: LogLoss,
  coded: readonly Coded<Feature>[],
  others: readonly number[] = [],
): number[] {
  const none = loss.savedBy(everyone);
  const saved = [0];
  let tables = COARSER.map(() => everyone);
  for (const { candidate, coding } of coded) {
    const coarser = (by: number): number => Math.min(CODINGS - 1, Math.max(UNUSED + 1, coding - by));
    if (coding !== UNUSED)
      tables = tables.map((cells, i) => cells.split(columns[candidate.column], coarser(COARSER[i])));
    const best = Math.max(others[saved.length] ?? -Infinity, ...tables.map((cells) => loss.savedBy(cells)));
    saved.push(Math.max(saved.at(-1)!, best - none));
  }
  return saved;
}
