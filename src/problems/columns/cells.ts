import { CODINGS, type Column } from './codings';

const oneCell = ({ length }: Int32Array): Int32Array => Int32Array.from(length > 0 ? [length] : []);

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
    const records = new Int32Array(labels.length);
    for (let record = 0; record < records.length; record++) records[record] = record;
    return new Cells(classes, records, labels, weights, oneCell(records));
  }

  split(column: Column, coding: number): Cells {
    const { records, ends } = this;
    const { codes } = column;
    const codeOf = column.under(coding);
    const latest = new Int32Array(codeOf.length).fill(-1);
    const cellOf = new Int32Array(records.length);
    const places = new Int32Array(records.length + 1);
    let cells = 0;
    for (let old = 0, i = 0; old < ends.length; old++) {
      for (const first = cells; i < ends[old]; i++) {
        const code = codeOf[codes[records[i]]];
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

  /**
   * The same cells, where one record stands for all in its cell with its label and its value in a column. Counts by
   * that column stay the same, and take far fewer steps.
   */
  condensed({ keys, codes }: Column): Cells {
    const { classes, records, ends } = this;
    const kinds = keys.length * classes;
    if (kinds > records.length) return this;
    const room = Math.min(records.length, kinds * ends.length);
    const into = new Cells(classes, new Int32Array(room), new Int32Array(room), new Int32Array(room), ends.slice());
    const latest = new Int32Array(kinds).fill(-1);
    for (let cell = 0; cell < ends.length; cell++) this.condense(cell, codes, latest, into);
    const used = (values: Int32Array): Int32Array => values.subarray(0, into.ends.at(-1));
    return new Cells(classes, used(into.records), used(into.labels), used(into.weights), into.ends);
  }

  /** Everyone in one cell, where one record stands for all with its label and its values in some columns. */
  alikeIn(columns: readonly Column[]): Cells {
    if (columns.length === 0) return this;
    const apart = columns.slice(1).reduce<Cells>((cells, column) => cells.split(column, CODINGS - 1), this);
    const { records, labels, weights } = apart.condensed(columns[0]);
    return new Cells(this.classes, records, labels, weights, oneCell(records));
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

  /** `latest` is where each pair of code and label was last put. */
  private condense(cell: number, codes: Int32Array, latest: Int32Array, into: Cells): void {
    const { classes, records, labels, weights, ends } = this;
    const sums = into.weights;
    const first = cell === 0 ? 0 : into.ends[cell - 1];
    let next = first;
    for (let i = cell === 0 ? 0 : ends[cell - 1], end = ends[cell]; i < end; i++) {
      const kind = codes[records[i]] * classes + labels[i];
      let place = latest[kind];
      if (place < first) {
        place = latest[kind] = next++;
        into.records[place] = records[i];
        into.labels[place] = labels[i];
      }
      sums[place] += weights[i];
    }
    into.ends[cell] = next;
  }
}
