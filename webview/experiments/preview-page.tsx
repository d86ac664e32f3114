import { sort } from 'd3-array';
import type { VNode } from 'preact';
import { SMALL_LOSS, WIDE_BAND } from '../../src/release/measure';
import { formatAmount, formatPeople, formatPercent, plural, suspicionAfter } from '../../src/report/words';
import type { Preview } from '../../src/run/types';
import { inEditor, send } from '../host';
import { Badge, Card, Figure, Warning } from '../ui/parts';
import { Table } from '../ui/table';
import { Button } from '../ui/toolkit';
import { EpsilonChart } from './epsilon-chart';

const percent = (share: number): string => formatPercent(Number(share.toFixed(4)), 2);

export function PreviewPage({ preview }: { preview: Preview }): VNode {
  const { data, model, people, runs, epsilon, enough, partial } = preview;
  const rows = sort(preview.rows, (row) => Number(row.epsilon));
  const own = rows.find((row) => row.epsilon === epsilon)!;
  const ownEpsilon = `ε\u00a0=\u00a0${formatAmount(epsilon)}`;
  const points = (pick: (row: typeof own) => number[]) =>
    rows.map((row) => {
      const [value, low = value, high = value] = pick(row);
      return { epsilon: row.epsilon, value, low, high };
    });

  return (
    <div class="page simulated">
      <header>
        <h1>Preview for {data}</h1>
      </header>
      <p class="row">
        <Badge tone="caution">Simulated</Badge>
        <span class="quiet">No private row was read, and nothing was spent.</span>
      </p>
      <Warning>
        These figures come from {plural(runs, 'run')} at each ε on {formatPeople(people)} made-up people, so a real run
        may differ. {model}
      </Warning>
      <dl class="figures">
        <Figure name={`Expected loss at ${ownEpsilon}`} value={percent(own.loss)}>
          against the answer without privacy
        </Figure>
        <Figure name={`Band at ${ownEpsilon}`} value={`±${percent(own.band)}`}>
          {own.band > WIDE_BAND
            ? `too wide to trust${own.shareBand === undefined ? '' : `; ±${percent(own.shareBand)} for the share within a distance`}`
            : `around the ${preview.measure.name.toLowerCase()}`}
        </Figure>
        <Figure name="Smallest ε that serves" value={partial ? '…' : enough ? formatAmount(enough) : 'None of these'}>
          for a loss within {percent(SMALL_LOSS)} and a band within ±{percent(WIDE_BAND)}
        </Figure>
      </dl>
      <p>
        ε limits how much a run may reveal about one person, and is what the run takes from the file's budget. A smaller
        ε adds more noise, which makes the choice worse (the loss) and its reported quality less certain (the band).
      </p>
      <div class="columns">
        <Card title="Expected loss" aside="from the best run to the worst">
          <EpsilonChart
            label="Loss"
            own={epsilon}
            limit={SMALL_LOSS}
            points={points((row) => [row.loss, row.lossLow, row.lossHigh])}
          />
        </Card>
        <Card title="Width of the band" aside="to either side of the value">
          <EpsilonChart label="Band" own={epsilon} limit={WIDE_BAND} points={points((row) => [row.band])} />
        </Card>
      </div>
      <Card title="Figures">
        <Table
          label="Preview"
          rows={rows}
          rowProps={(row) => ({ class: row === own ? 'current' : undefined })}
          columns={[
            { name: 'ε', cell: (row) => `${formatAmount(row.epsilon)}${row === own ? ' (this config)' : ''}` },
            { name: 'Loss', kind: 'number', cell: ({ loss }) => percent(loss) },
            {
              name: 'Best to worst',
              kind: 'number',
              cell: (row) => `${percent(row.lossLow)} to ${percent(row.lossHigh)}`,
            },
            { name: 'Band', kind: 'number', cell: ({ band }) => `±${percent(band)}` },
            ...(own.shareBand === undefined
              ? []
              : [
                  {
                    name: 'Band of a share',
                    kind: 'number' as const,
                    cell: ({ shareBand = 0 }: typeof own) => `±${percent(shareBand)}`,
                  },
                ]),
            { name: 'A 50% suspicion can reach', kind: 'number', cell: (row) => suspicionAfter(row.epsilon) },
          ]}
        />
      </Card>
      {partial ? (
        <p class="quiet" role="status">
          Simulating the next ε…
        </p>
      ) : (
        <Verdict {...preview} />
      )}
    </div>
  );
}

function Verdict({ epsilon, enough }: Preview): VNode {
  if (enough === undefined) return <p class="lead">None of these ε serves. Choose fewer, or gather more people.</p>;
  if (enough === epsilon) return <p class="lead">The config has the smallest of these ε that serves.</p>;
  return (
    <div class="row">
      <p class="lead">
        The smallest ε that serves is {formatAmount(enough)}, and the config has {formatAmount(epsilon)}.
      </p>
      {inEditor && (
        <Button appearance="primary" onClick={() => send({ type: 'epsilon', epsilon: Number(enough) })}>
          Write ε = {formatAmount(enough)} into the config
        </Button>
      )}
    </div>
  );
}
