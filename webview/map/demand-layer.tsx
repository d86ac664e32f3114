import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import { formatNumber } from '../../src/report/words';
import { useThemeValue } from '../ui/hooks';
import type { Viewport } from './camera';
import type { Density } from './density';
import { paintHeat, paintProfile } from './paint';
import type { Plane } from './plane';

interface DemandProps {
  density: Density;
  plane: Plane;
  viewport: Viewport;
}

export function DemandLayer({ density, plane, viewport }: DemandProps): VNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const colours = useThemeValue('--heat');
  useLayoutEffect(() => {
    (plane.isLine ? paintProfile : paintHeat)(canvas.current!, density, viewport, colours.split(/\s*,\s*/));
  }, [density, viewport, colours]);
  return <canvas ref={canvas} aria-hidden />;
}

/** The released places themselves, as specks that stay sharp at any zoom. */
export function Specks({ density, viewport }: Omit<DemandProps, 'plane'>): VNode {
  const specks = useMemo(
    () => density.blobs.map(({ at }) => `M${viewport.toScreen(at).map((pixels) => pixels.toFixed(1))}h0`).join(''),
    [density, viewport],
  );
  return <path class="specks" d={specks} />;
}

export function HeatKey({ density, plane }: { density?: Density; plane: Plane }): VNode {
  if (!density) return <span>This run released no demand layer</span>;
  if (plane.isLine) return <span>The higher the hill, the more people (noisy)</span>;
  const [low, high] = [density.low, density.high].map((value) =>
    formatNumber(Number((value / plane.area).toPrecision(1))),
  );
  return (
    <span class="heat-key">
      {low}
      <i />
      {high} people per {plane.unit ? 'km²' : 'unit²'} (noisy)
    </span>
  );
}
