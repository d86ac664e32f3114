import type { LazyOracle } from '../../mechanisms/lazy-max';
import type { Item } from './catalogue';
import type { Postings } from './postings';
import type { Preferences } from './preferences';

/** f(S) = Σ each person's largest value in S. A value is at most one UNIT, so their gains add up to no more. */
export class ItemOracle implements LazyOracle<Item> {
  private readonly postings: Postings;
  private readonly best: Int32Array;
  /** Gains only fall, so the last one worked out for an item bounds the next. */
  private readonly lastGains: Float64Array;
  private total = 0;

  /** `sizes` says how many people of each group count. */
  constructor(
    private readonly preferences: Preferences,
    private readonly sizes: Uint32Array,
  ) {
    this.postings = preferences.postings();
    this.best = new Int32Array(sizes.length);
    this.lastGains = this.postings.totals.slice();
  }

  value(): number {
    return this.total;
  }

  gain(candidate: Item): number {
    const item = this.preferences.numberOf(candidate);
    return item < 0 ? 0 : this.gainOf(item);
  }

  atMost(candidate: Item): number {
    const item = this.preferences.numberOf(candidate);
    return item < 0 ? 0 : this.lastGains[item];
  }

  reaches(candidate: Item, need: number): boolean {
    const item = this.preferences.numberOf(candidate);
    return need <= 0 || (item >= 0 && this.lastGains[item] >= need && this.gainOf(item) >= need);
  }

  add(candidate: Item): void {
    const item = this.preferences.numberOf(candidate);
    if (item < 0) return;
    const { starts, groups, units } = this.postings;
    const { sizes, best } = this;
    let gain = 0;
    for (let entry = starts[item], end = starts[item + 1]; entry < end; entry++) {
      const rise = Math.max(0, units[entry] - best[groups[entry]]);
      best[groups[entry]] += rise;
      gain += sizes[groups[entry]] * rise;
    }
    this.total += gain;
  }

  private gainOf(item: number): number {
    const { starts, groups, units } = this.postings;
    const { sizes, best, lastGains } = this;
    let gain = 0;
    for (let entry = starts[item], end = starts[item + 1]; entry < end; entry++) {
      gain += sizes[groups[entry]] * Math.max(0, units[entry] - best[groups[entry]]);
    }
    return (lastGains[item] = gain);
  }
}
