import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import type { ResultMessage } from '../../src/report/messages';
import { titleOf } from '../../src/report/words';
import { ExemplarsCard } from '../exemplars/exemplars-card';
import { Ledger } from '../ledger/ledger';
import { MapCard } from '../map/map-card';
import { useSaved } from '../ui/hooks';
import { Actions } from './actions';
import { Curve } from './curve';
import { Guarantee } from './guarantee';
import { Ladder } from './ladder';
import { useRunViews, type RunView } from './link';
import { Pictogram } from './pictogram';
import { SelectionTable } from './selection-table';
import { Slider } from './slider';
import { Summary } from './summary';

export function ResultPage({ run, beside, statement, basemap, tabs }: ResultMessage & { tabs?: VNode }): VNode {
  const runs = beside && beside.result.id !== run.result.id ? [run, beside] : [run];
  const results = runs.map(({ result }) => result);
  const most = Math.max(...results.map(({ selected }) => selected.length));
  const [limit, setLimit] = useSaved<number | undefined>('shown', undefined);
  const shown = Math.min(limit ?? most, most);
  const views = useRunViews(results, shown, (count) => setLimit(count < most ? count : undefined));
  const paired = runs.length > 1;
  // The buttons that open a run are at the foot of the page.
  useEffect(() => void window.scrollTo(0, 0), [beside?.result.id]);

  const picture = (view: RunView) => {
    const { id, space, measure } = view.result;
    if (space) return <MapCard key={id} {...view} results={results} basemap={basemap} />;
    if (view.result.picture) return <ExemplarsCard key={id} {...view} />;
    return measure.unit === 'share' ? <Pictogram key={id} {...view} /> : <Ladder key={id} {...view} />;
  };
  const sameMeasure = results.every(({ measure }) => JSON.stringify(measure) === JSON.stringify(run.result.measure));
  return (
    <div class={paired ? 'page paired' : 'page'}>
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
      <div class="selection">
        <div class="columns pictures">{views.map(picture)}</div>
        {most > 1 && <Slider views={views} shown={shown} most={most} />}
        <div class="columns tables">
          {views.map((view) => (
            <SelectionTable key={view.result.id} {...view} />
          ))}
        </div>
        <div class="columns curves">
          {sameMeasure ? <Curve views={views} /> : views.map((view) => <Curve views={[view]} />)}
        </div>
      </div>
      <div class="columns">
        {runs.map((each, side) => (
          <Guarantee key={each.result.id} run={each} side={views[side].side} />
        ))}
      </div>
      <Ledger statement={statement} open={results.map(({ id }) => id)} />
    </div>
  );
}
