import { spanOf } from '../../data/row';
import { withRoom } from '../../growable';
import { combine, fingerprint } from '../../hash';
import type { Owner } from '../model';
import type { Catalogue, Item } from './catalogue';
import type { Names } from './names';
import { postingsOf, type Postings } from './postings';

/** What people want. A *group* is one person, or the identical people of a row with a count. */
export class Preferences {
  /** The `listed` items of the catalogue, under the same numbers, and then the others that people name. */
  readonly items: Names;
  readonly listed: number;
  /** Where each of those others is first named, for the data check. */
  readonly firstLines: number[] = [];
  private sizes = new Uint32Array(0);
  private groups = 0;
  /** The items that the rows name, one after another. */
  private named = new Int32Array(0);
  private mentions = 0;
  /** Where the items of the row at hand begin. */
  private rowStart = 0;
  /** Triples of a group, its units, and where the items end that are worth as much to it. */
  private rows = new Int32Array(0);
  private used = 0;
  private index?: Postings;

  constructor(readonly catalogue: Catalogue) {
    this.items = catalogue.ids.copy();
    this.listed = this.items.size;
  }

  /** −1 for a candidate that came late and that nobody names. */
  numberOf(item: Item): number {
    return typeof item === 'number' && item < this.listed ? item : this.items.find(this.catalogue.entry(item).id);
  }

  numberOfName(name: string): number {
    const { bytes, end } = spanOf(name);
    return this.items.add(bytes, 0, end);
  }

  /** Adds an item, by its name, to the row at hand. */
  add(bytes: Uint8Array, start: number, end: number): void {
    this.addNumber(this.items.add(bytes, start, end));
  }

  addName(name: string): void {
    this.addNumber(this.numberOfName(name));
  }

  addNumber(item: number): void {
    if (this.mentions === this.named.length) this.named = withRoom(this.named, this.mentions + 1);
    this.named[this.mentions++] = item;
  }

  get itemsInRow(): number {
    return this.mentions - this.rowStart;
  }

  dropRow(): void {
    this.mentions = this.rowStart;
  }

  /** `units` has one entry for all of the row's items, or one for each. */
  endRow({ person, count, line }: Owner, units: readonly number[]): void {
    const group = person ? person() : this.groups;
    if (group === this.groups) {
      if (group === this.sizes.length) this.sizes = withRoom(this.sizes, group + 1);
      this.sizes[this.groups++] = count;
    }
    while (this.listed + this.firstLines.length < this.items.size) this.firstLines.push(line);
    if (this.used + 3 * units.length > this.rows.length) this.rows = withRoom(this.rows, this.used + 3 * units.length);
    for (let i = 0; i < units.length; i++) {
      this.rows[this.used++] = group;
      this.rows[this.used++] = units[i];
      this.rows[this.used++] = this.mentions - (units.length - 1 - i);
    }
    this.rowStart = this.mentions;
  }

  groupSizes(): Uint32Array {
    return this.sizes.subarray(0, this.groups);
  }

  postings(): Postings {
    const [rows, named] = [this.rows.subarray(0, this.used), this.named.subarray(0, this.mentions)];
    return (this.index ??= postingsOf(rows, named, this.items.size, this.groupSizes()));
  }

  fingerprints(): Float64Array {
    const { starts, groups, units, mask } = this.postings();
    const prints = Float64Array.from(this.groupSizes());
    for (let item = 0; item < this.items.size; item++) {
      const letters = this.items.spelling(item);
      for (let entry = starts[item]; entry < starts[item + 1]; entry++) {
        prints[groups[entry]] = combine(prints[groups[entry]], fingerprint([...letters, units[entry & mask]]));
      }
    }
    return prints;
  }
}
