import { diameter } from '../../geometry/extent';
import { KdTree } from '../../geometry/kd-tree';
import { ray } from '../../geometry/refine';
import type { Site, Space } from '../../geometry/space';
import type { Bits } from '../../privacy/bits';
import type { Simulation } from '../model';
import { weightedPicker } from '../simulate';

const TOWNS = 30;
const PROBES_PER_PLACE = 4;

interface Town {
  centre: Site;
  people: number;
  spread: number;
}

/** Made-up places of people within the bounds. */
export function simulate(space: Space, simulation: Simulation<Site>, emit: (point: number[]) => void): string {
  const { rows, random } = simulation;
  const released = releasedTowns(space, simulation);
  const towns = released.length > 0 ? released : genericTowns(space, simulation);
  const pick = weightedPicker(
    towns.map((town) => town.people),
    random,
  );
  for (let row = 0; row < rows; row++) {
    const { centre, spread } = towns[pick()];
    const { point } = ray(space, centre, random)(spread * Math.hypot(random.normal(), random.normal()));
    emit(space.contains(point) ? point : centre.point);
  }
  return released.length > 0
    ? 'People are drawn from the noisy demand layer of an earlier run.'
    : `People are drawn from a generic model: ${TOWNS} round clusters of unequal size, placed at random among the candidates.`;
}

function releasedTowns(space: Space, simulation: Simulation<Site>): Town[] {
  const { random } = simulation;
  const earlier = simulation.earlier.find(({ demand }) => demand);
  const names = ({ axes }: Space['region']): string => JSON.stringify(axes.map(({ name }) => name));
  if (!earlier?.space || !earlier.demand || names(earlier.space) !== names(space.region)) return [];
  const places = earlier.demand.filter(
    (place) => place.length === space.axes + 1 && place[space.axes] > 0 && space.contains(place),
  );
  const centres = places.map((place) => space.site(place.slice(0, -1)));
  const spreads = cellSizes(space, centres, random);
  return centres.map((centre, i) => ({ centre, people: places[i][space.axes], spread: spreads[i] / 2 }));
}

/** For each place, the distance to the nearest in another of a few random parts: about that to its neighbours. */
function cellSizes(space: Space, places: Site[], random: Bits): number[] {
  const part = places.map(() => random.below(PROBES_PER_PLACE));
  const others = Array.from({ length: PROBES_PER_PLACE }, (_, p) =>
    KdTree.ofSites(
      space,
      places.filter((_, i) => part[i] !== p),
    ),
  );
  const gaps = places.map(({ at }, i) => others[part[i]].smallestGap(at));
  return gaps.map((gap) => (gap === Infinity ? 0 : space.distance(gap)));
}

function genericTowns(space: Space, { candidates: { known }, random }: Simulation<Site>): Town[] {
  const anywhere = (): Site =>
    space.site(space.region.axes.map((_, axis) => space.coordinate(axis, 0.1 + 0.8 * random.fraction())));
  const centres = Array.from({ length: TOWNS }, () => (known ? known[random.below(known.length)] : anywhere()));
  const extent = Math.max(...centres.map((centre) => space.between(centre, centres[0]))) || diameter(space);
  return centres.map((centre, rank) => ({
    centre,
    people: 1 / (rank + 1),
    spread: extent * (0.01 + 0.04 * random.fraction()),
  }));
}
