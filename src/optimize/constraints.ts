/** What a selection must respect. All of it is public. */
export interface Constraints<C> {
  /** How many to choose; with `funds` or a `target`, the most. */
  k: number;
  /** Already chosen. They serve people, are not among the candidates, and count towards neither `k` nor `funds`. */
  existing?: readonly C[];
  funds?: Funds<C>;
  /** Stop at the fewest choices that reach this share of the people. */
  target?: number;
}

export interface Funds<C> {
  total: number;
  /** Finite, and 0 or more. */
  priceOf(candidate: C): number;
}

/** Prices such as 0.1 and 0.2 add up to a hair over 0.3 in floating point. */
const ROUNDING = 1e-13;

export const isAffordable = (cost: number, total: number): boolean => cost <= total * (1 + ROUNDING);
