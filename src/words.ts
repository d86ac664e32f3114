import type { Amount, Cost } from './privacy/amount';

/** Three significant digits, but never fewer than the whole part has. */
export function formatNumber(value: number, digits = 3): string {
  const size = Math.abs(value);
  if (size === 0) return '0';
  if (size < 1e-6 || size >= 1e15) return Number(value.toPrecision(digits)).toExponential();
  // Not `toLocaleString`, which is too slow for a table that follows a slider.
  const rounded = size >= 10 ** digits ? value.toFixed(0) : String(Number(value.toPrecision(digits)));
  return rounded.replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','));
}

export const formatPercent = (share: number, digits = 3): string => `${formatNumber(share * 100, digits)}%`;

/** A noisy count, rounded so that it does not pass for an exact one. */
export const formatPeople = (people: number): string =>
  formatNumber(Number(Math.max(0, Math.round(people)).toPrecision(3)));

/** Exact. A tiny amount is written as 1e-6, so that nobody has to count zeros. */
export function formatAmount(amount: Amount): string {
  const [, zeros, first, rest] = /^0\.(0{4,})([1-9])(\d*)$/.exec(amount) ?? [];
  return zeros ? `${first}${rest && `.${rest}`}e-${zeros.length + 1}` : amount;
}

export const formatCost = ({ epsilon, delta }: Cost): string =>
  `ε = ${formatAmount(epsilon)}${delta === '0' ? '' : `, δ = ${formatAmount(delta)}`}`;

export const plural = (count: number, noun: string): string =>
  `${formatNumber(count)} ${noun}${count === 1 ? '' : 's'}`;

/** The most that ε lets a 50% suspicion about one person become, rounded up: "74%". */
export function suspicionAfter(epsilon: Amount): string {
  const percent = 100 / (1 + Math.exp(-Number(epsilon)));
  if (percent > 99.9) return 'nearly 100%';
  const steps = percent < 51 || percent > 99 ? 10 : 1;
  return `${formatNumber(Math.ceil(percent * steps) / steps)}%`;
}
