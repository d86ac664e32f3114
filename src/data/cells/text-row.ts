import { spanOf, type NoteTaker, type Row, type Span } from '../row';
import { parseDegrees } from './degrees';
import { isAmbiguous, parseNumber, parseRange } from './number';
import { placeOf, type Crs, type Place } from './point';
import type { CellStyle } from './style';
import { canonical, isMissing, isMissingAnswer } from './text';

const FAULTS = {
  number: 'is not a number',
  degrees: 'is not a number of degrees',
  point: 'is not a point such as "POINT (lon lat)" or "lat, lon"',
};

const MARKED_MISSING = 'is marked as missing';
/** Of each column, so many spellings are remembered. */
const MOST_SPELLINGS = 4096;

interface Spelling {
  category: string;
  note?: string;
}

/** What a cell's text means, the same in every format. A format adds the text, and short cuts past it. */
export abstract class TextRow implements Row {
  private readonly askedAs: (keyof typeof FAULTS)[] = [];
  private placeFault?: string;

  private readonly spellings: { known: Map<string, Spelling>; categories: Set<string> }[] = [];
  private readonly noted: number[] = [];
  private readonly causes: (string | undefined)[] = [];
  private readonly isHarmless: boolean[] = [];

  constructor(public style: CellStyle) {}

  abstract text(column: number): string;

  utf8(column: number): Span {
    return spanOf(this.text(column));
  }

  missing(column: number): boolean {
    return this.style.missing ? this.isListed(column) : isMissing(this.text(column));
  }

  category(column: number): string {
    const text = this.text(column);
    const { category, note } = this.spellings[column]?.known.get(text) ?? this.spell(column, text);
    if (note) this.note(column, note, true);
    return category;
  }

  number(column: number): number {
    this.askedAs[column] = 'number';
    if (this.isListed(column)) return NaN;
    const text = this.text(column);
    if (!text.endsWith('%')) return parseNumber(text, this.style);
    const percent = parseNumber(text.slice(0, -1).trimEnd(), this.style);
    if (!Number.isNaN(percent)) this.note(column, 'has a percent sign, and was read without it: 35% as 35', true);
    return percent;
  }

  range(column: number): [low: number, high: number] | undefined {
    return this.isListed(column) ? undefined : parseRange(this.text(column), this.style);
  }

  degrees(column: number): number {
    this.askedAs[column] = 'degrees';
    return this.isListed(column) ? NaN : parseDegrees(this.text(column));
  }

  point(column: number, into: Float64Array, crs?: Crs): void {
    this.askedAs[column] = 'point';
    const { point, note, fault }: Place = this.isListed(column) ? {} : this.placeAt(column, crs);
    if (note) this.note(column, note, true);
    this.placeFault = fault;
    into[0] = point ? point[0] : NaN;
    into[1] = point ? point[1] : NaN;
  }

  list(_column: number): ArrayLike<unknown> | undefined {
    return undefined;
  }

  fault(column: number): string {
    const text = this.text(column);
    const askedAs = this.askedAs[column] ?? 'number';
    if (askedAs === 'point' && this.placeFault) return this.placeFault;
    if (text === '') return 'is empty';
    if (this.missing(column)) return MARKED_MISSING;
    if (askedAs === 'number' && isAmbiguous(text)) {
      return 'has a comma that could mark decimals or thousands: set "decimal" to "," or "."';
    }
    return askedAs === 'number' && this.range(column) ? 'is a range, not one number' : FAULTS[askedAs];
  }

  note(column: number, cause: string, isHarmless = false): void {
    if (this.causes[column] === undefined) this.noted.push(column);
    else if (isHarmless && !this.isHarmless[column]) return;
    this.causes[column] = cause;
    this.isHarmless[column] = isHarmless;
  }

  takeNotes(taker?: NoteTaker): void {
    while (this.noted.length > 0) {
      const column = this.noted.pop()!;
      taker?.(column, this.causes[column]!, this.isHarmless[column]);
      this.causes[column] = undefined;
    }
  }

  /** Whether the config's `missing` key lists the cell. A short cut to a number must ask, since -99 may be listed. */
  protected isListed(column: number): boolean {
    return this.style.missing !== undefined && this.style.missing.has(canonical(this.text(column)));
  }

  protected placeAt(column: number, crs?: Crs): Place {
    return placeOf(this.text(column), crs);
  }

  /** The category follows from the text alone. Earlier rows decide only whether a merge is worth a note. */
  private spell(column: number, text: string): Spelling {
    const { known, categories } = (this.spellings[column] ??= { known: new Map(), categories: new Set() });
    const isAbsent = this.style.missing ? this.isListed(column) : isMissingAnswer(text);
    const written = this.style.comma === 'decimal' ? text.replace(/^(-?\d+),0{1,2}$/, '$1') : text;
    const spelling: Spelling = { category: isAbsent ? '' : canonical(written) };
    if (isAbsent) spelling.note = text === '' ? undefined : MARKED_MISSING;
    else if (categories.has(spelling.category))
      spelling.note = 'differs from an earlier answer only in case, spaces or zeros, and counts as that answer';
    if (known.size < MOST_SPELLINGS) {
      known.set(text, spelling);
      categories.add(spelling.category);
    }
    return spelling;
  }
}
