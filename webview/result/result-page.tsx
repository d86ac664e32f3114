import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import { nounOf, type Result } from '../../src/release/result';
import type { ResultMessage } from '../../src/report/messages';
import { titleOf } from '../../src/report/words';
import { ExemplarsCard } from '../exemplars/exemplars-card';
import { Ledger } from '../ledger/ledger';
import { MapCard } from '../map/map-card';
import { useSaved } from '../ui/hooks';
import { Actions } from './actions';
import { Catchments } from './catchments';
import { Curve } from './curve';
import { Gains, Pictogram } from './gains';
import { useRunViews, type RunView } from './link';
import { PrivacyStatement } from './privacy';
import { SelectionTable } from './selection-table';
import { Funds, Slider } from './slider';
import { baseOf } from './steps';
import { Summary } from './summary';
import { leadingRing, Within } from './within';

/** A table of more rows than this runs on beside the ledger, and scrolls. */
const SHORT_TABLE = 5;

type PictureProps = RunView & Pick<ResultMessage, 'basemap'> & { results: Result[] };

/** The one place that chooses a picture: the richest that the result holds the makings of. */
function Picture({ results, basemap, ...view }: PictureProps): VNode {
  const { result } = view;
  if (result.space) return <MapCard {...view} results={results} basemap={basemap} />;
  if (result.zones?.trips) return <Catchments {...view} />;
  if (result.picture) return <ExemplarsCard {...view} />;
  return nounOf(result) === 'item' && result.measure.unit === 'share' ? <Pictogram {...view} /> : <Gains {...view} />;
}

export function ResultPage({ run, beside, statement, basemap, tabs }: ResultMessage & { tabs?: VNode }): VNode {
  const runs = beside && beside.result.id !== run.result.id ? [run, beside] : [run];
  const results = runs.map(({ result }) => result);
  const most = Math.max(...results.map(({ selected }) => selected.length));
  const least = results.every(baseOf) ? 0 : 1;
  const [limit, setLimit] = useSaved<number | undefined>('shown', undefined);
  const shown = Math.min(Math.max(limit ?? most, least), most);
  const views = useRunViews(results, shown, (count) => setLimit(count < most ? count : undefined));
  const paired = runs.length > 1;
  // The buttons that open a run are far down the page.
  useEffect(() => void window.scrollTo(0, 0), [beside?.result.id]);

  const sameMeasure = results.every(({ measure }) => JSON.stringify(measure) === JSON.stringify(run.result.measure));
  return (
    <div class={`page ${paired ? 'paired' : ''} ${results.every(({ estimated }) => estimated) ? 'estimated' : ''}`}>
      <header>
        <h1>{titleOf(run.result, statement.name)}</h1>
        {tabs}
        <Actions result={run.result} paired={paired} />
      </header>
      <div class="columns">
        {runs.map((each, side) => (
          <Summary key={each.result.id} run={each} statement={statement} side={views[side].side} />
        ))}
      </div>
      <div class={most > SHORT_TABLE ? 'selection long' : 'selection'}>
        <div class="columns pictures">
          {views.map((view) => {
            // Side by side, the pictures stay level with each other.
            const leads = !paired && leadingRing(view.result) !== undefined;
            return (
              <div key={view.result.id} class={view.result.estimated ? 'picture estimated' : 'picture'}>
                {leads && <Within {...view} />}
                <Picture {...view} results={results} basemap={basemap} />
                {!leads && <Within {...view} />}
              </div>
            );
          })}
        </div>
        <div class="prefix">
          {most > least && <Slider {...{ views, shown, least, most }} />}
          {views.map((view) => (
            <Funds {...view} />
          ))}
        </div>
        <div class="columns curves">
          {sameMeasure ? <Curve views={views} /> : views.map((view) => <Curve views={[view]} />)}
        </div>
        <div class="columns tables">
          {views.map((view) => (
            <SelectionTable key={view.result.id} {...view} />
          ))}
        </div>
        <div class="columns accounts">
          {' '}
          <Ledger statement={statement} open={results.map(({ id }) => id)} payer={run.result.reuses} />
        </div>{' '}
      </div>
      <div class="columns">
        {runs.map((each, side) => (
          <PrivacyStatement key={each.result.id} run={each} statement={statement} side={views[side].side} />
        ))}
      </div>
    </div>
  );
}
