// What a scenario would achieve, beside the paid selection.
import { line } from '@observablehq/plot';
import { cumsum, sum } from 'd3-array';
import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Plan, PlanInstance, Scenario } from '../../src/optimize/plan';
import type { Measure } from '../../src/release/measure';
import type { Choice, Result } from '../../src/release/result';
import { formatMeasure, formatNumber, plural } from '../../src/report/words';
import { peopleOf } from '../map/plane';
import { usualReach } from '../map/service';
import { Chart, numberAxis, percentAxis } from '../ui/chart';
import { capitalised, Card, Figure, Legend } from '../ui/parts';

const STEPS = 60;

export const unitOf = ({ distances, measure }: Result): string => distances?.unit ?? measure.unit;

/** What a scenario is set against. Without its public files, a free answer stands in for the run that paid. */
export const baselineOf = ({ reuses, selected }: Result, { paid }: PlanInstance): string =>
  reuses && String(paid.map(({ id }) => id)) === String(selected.map(({ id }) => id)) ? 'saved answer' : 'paid result';

export const measureOf = (result: Result, { within }: Pick<Scenario, 'within'>): Measure =>
  within === undefined
    ? {
        name: result.measure.better === 'lower' ? result.measure.name : 'mean trip',
        unit: unitOf(result),
        better: 'lower',
      }
    : { name: `within ${formatNumber(within, 6)} ${unitOf(result)}`.trim(), unit: 'share', better: 'higher' };

/** As `ZoneDemand.trips`. */
function tripsTo(sites: Choice[], { demand }: PlanInstance): number[][] | undefined {
  if (!('trips' in demand)) return undefined;
  const columns = sites.map(({ id }) => demand.trips[demand.sites.indexOf(id)] ?? []);
  return demand.people.map((_, zone) => {
    const pairs: number[] = [];
    columns.forEach((column, site) => {
      if ((column[zone] ?? Infinity) < (pairs.at(-1) ?? Infinity)) pairs.push(site, column[zone]!);
    });
    return pairs;
  });
}

/** The result with other sites, for the map to draw. Nothing that was measured goes with it. */
export function resultWith(result: Result, instance: PlanInstance, selected: Choice[], within?: number): Result {
  const { existing } = instance;
  return {
    ...result,
    selected,
    existing,
    zones: result.zones && { ...result.zones, trips: tripsTo([...existing, ...selected], instance) },
    distances: { ...result.distances, unit: unitOf(result), within },
    curve: [],
    within: undefined,
  };
}

/** A figure's name and value. The verdict is in the name, so that the value never wraps and moves the map. */
function difference(estimate: number, paid: number, measure: Measure): { name: string; value: string } {
  const gap = Math.abs(estimate - paid);
  const isShare = measure.unit === 'share';
  const percent = Number((100 * (isShare ? gap : gap / paid)).toFixed(1));
  if (gap === 0 || percent === 0) return { name: 'Difference', value: 'None' };
  const name = estimate < paid === (measure.better === 'lower') ? 'Better by' : 'Worse by';
  if (isShare) return { name, value: plural(percent, 'point') };
  return { name, value: paid === 0 ? formatMeasure(gap, measure) : `${formatNumber(percent)}%` };
}

interface EstimatesProps {
  result: Result;
  instance: PlanInstance;
  plan: Plan;
  scenario: Scenario;
}

export function Estimates({ result, instance, plan, scenario }: EstimatesProps): VNode {
  const measure = measureOf(result, scenario);
  const { paidEstimate, spent, selected } = plan;
  const estimate = plan.estimates.at(-1)!;
  const baseline = baselineOf(result, instance);
  const wasMeasured = !result.estimated && scenario.within === result.distances?.within;
  return (
    <dl class="figures" aria-live="polite">
      <Figure name={capitalised(measure.name)} value={`≈${formatMeasure(estimate, measure)}`}>
        an estimate for this scenario
      </Figure>
      {paidEstimate !== undefined && (
        <>
          <Figure name={`The ${baseline}`} value={`≈${formatMeasure(paidEstimate, measure)}`}>
            {wasMeasured
              ? `measured: ${formatMeasure(result.curve.at(-1)!.value, measure)}`
              : 'estimated in the same way'}
          </Figure>
          <Figure {...difference(estimate, paidEstimate, measure)}>between the two estimates</Figure>
        </>
      )}
      <Figure name="Chosen" value={plural(selected.length, 'site')}>
        {spent === undefined
          ? `${formatNumber(instance.paid.length)} in the ${baseline}`
          : `${formatNumber(spent)} spent, ${formatNumber(Math.max(0, scenario.funds! - spent))} left`}
      </Figure>
    </dl>
  );
}

interface ReachProps {
  /** With the scenario's sites. */
  result: Result;
  /** For each place of the demand. */
  distances: number[];
  /** The same for the paid selection, where that can be told. */
  baseline?: { name: string; distances: number[] };
}

/** The share of people within each step of the way to `end`. */
function sharesWithin(distances: number[], people: number[], end: number): number[][] {
  const bands = new Float64Array(STEPS + 1);
  for (const [place, distance] of distances.entries()) {
    if (distance <= end) bands[Math.ceil(STEPS * (distance / end))] += people[place];
  }
  const total = sum(people);
  return Array.from(cumsum(bands), (count, step) => [(end * step) / STEPS, count / total]);
}

/** How many people are how near, which shows who gains where a mean does not. */
export function ReachChart({ result, distances, baseline }: ReachProps): VNode {
  const series = [
    ...(baseline ? [{ ...baseline, name: capitalised(baseline.name), colour: 'var(--series-0)', dashes: 'none' }] : []),
    { name: 'Scenario', distances, colour: 'var(--caution)', dashes: '5 3' },
  ];
  const options = useMemo(() => {
    const people = result.zones?.people ?? result.demand!.map(peopleOf);
    const end = Math.max(usualReach(series[0].distances, people), 1.2 * (result.distances?.within ?? 0)) || 1;
    return {
      marks: series.map(({ colour, dashes, distances }) =>
        line(sharesWithin(distances, people, end), { stroke: colour, strokeWidth: 2, strokeDasharray: dashes }),
      ),
      x: { ...numberAxis(unitOf(result) || 'distance'), grid: false, nice: false },
      y: { ...percentAxis('People within (estimated)'), domain: [0, 1] },
    };
  }, [result]);
  return (
    <Card title="Reach" aside={<Legend entries={series} />}>
      <Chart label="The estimated share of people within each distance" options={options} />
    </Card>
  );
}
