import { cleanText } from '../../data/cells/text';
import { textOf } from '../../data/cells/value-row';
import { spanOf, type Row, type Span } from '../../data/row';
import { bracketedEntries, JOINED_ROWS, type ListEntry } from './brackets';
import type { Preferences } from './preferences';

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
const isVisibleAscii = (byte: number): boolean => byte > 32 && byte < 127;
/** `[`, `{`, `(` or `c(`. */
const opensList = ({ bytes, start }: Span): boolean =>
  (bytes[start] | 32) === 123 || bytes[bytes[start] === 99 ? start + 1 : start] === 40;

/**
 * Reads the items of a cell into the row at hand. How a cell is cut follows from that cell and the public list, never
 * from what other people name.
 */
export class ItemLister {
  private readonly mark: Uint8Array;
  private readonly atSeparator: Joiner;
  private atComma?: Joiner;

  constructor(
    private readonly separator: string,
    private readonly preferences: Preferences,
  ) {
    this.mark = spanOf(separator).bytes;
    this.atSeparator = new Joiner(separator, preferences.catalogue.idsHolding(separator));
  }

  read(row: Row): void {
    const stored = row.list(0);
    if (stored) return this.addAll(Array.from(stored, textOf));
    const cell = row.utf8(0);
    if (cell.start === cell.end) return;
    if (opensList(cell)) this.cellsIn(row.text(0)).forEach((text) => this.addAll(this.namesIn(text, row)));
    else if (this.atSeparator.longest > 1) this.addAll(this.split(row.text(0)));
    else this.splitInPlace(cell);
  }

  private addAll(names: string[]): void {
    for (const name of names) if (name !== '') this.preferences.addName(name);
  }

  private split(text: string): string[] {
    return this.separator === '' ? [text] : this.atSeparator.names(text.split(this.separator).map(cleanText));
  }

  private cellsIn(text: string): string[] {
    const { opening, glue } = JOINED_ROWS;
    const isJoined = text.startsWith(opening) && this.preferences.catalogue.ids.find(text) < 0;
    return isJoined ? text.slice(opening.length).split(glue) : [text];
  }

  private namesIn(text: string, row: Row): string[] {
    return /^(?:[[{]|c?\()/.test(text) ? this.mayBeBracketed(text, row) : this.split(text);
  }

  /** A cell may hold one list, or several between separators. An id such as `[other]` stays whole. */
  private mayBeBracketed(cell: string, row: Row): string[] {
    const { catalogue } = this.preferences;
    const listed = (text: string): string[] | undefined => {
      const entries = catalogue.ids.find(text) < 0 ? bracketedEntries(text) : undefined;
      if (!entries) return undefined;
      row.note(0, 'is a list in brackets, and was read as its entries', true);
      // Where ids are yet to come, the brackets around a lone entry may be part of one.
      return [...this.namesOf(entries), ...(entries.length === 1 && !catalogue.isWhole ? [text] : [])];
    };
    return listed(cell) ?? this.split(cell).flatMap((part) => listed(part) ?? [part]);
  }

  private namesOf(entries: ListEntry[]): string[] {
    const texts = entries.map(({ text }) => text);
    if (entries.some(({ isQuoted }) => isQuoted)) return texts;
    if (texts.length === 1) return this.split(texts[0]);
    return (this.atComma ??= new Joiner(',', this.preferences.catalogue.idsHolding(','))).names(texts);
  }

  /** The usual case, which makes no string. */
  private splitInPlace({ bytes, start, end }: Span): void {
    const { mark, preferences } = this;
    const first = mark[0] ?? -1;
    for (let stop = start; start < end; start = stop += mark.length) {
      while (stop < end && (bytes[stop] !== first || (mark.length > 1 && !isAt(mark, bytes, stop, end)))) stop++;
      let from = start;
      while (from < stop && bytes[from] === 32) from++;
      if (from === stop) continue;
      if (isVisibleAscii(bytes[from]) && isVisibleAscii(bytes[stop - 1])) preferences.add(bytes, from, stop);
      else this.addAll([cleanText(decoder.decode(bytes.subarray(from, stop)))]);
    }
  }
}

const isAt = (mark: Uint8Array, bytes: Uint8Array, at: number, end: number): boolean =>
  at + mark.length <= end && mark.every((byte, i) => bytes[at + i] === byte);

/** Puts together again the public ids that hold the separator, such as `Parks, trees`. The longest match wins. */
class Joiner {
  /** The most parts that an id has. */
  readonly longest: number = 1;
  private readonly ids = new Map<string, string>();
  private readonly firstParts = new Set<string>();

  constructor(
    private readonly separator: string,
    ids: string[],
  ) {
    for (const id of ids) {
      const parts = id.split(separator).map(cleanText);
      this.ids.set(parts.join(separator), id);
      this.firstParts.add(parts[0]);
      this.longest = Math.max(this.longest, parts.length);
    }
  }

  names(parts: string[]): string[] {
    const names: string[] = [];
    const idOf = (start: number, length: number): string | undefined =>
      this.ids.get(parts.slice(start, start + length).join(this.separator));
    for (let at = 0; at < parts.length;) {
      let length = this.firstParts.has(parts[at]) ? Math.min(this.longest, parts.length - at) : 1;
      while (length > 1 && idOf(at, length) === undefined) length--;
      names.push(length > 1 ? idOf(at, length)! : parts[at]);
      at += length;
    }
    return names;
  }
}
