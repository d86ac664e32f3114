import { areaY, dot, lineY, ruleX, type PlotOptions } from '@observablehq/plot';
import { extent, groups, max, range, sort } from 'd3-array';
import type { VNode } from 'preact';
import { formatAmount, formatMeasure, formatNumber, plural } from '../../src/report/words';
import type { Comparison } from '../../src/run/types';
import { Chart, measureAxis, numberAxis } from '../ui/chart';
import { Badge, capitalised, Card, Legend, Notes, seriesColour } from '../ui/parts';
import { Table } from '../ui/table';

type MethodRow = Comparison['rows'][number];

interface MethodChartProps {
  /** The rows of every ε, so that all charts of a field share one scale. */
  all: MethodRow[];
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
  const spread = (row: MethodRow) => (field === 'mean' ? row.spread : 0);
  const band = {
    y1: (row: MethodRow) => Math.max(0, row[field] - spread(row)),
    y2: (row: MethodRow) => row[field] + spread(row),
  };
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

export function ComparisonPage({ comparison }: { comparison: Comparison }): VNode {
  const { data, measure, runs, rows, notes } = comparison;
  const methods = [...new Set(rows.map(({ method }) => method))];
  const colourOf = (method: string) => seriesColour(methods.indexOf(method));
  const epsilons = [...new Set(rows.map(({ epsilon }) => epsilon))].filter((epsilon) => epsilon !== null);
  const legend = methods.map((name) => ({ name, colour: colourOf(name) }));

  return (
    <div class="page">
      <header>
        <h1>Methods compared on {data}</h1>
      </header>
      <p class="row">
        <Badge tone="caution">Not private: true values on public data</Badge>
        <span class="quiet">
          Means of {plural(runs, 'run')}; {measure.better} is better. Bands show one standard deviation. Dashed lines
          are baselines that add no noise.
        </span>
      </p>
      {(epsilons.length > 0 ? epsilons : [null]).map((epsilon) => {
        const shared = { all: rows, epsilon, colourOf };
        return (
          <Card
            title={epsilon === null ? 'Baselines' : `At ε = ${formatAmount(epsilon)}`}
            aside={<Legend entries={legend} />}
          >
            <div class="methods">
              <MethodChart {...shared} field="mean" axis={measureAxis(measure)} />
              <MethodChart {...shared} field="seconds" axis={numberAxis('Seconds a run (log scale)')} />
              <MethodChart {...shared} field="retained" axis={numberAxis('Candidates retained (log scale)')} />
            </div>
          </Card>
        );
      })}
      <Card title="Figures">
        <Table
          label="Comparison"
          rows={rows}
          columns={[
            { name: 'Method', cell: ({ method }) => <Legend entries={[{ name: method, colour: colourOf(method) }]} /> },
            { name: 'ε', kind: 'number', cell: ({ epsilon }) => (epsilon === null ? 'none' : formatAmount(epsilon)) },
            { name: 'k', kind: 'number', cell: ({ k }) => k },
            { name: capitalised(measure.name), kind: 'number', cell: ({ mean }) => formatMeasure(mean, measure) },
            { name: 'Spread', kind: 'number', cell: ({ spread }) => `± ${formatMeasure(spread, measure)}` },
            { name: 'Seconds', kind: 'number', cell: ({ seconds }) => formatNumber(seconds, 2) },
            { name: 'Retained', kind: 'number', cell: ({ retained }) => formatNumber(Math.round(retained)) },
          ]}
        />
        <Notes notes={notes} />
      </Card>
    </div>
  );
}
