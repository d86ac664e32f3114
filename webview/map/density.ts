import { mean, rollups, sort, sum } from 'd3-array';
import { Delaunay } from 'd3-delaunay';
import { peopleOf, type XY } from './plane';
import { weightedQuantile, type MapStage } from './stage';

/** A place's people, spread as a bell over about the distance to its neighbours. */
export interface Blob {
  at: XY;
  people: number;
  sigma: number;
}

export interface Density {
  blobs: Blob[];
  /** The ends of the colour scale, in people to a unit square of the plane. */
  low: number;
  high: number;
}

const NEIGHBOURS = 4;
/** The bell's width, as a share of the neighbours' distance: just enough for an even grid to look smooth. */
const SPREAD = 0.5;
/** The colour scale spans at least this ratio, so that it does not blow noise up into a pattern. */
const LEAST_RANGE = 30;
const MOST_RANGE = 10_000;

export function densityOf(demand: number[][], { plane, home }: MapStage): Density | undefined {
  // Places that differ only on hidden axes fall together.
  const places = rollups(
    demand.filter((place) => peopleOf(place) > 0),
    (group) => ({ at: plane.project(group[0]), people: sum(group, peopleOf) }),
    (place) => String(plane.project(place)),
  ).map(([, place]) => place);
  if (places.length === 0) return undefined;

  // Delaunay's tolerances suit pixels, whatever the plane's unit is.
  const size = Math.max(home.right - home.left, home.bottom - home.top);
  const mesh = Delaunay.from(
    places.map(({ at }) => [((at[0] - home.left) / size) * 1000, ((at[1] - home.top) / size) * 1000]),
  );
  // Seen along hidden axes, places lie closer together than they are.
  const spread = demand[0].length > 3 ? 2 * SPREAD : SPREAD;
  const blobs = places.map(({ at, people }, index) => {
    const others = [...mesh.neighbors(index)].filter((other) => other >= 0 && other !== index);
    const gaps = others.map((other) => Math.hypot(places[other].at[0] - at[0], places[other].at[1] - at[1]));
    return { at, people, sigma: spread * Math.min(mean(sort(gaps).slice(0, NEIGHBOURS)) ?? Infinity, size / 8) };
  });

  const peak = ({ people, sigma }: Blob) => people / (2 * Math.PI * sigma ** 2);
  const [typicalLow, typicalHigh] = [0.003, 0.85].map((share) =>
    weightedQuantile(blobs, share, peak, ({ people }) => people),
  );
  const high = 1.5 * typicalHigh;
  return { blobs, high, low: Math.max(high / MOST_RANGE, Math.min(typicalLow, high / LEAST_RANGE)) };
}
