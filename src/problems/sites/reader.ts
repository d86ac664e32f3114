import { diameter } from '../../geometry/extent';
import type { Grid } from '../../geometry/grid';
import type { Site, Space } from '../../geometry/space';
import { withRoom } from '../../growable';
import { OUTSIDE, type PeopleReader } from '../model';
import { coordinateColumns, pointReader } from './coordinates';
import { Locations, STEPS } from './locations';
import { sitesObjective } from './objective';
import { OutOfBounds } from './out-of-bounds';
import { PointCounts } from './point-counts';
import type { KMediansSpec } from './schema';

export function reader(spec: KMediansSpec, space: Space, grid: Grid | undefined): PeopleReader<Site> {
  const readPoint = pointReader(spec);
  const outOfBounds = new OutOfBounds(
    space,
    coordinateColumns('objective', spec).map(({ name }) => name),
  );
  const point = new Float64Array(space.axes);
  const entry = new Int32Array(space.axes + 1);
  let pointCounts: PointCounts | undefined;
  let rowsOf: Uint32Array | undefined;
  let inside = 0;
  let people = 0;
  return {
    add(row, owner) {
      const fault = readPoint(row, point);
      if (fault) return fault;
      for (let axis = 0; axis < space.axes; axis++) {
        const share = space.share(axis, point[axis]);
        if (!(share >= 0 && share <= 1)) {
          outOfBounds.add(point);
          return OUTSIDE;
        }
        entry[axis] = share * STEPS + 0.5;
      }
      inside++;
      if (owner.person) {
        const person = (entry[space.axes] = owner.person());
        rowsOf = withRoom(rowsOf ?? new Uint32Array(0), person + 1);
        if (rowsOf[person]++ === 0) people++;
      } else {
        people += owner.count;
      }
      (pointCounts ??= new PointCounts(space.axes + (rowsOf ? 1 : 0))).add(entry, 0, owner.count);
      return undefined;
    },
    findings: () => outOfBounds.findings(inside),
    finish(candidates) {
      const blocks = (pointCounts ?? new PointCounts(space.axes)).blocks();
      const locations = new Locations(space, () => blocks, rowsOf?.subarray(0, people));
      const cap = Math.min(diameter(space), spec.radius ?? Infinity);
      return sitesObjective({ space, cap, grid }, locations, people, candidates);
    },
  };
}
