import { formatAmount } from '../../words';
import type { Analysis } from '../check/analysis';
import { offerText } from '../reuse';

export interface Lens {
  command: 'inspect' | 'preview' | 'answer' | 'run';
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
export function lensesOf(analysis: Analysis): Lens[] {
  const { offer, draft, account } = analysis;
  const tooltip = offer ? offerText(offer) : 'Work out the answer from what an earlier run released';
  if (draft.reuse !== undefined) return [{ command: 'run', title: 'Answer (free: it reuses an earlier run)', tooltip }];
  const rough = offer?.warnings.length ? ', but rough' : '';
  const free: Lens[] =
    offer && account?.state === 'private'
      ? [{ command: 'answer', title: `Answer from an earlier run (free${rough})`, tooltip }]
      : [];
  return [
    ...free,
    {
      command: 'inspect',
      title: 'Check the data (free)',
      tooltip: 'Count the rows that can be used, for your eyes only',
    },
    { command: 'preview', title: 'Preview (free)', tooltip: 'Try several ε on simulated people' },
    { command: 'run', title: `Run${priceOf(analysis)}`, tooltip: 'Make the selection. You confirm the cost first' },
  ];
}
