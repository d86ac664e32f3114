import type { Result } from '../../src/release/result';
import { lonLatOf, peopleOf, sitesOf, type Space } from './plane';

/** Who goes where when only the first sites are open. It follows from the released demand, so it costs nothing. */
export interface Service {
  /** For each place of the demand, its nearest open site. */
  nearest: number[];
  /** For each open site. */
  people: (number | undefined)[];
}

/** Coordinates in which straight distances rank as the true ones do. */
function straighten(space: Space): (coordinates: number[]) => number[] {
  if (space.metric !== 'great-circle') return (coordinates) => coordinates;
  const lonLat = lonLatOf(space);
  return (coordinates) => {
    const [lon, lat] = lonLat(coordinates).map((degrees) => (degrees * Math.PI) / 180);
    return [Math.cos(lat) * Math.cos(lon), Math.cos(lat) * Math.sin(lon), Math.sin(lat)];
  };
}

/** For each place, the sites that in turn become its nearest as more open. Any position of the slider is then a look-up. */
function successions(space: Space, sites: number[][], demand: number[][]): number[][] {
  const straight = straighten(space);
  const points = sites.map(straight);
  const manhattan = space.metric === 'manhattan';
  return demand.map(straight).map((place) => {
    const nearer: number[] = [];
    let least = Infinity;
    points.forEach((site, index) => {
      let distance = 0;
      for (let axis = 0; axis < site.length && distance < least; axis++) {
        const gap = site[axis] - place[axis];
        distance += manhattan ? Math.abs(gap) : gap * gap;
      }
      if (distance >= least) return;
      least = distance;
      nearer.push(index);
    });
    return nearer;
  });
}

/** Gives the service for any number of open sites. */
export function servicesOf(result: Result): (open: number) => Service {
  const { space, demand, selected } = result;
  const turns = space && demand && successions(space, sitesOf(result), demand);
  return (open) => {
    const released = open >= selected.length ? selected.map(({ people }) => people) : [];
    if (!turns) return { nearest: [], people: released };
    const nearest = turns.map((sites) => sites.findLast((site) => site < open)!);
    const people = selected.slice(0, open).map(() => 0);
    nearest.forEach((site, place) => (people[site] += peopleOf(demand[place])));
    return { nearest, people: people.map((sum, site) => released[site] ?? sum) };
  };
}
