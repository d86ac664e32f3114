// The shares of people within round distances of a site.
import type { VNode } from 'preact';
import type { Interval, Measure } from '../../src/release/measure';
import type { Result } from '../../src/release/result';
import { bandWarning, formatNumber, plural } from '../../src/report/words';
import { useSaved } from '../ui/hooks';
import { Card, Track } from '../ui/parts';
import { certaintyOf, formatRoughShare } from './steps';

type ShareWithin = NonNullable<Result['within']>[number];

export const SHARE_OF_PEOPLE: Measure = { name: 'people', unit: 'share', better: 'higher' };

/** In the result's own unit, which may be a travel table's. */
export function formatDistance(distance: number, { distances, measure }: Result, digits = 6): string {
  const unit = distances?.unit ?? (measure.unit === 'share' ? '' : measure.unit);
  return `${formatNumber(distance, digits)} ${unit}`.trim();
}

const relativeBand = ({ value, low, high }: Interval): number => (high - low) / Math.abs(value);

/** The share that a result leads with, where its mean's band is too wide to say much and the share's is narrower. */
export function leadingRing(result: Result): ShareWithin | undefined {
  const { within = [], measure, curve } = result;
  if (measure.unit === 'share' || !bandWarning(result)) return undefined;
  const ring = within.find(({ value }) => value >= 0.5) ?? within.at(-1);
  return ring && relativeBand(ring) < relativeBand(curve.at(-1)!) ? ring : undefined;
}

/** The distance that a result's picture draws: the question's own, until another is chosen. */
export function useDrawnDistance({ id, distances }: Result): [number | undefined, (distance: number) => void] {
  const [chosen, choose] = useSaved<number | null>(`within ${id}`, distances?.within ?? null);
  return [chosen ?? undefined, (distance) => choose(distance === chosen ? null : distance)];
}

/** The released shares, with the one that the question was about. */
function ringsOf({ within = [], distances, curve }: Result): ShareWithin[] {
  const asked = distances?.within === undefined ? [] : [{ ...curve.at(-1)!, distance: distances.within }];
  const others = within.filter(({ distance }) => distance !== distances?.within);
  return [...asked, ...others].sort((a, b) => a.distance - b.distance);
}

export function Within({ result, side }: { result: Result; side?: number }): VNode | null {
  const { within, estimated, existing = [], selected } = result;
  const [drawn, toggle] = useDrawnDistance(result);
  if (!within?.length) return null;
  const sites = `with all ${plural(selected.length + existing.length, 'site')}`;
  // A circle shows neither a time by road nor a distance along hidden axes, but zones can show both by their colour.
  const isDrawable = result.zones !== undefined || (result.space?.axes.length ?? Infinity) <= 2;
  return (
    <Card title="How near people are" side={side} aside={estimated ? `${sites}; estimates` : sites}>
      <div class="within" role="group" aria-label="Draw a distance">
        {ringsOf(result).map((ring) => {
          const [share, distance] = [formatRoughShare(ring.value), formatDistance(ring.distance, result)];
          return (
            <button
              title={`${share} of people are within ${distance} (${certaintyOf(ring, SHARE_OF_PEOPLE, result)})`}
              disabled={!isDrawable}
              aria-pressed={ring.distance === drawn}
              onClick={() => toggle(ring.distance)}
            >
              <b>{share}</b>{' '}
              <span class="quiet">
                within <bdi>{distance}</bdi>
              </span>
              <Track top={1} spans={{ gain: [0, ring.value], ...(!estimated && { whisker: [ring.low, ring.high] }) }} />
            </button>
          );
        })}
      </div>
    </Card>
  );
}
