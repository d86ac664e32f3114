import { Space } from '../geometry/space';
import { KM_PER_DEGREE, narrowing, wrap, type LonLat } from './box';
import type { Town } from './types';

/** In km. Beyond this, a town says little about where a point is. */
export const FARTHEST = 25;
/** The gazetteer places a town to about 100 m, so a shorter way has no direction. */
const SAME_PLACE = 0.15;
/** A city of this size is all around its districts, so it names a point only when it is twice as near as they are. */
const CITY = 500_000;
const DIRECTIONS = ['north', 'north-east', 'east', 'south-east', 'south', 'south-west', 'west', 'north-west'];

const globe = new Space({
  metric: 'great-circle',
  axes: [
    { name: 'latitude', low: -90, high: 90 },
    { name: 'longitude', low: -180, high: 180 },
  ],
});

/** "0.4 km north of Astoria", among `towns`. Nothing when none is near. */
export function nameAmong(towns: Town[], [longitude, latitude]: LonLat): string | undefined {
  const point = globe.site([latitude, longitude]);
  let best: { town: Town; km: number; score: number } | undefined;
  for (const town of towns) {
    if (Math.abs(town.at[1] - latitude) * KM_PER_DEGREE > (best?.score ?? FARTHEST)) continue;
    const km = globe.between(point, globe.site([town.at[1], town.at[0]]));
    const score = town.population > CITY ? 2 * km : km;
    if (km <= FARTHEST && score < (best?.score ?? Infinity)) best = { town, km, score };
  }
  if (!best) return undefined;
  const { town, km } = best;
  if (km < SAME_PLACE) return town.name;
  const bearing = Math.atan2(wrap(longitude - town.at[0]) * narrowing(latitude), latitude - town.at[1]);
  const direction = DIRECTIONS.at(Math.round((4 * bearing) / Math.PI));
  return `${Number(km.toFixed(km < 10 ? 1 : 0))} km ${direction} of ${town.name}`;
}
