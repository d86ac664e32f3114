import type { Coded, Predictors } from '../../mechanisms/predictors';
import { UNIT } from '../../privacy/units';
import type { Cells } from './cells';
import { UNUSED, USUAL_CODING, type Column } from './codings';
import type { Feature } from './records';
import { Residuals, type SquaredError } from './residuals';

/** A group is full once its cells would have fewer people than this on average. Small cells leave no residuals. */
const PEOPLE_PER_CELL = 15;
/** In scales of noise: against each step away from the usual coding, against using none, and against a copy. */
const HANDICAP = { step: 0.35, unused: 3, copy: 6 };

interface Group {
  residuals: Residuals;
  /** By column, once they are asked for. */
  gains: number[][];
}

/**
 * The chosen columns, in groups that each make one table of cells. A candidate scores the least that it adds to any
 * group. So a copy of a chosen column scores nothing, however many columns came since.
 */
export class Groups implements Predictors<Feature> {
  readonly width: number;
  readonly mostCells: number;
  private readonly none: Residuals;
  /** The last may still grow. */
  private readonly groups: Group[] = [];

  /** `people` is public or noisy. */
  constructor(
    private readonly columns: readonly Column[],
    everyone: Cells,
    private readonly loss: SquaredError,
    people: number,
  ) {
    this.width = loss.width;
    this.mostCells = (people / PEOPLE_PER_CELL) * UNIT;
    this.none = new Residuals(everyone, loss);
  }

  alone({ column }: Feature): number[] {
    return this.none.pooled(this.columns[column]);
  }

  /**
   * A column that a group's cells settle gains nothing, yet noise could pick it. So a score is capped by a term that
   * is far below 0 for such a column, and soon out of the way for others. A person raises that term by 0 or `maxIncrease`,
   * which lies in the interval of the gains' shifts.
   */
  added(feature: Feature, scale: number): number[] {
    const { groups } = this;
    if (groups.length === 0) return this.alone(feature);
    const column = this.columns[feature.column];
    const pooled = groups.map(({ residuals, gains }) => (gains[feature.column] ??= residuals.pooled(column)));
    // An interaction shows in one group alone, so the least of several would hide it.
    const byCell = groups.length === 1 ? groups[0].residuals.byCell(column) : [];
    const scores = pooled[0].map((_, coding) =>
      Math.max(Math.min(...pooled.map((gains) => gains[coding])), byCell[coding] ?? -Infinity),
    );
    const againstCopy = this.inUnits(HANDICAP.copy, scale);
    const enough = Math.ceil((Math.max(...scores) + againstCopy) / this.loss.maxIncrease);
    const dissenters = Math.min(...groups.map(({ residuals }) => residuals.dissenters(column, enough)));
    return scores.map((score) => Math.min(score, this.loss.maxIncrease * dissenters - againstCopy));
  }

  cellsWith(coded: Coded<Feature>): number {
    return this.split(this.groups.at(-1)?.residuals, coded).ends.length * UNIT;
  }

  add(coded: Coded<Feature>, startsGroup: boolean): void {
    if (coded.coding === UNUSED) return;
    const cells = this.split(startsGroup ? undefined : this.groups.pop()?.residuals, coded);
    this.groups.push({ residuals: new Residuals(cells, this.loss), gains: [] });
  }

  /** It settles the coding where the scores do not. */
  handicap(coding: number, scale: number): number {
    return this.inUnits(coding === UNUSED ? HANDICAP.unused : HANDICAP.step * Math.abs(coding - USUAL_CODING), scale);
  }

  /** The luck of the sample is a noise too, and stays when the scale is tiny. */
  private inUnits(scales: number, scale: number): number {
    return Math.round(scales * Math.max(scale, this.loss.charge * UNIT));
  }

  /** A coarse coding may win by noise, and would leave much for a copy to add. */
  private split({ cells } = this.none, { candidate, coding }: Coded<Feature>): Cells {
    return cells.split(this.columns[candidate.column], Math.max(coding, USUAL_CODING));
  }
}
