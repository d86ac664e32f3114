// How a config fares on simulated people, at several ε. Its rows come one at a time.
import { areaY, dot, lineY, ruleX, ruleY, text, type PlotOptions } from '@observablehq/plot';
import { sort } from 'd3-array';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { SMALL_LOSS, WIDE_BAND, type Interval } from '../../src/release/measure';
import * as words from '../../src/report/words';
import type { Preview } from '../../src/run/types';
import { inEditor, send } from '../host';
import { Chart, percentAxis } from '../ui/chart';
import { Badge, capitalised, Card, Figure, Legend, seriesColour } from '../ui/parts';
import { Table } from '../ui/table';
import { Button } from '../ui/toolkit';

type PreviewRow = Preview['rows'][number];

/** The multiples of the config's ε that a preview reaches. The axis has them from the start, and so holds still. */
const REACH = [0.03, 3];
/** The axis ends here at the latest, lest one hopeless ε flatten the others against the limit. */
const CEILING = 1;

const { formatAmount } = words;
const percent = (share: number): string => words.formatPercent(Number(share.toFixed(4)), 2);

interface EpsilonChartProps {
  label: string;
  rows: PreviewRow[];
  series: ((row: PreviewRow) => Interval)[];
  /** The config's ε. */
  own: string;
  /** The most that still serves. */
  limit: number;
}

function EpsilonChart({ label, rows, series, own, limit }: EpsilonChartProps): VNode {
  const epsilons = rows.map(({ epsilon }) => Number(epsilon));
  const ends = [...epsilons, ...REACH.map((multiple) => multiple * Number(own))];
  const lines = series.map((pick) => rows.map((row, index) => ({ x: epsilons[index], ...pick(row) })));
  const top = Math.min(CEILING, Math.max(1.2 * limit, ...lines.flat().map(({ high }) => high)));
  const options: PlotOptions = {
    x: {
      type: 'log',
      label: 'ε',
      labelArrow: 'none',
      inset: 28,
      domain: [Math.min(...ends), Math.max(...ends)],
      ticks: epsilons,
      tickFormat: (value) => words.formatNumber(value),
    },
    y: { ...percentAxis(label), domain: [0, top] },
    marks: [
      ruleY([0], { stroke: 'var(--line)' }),
      ruleY([limit], { stroke: 'var(--caution)', strokeDasharray: '5 4' }),
      text([limit], {
        y: Number,
        text: () => `${percent(limit)} limit`,
        frameAnchor: 'left',
        dx: 4,
        dy: -8,
        fill: 'var(--caution)',
        stroke: 'var(--paper)',
      }),
      ruleX([Number(own)], { strokeDasharray: '3 3' }),
      text([Number(own)], { x: Number, text: () => 'this config', frameAnchor: 'top', dy: -12, fill: 'var(--ink)' }),
      lines.map((points, index) => [
        areaY(points, { x: 'x', y1: 'low', y2: 'high', fill: seriesColour(index), fillOpacity: 0.2, clip: true }),
        lineY(points, { x: 'x', y: 'value', stroke: seriesColour(index), strokeWidth: 2, clip: true }),
        dot(
          points.filter(({ value }) => value <= top),
          { x: 'x', y: 'value', fill: seriesColour(index), r: 3.5 },
        ),
      ]),
    ],
  };
  return <Chart label={`${label} against ε, on simulated people`} options={options} />;
}

function Verdict({ preview }: { preview: Preview }): VNode {
  const [written, setWritten] = useState<Preview>();
  const { enough, partial } = preview;
  const epsilon = written === preview ? enough! : preview.epsilon;
  const write = (): void => {
    send({ type: 'epsilon', epsilon: Number(enough) });
    setWritten(preview);
  };
  const isOther = !partial && enough !== undefined && enough !== epsilon;
  const needsMore = enough === undefined || Number(enough) > Number(epsilon);
  const verdict = partial
    ? 'Simulating the next ε…'
    : enough === undefined
      ? 'None of these ε serves. Choose fewer, or gather more people.'
      : isOther
        ? `The smallest ε that serves is ${formatAmount(enough)}, and the config has ${formatAmount(epsilon)}. ${needsMore ? 'A larger ε protects people less.' : 'A smaller ε saves budget.'}`
        : 'The config has the smallest of these ε that serves.';
  return (
    <div class={`verdict ${partial ? '' : needsMore ? 'caution' : 'safe'}`}>
      <p class="lead" role="status">
        {verdict}
      </p>
      {isOther && inEditor && (
        <Button appearance="primary" onClick={write}>
          Write ε = {formatAmount(enough)} into the config
        </Button>
      )}
    </div>
  );
}

const exactly = (value: number): Interval => ({ value, low: value, high: value });

export function PreviewPage({ preview }: { preview: Preview }): VNode {
  const { data, model, people, runs, epsilon, enough, partial, measure } = preview;
  const rows = sort(preview.rows, (row) => Number(row.epsilon));
  const own = rows.find((row) => row.epsilon === epsilon)!;
  const ownEpsilon = `ε\u00a0=\u00a0${formatAmount(epsilon)}`;
  const hasShares = own.shareBand !== undefined;
  const bands = [
    { name: capitalised(measure.name), pick: (row: PreviewRow) => exactly(row.band) },
    ...(hasShares ? [{ name: 'Share within a distance', pick: (row: PreviewRow) => exactly(row.shareBand ?? 0) }] : []),
  ];
  const remarkOn = (row: PreviewRow): string =>
    [row === own && 'this config', row.epsilon === enough && 'the smallest that serves'].filter(Boolean).join(', ');

  return (
    <div class="page simulated">
      <header>
        <h1>Preview for {data}</h1>
      </header>
      <p class="row">
        <Badge tone="caution">Simulated</Badge>
        <span class="quiet">No private row was read, and nothing was spent.</span>
      </p>
      <dl class="figures">
        <Figure name={`Expected loss at ${ownEpsilon}`} value={percent(own.loss)}>
          against the answer without privacy
        </Figure>
        <Figure name={`Band at ${ownEpsilon}`} value={`±${percent(own.band)}`}>
          {own.band > WIDE_BAND
            ? `too wide to trust${hasShares ? `; ±${percent(own.shareBand!)} for the share within a distance` : ''}`
            : `around the ${measure.name.toLowerCase()}`}
        </Figure>
        <Figure name="Smallest ε that serves" value={partial ? '…' : enough ? formatAmount(enough) : 'None of these'}>
          for a loss within {percent(SMALL_LOSS)} and a band within ±{percent(WIDE_BAND)}
        </Figure>
      </dl>
      <Verdict preview={preview} />
      <p>
        ε limits how much a run may reveal about one person, and is what the run takes from the file's budget. A smaller
        ε adds more noise, which makes the choice worse (the loss) and its reported quality less certain (the band).
      </p>
      <div class="columns">
        <Card title="Expected loss" aside="from the best run to the worst">
          <EpsilonChart
            label="Loss"
            rows={rows}
            own={epsilon}
            limit={SMALL_LOSS}
            series={[({ loss, lossLow, lossHigh }) => ({ value: loss, low: lossLow, high: lossHigh })]}
          />
        </Card>
        <Card
          title="Width of the band"
          aside={
            hasShares ? (
              <Legend entries={bands.map(({ name }, index) => ({ name, colour: seriesColour(index) }))} />
            ) : (
              'to either side of the value'
            )
          }
        >
          <EpsilonChart
            label="Band"
            rows={rows}
            own={epsilon}
            limit={WIDE_BAND}
            series={bands.map(({ pick }) => pick)}
          />
        </Card>
      </div>
      <Card title="Figures">
        <Table
          label="Preview"
          rows={rows}
          keyOf={(row) => row.epsilon}
          rowProps={(row) => ({ class: row === own ? 'current' : undefined })}
          columns={[
            { name: 'ε', cell: (row) => `${formatAmount(row.epsilon)}${remarkOn(row) && ` (${remarkOn(row)})`}` },
            { name: 'Loss', kind: 'number', cell: ({ loss }) => percent(loss) },
            {
              name: 'Best to worst',
              kind: 'number',
              cell: (row) => `${percent(row.lossLow)} to ${percent(row.lossHigh)}`,
            },
            { name: 'Band', kind: 'number', cell: ({ band }) => `±${percent(band)}` },
            hasShares && {
              name: 'Band of a share',
              kind: 'number',
              cell: ({ shareBand = 0 }) => `±${percent(shareBand)}`,
            },
            { name: 'A 50% suspicion can reach', kind: 'number', cell: (row) => words.suspicionAfter(row.epsilon) },
          ]}
        />
        <p class="quiet">
          These figures come from {words.plural(runs, 'run')} at each ε on {words.formatPeople(people)} made-up people,
          so a real run may differ. {model}
        </p>
      </Card>
    </div>
  );
}
