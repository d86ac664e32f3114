import type { Site, Space } from './space';

/** `ticks` points along each axis, both bounds included. */
export class Grid {
  readonly size: number;
  /** A bound of −180° and one of 180° are one meridian, so the last tick is left out there. */
  private readonly counts: number[];

  constructor(
    private readonly space: Space,
    readonly ticks: number,
  ) {
    this.counts = Array.from(space.spans, (span, axis) =>
      space.globe && axis === 1 && span === 360 ? ticks - 1 : ticks,
    );
    this.size = this.counts.reduce((product, count) => product * count);
  }

  at(index: number): Site {
    const point = new Array<number>(this.space.axes);
    for (let axis = point.length - 1; axis >= 0; axis--) {
      point[axis] = this.space.coordinate(axis, (index % this.counts[axis]) / (this.ticks - 1));
      index = Math.floor(index / this.counts[axis]);
    }
    return this.space.site(point);
  }

  /** A point's id is its index. */
  hasId(id: string): boolean {
    return /^\d+$/.test(id) && Number(id) < this.size;
  }

  /** The number of a point of the grid. For any other place, that of a point next to it. */
  indexOf({ point }: Pick<Site, 'point'>): number {
    return point.reduce((index, value, axis) => index * this.counts[axis] + this.tickOf(axis, value), 0);
  }

  /** The numbers of the points 1, 2, 4, … ticks from a site along each axis, and of the diagonal ones next to it. */
  numbersAround(site: Site): number[] {
    const index = this.indexOf(site);
    const moves = site.point.map((value, axis) => {
      const stride = this.counts.slice(axis + 1).reduce((product, count) => product * count, 1);
      const tick = this.tickOf(axis, value);
      const within = (steps: number[]): number[] =>
        steps.filter((step) => tick + step >= 0 && tick + step < this.counts[axis]).map((step) => step * stride);
      return {
        near: within([-1, 1]),
        far: within([-2, 2, -4, 4, -8, 8].filter((step) => 64 * Math.abs(step) < this.ticks)),
      };
    });
    const diagonal = moves.flatMap((move, axis) =>
      move.near.flatMap((a) => moves[axis + 1]?.near.map((b) => a + b) ?? []),
    );
    return [...moves.flatMap(({ near, far }) => [...near, ...far]), ...diagonal].map((move) => index + move);
  }

  private tickOf(axis: number, value: number): number {
    const tick = Math.round(this.space.share(axis, value) * (this.ticks - 1));
    return this.counts[axis] < this.ticks ? tick % this.counts[axis] : Math.max(0, Math.min(this.ticks - 1, tick));
  }
}
