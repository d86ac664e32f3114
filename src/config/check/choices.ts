import { setTo, type Fault } from '../../faults';
import { plural } from '../../words';
import type { Analysis } from './analysis';

export function choices({ survey, draft: { k } }: Analysis): Fault[] {
  if (!survey) return [];
  const { count, reasons } = survey;
  const faults = reasons.map(({ reason, count, lines }): Fault => {
    const places = `${lines.length === 1 ? 'line' : 'lines'} ${lines.join(', ')}${count > lines.length ? ', …' : ''}`;
    const message = `${plural(count, 'candidate')} will be left out (${places}): ${reason}.`;
    return { key: ['candidates', 'file'], severity: 'info', message };
  });
  if (k && k > count) {
    faults.push({
      key: ['k'],
      message: `k is ${k}, but there ${count === 1 ? 'is' : 'are'} only ${plural(count, 'candidate')}. Lower k, or add candidates.`,
      fixes: count > 0 ? [setTo(['k'], count, `Lower k to ${count}`)] : [],
    });
  }
  return faults;
}
