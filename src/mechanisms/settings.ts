import type { Constraints } from '../optimize/constraints';
import type { Cost } from '../privacy/amount';

export const METHODS = ['stream', 'gumbel', 'laplace'] as const;
export type Method = (typeof METHODS)[number];

/** The public side of a run. */
export interface Settings<C = unknown> extends Constraints<C> {
  method: Method;
  cost: Cost;
  theta?: number;
  people?: number;
  shortlist?: number;
  /** Whether to pay for a curve. */
  measured: boolean;
}
