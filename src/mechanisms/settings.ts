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

/** Why the paper's methods take neither funds nor a target. */
export const onlyForK = (method: Method, key: 'funds' | 'target'): string =>
  `The method "${method}" cannot take "${key}": its thresholds and its noise are worked out for a number of choices that is fixed in advance. Use the default method.`;
