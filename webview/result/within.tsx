// The shares of people within round distances of a site.
import type { VNode } from 'preact';
import type { Interval, Measure } from '../../src/release/measure';
import type { Result } from '../../src/release/result';
import { bandWarning, formatNumber } from '../../src/report/words';
import { Card, Track } from '../ui/parts';
import { certaintyOf, formatRoughShare } from './steps';

type Ring = NonNullable<Result['within']>[number];

export const SHARE_OF_PEOPLE: Measure = { name: 'people', unit: 'share', better: 'higher' };

/** In the result's own unit, which may be a travel table's. */
export function formatDistance(distance: number, { distances, measure }: Result, digits = 6): string {
  const unit = distances?.unit ?? (measure.unit === 'share' ? '' : measure.unit);
  return `${formatNumber(distance, digits)} ${unit}`.trim();
}

const relativeBand = ({ value, low, high }: Interval): number => (high - low) / Math.abs(value);

/** The share that a result leads with, where its mean's band is too wide to say much and the share's is narrower. */
export function leadingRing(result: Result): Ring | undefined {
  const { within = [], measure, curve } = result;
  if (measure.unit === 'share' || !bandWarning(result)) return undefined;
  const ring = within.find(({ value }) => value >= 0.5) ?? within.at(-1);
  return ring && relativeBand(ring) < relativeBand(curve.at(-1)!) ? ring : undefined;
}

export function Within({ result, side }: { result: Result; side?: number }): VNode | null {
  const { within = [], estimated, existing, selected } = result;
  if (within.length === 0) return null;
  const sites = `with all ${formatNumber(selected.length + (existing?.length ?? 0))}`;
  return (
    <Card title="How near people are" side={side} aside={`${sites}; ${estimated ? 'estimates' : '95% intervals'}`}>
      <ul class="within">
        {within.map((ring) => {
          const [share, distance] = [formatRoughShare(ring.value), formatDistance(ring.distance, result)];
          return (
            <li title={`${share} of people are within ${distance} (${certaintyOf(ring, SHARE_OF_PEOPLE, result)})`}>
              <b>{share}</b> <span class="quiet">within {distance}</span>
              <Track top={1} spans={{ gain: [0, ring.value], ...(!estimated && { whisker: [ring.low, ring.high] }) }} />
            </li>
          );
        })}
      </ul>
    </Card>
  );
}
