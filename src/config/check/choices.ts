import { setTo, type Fault } from '../../faults';
import { plural } from '../../words';
import type { Analysis } from './analysis';

export function choices({ candidateSummary, draft: { k, funds, target, include = [] } }: Analysis): Fault[] {
  if (!candidateSummary) return [];
  const { count, reasons, findings } = candidateSummary;
  const faults = reasons.map(({ reason, count, lines }): Fault => {
    const places = `${lines.length === 1 ? 'line' : 'lines'} ${lines.join(', ')}${count > lines.length ? ', …' : ''}`;
    const message = `${plural(count, 'candidate')} will be left out (${places}): ${reason}.`;
    return { key: ['candidates', 'file'], severity: 'info', message };
  });
  for (const { severity, message } of findings)
    faults.push({ key: ['objective', 'type'], severity: severity === 'info' ? 'info' : 'warning', message });
  const added = include.filter((entry) => typeof entry === 'object').length;
  if (k && k > count + added && funds === undefined && target === undefined) {
    faults.push({
      key: ['k'],
      message: `k is ${k}, but there ${count === 1 ? 'is' : 'are'} only ${plural(count, 'candidate')}. Lower k, or add candidates.`,
      fixes: count > 0 ? [setTo(['k'], count, `Lower k to ${count}`)] : [],
    });
  }
  return faults;
}
