import type { VNode } from 'preact';
import { isOnScreen, type Viewport } from './camera';
import { overlap, type Box, type XY } from './plane';
import type { Scenery } from './scenery';

interface Label {
  name: string;
  at: XY;
  size: number;
  box: Box;
}

/** Clear space between two names, in pixels. */
const GAP: XY = [16, 13];
/** One name to so many square pixels at most, so that they frame the result and do not bury it. */
const AREA_PER_NAME = 9000;
const LARGE_NAMES = 5;
/** Where a name may stand, in its own widths and heights from the town. The first that is free wins. */
const OFFSETS: XY[] = [
  [0, 0],
  [0, -0.8],
  [0, 0.8],
  [0, -1.35],
  [0, 1.35],
  [-0.55, 0],
  [0.55, 0],
];

const ruler = document.createElement('canvas').getContext('2d')!;
const widths = new Map<string, number>();

/** At a size of 1 pixel. */
function widthOf(name: string): number {
  if (!widths.has(name)) {
    ruler.font = `600 100px ${getComputedStyle(document.body).fontFamily}`;
    widths.set(name, ruler.measureText(name).width / 100);
  }
  return widths.get(name)!;
}

/** The larger towns choose first. A name covers nothing that is `taken`, and no other name. */
function placeLabels(towns: Scenery['towns'], viewport: Viewport, taken: Box[]): Label[] {
  const { width, height } = viewport;
  const labels: Label[] = [];
  const spaced: Box[] = [];
  const isFree = (box: Box) =>
    box.left > 2 &&
    box.top > 2 &&
    box.right < width - 2 &&
    box.bottom < height - 2 &&
    ![spaced, taken].some((boxes) => boxes.some((other) => overlap(box, other)));
  for (const { name, at, population } of towns) {
    const [townX, townY] = viewport.toScreen(at);
    if (!isOnScreen([townX, townY], viewport)) continue;
    const isLarge = labels.length < LARGE_NAMES && population > 10_000;
    const town = { left: townX, right: townX, top: townY, bottom: townY };
    // Only a large name steps aside for another, or to the side: a name that has moved far seems to mean another place.
    const offsets = isLarge ? OFFSETS : OFFSETS.slice(0, spaced.some((other) => overlap(other, town)) ? 0 : 3);
    const size = isLarge ? 13 : 10.5;
    const [across, up] = [widthOf(name) * size + 4, size + 3];
    const box = offsets
      .map(([x, y]): Box => {
        const [left, top] = [townX + (x - 0.5) * across, townY + (y - 0.5) * up];
        return { left, top, right: left + across, bottom: top + up };
      })
      .find(isFree);
    if (!box) continue;
    labels.push({ name, size, box, at: [(box.left + box.right) / 2, (box.top + box.bottom) / 2] });
    spaced.push({
      left: box.left - GAP[0],
      top: box.top - GAP[1],
      right: box.right + GAP[0],
      bottom: box.bottom + GAP[1],
    });
    if (labels.length * AREA_PER_NAME > width * height) break;
  }
  return labels;
}

export function Towns({
  towns,
  viewport,
  taken,
}: {
  towns: Scenery['towns'];
  viewport: Viewport;
  taken: Box[];
}): VNode {
  return (
    <g class="towns" aria-hidden>
      {placeLabels(towns, viewport, taken).map(({ name, at: [x, y], size }) => (
        <text class={size > 11 ? 'large' : undefined} x={x} y={y} dy="0.35em" font-size={size}>
          {name}
        </text>
      ))}
    </g>
  );
}
