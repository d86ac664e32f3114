import { asJson, PREVIEW, type Fault, type Fix } from '../../faults';
import { refusal } from '../../ledger';
import type { Account } from '../../ledger/account';
import { exceeds, parsePrivacyAmount, times, type Cost } from '../../privacy/amount';
import { formatAmount } from '../../words';
import { costOf } from '../load';
import { offerText, reuseChanges, type Offer } from '../reuse';
import type { Analysis } from './analysis';

const AMOUNTS = ['epsilon', 'delta'] as const;

const reuseFix = (offer: Offer): Fix => ({
  title: `Answer from run ${offer.run}, for free`,
  changes: reuseChanges(offer),
});

/** That an earlier run can answer, or what to beware of where it does. */
export function reuse({ offer, draft, account }: Analysis): Fault[] {
  if (!offer) return [];
  if (draft.reuse !== undefined)
    return offer.warnings.map((message) => ({ key: ['reuse'], severity: 'warning', message }));
  if (account?.state !== 'private') return [];
  return [{ key: ['epsilon'], severity: 'info', message: offerText(offer), fixes: [reuseFix(offer)] }];
}

function overBudget({ remaining, runs }: Account, cost: Cost, message: string): Fault {
  const over = AMOUNTS.filter((name) => exceeds(cost[name], remaining[name]));
  const fixes: Fix[] = [];
  if (over.length > 0 && over.every((name) => Number(parsePrivacyAmount(name, remaining[name])) > 0)) {
    fixes.push({
      title: `Spend exactly what is left (${over.map((name) => formatAmount(remaining[name])).join(' and ')})`,
      changes: over.map((name) => ({ key: [name], value: asJson(remaining[name]) })),
    });
  }
  if (runs.length > 0) fixes.push({ title: 'Reopen an earlier result, for free…', command: 'openRun' });
  fixes.push({ title: 'Raise the budget…', command: 'setBudget' });
  return { key: [over[0] ?? 'epsilon'], message, fixes };
}

export function spending({ account, draft: { epsilon, delta, method, reuse } }: Analysis): Fault[] {
  if (!account || reuse !== undefined) return [];
  if (account.blocked) {
    return [{ key: ['data'], message: account.blocked, fixes: [{ title: 'Open the ledger', command: 'openLedger' }] }];
  }
  if (account.state === 'none') {
    const message = `${account.name} has no budget yet, and a run needs one: it caps what all runs together can reveal about a person. The editor asks for it when you run; on a terminal, use "privsel budget set".`;
    return [{ key: ['data'], severity: 'warning', message, fixes: [{ title: 'Set a budget…', command: 'setBudget' }] }];
  }
  if (account.state === 'public' || epsilon === undefined) return [];
  const cost = costOf({ epsilon, delta: method === 'stream' ? '0' : delta });
  const refused = refusal(account, cost);
  if (refused) return [overBudget(account, cost, refused)];
  return AMOUNTS.filter((name) => exceeds(times(cost[name], '2'), account.remaining[name])).map((name) => {
    const [asked, left] = [formatAmount(cost[name]), formatAmount(account.remaining[name])];
    const message = `This run takes ${asked === left ? 'all' : 'most'} of the ${name} that is left: ${asked} of ${left}. What is spent does not come back, so preview the run first.`;
    return { key: [name], severity: 'warning', message, fixes: [PREVIEW] };
  });
}
