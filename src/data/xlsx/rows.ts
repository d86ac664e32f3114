import type { CellStyle } from '../cells/style';
import { ValueRow } from '../cells/value-row';
import { READ_LIMITS } from '../limits';
import { readPart, type XmlHandler } from './archive';
import { CellText, isTrue, type Sheet, type Workbook } from './workbook';

const RECALCULATE = 'open the workbook in Excel, and save it';

/** What there is to say of a cell beside its value. */
const FLAWS = {
  error: 'holds an error such as #N/A',
  unsaved: `is a formula with no saved value: ${RECALCULATE}`,
  zero: `is a formula saved as 0 by a program that does not calculate: ${RECALCULATE}`,
};

export interface SheetRecord {
  /** As Excel numbers it. */
  line: number;
  isHidden: boolean;
  /** By column, with holes where cells are empty. */
  values: unknown[];
  styles: number[];
  flaws?: (keyof typeof FLAWS)[];
}

/** A block of merged cells, with both ends included. */
export interface MergedCells {
  lines: [number, number];
  columns: [number, number];
}

/** 27 for "AB12". */
function columnOf(reference: string): number {
  let column = 0;
  for (let at = 0; reference.charCodeAt(at) >= 65; at++) column = column * 26 + (reference.charCodeAt(at) & 31);
  return column - 1;
}

function mergeOf(range: string): MergedCells {
  const [from, to = from] = range.replaceAll('$', '').split(':');
  const lineOf = (reference: string): number => Number(reference.replace(/\D/g, ''));
  return { lines: [lineOf(from), lineOf(to)], columns: [columnOf(from), columnOf(to)] };
}

function valueOf(type: string, text: string, texts: readonly string[]): unknown {
  if (type === 's') return texts[Number(text)];
  if (type === 'b') return isTrue(text.trim()) ? 'TRUE' : 'FALSE';
  // As a floating-point number, a long id would lose digits.
  if (type !== 'n' || /^-?\d{16,}$/.test(text) || text.trim() === '') return text;
  const number = Number(text);
  return Number.isFinite(number) ? number : text;
}

/** The rows of a sheet, in batches. A formula counts as its last saved value. Merged cells are listed after the rows. */
export async function* sheetRecords(
  { path, texts, isUncalculated }: Workbook,
  sheet: Sheet,
  onMerge?: (merge: MergedCells) => void,
): AsyncGenerator<SheetRecord[]> {
  const records: SheetRecord[] = [];
  const text = new CellText();
  let record: SheetRecord = { line: 0, isHidden: false, values: [], styles: [] };
  let column = -1;
  let type = 'n';
  let style = 0;
  let hasFormula = false;
  let hasValue = false;

  function flawOf(content: string): keyof typeof FLAWS | undefined {
    if (type === 'e' && content !== '') return 'error';
    if (!hasFormula) return undefined;
    if (content === '') return type === 'str' && hasValue ? undefined : 'unsaved';
    return isUncalculated && content === '0' ? 'zero' : undefined;
  }

  function endCell(content: string): void {
    if (column > READ_LIMITS.columns) return;
    const flaw = flawOf(content);
    if (flaw) (record.flaws ??= [])[column] = flaw;
    if (content !== '') record.values[column] = valueOf(type, content, texts);
    if (style > 0) record.styles[column] = style;
  }

  const handler: XmlHandler = {
    open(tag, { r, t = 'n', s = '0', hidden, ref }) {
      text.open(tag);
      if (tag === 'c') {
        [column, type, style] = [r ? columnOf(r) : column + 1, t, Number(s)];
        hasFormula = hasValue = false;
      } else if (tag === 'row') {
        record = { line: Number(r) || record.line + 1, isHidden: isTrue(hidden), values: [], styles: [] };
        column = -1;
      } else if (tag === 'mergeCell' && ref) onMerge?.(mergeOf(ref));
      hasFormula ||= tag === 'f';
      hasValue ||= tag === 'v';
    },
    text: (piece) => text.add(piece),
    close(tag) {
      text.close(tag);
      if (tag === 'row') records.push(record);
      if (tag === 'c') endCell(text.take());
    },
  };
  const reading = readPart(path, sheet.part, handler);
  try {
    while (!(await reading.next()).done) yield records.splice(0);
  } finally {
    await reading.return(undefined);
  }
}

const DAY = 86_400_000;

/** The wanted cells of a sheet's row. */
export class SheetRow extends ValueRow {
  private record?: SheetRecord;

  constructor(
    style: CellStyle,
    private readonly wanted: readonly number[],
    private readonly dates: { styles: readonly boolean[]; is1904: boolean },
  ) {
    super(style);
  }

  load(record: SheetRecord): void {
    this.record = record;
    this.wanted.forEach((cell, column) => {
      const flaw = record.flaws?.[cell];
      this.values[column] = record.values[cell];
      if (flaw) this.note(column, FLAWS[flaw]);
    });
  }

  /** An error is missing in any language, and whatever the config lists. */
  override missing(column: number): boolean {
    return this.flaw(column) === 'error' || super.missing(column);
  }

  override category(column: number): string {
    return this.flaw(column) === 'error' ? '' : super.category(column);
  }

  override fault(column: number): string {
    const flaw = this.flaw(column);
    return flaw ? FLAWS[flaw] : super.fault(column);
  }

  time(column: number): number | undefined {
    const days = this.values[column];
    const { styles, is1904 } = this.dates;
    if (typeof days !== 'number' || !styles[this.record?.styles[this.wanted[column]] ?? 0]) return undefined;
    // Excel counts a 29 February 1900 that never was.
    const start = is1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, days < 61 ? 31 : 30);
    return start + Math.round(days * DAY);
  }

  private flaw(column: number): keyof typeof FLAWS | undefined {
    return this.record?.flaws?.[this.wanted[column]];
  }
}
