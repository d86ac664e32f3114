/** For each item, who wants it and how much: the entries from `starts[item]` up to `starts[item + 1]`. */
export interface Postings {
  starts: Uint32Array;
  groups: Int32Array;
  /** An entry's value is at `entry & mask`. Usually all are equal, and a mask of 0 spares the time of storing each. */
  units: Int32Array;
  mask: number;
  /** What each item alone is worth to everyone. No gain on any sample is larger. */
  totals: Float64Array;
  /** How many people name each item. */
  people: Uint32Array;
}

/**
 * Sorts what the rows name by item. `rows` holds triples of a row's group, its units, and where its items end in
 * `named`. A group appears once for an item, with its largest value: a repeat must not count twice in a gain.
 */
export function postingsOf(rows: Int32Array, named: Int32Array, items: number, sizes: Uint32Array): Postings {
  let mask = 0;
  for (let row = 0; row < rows.length && mask === 0; row += 3) if (rows[row + 1] !== rows[1]) mask = ~0;
  const postings = {
    starts: startsOf(named, items),
    groups: new Int32Array(named.length),
    units: new Int32Array(mask === 0 ? 1 : named.length),
    mask,
    totals: new Float64Array(items),
    people: new Uint32Array(items),
  };
  fill(postings, rows, named);
  mergeRepeats(postings, sizes);
  return postings;
}

function startsOf(named: Int32Array, items: number): Uint32Array {
  const starts = new Uint32Array(items + 1);
  for (let at = 0; at < named.length; at++) starts[named[at] + 1]++;
  for (let item = 1; item <= items; item++) starts[item] += starts[item - 1];
  return starts;
}

function fill({ starts, groups, units, mask }: Postings, rows: Int32Array, named: Int32Array): void {
  const next = starts.slice();
  for (let row = 0, at = 0; row < rows.length; row += 3) {
    for (; at < rows[row + 2]; at++) {
      const entry = next[named[at]]++;
      groups[entry] = rows[row];
      units[entry & mask] = rows[row + 1];
    }
  }
}

function mergeRepeats({ starts, groups, units, mask, totals, people }: Postings, sizes: Uint32Array): void {
  const lastEntry = new Int32Array(sizes.length).fill(-1);
  let kept = 0;
  for (let item = 0, entry = 0; item < totals.length; item++) {
    for (starts[item] = kept; entry < starts[item + 1]; entry++) {
      const group = groups[entry];
      const isRepeat = lastEntry[group] >= starts[item];
      const before = isRepeat ? units[lastEntry[group] & mask] : 0;
      const value = Math.max(before, units[entry & mask]);
      if (!isRepeat) {
        groups[(lastEntry[group] = kept++)] = group;
        people[item] += sizes[group];
      }
      units[lastEntry[group] & mask] = value;
      totals[item] += sizes[group] * (value - before);
    }
  }
  starts[totals.length] = kept;
}
