import { max, median, sort } from 'd3-array';
import { Delaunay } from 'd3-delaunay';
import type { VNode } from 'preact';
import type { Result } from '../../src/release/result';
import { formatNumber } from '../../src/report/words';
import { isOnScreen, type Viewport } from './camera';
import { peopleOf, type XY } from './plane';
import { usualReach, type Service } from './service';
import type { MapStage } from './stage';

/** Beyond this, discs would be specks, and the zones are drawn as a density. It is also as many as have trips. */
const MOST_ZONES = 2000;
const BANDS = 5;

/** Zones as discs on the plane, whose areas are as their people. The largest come first, to lie beneath. */
export type Discs = { zone: number; at: XY; radius: number }[];

export function discsOf({ zones, demand }: Result, { plane, home }: MapStage): Discs | undefined {
  if (!zones || !demand?.length || demand.length > MOST_ZONES || plane.isLine) return undefined;
  const points = demand.map(plane.project);
  const side = Math.max(home.right - home.left, home.bottom - home.top);
  // Delaunay's tolerances suit pixels, whatever the plane's unit is.
  const mesh = Delaunay.from(points.map(([x, y]) => [((x - home.left) / side) * 1000, ((y - home.top) / side) * 1000]));
  const spacing = median(points, ([x, y], zone) => {
    const others = [...mesh.neighbors(zone)].filter((other) => other >= 0 && other !== zone);
    return median(others, (other) => Math.hypot(points[other][0] - x, points[other][1] - y));
  });
  const typical = median(demand, peopleOf)!;
  const perPerson = Math.min(
    (0.32 * (spacing || side)) / Math.sqrt(typical),
    side / 25 / Math.sqrt(max(demand, peopleOf)!),
  );
  const discs = demand.map((place, zone) => ({
    zone,
    at: points[zone],
    radius: perPerson * Math.sqrt(Math.max(0, peopleOf(place))),
  }));
  return sort(discs, ({ radius }) => -radius);
}

/** Round distances that part the zones' colours: the one that counts, or else even steps that suit the whole selection. */
export function breaksOf({ zones }: Result, { distances }: Service, within?: number): number[] {
  if (within !== undefined) return [within];
  const far = usualReach(distances, zones!.people);
  if (!(far > 0)) return [];
  const power = 10 ** Math.floor(Math.log10(far / BANDS));
  const step = power * [1, 2, 2.5, 5, 10].find((size) => size * power * BANDS >= far)!;
  return Array.from({ length: Math.min(BANDS - 1, Math.floor(far / step)) }, (_, band) => (band + 1) * step);
}

/** From `--near` to `--far`. */
export const bandColour = (band: number, breaks: number[]): string =>
  `color-mix(in oklch decreasing hue, var(--near), var(--far) ${(100 * band) / (breaks.length || 1)}%)`;

interface ZonesProps {
  discs: Discs;
  service: Service;
  breaks: number[];
  active?: number;
  viewport: Viewport;
}

export function Zones({ discs, service, breaks, active, viewport }: ZonesProps): VNode {
  // They grow more slowly than the map, so that zooming in parts them.
  const scale = viewport.scale / Math.sqrt(Math.max(1, viewport.camera.zoom));
  return (
    <g class="zones" aria-hidden>
      {discs.map(({ zone, at, radius }) => {
        const [x, y] = viewport.toScreen(at);
        const band = breaks.filter((distance) => distance < service.distances[zone]).length;
        const isOthers = active !== undefined && service.nearest[zone] !== active;
        return (
          isOnScreen([x, y], viewport, -radius * scale) && (
            <circle
              class={isOthers ? 'off' : undefined}
              cx={x}
              cy={y}
              r={Math.max(1.5, radius * scale)}
              style={{ fill: bandColour(band, breaks) }}
            />
          )
        );
      })}
    </g>
  );
}

export function ZonesKey({ breaks, unit }: { breaks: number[]; unit: string }): VNode {
  return (
    <span class="zones-key">
      Zones, sized by people (noisy)
      {breaks.length > 0 &&
        [...breaks, undefined].map((distance, band) => (
          <>
            <i style={{ background: bandColour(band, breaks) }} />
            {distance === undefined
              ? 'further'
              : band > 0
                ? formatNumber(distance)
                : `to ${formatNumber(distance)} ${unit}`}
          </>
        ))}
    </span>
  );
}
