import type { VNode } from 'preact';
import { formatNumber } from '../../src/report/words';
import { isOnScreen, type Viewport } from './camera';
import type { Box, Guide, Plane, XY } from './plane';

const LONGEST_BAR = 110;

/** A grid line on the screen. */
export interface GridLine {
  points: XY[];
  label?: { text: string; box: Box };
}

/** At the edge where the line comes into view, or where it begins. Never in a corner. */
function labelPlace({ upright }: Guide, points: XY[], viewport: Viewport): XY | undefined {
  const { width, height } = viewport;
  const [x, y] = points.find((point) => isOnScreen(point, viewport, -1)) ?? [NaN, NaN];
  const place: XY = upright ? [x + 4, y > height - 30 ? height - 6 : y] : [x < 30 ? 6 : x, y - 4];
  return (upright ? x > 10 && x < width - 50 : y > 40 && y < height - 50) ? place : undefined;
}

export function gridOf(plane: Plane, viewport: Viewport): GridLine[] {
  const { box, width, height } = viewport;
  const labelled: XY[] = [];
  return plane.guides(box, Math.max(2, width / 150), Math.max(2, height / 130)).map((guide) => {
    const points = guide.points.map(viewport.toScreen);
    const place = labelPlace(guide, points, viewport);
    if (!place || labelled.some(([x, y]) => Math.abs(x - place[0]) <= 48 && Math.abs(y - place[1]) <= 14))
      return { points };
    labelled.push(place);
    const [left, bottom] = place;
    return {
      points,
      label: { text: guide.label, box: { left, bottom, right: left + 6.5 * guide.label.length, top: bottom - 10 } },
    };
  });
}

export function Grid({ lines }: { lines: GridLine[] }): VNode {
  return (
    <g class="backdrop" aria-hidden>
      {lines.map(({ points, label }) => (
        <>
          <polyline points={points.join(' ')} />
          {label && (
            <text x={label.box.left} y={label.box.bottom}>
              {label.text}
            </text>
          )}
        </>
      ))}
    </g>
  );
}

/** A round length, true in the middle of the view. */
export function ScaleBar({ plane, viewport }: { plane: Plane; viewport: Viewport }): VNode | null {
  const { camera, scale, width, height } = viewport;
  const perPixel = (plane.lengthAt?.([camera.x, camera.y]) ?? NaN) / scale;
  if (!(perPixel > 0)) return null;
  const power = 10 ** Math.floor(Math.log10(LONGEST_BAR * perPixel));
  const length = power * ([5, 2].find((step) => step * power <= LONGEST_BAR * perPixel) ?? 1);
  const inMetres = plane.unit === 'km' && length < 1;
  return (
    <g class="scale-bar" transform={`translate(${width - 16} ${height - 28})`}>
      <path d={`M0 -5V0H${-length / perPixel}V-5`} />
      <text x={-6} y={-6}>
        {inMetres ? `${formatNumber(length * 1000)} m` : `${formatNumber(length)} ${plane.unit}`.trim()}
      </text>
    </g>
  );
}
