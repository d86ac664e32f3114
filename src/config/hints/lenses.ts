import { formatAmount } from '../../words';
import type { Analysis } from '../check/analysis';

export interface Lens {
  command: 'inspect' | 'preview' | 'run';
  title: string;
  tooltip: string;
}

function priceOf({ account, draft: { epsilon } }: Analysis): string {
  if (account?.state === 'public') return ' (free: the data is public)';
  if (epsilon === undefined) return '';
  const left = account?.state === 'private' ? ` of ${formatAmount(account.remaining.epsilon)} left` : '';
  return ` (spends ε ${formatAmount(epsilon)}${left})`;
}

/** In the order in which they are best used: what is free comes first. */
export const lensesOf = (analysis: Analysis): Lens[] => [
  {
    command: 'inspect',
    title: 'Check the data (free)',
    tooltip: 'Count the rows that can be used, for your eyes only',
  },
  { command: 'preview', title: 'Preview (free)', tooltip: 'Try several ε on simulated people' },
  { command: 'run', title: `Run${priceOf(analysis)}`, tooltip: 'Make the selection. You confirm the cost first' },
];
