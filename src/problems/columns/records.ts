import { withRoom } from '../../growable';
import { stir } from '../../hash';
import { Column, MISSING, textKey } from './codings';

/** A candidate. Column 0 is the label. */
export interface Feature {
  name: string;
  column: number;
}

/** Private: one record for each person with a label, or for several who are alike. */
export interface Records {
  /** The label, then the features. */
  columns: Column[];
  /** The people of each record. */
  weights: Int32Array;
  people: number;
  /** People who have rows, but no label in any. */
  unlabelled: number;
}

/** Gathers rows of keys, and makes records of them. */
export class RecordBuilder {
  private length = 0;
  private readonly keys: Int32Array[];
  private counts = new Int32Array(0);
  /** Rows of one person form a chain. Both hold a row's number plus 1, or 0 for none. */
  private lastOf = new Int32Array(0);
  private before = new Int32Array(0);
  /** A hash of the id of each person who has several rows. */
  private salts = new Int32Array(0);

  constructor(columns: number) {
    this.keys = Array.from({ length: columns }, () => new Int32Array(0));
  }

  add(row: Int32Array, count: number, person?: number, id = ''): void {
    const { keys } = this;
    const at = this.length++;
    if (at === this.counts.length) {
      this.counts = withRoom(this.counts, at + 1);
      this.before = withRoom(this.before, at + 1);
      keys.forEach((column, i) => (keys[i] = withRoom(column, at + 1)));
    }
    for (let column = 0; column < row.length; column++) keys[column][at] = row[column];
    this.counts[at] = count;
    if (person === undefined) return;
    this.lastOf = withRoom(this.lastOf, person + 1);
    this.before[at] = this.lastOf[person];
    this.lastOf[person] = at + 1;
    if (this.before[at] > 0) (this.salts = withRoom(this.salts, person + 1))[person] = textKey(id);
  }

  /** It uses up the rows. */
  records(): Records {
    this.salts.forEach((salt, person) => {
      const last = this.lastOf[person];
      if (last > 0 && this.before[last - 1] > 0) this.merge(last, salt);
    });
    const { counts, length } = this;
    const labels = this.keys[0];
    const kept = new Int32Array(length);
    let [size, people, everyone] = [0, 0, 0];
    for (let row = 0; row < length; row++) {
      everyone += counts[row];
      if (counts[row] === 0 || labels[row] === MISSING) continue;
      people += counts[row];
      kept[size++] = row;
    }
    const compacted = (values: Int32Array): Int32Array => {
      if (size < length) for (let i = 0; i < size; i++) values[i] = values[kept[i]];
      return values.subarray(0, size);
    };
    const weights = compacted(counts);
    const columns = this.keys.map((keys) => new Column(compacted(keys)));
    return { columns, weights, people, unlabelled: everyone - people };
  }

  /**
   * Leaves a person one row, with their commonest value in each column. A tie goes to the first of their rows in an
   * order that is a hash of each row and their id: so no other person sways it, and tied columns come from the same
   * row. Without the id, all who answer alike would break a tie alike, and the tied column would seem to predict.
   */
  private merge(last: number, salt: number): void {
    const rows: { row: number; hash: number }[] = [];
    for (let next = last; next > 0; next = this.before[next - 1])
      rows.push({ row: next - 1, hash: this.keys.reduce((hash, keys) => stir(hash, keys[next - 1]), salt) });
    const byContent = (a: number, b: number): number => this.keys.reduce((sign, keys) => sign || keys[a] - keys[b], 0);
    rows.sort((a, b) => a.hash - b.hash || byContent(a.row, b.row));
    for (const keys of this.keys) keys[last - 1] = commonest(rows.map(({ row }) => keys[row]));
    for (const { row } of rows) this.counts[row] = Number(row === last - 1);
  }
}

/** Of those that are not missing. A tie goes to the earliest. */
function commonest(keys: number[]): number {
  if (keys.every((key) => key === keys[0])) return keys[0];
  const counts = new Map<number, number>();
  for (const key of keys) if (key !== MISSING) counts.set(key, (counts.get(key) ?? 0) + 1);
  let [best, most] = [MISSING, 0];
  for (const [key, count] of counts) if (count > most) [best, most] = [key, count];
  return best;
}
