import type { Result } from '../../src/release/result';
import { formatInterval, formatMeasure } from '../../src/report/words';
import type { Link } from './link';

/** From one measured point of the curve to the next. It may span several of the selected. */
export interface Step {
  /** The position of its first, from 0. */
  first: number;
  /** How many are selected at its end. */
  k: number;
  name: string;
  colour: string;
  before: number;
  value: number;
  low: number;
  high: number;
}

export function stepsOf(result: Result): Step[] {
  return result.curve.map((point, index) => {
    const { k: first, value: before } = result.curve[index - 1] ?? { k: 0, value: 0 };
    const others = point.k - first - 1;
    const label = result.selected[first]?.label ?? '';
    // Once round most of the colour wheel, however many steps there are.
    const turn = (100 * index) / Math.max(4, result.curve.length - 1);
    const colour = `color-mix(in oklch decreasing hue, var(--series-0), var(--series-5) ${turn}%)`;
    return { ...point, first, before, colour, name: others > 0 ? `${label} and ${others} more` : label };
  });
}

export const isActive = ({ first, k }: Step, { active }: Link): boolean =>
  active !== undefined && active >= first && active < k;

/** What the first `count` achieve. Between two measured points, the curve only says that it lies between them. */
export function readingAt(result: Result, count: number): string {
  const { curve, measure } = result;
  const next = curve.findIndex(({ k }) => k >= count);
  const [before, after] = [curve[next - 1], curve.at(next)!];
  if (after.k === count) return `${formatMeasure(after.value, measure)} (${formatInterval(after, measure)})`;
  if (!before) return `first measured at ${after.k}`;
  return `between ${formatMeasure(before.value, measure)} and ${formatMeasure(after.value, measure)}`;
}
