import type { Column } from './codings';

/** Private: the records, in cells that agree on some coded columns. A person is in one cell, by their own record. */
export class Cells {
  private constructor(
    readonly classes: number,
    /** These three go cell by cell. */
    readonly records: Int32Array,
    readonly labels: Int32Array,
    readonly weights: Int32Array,
    /** Where each cell ends in them. */
    readonly ends: Int32Array,
  ) {}

  /** Everyone in one cell. */
  static of(classes: number, labels: Int32Array, weights: Int32Array): Cells {
    const records = labels.map((_, record) => record);
    return new Cells(classes, records, labels, weights, Int32Array.from(labels.length > 0 ? [labels.length] : []));
  }

  split(column: Column, coding: number): Cells {
    const { records, ends } = this;
    const codeOf = column.under(coding);
    const latest = new Int32Array(codeOf.length).fill(-1);
    const cellOf = new Int32Array(records.length);
    const places = new Int32Array(records.length + 1);
    let cells = 0;
    for (let old = 0, i = 0; old < ends.length; old++) {
      for (const first = cells; i < ends[old]; i++) {
        const code = codeOf[column.codes[records[i]]];
        if (latest[code] < first) latest[code] = cells++;
        places[(cellOf[i] = latest[code]) + 1]++;
      }
    }
    for (let cell = 1; cell < cells; cell++) places[cell] += places[cell - 1];
    const [moved, labels, weights] = [0, 1, 2].map(() => new Int32Array(records.length));
    for (let i = 0; i < records.length; i++) {
      const place = places[cellOf[i]]++;
      moved[place] = records[i];
      labels[place] = this.labels[i];
      weights[place] = this.weights[i];
    }
    return new Cells(this.classes, moved, labels, weights, places.slice(0, cells));
  }

  /** The people whose value is not the commonest in their cell. A person adds 0 or 1. Counting may stop past `enough`. */
  dissenters({ keys, codes }: Column, enough: number): number {
    const { records, weights, ends } = this;
    const people = new Int32Array(keys.length);
    const countedIn = new Int32Array(keys.length);
    let dissenters = 0;
    for (let cell = 0, i = 0; cell < ends.length && dissenters <= enough; cell++) {
      let most = 0;
      for (; i < ends[cell]; i++) {
        const code = codes[records[i]];
        people[code] = weights[i] + (countedIn[code] === cell ? people[code] : 0);
        countedIn[code] = cell;
        most = Math.max(most, people[code]);
        dissenters += weights[i];
      }
      dissenters -= most;
    }
    return dissenters;
  }

  /** Gives each cell's people in each class, and in all. */
  forEach(visit: (counts: Int32Array, people: number, cell: number) => void): void {
    const counts = new Int32Array(this.classes);
    for (let cell = 0, i = 0; cell < this.ends.length; cell++) {
      let people = 0;
      for (counts.fill(0); i < this.ends[cell]; i++) {
        counts[this.labels[i]] += this.weights[i];
        people += this.weights[i];
      }
      visit(counts, people, cell);
    }
  }
}
