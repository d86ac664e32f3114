import type { LazyOracle } from '../../mechanisms/lazy-max';
import type { Item } from './catalogue';
import type { Postings } from './postings';
import type { Preferences } from './preferences';

/**
 * f(S) = Σ each person's `upTo` largest values in S. A value is at most one UNIT / `upTo`, so their gains add up to at
 * most one UNIT.
 */
export class ItemOracle implements LazyOracle<Item> {
  private readonly postings: Postings;
  /** The least of the values that count for each group, which a new one would push out. */
  private readonly least: Int32Array;
  private readonly counted?: LargestValues;
  /** Gains only fall, so the last one worked out for an item bounds the next. */
  private readonly lastGains: Float64Array;
  private readonly added = new Set<number>();
  private total = 0;

  /** `sizes` says how many people of each group count. */
  constructor(
    private readonly preferences: Preferences,
    private readonly sizes: Uint32Array,
    upTo: number,
    existing: readonly Item[],
  ) {
    this.postings = preferences.postings();
    this.least = new Int32Array(sizes.length);
    if (upTo > 1) this.counted = new LargestValues(this.postings, sizes.length, upTo);
    this.lastGains = this.postings.totals.slice();
    for (const item of existing) this.add(item);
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
    if (item < 0 || this.added.has(item)) return;
    const { starts, groups, units, mask } = this.postings;
    const { sizes, least, counted } = this;
    let gain = 0;
    for (let entry = starts[item], end = starts[item + 1]; entry < end; entry++) {
      const group = groups[entry];
      if (units[entry & mask] <= least[group]) continue;
      gain += sizes[group] * (units[entry & mask] - least[group]);
      least[group] = counted ? counted.push(group, units[entry & mask]) : units[entry & mask];
    }
    this.total += gain;
    this.added.add(item);
  }

  private gainOf(item: number): number {
    if (this.added.has(item)) return 0;
    const { starts, groups, units, mask } = this.postings;
    const { sizes, least, lastGains } = this;
    let gain = 0;
    for (let entry = starts[item], end = starts[item + 1]; entry < end; entry++) {
      gain += sizes[groups[entry]] * Math.max(0, units[entry & mask] - least[groups[entry]]);
    }
    return (lastGains[item] = gain);
  }
}

/** The `most` largest values of each group, rising. Only a group that names more items than that needs them kept. */
class LargestValues {
  private readonly starts: Int32Array;
  private readonly values: Int32Array;

  constructor(
    postings: Postings,
    groups: number,
    private readonly most: number,
  ) {
    const named = new Int32Array(groups);
    for (const group of postings.groups.subarray(0, postings.starts.at(-1))) named[group]++;
    let used = 0;
    this.starts = named.map((items) => (items > most ? (used += most) - most : -1));
    this.values = new Int32Array(used);
  }

  /** Puts a larger value in place of the least, and gives the new least. */
  push(group: number, value: number): number {
    const { values, most } = this;
    const start = this.starts[group];
    if (start < 0) return 0;
    let at = start;
    for (; at + 1 < start + most && values[at + 1] < value; at++) values[at] = values[at + 1];
    values[at] = value;
    return values[start];
  }
}
