import { areaY, dot, lineY, ruleX, ruleY, text, type Markish } from '@observablehq/plot';
import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { formatPercent, nounOf } from '../../src/report/words';
import { Chart, countAxis, measureAxis } from '../ui/chart';
import { Card, Legend, seriesColour, SIDES } from '../ui/parts';
import type { RunView } from './link';
import { baseOf, formatValue, readingAt } from './steps';

/** A labelled level across the chart. */
function level(value: number, label: string, colour: string, side: 'left' | 'right', dy: number): Markish[] {
  return [
    ruleY([value], { stroke: colour, strokeDasharray: '5 4' }),
    text([value], { y: Number, text: () => label, frameAnchor: side, dx: side === 'left' ? 4 : 0, dy, fill: colour }),
  ];
}

function seriesOf({ result, link, side = 0 }: RunView): Markish[] {
  const { curve, estimated } = result;
  const colour = seriesColour(side);
  const base = baseOf(result);
  const band = { x: 'k', y1: 'low', y2: 'high' };
  const point = { x: 'k', y: 'value' };
  const added = curve.filter(({ k }) => k > 0);
  return [
    estimated ? null : areaY(curve, { ...band, fill: colour, fillOpacity: 0.2, className: 'band' }),
    estimated ? null : ruleX(curve, { ...band, stroke: colour, strokeOpacity: 0.5 }),
    lineY(curve, { ...point, stroke: colour, strokeWidth: 2.5, strokeDasharray: estimated && '2 5' }),
    dot(added, { ...point, r: 3.5, stroke: colour, fill: ({ k }) => (k <= link.shown ? colour : 'var(--paper)') }),
    base &&
      dot([base], { ...point, r: 5, symbol: 'square', stroke: 'var(--ink)', fill: 'var(--paper)', className: 'today' }),
  ];
}

/** Where the curve starts from, what it aims at and where it ends. Two runs would crowd each other with these. */
function annotationsOf({ result }: RunView): Markish[] {
  const { target, measure, curve } = result;
  const base = baseOf(result);
  const up = measure.better === 'higher' ? -1 : 1;
  // A falling curve would run through a label above its end.
  const isBelow = measure.better === 'lower' && curve.length > 1 && curve.at(-1)!.value > curve[0].value / 8;
  return [
    base && level(base.value, `today ${formatValue(base.value, result)}`, 'var(--quiet)', 'right', -9 * up),
    target && level(target.share, `target ${formatPercent(target.share, 6)}`, 'var(--safe)', 'left', -8),
    text(
      curve.slice(-1).filter(({ k }) => k > 0),
      {
        x: 'k',
        y: 'value',
        text: ({ value }) => formatValue(value, result),
        textAnchor: 'end',
        dx: 8,
        dy: isBelow ? 12 : -13,
        fill: 'var(--ink)',
        stroke: 'var(--paper)',
        fontWeight: 600,
      },
    ),
  ];
}

/** The curves of runs that measure the same thing. */
export function Curve({ views }: { views: RunView[] }): VNode {
  const [{ result, link }] = views;
  const results = views.map((view) => view.result);
  const most = Math.max(...results.map(({ selected }) => selected.length));
  const hasBase = results.some(baseOf);
  const least = hasBase ? 0 : 1;
  const shown = Math.max(...views.map((view) => view.link.shown));
  const active = views.map((view) => view.link.active).find((index) => index !== undefined);

  const options = useMemo(
    () => ({
      x: { ...countAxis(`${hasBase ? 'new ' : ''}${nounOf(result)}s`, most > 1 ? least : 0, most || 1), inset: 8 },
      // From today's value the gain is the point, and an axis from 0 would flatten it.
      y: { ...measureAxis(result.measure), zero: !hasBase || most === 0, insetBottom: hasBase ? 16 : 0, insetTop: 10 },
      marks: [
        hasBase ? null : ruleY([0], { stroke: 'var(--line)' }),
        views.length === 1 ? annotationsOf(views[0]) : null,
        views.map(seriesOf),
        (shown < most && ruleX([shown], { strokeDasharray: '3 3', className: 'shown' })) || null,
        (active !== undefined && ruleX([active + 1], { stroke: 'var(--highlight)', className: 'active' })) || null,
      ],
      color: { type: 'identity' as const },
    }),
    [String(results.map(({ id }) => id)), shown, active],
  );

  const countAt = (x: number) => Math.min(most, Math.max(least, Math.round(x)));
  const indexAt = (x?: number) => (x === undefined || countAt(x) === 0 ? undefined : countAt(x) - 1);
  const longest = views.find((view) => view.result.selected.length === most)!;
  const reading = active !== undefined && views.length === 1 && `At ${active + 1}: ${readingAt(result, active + 1)}`;
  const certainty = results.every(({ estimated }) => estimated) ? 'estimates, with no band' : '95% band';
  const entries = results.map(({ estimated }, side) => ({
    name: `${SIDES[side]}${estimated ? ' (estimated)' : ''}`,
    colour: seriesColour(side),
  }));
  return (
    <Card
      title="Curve"
      side={views.length > 1 ? undefined : views[0].side}
      aside={reading || `${result.measure.better} is better; ${certainty}`}
    >
      <Chart
        label={`${result.measure.name} against the number chosen, ending at ${readingAt(result, result.selected.length)}`}
        options={options}
        onHover={(x) => longest.link.hover(indexAt(x))}
        onPick={(x) => link.show(countAt(x))}
      />
      {views.length > 1 && <Legend entries={entries} />}
    </Card>
  );
}
