import type { XY } from './plane';
import { pointerOn } from './surface';

interface Drag {
  /** With points of the screen. */
  move(to: XY, from: XY): void;
  /** Without a point if the drag was cancelled. */
  end?(at?: XY): void;
}

/** A shorter way, in pixels, is a click. */
const SLACK = 4;

/** For `onPointerDown` on an element of the class `handle`, where the map does not pan. */
export function startDrag(down: PointerEvent, { move, end }: Drag): void {
  if (down.button) return;
  const handle = down.currentTarget as SVGElement;
  const from = pointerOn(down);
  const listening = new AbortController();
  const { signal } = listening;
  let at: XY | undefined;
  const stop = (point?: XY) => {
    listening.abort();
    if (at) end?.(point);
  };
  function onMove(event: PointerEvent): void {
    const to = pointerOn(event);
    if (!at && Math.hypot(to[0] - from[0], to[1] - from[1]) < SLACK) return;
    // The click that ends a drag means nothing.
    if (!at) handle.addEventListener('click', (click) => click.stopPropagation(), { once: true });
    move((at = to), from);
  }
  handle.setPointerCapture(down.pointerId);
  handle.addEventListener('pointermove', onMove, { signal });
  handle.addEventListener('pointerup', () => stop(at), { signal });
  handle.addEventListener('pointercancel', () => stop(), { signal });
  window.addEventListener('keydown', ({ key }) => key === 'Escape' && stop(), { signal });
}
