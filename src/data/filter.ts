import { InputError } from '../errors';
import { dateReader } from './cells/date';
import { asCell, canonical } from './cells/text';
import { textOf } from './cells/value-row';
import { nearest, quoted } from './names';
import type { Row } from './row';
import { Skips } from './skips';
import type { FileFinding } from './table';
import { conditionsOf, whereFaults, type Condition, type Where } from './where';

/** Of each column, so many different cells are remembered, to judge them fast and to explain a filter that fails. */
const MOST_REMEMBERED = 4096;
/** Such as 1,5 or $7. It is short, since a long id must be compared as text. */
const MARKED_NUMBER = /^(?=.*[^\d.-])[^a-z]{2,15}$/i;
const TRUTHS = ['1', '0', 'yes', 'no', 'y', 'n', 't', 'f'];

/** One entry of a filter. */
interface CellTest {
  readonly name: string;
  /** Whether the cell matches, or why that cannot be told. */
  judge(row: Row, column: number): boolean | string;
  /** Why none of the cells matched, if none did. It never quotes one. */
  whyNone(): string | undefined;
  /** Of several values, those that no cell had. */
  unmatched?(): string[];
}

class ValueTest implements CellTest {
  readonly name: string;
  /** Only what follows from a cell's text alone is remembered, so that no row is judged by an earlier one. */
  private readonly seen = new Map<string, { answer: string; mayBeNumber: boolean }>();
  private readonly matched = new Set<string>();
  private readonly values: Set<string>;
  private readonly hasNumbers: boolean;

  constructor(private readonly condition: Condition & { kind: 'values' }) {
    this.name = condition.name;
    this.values = new Set(condition.values);
    this.hasNumbers = condition.written.some((each) => typeof each === 'number');
  }

  judge(row: Row, column: number): boolean {
    const value = this.valueOf(row, column);
    if (!this.values.has(value)) return false;
    this.matched.add(value);
    return true;
  }

  whyNone(): string | undefined {
    if (this.matched.size > 0) return undefined;
    const cells = [...this.seen.keys()].map(canonical).filter((cell) => cell !== '');
    const some = (test: (value: string) => boolean): boolean => this.condition.values.some(test);
    const none = `No cell of ${quoted(this.name)} is ${this.condition.written
      .slice(0, 5)
      .map((each) => JSON.stringify(each))
      .join(' or ')}.`;
    if (cells.length === 0) return `${none} They are all empty.`;
    if (some((value) => /^(true|false)$/.test(value)) && cells.some((cell) => TRUTHS.includes(cell)))
      return `${none} It spells true and false in another way, such as 1 and 0: use its spelling.`;
    if (some((value) => /^[<>]/.test(value))) return `${none} For a range, write { "from": …, "below": … }.`;
    if (some((value) => value.length > 2 && cells.some((cell) => cell.includes(value))))
      return `${none} Some cells hold that and more, but the whole cell must match. For dates, use "from" and "below".`;
    if (some((value) => value.length > 2 && nearest(value, cells) !== undefined))
      return `${none} Some cells are spelled nearly so: check the spelling.`;
    return `${none} Check that it is the right column, and whether it holds codes in place of names.`;
  }

  unmatched(): string[] {
    const isMatched = (each: unknown): boolean => this.matched.has(canonical(asCell(each)));
    return this.condition.written.filter((each) => !isMatched(each)).map((each) => JSON.stringify(each));
  }

  /** The cell, in the form in which the config would list it. */
  private valueOf(row: Row, column: number): string {
    const text = row.text(column);
    let known = this.seen.get(text);
    if (!known) {
      known = { answer: canonical(text), mayBeNumber: MARKED_NUMBER.test(text) };
      if (this.seen.size < MOST_REMEMBERED) this.seen.set(text, known);
    }
    if (this.values.has(known.answer)) return known.answer;
    if (this.values.has('') && row.category(column) === '') return '';
    const time = row.time?.(column);
    if (time !== undefined) return textOf(new Date(time));
    return known.mayBeNumber && this.hasNumbers ? String(row.number(column)) : known.answer;
  }
}

class RangeTest implements CellTest {
  readonly name: string;
  private readonly readDate;
  private readonly cells = { inside: 0, under: 0, over: 0, unread: 0 };
  private fault = '';

  constructor(private readonly range: Condition & { kind: 'numbers' | 'dates' }) {
    this.name = range.name;
    this.readDate = range.kind === 'dates' ? dateReader(range.format) : undefined;
  }

  judge(row: Row, column: number): boolean | string {
    const { from, below } = this.range;
    const value = this.readDate ? (row.time?.(column) ?? this.readDate(row.text(column))) : row.number(column);
    if (!Number.isNaN(value) && !(this.readDate && row.missing(column))) return this.place(value);
    if (row.missing(column)) return false;
    // A cell such as "> 89" is judged if all that it can mean lies on one side.
    const [low, high] = (!this.readDate && row.range(column)) || [NaN, NaN];
    if (high < from || low >= below || (low >= from && (high < below || below === Infinity)))
      return this.place(Number.isFinite(low) ? low : high);
    this.cells.unread++;
    return (this.fault = `${quoted(this.name)}, in "where", ${this.readDate ? this.dateFault() : row.fault(column)}`);
  }

  whyNone(): string | undefined {
    const { inside, under, over, unread } = this.cells;
    if (inside > 0) return undefined;
    if (unread > under + over) return `${this.fault}.`;
    if (under + over === 0) return `Every cell of ${quoted(this.name)} is empty or missing.`;
    const side = over === 0 ? 'comes before "from"' : under === 0 ? 'is at or past "below"' : 'lies outside the range';
    const cure = this.readDate ? 'the year, and the order of day and month' : 'its unit';
    return `Every value of ${quoted(this.name)} ${side}. Check ${cure}.`;
  }

  private place(value: number): boolean {
    if (value < this.range.from) this.cells.under++;
    else if (value >= this.range.below) this.cells.over++;
    else return ++this.cells.inside > 0;
    return false;
  }

  private dateFault(): string {
    const { format } = this.range;
    if (format === undefined) return 'is not a date such as 2024-01-31: give its "format", such as "M/D/YYYY"';
    return `is not a date in the "format" ${quoted(format)}`;
  }
}

/** Applies a config's `where`. It judges each row by its own cells, and remembers only what the data check shows. */
export class RowFilter {
  /** The rows that do not match, by the first entry that they fail. */
  readonly leftOut = new Skips();
  matched = 0;
  hasJudged = false;
  private readonly tests: CellTest[];
  private readonly reasons: { other: string; missing: string }[];

  /** The filter's columns are the row's from `firstColumn` on. */
  constructor(
    where: Where,
    private readonly firstColumn: number,
  ) {
    const [fault] = whereFaults(where);
    if (fault) throw new InputError(fault.message, fault.key);
    this.tests = conditionsOf(where).map((each) =>
      each.kind === 'values' ? new ValueTest(each) : new RangeTest(each),
    );
    this.reasons = this.tests.map(({ name }) => ({
      other: `${quoted(name)} does not match`,
      missing: `${quoted(name)} is empty or missing`,
    }));
  }

  /** Whether the row matches every entry, or why that cannot be told. */
  judge(row: Row, line: number): boolean | string {
    this.hasJudged = true;
    let failed = -1;
    let fault: string | undefined;
    for (let i = 0; i < this.tests.length; i++) {
      const verdict = this.tests[i].judge(row, this.firstColumn + i);
      if (typeof verdict === 'string') fault ??= verdict;
      else if (!verdict && failed < 0) failed = i;
    }
    if (failed < 0) return fault ?? ++this.matched > 0;
    const { other, missing } = this.reasons[failed];
    this.leftOut.add(row.missing(this.firstColumn + failed) ? missing : other, line);
    return false;
  }

  findings(): FileFinding[] {
    if (this.matched === 0) {
      const cause = this.tests.map((test) => test.whyNone()).find(Boolean);
      const together = 'Each entry matches some rows, but no row matches them all.';
      return [{ severity: 'unfit', message: `No row matches "where". ${cause ?? together}` }];
    }
    return this.tests.flatMap((test): FileFinding[] => {
      const values = test.unmatched?.().slice(0, 5).join(' or ');
      const message = `"where" lists ${values} for ${quoted(test.name)}, which no row has. Check the spelling.`;
      return values ? [{ severity: 'warning', message }] : [];
    });
  }
}
