import type { Candidates } from '../config/candidates';
import { InputError } from '../errors';
import { LIMITS } from '../limits';
import type { Indexed } from '../mechanisms/stream';
import { formatNumber } from '../words';

export const mean = (values: readonly number[]): number => values.reduce((a, b) => a + b) / values.length;

export function deviation(values: readonly number[]): number {
  const centre = mean(values);
  return Math.sqrt(values.reduce((sum, value) => sum + (value - centre) ** 2, 0) / Math.max(1, values.length - 1));
}

/** Comparisons and previews go over the candidates many times. */
export function repeatable<C>({ indexed }: Candidates<C>, what: string): Indexed<C> {
  if (indexed && indexed.size <= LIMITS.shuffledCandidates) return indexed;
  const most = formatNumber(LIMITS.shuffledCandidates);
  throw new InputError(`${what} goes over the candidates many times. Give it a grid or a file of at most ${most}.`, [
    'candidates',
  ]);
}
