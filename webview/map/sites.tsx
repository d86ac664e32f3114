import type { VNode } from 'preact';
import { useId } from 'preact/hooks';
import type { Choice } from '../../src/release/result';
import { isOnScreen, type Viewport } from './camera';
import { overlap, pathOf, type Box, type XY } from './plane';
import { Icon, planeTransform } from './surface';

/** A site on the screen. */
export interface Mark {
  /** Its position among the selected. Existing sites count back from −1. */
  index: number;
  at: XY;
  radius: number;
  /** Where its number stands: within the mark, beside it, or nowhere for lack of room. */
  number?: 'inside' | 'beside';
  box: Box;
}

const NUMBERED = 9;

const around = ([x, y]: XY, reach: number): Box => ({
  left: x - reach,
  top: y - reach,
  right: x + reach,
  bottom: y + reach,
});

/** The more sites share the screen, the smaller they are, so that the demand shows between them. */
export function marksOf(sites: { index: number; at: XY }[], viewport: Viewport): Mark[] {
  const inView = sites.filter(({ at }) => isOnScreen(at, viewport, -NUMBERED));
  const fresh = inView.filter(({ index }) => index >= 0);
  const radiusFor = (count: number, share: number) =>
    Math.sqrt((viewport.width * viewport.height) / (count || 1)) * share;
  const small = Math.max(2, Math.min(5, radiusFor(fresh.length, 1 / 24)));
  const old = Math.max(1.5, Math.min(5.5, radiusFor(inView.length - fresh.length, 1 / 18)));
  const isClear = (site: (typeof sites)[number], box: Box, reach: number) =>
    fresh.every((other) => other === site || !overlap(box, around(other.at, reach)));
  const isApart = (site: (typeof sites)[number]) =>
    fresh.every(
      (other) => other === site || Math.hypot(other.at[0] - site.at[0], other.at[1] - site.at[1]) > 1.75 * NUMBERED,
    );
  // Marks of two sizes would seem to mean something, so all carry their number inside or none does.
  const inside = fresh.length < 100 && fresh.filter(isApart).length >= 0.75 * fresh.length;

  return sites.map((site) => {
    const { index, at } = site;
    const radius = index < 0 ? old : inside ? NUMBERED : small;
    const box = around(at, radius + 1);
    if (index < 0 || small <= 2.5 || !isOnScreen(at, viewport, -NUMBERED)) return { index, at, radius, box };
    if (inside) return { index, at, radius, box, number: 'inside' };
    const withNumber = { ...around(at, 7), right: at[0] + radius + 4 + 7 * String(index + 1).length };
    return isClear(site, withNumber, 7)
      ? { index, at, radius, box: withNumber, number: 'beside' }
      : { index, at, radius, box };
  });
}

interface SitesProps {
  marks: Mark[];
  active?: number;
  /** The places that the active site serves, on the screen. */
  served: XY[];
  isPinned?(index: number): boolean;
}

/** Existing sites are squares. */
export function ExistingSites({ marks }: { marks: Mark[] }): VNode {
  return (
    <g aria-hidden>
      {marks
        .filter(({ index }) => index < 0)
        .map(({ at: [x, y], radius }) => (
          <rect
            class="existing"
            x={x - radius}
            y={y - radius}
            width={2 * radius}
            height={2 * radius}
            stroke-width={Math.min(2, radius / 2)}
          />
        ))}
    </g>
  );
}

/** New sites are discs with a number. */
export function Sites({ marks, active, served, isPinned }: SitesProps): VNode {
  const current = marks.find(({ index }) => index === active);
  return (
    <g aria-hidden>
      {current && <path class="spokes" d={served.map((place) => `M${current.at}L${place}`).join('')} />}
      {marks
        .filter(({ index }) => index >= 0)
        .map(({ index, at, radius, number }) => (
          <g class={isPinned?.(index) ? 'site pinned' : 'site'} transform={`translate(${at})`}>
            <circle r={radius} stroke-width={Math.min(3, radius * 0.6)} />
            {number && (
              <text class={number} x={number === 'beside' ? radius + 3 : 0} dy="0.35em">
                {index + 1}
              </text>
            )}
          </g>
        ))}
      {current && <circle class="halo" cx={current.at[0]} cy={current.at[1]} r={current.radius + 4.5} />}
    </g>
  );
}

/** All that lies within some rings of the plane, with a line round the whole and none where they overlap. */
export function Reach({ path, viewport }: { path: string; viewport: Viewport }): VNode {
  const id = useId();
  const transform = planeTransform(viewport);
  return (
    <g class="reach" aria-hidden>
      <mask id={id}>
        <rect width="100%" height="100%" fill="white" />
        <path d={path} transform={transform} fill="black" />
      </mask>
      <path class="covered" d={path} transform={transform} />
      <g mask={`url(#${id})`}>
        <path class="edge" d={path} transform={transform} />
      </g>
    </g>
  );
}

/** The public outline. What lies outside it is veiled. */
export function Outline({ rings, viewport }: { rings: XY[][]; viewport: Viewport }): VNode {
  const path = pathOf(
    rings.map((ring) => ring.map(viewport.toScreen)),
    'Z',
  );
  return (
    <g class="outline" aria-hidden>
      <path class="veil" d={`M0 0H${viewport.width}V${viewport.height}H0Z${path}`} />
      <path class="edge" d={path} />
    </g>
  );
}

/** Nothing is fetched until someone clicks. The editor then opens the link in the browser. */
export function OsmLink({
  choice,
  tabIndex,
  text,
}: {
  choice: Choice;
  tabIndex?: number;
  text?: boolean;
}): VNode | null {
  if (!choice.point) return null;
  const [latitude, longitude] = [choice.point.latitude, choice.point.longitude].map((degrees) =>
    Number(degrees).toFixed(5),
  );
  const label = `Open ${choice.label} in OpenStreetMap`;
  return (
    <a
      class="osm"
      href={`https://www.openstreetmap.org/?mlat=${latitude}&mlon=${longitude}#map=16/${latitude}/${longitude}`}
      target="_blank"
      rel="noreferrer"
      aria-label={label}
      title={label}
      tabIndex={tabIndex}
    >
      {text && 'OpenStreetMap'}
      <Icon path="M7 4H3.5v8.5H12V9M9 3h4v4M13 3L7.5 8.5" />
    </a>
  );
}
