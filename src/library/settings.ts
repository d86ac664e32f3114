import { InputError } from '../errors';
import { LIMITS } from '../limits';
import { METHODS, type Settings } from '../mechanisms/settings';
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

/** Checks everything before any noise is drawn. Callers without types may pass anything. */
export function settingsOf<C, P>({
  objective,
  k,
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
  const settings = { method, k, cost, theta, measured: false };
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
