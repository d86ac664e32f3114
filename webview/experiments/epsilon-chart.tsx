import { areaY, dot, lineY, ruleX, ruleY, text, type PlotOptions } from '@observablehq/plot';
import type { VNode } from 'preact';
import { formatNumber, formatPercent } from '../../src/report/words';
import { Chart, percentAxis } from '../ui/chart';

interface EpsilonChartProps {
  label: string;
  points: { epsilon: string; value: number; low: number; high: number }[];
  /** The config's ε. */
  own: string;
  /** The most that still serves. */
  limit: number;
}

export function EpsilonChart({ label, points, own, limit }: EpsilonChartProps): VNode {
  const x = ({ epsilon }: { epsilon: string }) => Number(epsilon);
  const colour = 'var(--series-0)';
  const options: PlotOptions = {
    x: {
      type: 'log',
      label: 'ε',
      labelArrow: 'none',
      inset: 28,
      ticks: points.map(x),
      tickFormat: (value) => formatNumber(value),
    },
    y: { ...percentAxis(label), zero: true },
    marks: [
      ruleY([0], { stroke: 'var(--line)' }),
      ruleY([limit], { stroke: 'var(--caution)', strokeDasharray: '5 4' }),
      text([limit], {
        y: Number,
        text: () => `${formatPercent(limit)} limit`,
        frameAnchor: 'right',
        dy: -8,
        fill: 'var(--caution)',
      }),
      ruleX([Number(own)], { strokeDasharray: '3 3' }),
      text([Number(own)], { x: Number, text: () => 'this config', frameAnchor: 'top', dy: -12, fill: 'var(--ink)' }),
      areaY(points, { x, y1: 'low', y2: 'high', fill: colour, fillOpacity: 0.2 }),
      lineY(points, { x, y: 'value', stroke: colour, strokeWidth: 2 }),
      dot(points, { x, y: 'value', fill: colour, r: 3.5 }),
    ],
  };
  return <Chart label={`${label} against ε, on simulated people`} options={options} />;
}
