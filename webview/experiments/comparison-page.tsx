import type { VNode } from 'preact';
import { formatAmount, formatMeasure, formatNumber, plural } from '../../src/report/words';
import type { Comparison } from '../../src/run/types';
import { measureAxis, numberAxis } from '../ui/chart';
import { Badge, capitalised, Card, Legend, Notes, seriesColour } from '../ui/parts';
import { Table } from '../ui/table';
import { MethodChart } from './method-chart';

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
              <MethodChart
                {...shared}
                field="retained"

                axis={numberAxis('Candidates retained (log scale)')}
              />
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
