import { formatMeasure, formatNumber, plural } from '../report/words';
import type { Comparison } from '../run/types';
import { table } from './terminal';

const BAR_WIDTH = 20;

export function comparisonText({ data, measure, runs, rows, notes }: Comparison): string {
  const largest = Math.max(...rows.map(({ mean }) => mean)) || 1;
  const lines = rows.map(({ k, method, epsilon, mean, spread, seconds, retained }) => [
    k,
    method,
    epsilon ?? '',
    formatMeasure(mean, measure),
    `± ${formatMeasure(spread, measure)}`,
    '█'.repeat(Math.max(1, Math.round((BAR_WIDTH * mean) / largest))),
    seconds.toFixed(2),
    formatNumber(Math.round(retained)),
  ]);
  return [
    `Methods compared on ${data}, which is public: the mean of ${plural(runs, 'run')}, where ${measure.better} is better`,
    table(['k', 'method', 'ε', measure.name, 'spread', '', 'seconds', 'retained'], lines),
    notes.join('\n'),
  ].join('\n\n');
}
