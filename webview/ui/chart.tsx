import { plot, type Plot, type PlotOptions } from '@observablehq/plot';
import { ticks } from 'd3-array';
import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Result } from '../../src/release/result';
import { formatNumber, formatPercent } from '../../src/report/words';
import { useSize } from './hooks';
import { capitalised } from './parts';

interface ChartProps {
  /** What the chart shows, for a screen reader. */
  label: string;
  /** Drawn again whenever this object changes. */
  options: PlotOptions;
  /** The x value under the pointer, or undefined once it has left. */
  onHover?(x?: number): void;
  onPick?(x: number): void;
}

/** As large as the styles make it. */
export function Chart({ label, options, onHover, onPick }: ChartProps): VNode {
  const holder = useRef<HTMLDivElement>(null);
  const drawn = useRef<Plot | null>(null);
  const size = useSize(holder);

  useLayoutEffect(() => {
    if (!size) return;
    const chart = plot({ ...size, marginTop: 28, marginLeft: 48, marginBottom: 32, ...options });
    // The content security policy forbids the style element that Plot adds; charts.css stands in for it.
    chart.querySelector('style')?.remove();
    chart.ariaHidden = 'true';
    holder.current!.replaceChildren(chart);
    drawn.current = chart;
  }, [size, options]);

  const xAt = ({ clientX }: MouseEvent): number =>
    drawn.current?.scale('x')?.invert?.(clientX - holder.current!.getBoundingClientRect().left);
  return (
    <div
      ref={holder}
      class={onPick ? 'chart pickable' : 'chart'}
      role="img"
      aria-label={label}
      onPointerMove={onHover && ((event) => onHover(xAt(event)))}
      onPointerLeave={onHover && (() => onHover())}
      onPointerDown={onPick && ((event) => onPick(xAt(event)))}
    />
  );
}

export const numberAxis = (label: string): PlotOptions['y'] => ({
  label,
  labelArrow: 'none',
  grid: true,
  ticks: 5,
  nice: true,
  tickSize: 0,
  tickFormat: (value: number) => formatNumber(value),
});

export const percentAxis = (label: string): PlotOptions['y'] => ({
  ...numberAxis(label),
  tickFormat: (share: number) => formatPercent(share),
});

export const measureAxis = ({ name, unit }: Result['measure']): PlotOptions['y'] =>
  unit === 'share' ? percentAxis(capitalised(name)) : numberAxis(capitalised(unit ? `${name} (${unit})` : name));

/** An axis with ticks at whole numbers only. */
export const countAxis = (label: string, from: number, to: number): PlotOptions['x'] => ({
  label,
  labelArrow: 'none',
  domain: [from, to],
  ticks: ticks(from, to, 6).filter(Number.isInteger),
  tickFormat: (value: number) => formatNumber(value),
});
