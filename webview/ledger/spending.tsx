import { lineY, rect, ruleY, text } from '@observablehq/plot';
import { cumsum, sum } from 'd3-array';
import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { formatAmount, plural } from '../../src/report/words';
import { Chart, countAxis, numberAxis } from '../ui/chart';
import { seriesColour } from '../ui/parts';
import type { LedgerProps } from './runs';

/** Each run's ε on top of those before it and of what other tools spent, under the budget of its day. */
export function Spending({ statement, open, payer }: LedgerProps): VNode {
  const { runs, changes, budget, spent, external = [] } = statement;
  const options = useMemo(() => {
    const elsewhere = sum(external, (charge) => Number(charge.spent.epsilon));
    const totals = cumsum(runs, (run) => Number(run.spent.epsilon)).map((total) => elsewhere + total);
    const bars = runs.map(({ id }, index) => {
      const side = id === payer && !open.includes(id) ? 0 : open.indexOf(id);
      const fill = side < 0 ? 'var(--quiet)' : seriesColour(side);
      return { x1: index + 0.6, x2: index + 1.4, y1: totals[index - 1] ?? elsewhere, y2: totals[index], fill };
    });
    const end = Math.max(runs.length + 1, 5) + 0.5;
    const ceiling = [...runs.map((run) => changes.findLast(({ at }) => at <= run.at)?.budget ?? budget), budget].map(
      ({ epsilon }, index) => [index + 0.5, Number(epsilon)],
    );
    const corner = [end, Number(budget.epsilon)];
    const base = elsewhere > 0 ? [[end, elsewhere / 2]] : [];
    return {
      x: countAxis('run', 0.5, end),
      y: { ...numberAxis('ε spent in all'), zero: true },
      color: { type: 'identity' as const },
      marks: [
        rect(bars, { x1: 'x1', x2: 'x2', y1: () => elsewhere, y2: 'y1', fill: 'var(--quiet)', fillOpacity: 0.2 }),
        rect(bars, { x1: 'x1', x2: 'x2', y1: 'y1', y2: 'y2', fill: 'fill', className: 'charges' }),
        rect(base, {
          x1: () => 0.5,
          x2: () => end,
          y1: () => 0,
          y2: () => elsewhere,
          fill: 'var(--quiet)',
          fillOpacity: 0.2,
        }),
        ruleY([0], { stroke: 'var(--line)' }),
        lineY([...ceiling, corner], {
          x: '0',
          y: '1',
          curve: 'step-after',
          stroke: 'var(--ink)',
          strokeDasharray: '5 4',
        }),
        text(base, { text: () => 'other tools', textAnchor: 'end', dx: -4, fill: 'var(--ink)' }),
        text([corner], {
          text: () => `budget ${formatAmount(budget.epsilon)}`,
          textAnchor: 'end',
          dy: -9,
          fill: 'var(--ink)',
        }),
      ],
    };
  }, [statement, String(open)]);
  const label = `Spending: ε ${spent.epsilon} in ${plural(runs.length, 'run')}${external.length > 0 ? ' and by other tools' : ''}, against a budget of ${budget.epsilon}`;
  return <Chart label={label} options={options} />;
}
