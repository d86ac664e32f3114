import { diameter } from '../../geometry/extent';
import { KdTree } from '../../geometry/kd-tree';
import { ray } from '../../geometry/refine';
import type { Site, Space } from '../../geometry/space';
import type { Bits } from '../../privacy/bits';
import type { Cell } from '../literal-row';
import type { Simulation } from '../model';
import { weightedPicker } from '../simulate';
import { simulatedCells } from './coordinates';
import { isInside, type Setting } from './setting';

const TOWNS = 30;
const PROBES_PER_PLACE = 4;
/** How often a point is drawn again when it falls outside the area. */
const TRIES = 1000;

type Emit = (cells: Cell[]) => void;

interface Town {
  centre: Site;
  people: number;
  spread: number;
}

/** Made-up places of people within the bounds. */
export function simulatePoints(setting: Setting, simulation: Simulation<Site>, emit: Emit): string {
  const space = setting.space!;
  const { rows, random } = simulation;
  const released = releasedTowns(space, simulation).filter(({ centre }) => isInside(setting, centre.point));
  const towns = released.length > 0 ? released : genericTowns(setting, simulation);
  const pick = weightedPicker(
    towns.map((town) => town.people),
    random,
  );
  for (let row = 0; row < rows; row++) {
    const { centre, spread } = towns[pick()];
    const { point } = ray(space, centre, random)(spread * Math.hypot(random.normal(), random.normal()));
    const place = isInside(setting, point) ? point : centre.point;
    emit(simulatedCells(setting.spec, place));
  }
  return released.length > 0
    ? 'People are drawn from the noisy demand layer of an earlier run.'
    : `People are drawn from a generic model: ${TOWNS} round clusters of unequal size, placed at random among the candidates.`;
}

function releasedTowns(space: Space, simulation: Simulation<Site>): Town[] {
  const { random } = simulation;
  const earlier = simulation.earlier.find(({ demand }) => demand?.length);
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

function genericTowns(setting: Setting, { candidates: { known }, random }: Simulation<Site>): Town[] {
  const space = setting.space!;
  const anywhere = (): Site => {
    for (let tries = 1; ; tries++) {
      const point = space.region.axes.map((_, axis) => space.coordinate(axis, 0.1 + 0.8 * random.fraction()));
      if (isInside(setting, point)) return space.site(point);
      if (tries === TRIES) return setting.grid!.at(random.below(setting.grid!.size));
    }
  };
  const centres = Array.from({ length: TOWNS }, () => (known ? known[random.below(known.length)] : anywhere()));
  const extent = Math.max(...centres.map((centre) => space.between(centre, centres[0]))) || diameter(space);
  return centres.map((centre, rank) => ({
    centre,
    people: 1 / (rank + 1),
    spread: extent * (0.01 + 0.04 * random.fraction()),
  }));
}

/** Made-up zones of people. */
export function simulateZones({ zones }: Setting, { rows, earlier, random }: Simulation<Site>, emit: Emit): string {
  const { ids, numbers } = zones!;
  const released = earlier.map((result) => result.zones).find((each) => each?.ids.some((id) => numbers.has(id)));
  const people = ids.map(() => (released ? 0 : Math.exp(random.normal())));
  released?.ids.forEach((id, i) => numbers.has(id) && (people[numbers.get(id)!] = released.people[i]));
  const pick = weightedPicker(people, random);
  for (let row = 0; row < rows; row++) emit([ids[pick()]]);
  return released
    ? "People are drawn from an earlier run's noisy counts of the zones."
    : 'People are drawn from a generic model: zones of unequal size, picked at random.';
}
