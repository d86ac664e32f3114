import { InputError } from '../errors';
import { LIMITS } from '../limits';
import { METHODS, type Settings } from '../mechanisms/settings';
import type { Funds } from '../optimize/constraints';
import { amountRule, parsePrivacyAmount, type Amount, type Cost } from '../privacy/amount';
import type { SelectOptions } from './types';

export function demand(holds: boolean, rule: string): void {
  if (!holds) throw new InputError(`${rule}.`);
}

export const isCount = (value: unknown, most: number): value is number =>
  Number.isInteger(value) && Number(value) >= 1 && Number(value) <= most;

function amount(name: keyof Cost, value: number | string): Amount {
  const parsed = parsePrivacyAmount(name, value);
  if (parsed === undefined) throw new InputError(`${amountRule(name)}.`);
  return parsed;
}

function fundsOf<C>(total?: number, price?: (candidate: C) => number): Funds<C> | undefined {
  demand((total === undefined) === (price === undefined), 'funds and price go together. Give both, or neither');
  if (total === undefined) return undefined;
  demand(Number.isFinite(total) && total >= 0, 'funds must be a number, 0 or more');
  demand(typeof price === 'function', 'price must be a function of a candidate');
  return { total, priceOf: price! };
}

/** Checks everything before any noise is drawn. Callers without types may pass anything. */
export function settingsOf<C, P>({
  objective,
  existing = [],
  funds,
  price,
  k = funds === undefined ? undefined : LIMITS.k,
  epsilon,
  delta = 0,
  method = 'stream',
  theta,
}: SelectOptions<C, P>): Settings<C> {
  const cost = { epsilon: amount('epsilon', epsilon), delta: amount('delta', delta) };
  demand(isCount(k, LIMITS.k), `k must be a whole number from 1 to ${LIMITS.k}`);
  demand(METHODS.includes(method), `method must be one of ${METHODS.join(', ')}`);
  demand(method !== 'stream' || cost.delta === '0', 'The method "stream" needs no delta. Leave it out');
  demand(theta === undefined || (theta >= 0.01 && theta <= 1), 'theta must be from 0.01 to 1');
  demand(typeof objective?.value === 'function', 'objective.value must be a function');
  demand(Array.isArray(existing), 'existing must be an array of candidates');
  const settings = { method, k: Number(k), cost, theta, existing, funds: fundsOf(funds, price), measured: false };
  demand(funds === undefined || objective.decomposable === true, 'funds needs an objective with decomposable: true');
  if (objective.decomposable) {
    demand(Array.isArray(objective.people), 'objective.people must be an array');
    return settings;
  }
  const { sensitivity, maxValue = NaN } = objective;
  demand(sensitivity > 0 && sensitivity < Infinity, 'objective needs a sensitivity above 0, or decomposable: true');
  if (method !== 'laplace') return settings;
  demand(
    maxValue > 0 && maxValue < Infinity,
    'The method "laplace" needs objective.maxValue: a public upper bound on the best value',
  );
  // The guesses of the optimum run up to this many times one person's effect.
  return { ...settings, people: Math.max(1, maxValue / sensitivity) };
}
