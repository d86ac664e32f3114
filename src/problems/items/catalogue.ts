import { asCell } from '../../data/cells/text';
import { spanOf, type Row } from '../../data/row';
import type { Reason } from '../model';
import { Names } from './names';

/** So that a stream of any length takes bounded memory. */
const MOST_NUMBERED = 2 ** 17;

interface Entry {
  id: string;
  label: string;
}

/** A candidate: its number in the catalogue, or once that is full, its own texts. */
export type Item = number | Entry;

/** The public items. Numbers spare a run the making, hashing and collecting of a string for each. */
export class Catalogue {
  readonly ids = new Names();
  private readonly labels: string[] = [];

  constructor(private readonly hasLabels: boolean) {}

  /** Whether it has every id. Standard input comes after the people, and a long file fills it. */
  get isWhole(): boolean {
    return this.ids.size > 0 && this.ids.size < MOST_NUMBERED;
  }

  /** Lists an id that comes from no file. */
  add(id: string): Item {
    const { bytes, end } = spanOf(asCell(id));
    return this.ids.add(bytes, 0, end);
  }

  idsHolding(text: string): string[] {
    return text === '' ? [] : this.ids.holding(text);
  }

  /** Reads an id and any label. A repeat of an id gives the same item. */
  read(row: Row): Item | Reason {
    const { bytes, start, end } = row.utf8(0);
    if (start === end) return 'the id is empty';
    const label = this.hasLabels ? row.text(1) : '';
    if (this.ids.size === MOST_NUMBERED) {
      const id = row.text(0);
      const number = this.ids.find(id);
      return number < 0 ? { id, label: label || id } : number;
    }
    const number = this.ids.add(bytes, start, end);
    if (this.hasLabels) this.labels[number] ??= label;
    return number;
  }

  entry(item: Item): Entry {
    if (typeof item !== 'number') return item;
    const id = this.ids.text(item);
    return { id, label: this.labels[item] || id };
  }
}
