import type { TravelTable } from '../geometry/travel';
import { lackUnder, type Goal } from './goal';
import type { Oracle } from './oracle';

/** People by zone: entry i is `counts[i]` rows of `weights[i]` units each, in the table's zone `zones[i]`. */
export interface ZoneRows {
  zones: ArrayLike<number>;
  weights: ArrayLike<number>;
  counts: ArrayLike<number>;
}

/**
 * f(S) = Σ (weight − what the row lacks at its shortest trip to S), in whole units. What a row lacks starts at its
 * weight, only falls, and follows from its own zone and weight, so a person's gains add up to at most one UNIT.
 */
export class TableOracle<C> implements Oracle<C> {
  private readonly trips: Float64Array;
  private readonly lacks: Int32Array;
  private served = 0;

  constructor(
    private readonly table: Pick<TravelTable, 'columns'>,
    private readonly columnOf: (site: C) => number,
    private readonly rows: ZoneRows,
    private readonly goal: Goal,
  ) {
    this.trips = new Float64Array(rows.zones.length).fill(Infinity);
    this.lacks = Int32Array.from(rows.weights);
  }

  value(): number {
    return this.served;
  }

  gain(site: C): number {
    return this.visit(site, false);
  }

  reaches(site: C, need: number): boolean {
    return this.gain(site) >= need;
  }

  add(site: C): void {
    this.served += this.visit(site, true);
  }

  private visit(site: C, keep: boolean): number {
    const { trips, lacks, goal } = this;
    const { zones, weights, counts } = this.rows;
    const column = this.table.columns[this.columnOf(site)];
    let gain = 0;
    for (let entry = 0; entry < trips.length; entry++) {
      const trip = column[zones[entry]];
      if (!(trip < trips[entry])) continue;
      const lack = lackUnder(goal, weights[entry], trip);
      gain += counts[entry] * (lacks[entry] - lack);
      if (!keep) continue;
      trips[entry] = trip;
      lacks[entry] = lack;
    }
    return gain;
  }
}
