// What a scenario would achieve, beside the paid selection.
import { line } from '@observablehq/plot';
import { range, sum } from 'd3-array';
import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Plan, PlanInstance, Scenario } from '../../src/optimize/plan';
import type { Measure } from '../../src/release/measure';
import type { Choice, Result } from '../../src/release/result';
import { formatMeasure, formatNumber, plural } from '../../src/report/words';
import { peopleOf } from '../map/plane';
import { servicesOf } from '../map/service';
import { weightedQuantile } from '../map/stage';
import { Chart, numberAxis, percentAxis } from '../ui/chart';
import { capitalised, Card, Figure, Legend } from '../ui/parts';

const STEPS = 60;

export const unitOf = ({ distances, measure }: Result): string => distances?.unit ?? measure.unit;

/** What the scenario is set against. */
export const baselineOf = ({ reuses }: Result): string => (reuses ? 'saved answer' : 'paid result');

export const measureOf = (result: Result, { within }: Pick<Scenario, 'within'>): Measure =>
  within === undefined
    ? { name: 'mean distance', unit: unitOf(result), better: 'lower' }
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

function difference(value: number, paid: number, { better, unit }: Measure): string {
  const size =
    unit === 'share'
      ? `${formatNumber(Number((100 * Math.abs(value - paid)).toFixed(1)))} points`
      : `${formatNumber(Number((100 * Math.abs(value / paid - 1)).toFixed(1)))}%`;
  if (value === paid || /^0\D*$/.test(size)) return 'The same';
  const verdict = value < paid === (better === 'lower') ? 'better' : 'worse';
  return paid === 0 && unit !== 'share' ? capitalised(verdict) : `${size} ${verdict}`;
}

export function Estimates({ result, plan, scenario }: { result: Result; plan: Plan; scenario: Scenario }): VNode {
  const measure = measureOf(result, scenario);
  const { paidEstimate, spent, selected } = plan;
  const estimate = plan.estimates.at(-1)!;
  const baseline = baselineOf(result);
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
          <Figure name="Difference" value={difference(estimate, paidEstimate, measure)}>
            between the two estimates
          </Figure>
        </>
      )}
      <Figure name="Chosen" value={plural(selected.length, 'site')}>
        {spent === undefined
          ? `${formatNumber(result.selected.length)} in the ${baseline}`
          : `${formatNumber(spent)} spent, ${formatNumber(Math.max(0, scenario.funds! - spent))} left`}
      </Figure>
    </dl>
  );
}

/** How many people are how near, which shows who gains where a mean does not. */
export function ReachChart({
  paid,
  planned,
  distances,
}: {
  paid: Result;
  planned: Result;
  distances: number[];
}): VNode {
  const before = useMemo(() => servicesOf(paid)(Infinity).distances, []);
  const series = [
    { name: capitalised(baselineOf(paid)), colour: 'var(--series-0)', distances: before },
    { name: 'Scenario', colour: 'var(--caution)', distances },
  ];
  const options = useMemo(() => {
    const people = paid.zones?.people ?? paid.demand!.map(peopleOf);
    const total = sum(people);
    const reached = range(people.length).filter((place) => before[place] < Infinity);
    const far =
      reached.length > 0
        ? weightedQuantile(
            reached,
            0.97,
            (place) => before[place],
            (place) => people[place],
          )
        : 0;
    const end = Math.max(far, 1.2 * (planned.distances?.within ?? 0)) || 1;
    const marks = series.map(({ colour, distances }, index) => {
      const bands = new Float64Array(STEPS + 1);
      distances.forEach(
        (distance, place) => distance <= end && (bands[Math.ceil((STEPS * distance) / end)] += people[place]),
      );
      let share = 0;
      const points = Array.from(bands, (band, step) => [(end * step) / STEPS, (share += band / total)]);
      return line(points, { stroke: colour, strokeWidth: 2, strokeDasharray: index ? '5 3' : undefined });
    });
    const unit = unitOf(paid);
    return {
      marks,
      x: { ...numberAxis(unit || 'distance'), grid: false, nice: false },
      y: { ...percentAxis('People within (estimated)'), domain: [0, 1] },
    };
  }, [distances]);
  return (
    <Card title="Reach" aside={<Legend entries={series} />}>
      <Chart label="The estimated share of people within each distance" options={options} />
    </Card>
  );
}
