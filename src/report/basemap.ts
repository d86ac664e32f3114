import { basemapOf } from '../places';
import { boxOf, eastOf } from '../places/box';
import type { Basemap } from '../places/types';
import type { Result } from '../release/result';
import { isOnGlobe } from './formats';

/** The share of people on each side that the map need not name. Noise alone puts some everywhere. */
const TRIM = 0.01;
/** In degrees. */
const MARGIN = 0.02;

/** The least and the most of the values, but for the outermost people. */
function middleOf(values: number[], people: number[]): number[] {
  const order = [...values.keys()].sort((a, b) => values[a] - values[b]);
  const total = people.reduce((sum, count) => sum + count, 0);
  let below = 0;
  const inner = order.filter((i) => (below += people[i]) >= TRIM * total && below - people[i] <= (1 - TRIM) * total);
  return inner.length > 0 ? [values[inner[0]], values[inner.at(-1)!]] : [];
}

/** The towns and coasts around the sites and the released demand. Nothing for results that are not on the globe. */
export function basemapFor(...results: Result[]): Basemap | undefined {
  const onGlobe = results.filter(isOnGlobe);
  const sites = onGlobe.flatMap(({ selected, existing = [] }) => [...selected, ...existing]);
  const points = sites.flatMap(({ point }) => (point ? [[point.latitude, point.longitude]] : []));
  const demand = onGlobe.flatMap((result) => result.demand ?? []);
  const [first] = [...points, ...demand];
  if (!first) return undefined;

  // Counted from the far side of the globe, so that 180° is no edge.
  const seam = first[1] - 180;
  const people = demand.map((place) => place[2]);
  const [[south, north], [west, east]] = [
    (place: number[]) => place[0],
    (place: number[]) => seam + eastOf(seam, place[1]),
  ].map((along) => {
    const values = [...points.map(along), ...middleOf(demand.map(along), people)].sort((a, b) => a - b);
    return [values[0] - MARGIN, values.at(-1)! + MARGIN];
  });
  return basemapOf(boxOf(west, south, east, north));
}
