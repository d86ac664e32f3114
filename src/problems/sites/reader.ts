import type { Site } from '../../geometry/space';
import { withRoom } from '../../growable';
import { plural } from '../../words';
import { OUTSIDE, type Finding, type PeopleReader } from '../model';
import { pointReader } from './coordinates';
import { Locations, STEPS } from './locations';
import { pointsObjective } from './objective';
import { OutOfBounds } from './out-of-bounds';
import { PointCounts } from './point-counts';
import type { Setting } from './setting';

const PLACEHOLDER = 'it is at 0, 0, which stands for a missing place';

export function pointsReader(setting: Setting, likely: number): PeopleReader<Site> {
  const { spec, area } = setting;
  const space = setting.space!;
  const readPoint = pointReader(spec);
  const outOfBounds = new OutOfBounds(setting);
  const point = new Float64Array(space.axes);
  const entry = new Int32Array(space.axes + 1);
  let pointCounts: PointCounts | undefined;
  let rowsOf: Uint32Array | undefined;
  let inside = 0;
  let people = 0;
  let placeholders = 0;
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
      if (area && !area.contains(point[0], point[1])) {
        outOfBounds.add(point);
        return OUTSIDE;
      }
      if (point[0] === 0 && point[1] === 0 && space.globe) {
        placeholders++;
        return PLACEHOLDER;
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
    findings: () => [...outOfBounds.findings(inside), ...placeholderFindings(placeholders)],
    finish(candidates) {
      const blocks = (pointCounts ?? new PointCounts(space.axes)).blocks();
      const locations = new Locations(space, () => blocks, rowsOf?.subarray(0, people));
      return pointsObjective(setting, locations, people, candidates, likely);
    },
  };
}

function placeholderFindings(rows: number): Finding[] {
  const message = `Skipped ${plural(rows, 'row')} at latitude 0 and longitude 0. That is open sea, and what geocoders write for an address that they cannot find.`;
  return rows > 0 ? [{ severity: 'warning', message }] : [];
}
