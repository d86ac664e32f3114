import { exceeds, minus, plus, times, type Amount, type Cost } from '../privacy/amount';
import { spendable } from '../privacy/rounding';

export type Stage = 'count' | 'classes' | 'shortlist' | 'choose' | 'measure';

/** What each stage spent, in the order in which they began. */
export type Spending = Partial<Record<Stage, Cost>>;

/**
 * The privacy accountant of one run. Each stage is a mechanism of its own, so by basic composition the run costs their
 * sum. That holds when a share depends on what earlier stages released too, since the total is fixed in advance.
 */
export class Stages {
  readonly spending: Spending = {};
  private left: Amount;

  constructor(
    private readonly cost: Cost,
    private readonly onStage: (stage: Stage) => void = () => {},
  ) {
    this.left = cost.epsilon;
  }

  /** Begins a stage with this share of the run's ε, and gives the ε to calibrate with. */
  take(stage: Stage, share: Amount): number {
    return this.spend(stage, times(this.cost.epsilon, share));
  }

  /** Begins a stage with all that is left, less a share of the run's ε for later ones. */
  takeAllBut(stage: Stage, share: Amount = '0'): number {
    return this.spend(stage, minus(this.left, times(this.cost.epsilon, share)));
  }

  private spend(stage: Stage, epsilon: Amount): number {
    if (!exceeds(epsilon, '0') || exceeds(epsilon, this.left)) throw new RangeError(`No ε is left to ${stage}.`);
    this.left = minus(this.left, epsilon);
    const before = this.spending[stage];
    // Only the paper's methods have a δ, and they spend it all on choosing.
    const delta = stage === 'choose' ? this.cost.delta : '0';
    this.spending[stage] = { epsilon: plus(before?.epsilon ?? '0', epsilon), delta };
    if (!before) this.onStage(stage);
    return spendable(epsilon);
  }
}
