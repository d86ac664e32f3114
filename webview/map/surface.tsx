// What every map has, whatever is drawn on it: a frame, the ground, names, a scale, and the means to move about.
import { pointer } from 'd3-selection';
import type { ComponentChildren, VNode } from 'preact';
import { useMemo, useRef } from 'preact/hooks';
import { CREDIT } from '../../src/places/types';
import { useSaved, useSize } from '../ui/hooks';
import { Button } from '../ui/toolkit';
import { Grid, gridOf, ScaleBar } from './backdrop';
import { isOnScreen, viewportOf, type Camera, type MapView, type Viewport } from './camera';
import { useGestures } from './gestures';
import type { Box, XY } from './plane';
import type { MapStage } from './stage';
import { Towns } from './towns';

const TOOLS = [
  { move: 'zoomIn', label: 'Zoom in', icon: 'M8 3v10M3 8h10' },
  { move: 'zoomOut', label: 'Zoom out', icon: 'M3 8h10' },
  { move: 'reset', label: 'Reset the view', icon: 'M2 8l6-5.5L14 8M4 7v6.5h8V7' },
  { move: 'showAll', label: 'Show everything', icon: 'M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10' },
] as const;

/** With so many towns in view, people find their way by those, and the grid would be clutter. */
const ENOUGH_TOWNS = 5;

export function Icon({ path }: { path: string }): VNode {
  return (
    <svg class="icon" viewBox="0 0 16 16" aria-hidden>
      <path d={path} />
    </svg>
  );
}

/** Where on its map an event happened. */
export const pointerOn = (event: MouseEvent): XY =>
  pointer(event, (event.currentTarget as Element).closest('.surface'));

/** For a group that is drawn in the plane's own units. */
export const planeTransform = ({ origin, scale }: Viewport): string => `translate(${origin}) scale(${scale})`;

interface FrameProps {
  stage: MapStage;
  /** Maps of one name share a camera. */
  name: string;
  children(lens: MapView): ComponentChildren;
}

export function MapFrame({ stage, name, children }: FrameProps): VNode {
  const [camera, setCamera] = useSaved<Camera | undefined>(`camera ${name}`, undefined);
  const frame = useRef<HTMLDivElement>(null);
  const size = useSize(frame);
  const viewport = useMemo(() => size && viewportOf(stage, size, camera), [stage, size, camera]);
  return (
    <div
      ref={frame}
      class={stage.plane.isLine ? 'map line' : 'map'}
      style={{ '--shape': size && size.width / size.height }}
    >
      {viewport && children({ viewport, setCamera })}
    </div>
  );
}

interface SurfaceProps {
  stage: MapStage;
  lens: MapView;
  label: string;
  /** A canvas, between the ground and all else. */
  heat?: ComponentChildren;
  /** Drawn beneath the names, where `children` are above them. */
  areas?: ComponentChildren;
  children?: ComponentChildren;
  /** Parts of the screen that no name may cover. */
  taken?: Box[];
  /** The point of the plane that stays in place when a key or a button zooms. */
  anchor?: XY;
  /** These give a point of the screen. */
  onPoint?(at?: XY): void;
  onClick?(at: XY): void;
  /** It may prevent the default, which is to pan or zoom. */
  onKeyDown?(event: KeyboardEvent): void;
}

export function Surface({ stage, lens, label, heat, areas, children, taken = [], anchor, ...on }: SurfaceProps): VNode {
  const { plane, scenery } = stage;
  const { viewport } = lens;
  const { width, height } = viewport;
  const surface = useRef<SVGSVGElement>(null);
  const moves = useGestures(surface, stage, lens, anchor);
  const coasts = useMemo(() => scenery?.coasts(viewport), [viewport]);
  const towns = useMemo(
    () => scenery?.towns.filter(({ at }) => isOnScreen(viewport.toScreen(at), viewport)) ?? [],
    [viewport],
  );
  const grid = useMemo(() => (towns.length < ENOUGH_TOWNS ? gridOf(plane, viewport) : []), [viewport]);
  const credited = towns.length > 0;
  const furniture: Box[] = [
    { left: width - 44, top: 0, right: width, bottom: 115 },
    { left: width - 130, top: height - 50, right: width, bottom: height },
    { left: 0, top: height - 18, right: 330, bottom: height },
    ...grid.flatMap(({ label }) => label?.box ?? []),
  ];
  const viewBox = `0 0 ${width} ${height}`;
  return (
    <>
      {coasts && (
        <svg class="ground" viewBox={viewBox} aria-hidden>
          <g opacity={coasts.opacity} transform={planeTransform(viewport)}>
            <path class="sea" d={coasts.sea} />
            <path class="land" d={coasts.coast} />
            <path class="borders" d={coasts.borders} />
          </g>
        </svg>
      )}
      {heat}
      <svg
        ref={surface}
        class="surface"
        viewBox={viewBox}
        tabindex={0}
        role="application"
        aria-label={label}
        onKeyDown={(event) => {
          on.onKeyDown?.(event);
          moves.onKeyDown(event);
        }}
        onPointerMove={(event) => on.onPoint?.(pointerOn(event))}
        onPointerLeave={() => on.onPoint?.(undefined)}
        onClick={(event) => on.onClick?.(pointerOn(event))}
      >
        <Grid lines={grid} />
        {areas}
        <Towns towns={towns} viewport={viewport} taken={[...furniture, ...taken]} />
        {children}
        <ScaleBar plane={plane} viewport={viewport} />
      </svg>
      <div class="map-tools">
        {TOOLS.map(({ move, label, icon }) => (
          <Button appearance="icon" label={label} onClick={moves[move]}>
            <Icon path={icon} />
          </Button>
        ))}
      </div>
      {credited && <p class={grid.length > 0 ? 'credit above' : 'credit'}>{CREDIT}</p>}
    </>
  );
}
