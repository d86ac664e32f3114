import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import { storedInstance, type PlanInstance } from '../../src/optimize/plan';
import type { PublishedRun } from '../../src/release/result';
import type { ResultMessage } from '../../src/report/messages';
import { MapCard } from '../map/map-card';
import { servicesOf } from '../map/service';
import { useLinks } from '../result/link';
import { ResultPage } from '../result/result-page';
import { useSaved } from '../ui/hooks';
import { Badge, Warning } from '../ui/parts';
import { Button } from '../ui/toolkit';
import { Changes, Question, useSaving } from './controls';
import { baselineOf, Estimates, ReachChart, resultWith } from './estimates';
import { CandidateList, SiteList } from './lists';
import { usePlacing } from './placing';
import { usePlanning } from './planning';

interface PlanPageProps extends ResultMessage {
  instance: PlanInstance;
  tabs: VNode;
  onReset(): void;
}

/** A result, and where it can be planned on, a second page: a scenario never shares one with what was measured. */
export function ResultOrPlan(message: ResultMessage): VNode {
  const { run, plan, beside } = message;
  const [isPlanning, setPlanning] = useSaved('planning', false);
  // The editor sends the plan a moment after the result, and all of it again whenever the ledger changes.
  const instance = useMemo(() => plan ?? storedInstance(run as PublishedRun), [plan === undefined]);
  const current = useRef<HTMLButtonElement>(null);
  const switched = useRef(false);
  useLayoutEffect(() => {
    if (switched.current) current.current?.focus();
  }, [isPlanning]);
  if (!instance || beside) return <ResultPage {...message} />;

  function show(planning: boolean): void {
    switched.current = true;
    setPlanning(planning);
  }
  const tab = (name: string, planning: boolean, title: string) => (
    <button
      ref={planning === isPlanning ? current : undefined}
      aria-pressed={planning === isPlanning}
      title={title}
      onClick={() => show(planning)}
    >
      {name}
    </button>
  );
  const tabs = (
    <div class="tabs" role="group" aria-label="Page">
      {tab('Result', false, run.result.reuses ? 'The saved answer' : 'The paid result')}
      {tab('Plan for free', true, 'Change the sites and see the rest solved again. It spends no budget.')}
    </div>
  );
  if (!isPlanning) return <ResultPage {...message} tabs={tabs} />;
  return <PlanPage key={plan === undefined} {...message} {...{ instance, tabs }} onReset={() => show(false)} />;
}

function PlanPage({ run, statement, basemap, instance, tabs, onReset }: PlanPageProps): VNode {
  const planning = usePlanning(instance, run.result.selected, basemap);
  const { sites, solved, isChanged } = planning;
  const { within } = planning.scenario;
  const name = baselineOf(run.result, instance);
  const baseline = useMemo(() => {
    if (planning.planner.estimate(instance.paid, {}) === undefined) return undefined;
    return { name, distances: servicesOf(resultWith(run.result, instance, instance.paid))(Infinity).distances };
  }, []);
  const result = useMemo(() => resultWith(run.result, instance, sites, within), [sites, within]);
  const service = useMemo(() => servicesOf(result)(Infinity), [sites]);
  const [link] = useLinks([result], Infinity, () => {});
  const placing = usePlacing(planning, result, link);
  const saving = useSaving(run, planning);

  const { candidates } = instance;
  const list = Array.isArray(candidates) && <CandidateList {...{ candidates, sites, planning }} />;
  const legend = (
    <>
      <span class="key pinned">Pinned</span>
      <span class="key former">In the {name} only</span>
      {list && <span class="key other">Candidate</span>}
    </>
  );
  const warnings = [
    instance.standIn
      ? 'The candidates’ file was not at hand, so any point of a grid may be chosen, and none has a price.'
      : [],
    solved?.plan.reached === false ? 'The target is out of reach. This is the best that was found.' : [],
    solved?.plan.warnings ?? [],
  ].flat();
  function reset(): void {
    planning.reset();
    onReset();
  }
  return (
    <div class="page plan simulated" aria-busy={planning.isSolving}>
      <header>
        <h1>A scenario for {statement.name}</h1>
        {tabs}
        <div class="row">
          {placing.isPossible && <Button onClick={() => placing.start()}>Add a site</Button>}
          <Button onClick={reset}>Reset</Button>
          {saving.button}
        </div>
      </header>
      <p class="row">
        <Badge tone="caution">Scenario: estimated, not measured</Badge>
        <span class="quiet">
          {isChanged ? 'Worked out' : 'Nothing is changed yet. Changes are worked out'} from what run{' '}
          {run.result.reuses ?? run.result.id} released, and free.
        </span>
      </p>
      {saving.outcome}
      <Question run={run} planning={planning} />
      {solved && <Estimates result={run.result} instance={instance} {...solved} />}
      {warnings.map((warning) => (
        <Warning>{warning}</Warning>
      ))}
      <div class="board">
        <div class="columns pictures">
          {result.space ? (
            <MapCard
              title="Scenario map"
              results={[run.result]}
              overlay={placing.overlay}
              {...{ result, link, service, basemap, legend }}
            />
          ) : (
            list
          )}
        </div>
        <div class="columns tables">
          <SiteList {...{ sites, planning, link }} onKey={placing.onKey} canMove={placing.isPossible} />
        </div>
        <div class="columns curves">
          <ReachChart result={result} baseline={baseline} distances={service.distances} />
        </div>
      </div>
      <Changes planning={planning} />
      {result.space && list}
    </div>
  );
}
