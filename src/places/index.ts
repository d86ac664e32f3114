import { boxAround, wrap } from './box';
import { FARTHEST, nameAmong } from './nearby';
import { storedTowns } from './store';

export { basemapOf, townsIn } from './basemap';
export { findPlaces } from './find';

/** "0.4 km north of Astoria". Nothing when no town is near. */
export function namePoint(latitude: number, longitude: number): string | undefined {
  const point: [number, number] = [wrap(longitude), latitude];
  return nameAmong(storedTowns(boxAround(point, FARTHEST)), point);
}
