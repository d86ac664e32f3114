import { Grid } from '../../geometry/grid';
import { Space, type Site } from '../../geometry/space';
import type { Choice } from '../../release/result';
import { columnsAt } from '../description';
import { OUTSIDE, type Model } from '../model';
import { coordinateColumns, pointReader } from './coordinates';
import { reader } from './reader';
import type { CandidatesSpec, KMediansSpec, SitesQuestion } from './schema';
import { simulate } from './simulate';
import { axisNames, faults } from './validate';

/** Sites that are close to people. */
export function sitesModel({ objective: spec, candidates }: SitesQuestion): Model<Site> {
  const space = spaceOf(spec);
  const grid = candidates.grid === undefined ? undefined : new Grid(space, candidates.grid);
  const ownColumns = coordinateColumns('candidates', candidates);
  const [idAt, labelAt] = columnsAfter(ownColumns.length || coordinateColumns('objective', spec).length, candidates);
  const readCandidate = pointReader(ownColumns.length > 0 ? candidates : spec);
  const point = new Float64Array(space.axes);
  return {
    decomposable: true,
    typicalShare: (k) => 0.25 / Math.sqrt(k),
    noun: 'site',
    measure: {
      name: spec.radius === undefined ? 'mean distance' : `mean distance, capped at ${spec.radius}`,
      unit: space.globe ? 'km' : '',
      better: 'lower',
    },
    faults: () => faults(spec, candidates),
    dataColumns: () => coordinateColumns('objective', spec),
    candidateColumns: () => [
      ...(ownColumns.length > 0 ? ownColumns : coordinateColumns('objective', spec)),
      ...columnsAt('candidates', candidates, ['id', 'label']),
    ],
    published: () => ({ space: space.region }),
    listed: () => grid,
    candidate(row, line) {
      const fault = readCandidate(row, point) ?? (space.contains(point) ? undefined : OUTSIDE);
      if (fault) return fault;
      const id = (idAt !== undefined && row.text(idAt)) || String(line);
      return space.site([...point], id, labelAt === undefined ? undefined : row.text(labelAt));
    },
    key: (site) => keyOf(space, site),
    show: (site) => show(space, site, site.id ?? String(grid?.indexOf(site)), idAt !== undefined),
    reader: () => reader(spec, space, grid),
    simulate: (simulation, emit) => simulate(space, simulation, (place) => emit(spec.point ? [place] : place)),
  };
}

export function spaceOf(spec: KMediansSpec): Space {
  const axes = axisNames(spec).map((name) => {
    // Missing bounds are a problem to report, not to trip over.
    const [low, high] = spec.bounds && Object.hasOwn(spec.bounds, name) ? spec.bounds[name] : [0, 1];
    return { name, low, high };
  });
  return new Space({ metric: spec.columns ? (spec.metric ?? 'euclidean') : 'great-circle', axes });
}

function columnsAfter(coordinates: number, { id, label }: CandidatesSpec): (number | undefined)[] {
  return [
    id === undefined ? undefined : coordinates,
    label === undefined ? undefined : coordinates + (id === undefined ? 0 : 1),
  ];
}

/** At a pole every longitude is one place. */
function keyOf(space: Space, { point }: Site): string {
  return space.globe && Math.abs(point[0]) === 90 ? String(point[0]) : point.join();
}

function show(space: Space, site: Site, id: string, named: boolean): Choice {
  const { axes } = space.region;
  // Fourteen digits drop the dust of a grid's arithmetic, and keep what a file gave.
  const point = site.id === undefined ? site.point.map((value) => Number(value.toPrecision(14))) : site.point;
  const position =
    point
      .slice(0, 3)
      .map((value) => Number(value.toPrecision(7)))
      .join(', ') + (axes.length > 3 ? ', …' : '');
  return {
    id,
    label: site.label || (named ? id : position),
    point: Object.fromEntries(axes.map(({ name }, axis) => [name, point[axis]])),
  };
}
