// Post-processing of the zones' noisy counts.
import type { Setting } from './setting';

/** Orders some zones along their longest direction. */
type Sorter = (zones: Int32Array) => void;

/**
 * Counts that are never negative, to a tenth of a person. Raising each negative count to 0 would invent people wherever
 * zones are empty. Here a shortfall is taken from the zone's neighbours instead: the total is handed down through ever
 * smaller groups of nearby zones, so every large group keeps its noisy sum, whose noise mostly cancels.
 */
export function pooled(setting: Setting, noisy: readonly number[], scale: number): number[] {
  const sort = sorterOf(setting);
  const people = noisy.map(() => 0);
  const sumOf = (zones: Int32Array): number => zones.reduce((sum, zone) => sum + noisy[zone], 0);
  function handDown(zones: Int32Array, total: number): void {
    if (total <= 0) return;
    const excess = (total - sumOf(zones)) / zones.length;
    if (zones.every((zone) => noisy[zone] + excess >= 0)) {
      for (const zone of zones) people[zone] = Math.round(10 * (noisy[zone] + excess)) / 10;
      return;
    }
    sort(zones);
    const [first, second] = [zones.subarray(0, zones.length >> 1), zones.subarray(zones.length >> 1)];
    const part = Math.max(0, Math.min(total, sumOf(first) + excess * first.length));
    handDown(first, part);
    handDown(second, total - part);
  }
  const all = Int32Array.from(noisy.keys());
  handDown(all, Math.max(1, scale, sumOf(all)));
  // The solver needs somebody, however little noise there is on an empty file.
  if (!people.some((count) => count > 0)) people[0] = 1;
  return people;
}

function sorterOf({ travel, zones: list }: Setting): Sorter {
  if (!travel) {
    const at = (zone: number): Float64Array => list!.places![zone]!.at;
    return (zones) => {
      const widths = at(zones[0]).map(
        (_, d) => highest(zones, (zone) => at(zone)[d]) + highest(zones, (zone) => -at(zone)[d]),
      );
      const longest = widths.indexOf(Math.max(...widths));
      zones.sort((a, b) => at(a)[longest] - at(b)[longest]);
    };
  }
  // A table has no axes. The difference of the trips to two sites at opposite ends of the group stands in for one.
  const { columns, longest } = travel;
  const nearestSite = (zone: number): Float64Array => columns.reduce((a, b) => (b[zone] < a[zone] ? b : a));
  const trip = (column: Float64Array, zone: number): number => Math.min(column[zone], 2 * longest);
  return (zones) => {
    const farthestFrom = (column: Float64Array): number => zones.reduce((a, b) => (column[b] > column[a] ? b : a));
    const start = nearestSite(farthestFrom(nearestSite(zones[0])));
    const end = nearestSite(farthestFrom(start));
    const along = (zone: number): number => trip(start, zone) - (end === start ? 0 : trip(end, zone));
    zones.sort((a, b) => along(a) - along(b));
  };
}

const highest = (zones: Int32Array, of: (zone: number) => number): number =>
  zones.reduce((most, zone) => Math.max(most, of(zone)), -Infinity);
