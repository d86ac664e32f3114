import * as vscode from 'vscode';
import type { Account, RunSummary } from '../../ledger';
import { AMOUNT_RANGE, exceeds, type Cost } from '../../privacy/amount';
import { formatAmount, formatCost } from '../../report/words';

export const SYMBOL = { epsilon: 'ε', delta: 'δ' } as const;

export type Standing = 'blocked' | 'none' | 'public' | 'exhausted' | 'open';

export function standingOf({ blocked, state, overspent, remaining }: Account): Standing {
  if (blocked) return 'blocked';
  if (state !== 'private') return state;
  return overspent || exceeds(AMOUNT_RANGE.epsilon.least, remaining.epsilon) ? 'exhausted' : 'open';
}

export const leftOf = ({ remaining, budget }: Account, name: keyof Cost): string =>
  `${SYMBOL[name]} ${formatAmount(remaining[name])} of ${formatAmount(budget[name])} left`;

/** An account in a few words. */
export function summaryOf(account: Account): string {
  if (account.blocked) return 'ledger needs attention';
  if (account.state === 'none') return 'no budget';
  if (account.state === 'public') return 'public';
  return account.overspent ? 'overspent' : leftOf(account, 'epsilon');
}

const CELLS = 10;

/** A bar that fills with what is spent, as the page's does. It is empty only if nothing is spent, and full only if all is. */
export function gaugeOf({ spent, budget }: Account, name: keyof Cost): string {
  const share = Math.min(1, Number(spent[name]) / Number(budget[name]) || 0);
  const full = share > 0 && share < 1 ? Math.min(CELLS - 1, Math.ceil(share * CELLS - 0.5) || 1) : share * CELLS;
  return '▰'.repeat(full) + '▱'.repeat(CELLS - full);
}

export const formatTime = (at: string): string =>
  new Date(at).toLocaleString(vscode.env.language, { dateStyle: 'medium', timeStyle: 'short' });

export function describeRun(run: RunSummary): { label: string; description: string } {
  const cost = run.private ? formatCost(run.spent) : 'not private';
  return { label: `k = ${run.k}, ${cost}`, description: `${formatTime(run.at)} · ${run.objective} · ${run.method}` };
}
