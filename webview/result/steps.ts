// The curve read as steps, and in words.
import type { CurvePoint, Interval, Measure } from '../../src/release/measure';
import type { Result } from '../../src/release/result';
import { formatInterval, formatMeasure, formatNumber, formatPercent } from '../../src/report/words';
import type { Link } from './link';

/** From one measured point of the curve to the next. It may span several of the selected. */
export interface CurveStep extends CurvePoint {
  /** The position of its first, from 0. The step of the existing choices has none. */
  first?: number;
  /** The label of its first, and how many choices it has in all. */
  name: string;
  size: number;
  colour: string;
  before: number;
}

/** What the existing choices achieve alone. */
export const baseOf = ({ curve }: Result): CurvePoint | undefined => curve.find(({ k }) => k === 0);

export function stepsOf(result: Result): CurveStep[] {
  const { curve, selected, existing = [] } = result;
  const base = baseOf(result);
  const added = curve.filter(({ k }) => k > 0);
  const steps = added.map((point, index): CurveStep => {
    const { k: first, value: before } = added[index - 1] ?? base ?? { k: 0, value: 0 };
    // Once round most of the colour wheel, however many steps there are.
    const turn = (100 * index) / Math.max(4, added.length - 1);
    const colour = `color-mix(in oklch decreasing hue, var(--series-0), var(--series-5) ${turn}%)`;
    return { ...point, first, before, colour, name: selected[first]?.label ?? '', size: point.k - first };
  });
  if (!base) return steps;
  return [
    { ...base, before: 0, colour: 'var(--existing)', name: existing[0]?.label ?? '', size: existing.length },
    ...steps,
  ];
}

export const isActive = ({ first, k }: CurveStep, { active }: Link): boolean =>
  active !== undefined && first !== undefined && active >= first && active < k;

/** A value of the curve, marked where it is an estimate. */
export const formatValue = (value: number, { measure, estimated }: Result): string =>
  `${estimated ? '≈' : ''}${formatMeasure(value, measure)}`;

/** How sure a figure is. */
export const certaintyOf = (interval: Interval, measure: Measure, { estimated }: Result): string =>
  estimated ? 'an estimate, not measured' : `95% interval: ${formatInterval(interval, measure)}`;

/** "+12.3 points", or "2.1 min less" where less is better. */
export function formatChange(change: number, measure: Measure): string {
  const size = Math.abs(change);
  const points = formatNumber(Number((100 * size).toFixed(1)));
  const text =
    measure.unit === 'share' ? `${points} ${points === '1' ? 'point' : 'points'}` : formatMeasure(size, measure);
  if (measure.better === 'lower') return `${text} ${change > 0 ? 'more' : 'less'}`;
  return `${change < 0 ? '−' : '+'}${text}`;
}

/** A noisy share in whole percents, which never rounds to everybody or to nobody. */
export function formatRoughShare(share: number): string {
  if (share > 0.99 && share < 1) return '>99%';
  return share > 0 && share < 0.01 ? '<1%' : formatPercent(Math.round(100 * share) / 100);
}

/** What the first `count` achieve. Between two measured points, the curve only says that it lies between them. */
export function readingAt(result: Result, count: number): string {
  const { curve, measure, estimated } = result;
  const next = curve.findIndex(({ k }) => k >= count);
  const [before, after] = [curve[next - 1], curve.at(next)!];
  if (after.k === count)
    return `${formatValue(after.value, result)} (${estimated ? 'an estimate' : formatInterval(after, measure)})`;
  if (!before) return `first measured at ${after.k}`;
  return `between ${formatMeasure(before.value, measure)} and ${formatMeasure(after.value, measure)}`;
}
