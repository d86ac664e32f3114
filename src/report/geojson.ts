import { InputError } from '../errors';
import type { Result } from '../release/result';
import { formatsFor, isOnGlobe } from './formats';

/** Bounds may run from 0° to 360°, which GeoJSON does not allow. */
const withinHalfTurn = (longitude: number): number =>
  longitude > 180 ? Number((longitude - 360).toFixed(10)) : longitude;

/** The sites as RFC 7946 points, longitude first. Existing ones come last, with rank 0. */
export function toGeoJson(result: Result): object {
  if (!isOnGlobe(result)) {
    const others = formatsFor(result).join(', ');
    throw new InputError(
      `Run ${result.id} has no latitudes and longitudes for GeoJSON. Export it as one of: ${others}.`,
    );
  }
  const { selected, existing = [] } = result;
  return {
    type: 'FeatureCollection',
    run: { id: result.id, private: result.private, spent: result.spent, unit: result.unit, reuses: result.reuses },
    features: [...selected, ...existing].map(({ id, label, point, price, people }, index) => ({
      type: 'Feature',
      geometry: point ? { type: 'Point', coordinates: [withinHalfTurn(point.longitude), point.latitude] } : null,
      properties: { rank: index < selected.length ? index + 1 : 0, id, label, price, people },
    })),
  };
}
