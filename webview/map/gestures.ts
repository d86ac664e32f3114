import { select } from 'd3-selection';
import { zoom, zoomIdentity, type D3ZoomEvent } from 'd3-zoom';
import type { RefObject } from 'preact';
import { useLayoutEffect, useMemo } from 'preact/hooks';
import { cameraOn, type MapView } from './camera';
import type { XY } from './plane';
import type { MapStage } from './stage';

const CLOSEST = 2000;
const STEP = 1.6;
/** A wheel that is already scrolling the page carries on across the map. In milliseconds. */
const SCROLLING = 300;
export const ARROWS: Record<string, XY> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

let lastScroll = -Infinity;
window.addEventListener('scroll', (event) => (lastScroll = event.timeStamp));

export interface Moves {
  zoomIn(): void;
  zoomOut(): void;
  reset(): void;
  showAll(): void;
  onKeyDown(event: KeyboardEvent): void;
}

/** Dragging, the wheel, pinching and keys. The camera lives outside, so that two maps can share it. */
export function useGestures(
  element: RefObject<SVGSVGElement | null>,
  stage: MapStage,
  { viewport, setCamera }: MapView,
  /** The point that stays in place when a key or a button zooms. */
  [anchorX, anchorY]: XY = [viewport.camera.x, viewport.camera.y],
): Moves {
  const { camera, scale, origin, width, height } = viewport;
  const whole = cameraOn(stage.whole, stage.home, viewport);
  const farthest = whole.zoom / (stage.plane.world ? 16 : 4);
  const behaviour = useMemo(() => zoom<SVGSVGElement, unknown>().clickDistance(4), []);

  useLayoutEffect(() => {
    behaviour
      .scaleExtent([farthest, CLOSEST])
      .filter((event: MouseEvent) =>
        event.type === 'wheel'
          ? event.timeStamp > lastScroll + SCROLLING
          : !event.button && !(event.target as Element).closest('.handle'),
      )
      .on('zoom', ({ transform: { x, y, k } }: D3ZoomEvent<SVGSVGElement, unknown>) => {
        const next = (scale / camera.zoom) * k;
        setCamera({ x: (width / 2 - x) / next, y: (height / 2 - y) / next, zoom: k });
      });
    // Set directly, since `behaviour.transform` would report the change back as a gesture.
    select(element.current!)
      .property('__zoom', zoomIdentity.translate(...origin).scale(camera.zoom))
      .call(behaviour);
  }, [viewport]);

  function zoomBy(factor: number): void {
    const next = Math.min(CLOSEST, Math.max(farthest, camera.zoom * factor));
    const shrink = camera.zoom / next;
    setCamera({ x: anchorX + (camera.x - anchorX) * shrink, y: anchorY + (camera.y - anchorY) * shrink, zoom: next });
  }
  const zoomIn = () => zoomBy(STEP);
  const zoomOut = () => zoomBy(1 / STEP);
  const reset = () => setCamera(undefined);
  const pan = ([x, y]: XY) => setCamera({ ...camera, x: camera.x + (60 * x) / scale, y: camera.y + (60 * y) / scale });
  const keys: Record<string, (() => void) | undefined> = { '+': zoomIn, '=': zoomIn, '-': zoomOut, '0': reset };

  function onKeyDown(event: KeyboardEvent): void {
    const move = event.key in ARROWS ? () => pan(ARROWS[event.key]) : keys[event.key];
    if (!move || event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    move();
  }
  return { zoomIn, zoomOut, reset, showAll: () => setCamera(whole), onKeyDown };
}
