import { areaY, dot, lineY, ruleX, type PlotOptions } from '@observablehq/plot';
import { extent, groups, max, range, sort } from 'd3-array';
import type { VNode } from 'preact';
import type { Comparison } from '../../src/run/types';
import { Chart } from '../ui/chart';

type Row = Comparison['rows'][number];

interface MethodChartProps {
  /** The rows of every ε, so that all charts of a field share one scale. */
  all: Row[];
  epsilon: string | null;
  field: 'mean' | 'seconds' | 'retained';
  axis: PlotOptions['y'];

  colourOf(method: string): string;
}

/** Whole powers of ten, since the methods' times and sizes lie orders of magnitude apart. */
function logScale(values: number[]): PlotOptions['y'] {
  const [least = 1, most = 1] = extent(values.filter((value) => value > 0));
  const ticks = range(Math.floor(Math.log10(least)), Math.floor(Math.log10(most)) + 2).map((power) => 10 ** power);
  return { type: 'log', domain: [ticks[0], ticks.at(-1)], ticks, clamp: true };
}

/** One field against k, for the methods at one ε and for the baselines. */
export function MethodChart({ all, epsilon, field, axis, colourOf }: MethodChartProps): VNode {
  const spread = (row: Row) => (field === 'mean' ? row.spread : 0);
  const band = { y1: (row: Row) => Math.max(0, row[field] - spread(row)), y2: (row: Row) => row[field] + spread(row) };
  const rows = sort(
    all.filter((row) => row.epsilon === epsilon || row.epsilon === null),
    // Baselines are drawn first, so that they cannot hide a method that matches them.
    (row) => row.epsilon !== null,
    ({ k }) => k,
  );
  const sizes = [...new Set(rows.map(({ k }) => k))];
  // A single k leaves nothing to draw a line through, so the methods stand next to each other.
  const x = sizes.length > 1 ? 'k' : 'method';

  const marks = groups(rows, ({ method }) => method).map(([method, series]) => {
    const colour = colourOf(method);
    return [
      x === 'k' ? areaY(series, { x, ...band, fill: colour, fillOpacity: 0.1 }) : null,
      ruleX(series, { x, ...band, stroke: colour }),
      lineY(series, {
        x,
        y: field,
        stroke: colour,
        ...(series[0].epsilon ? { strokeWidth: 2.5 } : { strokeWidth: 1.5, strokeDasharray: '5 4' }),
      }),
      dot(series, { x, y: field, fill: colour, r: series[0].epsilon && x === 'k' ? 3 : 4.5 }),
    ];
  });
  const options: PlotOptions = {
    marginLeft: 56,
    x:
      x === 'k'
        ? { label: 'k', labelArrow: 'none', ticks: sizes, tickFormat: 'd', inset: 10 }
        : { label: `k = ${sizes[0]}` },
    y: {
      ...axis,
      ...(field === 'mean' ? { domain: [0, max(all, band.y2) || 1] } : logScale(all.map((row) => row[field]))),
    },
    marks,
  };
  return <Chart label={`${axis?.label} against k, for each method`} options={options} />;
}
