import { greatest, max, range } from 'd3-array';
import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { PICTURE_SIDE, type PicturePoint } from '../../src/release/exemplars';
import type { Result } from '../../src/release/result';
import { formatNumber, formatPercent, plural } from '../../src/words';
import type { RunView } from '../result/link';
import { Card, seriesColour } from '../ui/parts';
import './exemplars.css';

/** In the picture's own units, which are about pixels. */
const FRAME = { width: 540, height: 430, margin: 26 };
/** A disc is never too small for its number, and all of them cover about this share of the frame. */
const DISC = { least: 9, most: 24, cover: 0.07 };
/** Of more exemplars than this, the rest are dots without a number. */
const NUMBERED = 99;
const SQUARE = 12;
const COLOURS = 6;
const NUDGES = 8;

const within = (value: number, side: number): number => Math.max(FRAME.margin, Math.min(side - FRAME.margin, value));

const placed = ([x, y]: readonly number[]): PicturePoint => [
  FRAME.margin + (x / PICTURE_SIDE) * (FRAME.width - 2 * FRAME.margin),
  FRAME.margin + (y / PICTURE_SIDE) * (FRAME.height - 2 * FRAME.margin),
];

/** Each point takes the colour whose nearest earlier point is farthest away, so that neighbours differ. */
function coloursOf(points: readonly PicturePoint[]): string[] {
  const byColour = range(COLOURS).map((): PicturePoint[] => []);
  return points.map(([x, y]) => {
    const clearance = (taken: PicturePoint[]): number => Math.min(...taken.map(([u, v]) => Math.hypot(x - u, y - v)));
    const colour = greatest(range(COLOURS), (each: number) => clearance(byColour[each]))!;
    byColour[colour].push([x, y]);
    return seriesColour(colour);
  });
}

interface Disc {
  x: number;
  y: number;
  radius: number;
  colour: string;
}

/** Nudges discs apart until each number can be read. */
function separate(discs: Disc[]): void {
  for (let pass = 0; pass < NUDGES; pass++) {
    discs.forEach((disc, index) => {
      for (const other of discs.slice(0, index)) {
        const [dx, dy] = [disc.x - other.x || 1, disc.y - other.y];
        const overlap = (disc.radius + other.radius) / Math.hypot(dx, dy) - 1;
        if (overlap <= 0) continue;
        disc.x = within(disc.x + overlap * dx, FRAME.width);
        disc.y = within(disc.y + overlap * dy, FRAME.height);
      }
    });
  }
}

function discsOf(result: Result): Disc[] {
  const { picture } = result;
  const shares = result.shares?.selected ?? [];
  const scale = Math.min(
    Math.sqrt((DISC.cover * FRAME.width * FRAME.height) / Math.PI),
    DISC.most / Math.sqrt(max(shares) || 1),
  );
  const colours = coloursOf(picture!.selected);
  const discs = picture!.selected.map(placed).map(([x, y], index) => {
    const radius = Math.max(index < NUMBERED ? DISC.least : DISC.least / 3, scale * Math.sqrt(shares[index] ?? 0));
    return { x, y, radius, colour: colours[index] };
  });
  separate(discs.slice(0, NUMBERED));
  return discs;
}

/** A noisy share, to a tenth of a percent. */
export const formatShare = (share: number): string => `${(100 * share).toFixed(1)}%`;

/** The active exemplar's text lies over the legend, so that the page does not jump as the pointer moves. */
function Caption({ result: { selected, existing = [], shares }, link: { active } }: RunView): VNode {
  const ofExisting = shares?.existing.reduce((sum, share) => sum + share, 0) ?? 0;
  return (
    <div class="exemplars-caption">
      <p class="quiet">
        Dots are public examples, coloured as their most similar exemplar. Only nearness means anything.{' '}
        {shares &&
          `Discs grow with their share of the people, known to ±${formatNumber(100 * shares.margin, 1)} points. `}
        {existing.length > 0 && `Squares are the existing ones, which stand for ${formatPercent(ofExisting, 2)}. `}
        {shares && shares.unmatched > shares.margin && `About ${formatPercent(shares.unmatched, 2)} resemble none.`}
      </p>
      {active !== undefined && (
        <p class="over">
          <b>Exemplar {active + 1}</b>
          {shares && <span class="quiet"> stands for about {formatShare(shares.selected[active])} of the people</span>}
          <br />
          <bdi>{selected[active].label}</bdi>
        </p>
      )}
    </div>
  );
}

/** The public candidates in two dimensions, with the exemplars among them. No person is drawn. */
export function ExemplarsCard(view: RunView): VNode {
  const { result, link, side } = view;
  const { selected, existing, others } = result.picture!;
  const discs = useMemo(() => discsOf(result), [result.id]);
  const fade = (index: number): string => (link.active === undefined || link.active === index ? '' : 'off');
  // Small discs lie on large ones, and the active one on all.
  const height = (index: number): number => (index === link.active ? Infinity : -discs[index].radius);
  const inOrder = [...selected.keys()].slice(0, link.shown).sort((a, b) => height(a) - height(b));
  const total = selected.length + existing.length + others.length;
  return (
    <Card title="Among the examples" side={side} aside={`${plural(total, 'public example')}; no person is drawn`}>
      <svg
        class="exemplars"
        viewBox={`0 0 ${FRAME.width} ${FRAME.height}`}
        role="img"
        aria-label={`${plural(link.shown, 'exemplar')} among the public examples, with similar ones close together`}
        onPointerLeave={() => link.hover(undefined)}
      >
        {others.map((point) => {
          const [cx, cy] = placed(point);
          const nearest = point[2] >= 0 && point[2] < link.shown ? point[2] : undefined;
          const fill = nearest === undefined ? undefined : discs[nearest].colour;
          return <circle class={`other ${fade(nearest ?? -1)}`} cx={cx} cy={cy} r={2.4} style={{ fill }} />;
        })}
        {existing.map(placed).map(([x, y], index) => (
          <rect x={x - SQUARE / 2} y={y - SQUARE / 2} width={SQUARE} height={SQUARE}>
            <title>
              {result.existing?.[index]?.label}
              {result.shares && ` (${formatShare(result.shares.existing[index])})`}
            </title>
          </rect>
        ))}
        {inOrder.map((index) => (
          <g
            key={index}
            class={`exemplar ${fade(index)}`}
            transform={`translate(${discs[index].x} ${discs[index].y})`}
            onPointerMove={() => link.hover(index)}
            onClick={() => link.pick(index === link.picked ? undefined : index)}
          >
            <circle r={discs[index].radius} style={{ fill: discs[index].colour }} />
            {index < NUMBERED && <text dy="0.35em">{index + 1}</text>}
          </g>
        ))}
      </svg>
      <Caption {...view} />
    </Card>
  );
}
