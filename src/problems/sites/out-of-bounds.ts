import type { Finding } from '../model';
import { coordinateColumns } from './coordinates';
import { isInside, type Setting } from './setting';

/** Below this share of the rows, points outside the bounds are taken to be just that. */
const SUSPICIOUS = 0.2;

interface Cause {
  explains(point: Float64Array): boolean;
  message: string;
}

/** Looks for the mistake behind points that lie outside the bounds. For the analyst alone. */
export class OutOfBounds {
  private readonly causes: Cause[];
  private readonly explained: number[];
  private count = 0;

  constructor(setting: Setting) {
    this.causes = causesIn(setting);
    this.explained = this.causes.map(() => 0);
  }

  add(point: Float64Array): void {
    this.count++;
    const cause = this.causes.findIndex(({ explains }) => explains(point));
    if (cause >= 0) this.explained[cause]++;
  }

  findings(inside: number): Finding[] {
    if (this.count === 0 || this.count < SUSPICIOUS * (this.count + inside)) return [];
    const most = Math.max(...this.explained);
    const message =
      2 * most >= this.count
        ? this.causes[this.explained.indexOf(most)].message
        : 'Many rows lie outside the bounds. Check that the bounds cover the area you mean, and that these are the right columns.';
    return [{ severity: 'warning', message }];
  }
}

function causesIn(setting: Setting): Cause[] {
  const { spec, space } = setting;
  if (spec.crs !== undefined) {
    const message =
      'Many rows lie outside the bounds. Check "crs", that the easting comes first, and that the bounds are in degrees.';
    return [{ explains: () => true, message }];
  }
  const names = coordinateColumns('objective', spec).map(({ name }) => name);
  const axes = space!.region.axes.map(({ name }) => name);
  const quoted = names.map((name) => `"${name}"`).join(' and ');
  const swapped: Cause = {
    explains: ([a, b]) => isInside(setting, [b, a]),
    message:
      names.length === 1
        ? `The axes look swapped in ${quoted}. It is read as "POINT (lon lat)" or "lat, lon": check it and the bounds.`
        : `The axes look swapped: the rows would be inside the bounds with ${quoted} exchanged. Exchange them in the config.`,
  };
  const signs = axes.slice(0, 3).map((name, axis): Cause => ({
    explains: (point) =>
      isInside(
        setting,
        point.map((value, i) => (i === axis ? -value : value)),
      ),
    message: `A minus sign looks lost: the rows would be inside the bounds if "${names[axis] ?? name}" had the other sign. Correct the sign in the file or in the bounds.`,
  }));
  const projected: Cause = {
    explains: (point) => point.some((value) => Math.abs(value) > 360),
    message: `The values in ${quoted} are not degrees: they look like projected coordinates or packed integers, so this may be the wrong column. Name the columns in decimal degrees, or give their coordinate system as "crs".`,
  };
  const placeholder: Cause = {
    explains: (point) => point.every((value) => value === 0),
    message: `Many rows have 0 in ${quoted}, which often stands for a missing place. They lie outside the bounds, and are skipped.`,
  };
  return [placeholder, ...(axes.length === 2 ? [swapped] : []), ...signs, ...(space!.globe ? [projected] : [])];
}
