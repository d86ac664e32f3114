import { countLookalikes, endInLostDigits, looksRounded, personId } from '../data/cells/id';
import { numberStyle, parseNumber, type DecimalMark } from '../data/cells/number';
import { quoted } from '../data/names';
import type { Row } from '../data/row';
import { InputError } from '../errors';
import { LIMITS } from '../limits';
import type { Finding, Owner, Reason } from '../problems/model';
import { formatNumber, plural } from '../words';

/** Says whose row is at hand, and counts the people who are used and those who are lost. */
export interface Owners extends Owner {
  readonly people: number;
  /** Makes this the row at hand, unless it is not known whose it is. */
  read(row: Row, line: number): Reason | undefined;
  keep(): void;
  lose(reason: Reason): void;
  /** How many people have no row that is used, by the reason. */
  lost(): Map<Reason, number>;
  findings(): Finding[];
}

/** Says where a line is, for a message. */
type Placer = (line: number) => string;

function refuse(place: string, limit: number, cure: string): never {
  throw new InputError(`${place}: This is past the limit of ${formatNumber(limit)} people. ${cure}`);
}

/** Each row is one person. */
export class RowOwners implements Owners {
  count = 1;
  line = 0;
  people = 0;
  private readonly losses = new Map<Reason, number>();

  constructor(private readonly place: Placer) {}

  read(_row: Row, line: number): Reason | undefined {
    this.line = line;
    if (this.people + this.count <= LIMITS.people) return undefined;
    refuse(this.place(line), LIMITS.people, 'Split the file by region or by time.');
  }

  keep(): void {
    this.people += this.count;
  }

  lose(reason: Reason): void {
    this.losses.set(reason, (this.losses.get(reason) ?? 0) + this.count);
  }

  lost(): Map<Reason, number> {
    return this.losses;
  }

  findings(): Finding[] {
    return [];
  }
}

/** A thousand or one, with any sign or padding that a number may have. */
const TWO_WAYS = /^\D*[1-9]\d{0,2}[.,]\d{3}\D*$/;
const THREE_DECIMALS = /^\d+[.,]000$/;
const LINES_KEPT = 10;

/** A count such as `<5`, `1.2K` or `~1000`, which says roughly how many. */
const isVague = (row: Row, column: number): boolean => /\d/.test(row.text(column)) && !row.missing(column);

/**
 * A row stands for so many people, who have no other. One more person must raise its count by exactly one, so no
 * count is guessed: 999 that became `1.000` must not be read as 1.
 */
export class CountedOwners extends RowOwners {
  private readonly doubtful = { twoWays: [] as number[], inexact: [] as number[] };
  private rows = 0;
  private withThreeDecimals = 0;

  constructor(
    place: Placer,
    private readonly name: string,
    private readonly column: number,
    private readonly decimal: DecimalMark | undefined,
  ) {
    super(place);
  }

  override read(row: Row, line: number): Reason | undefined {
    const count = this.countIn(row);
    const text = row.text(this.column);
    this.rows++;
    if (text.length > 4 && Number.isInteger(count) && THREE_DECIMALS.test(text)) this.withThreeDecimals++;
    if (text.length > 4 && !this.decimal && TWO_WAYS.test(text)) this.doubt('twoWays', line);
    else if (Number.isNaN(count) ? isVague(row, this.column) : looksRounded(text)) this.doubt('inexact', line);
    if (Number.isNaN(count)) return `${quoted(this.name)} ${row.fault(this.column)}`;
    if (count === 0) return NOBODY;
    if (!Number.isInteger(count) || count < 1 || count > LIMITS.people || text.endsWith('%'))
      return `${quoted(this.name)} is not a whole number from 1 to ${formatNumber(LIMITS.people)}`;
    this.count = count;
    return super.read(row, line);
  }

  override findings(): Finding[] {
    const { twoWays, inexact } = this.doubtful;
    const findings: Finding[] = [];
    // Counts that all end in .000 have three decimals. Were they thousands, one person more or less would end that.
    const isFixed = this.rows > 1 && this.withThreeDecimals === this.rows;
    if (twoWays.length > 0) {
      const message =
        `${quoted(this.name)} has counts such as 1.000 or 1,000, whose mark could part thousands or decimals${isFixed ? ', and was read as decimal' : ''}. ` +
        'Set "decimal" to "," if 1.000 is a thousand, or to "." if 1,000 is. A count is whole people, never a weight.';
      findings.push({ severity: isFixed ? 'warning' : 'error', message, lines: twoWays });
    }
    if (inexact.length > 0) {
      const message = `${quoted(this.name)} has counts that are rounded or withheld, such as 1.23E+06 or <5. One person can move such a count by more than one, and is then less protected. Export the exact counts.`;
      findings.push({ severity: 'warning', message, lines: inexact });
    }
    return findings;
  }

  /** `missing` hides no count: if it lists 99, a group of 98 would vanish when one more person joins. */
  private countIn(row: Row): number {
    const count = row.number(this.column);
    if (!Number.isNaN(count) || !row.missing(this.column)) return count;
    const listed = parseNumber(row.text(this.column), numberStyle(this.decimal));
    if (!(listed > 0)) return NaN;
    row.note(this.column, 'is listed under "missing", but was read as a count of people', true);
    return listed;
  }

  private doubt(kind: keyof typeof this.doubtful, line: number): void {
    if (this.doubtful[kind].length < LINES_KEPT) this.doubtful[kind].push(line);
  }
}

export const NOBODY: Reason = 'counts 0 people';

/** So many ids are searched for signs of damage. */
const IDS_SEARCHED = 200_000;

/** A column names each row's person. */
export class NamedOwners implements Owners {
  readonly count = 1;
  line = 0;
  id = '';
  private readonly numbers = new Map<string, number>();
  private readonly losses = new Map<string, Reason>();
  private readonly rounded: number[] = [];

  constructor(
    private readonly place: Placer,
    private readonly name: string,
    private readonly column: number,
  ) {}

  readonly person = (): number => this.numbers.get(this.id) ?? this.enrol();

  get people(): number {
    return this.numbers.size;
  }

  read(row: Row, line: number): Reason | undefined {
    if (row.missing(this.column)) {
      const fault = row.fault(this.column);
      return `the person's id in ${quoted(this.name)} ${fault === 'is empty' ? 'is blank' : fault}`;
    }
    const text = row.text(this.column);
    this.line = line;
    this.id = personId(text);
    if (this.id === text) return undefined;
    if (this.rounded.length < LINES_KEPT && looksRounded(text)) this.rounded.push(line);
    row.note(this.column, 'was read in its plain form: 7.0 as 7, 1e+05 as 100000, an address in lower case', true);
    return undefined;
  }

  keep(): void {}

  lose(reason: Reason): void {
    if (this.losses.size < LIMITS.names && !this.numbers.has(this.id)) this.losses.set(this.id, reason);
  }

  lost(): Map<Reason, number> {
    const lost = new Map<Reason, number>();
    for (const [id, reason] of this.losses) if (!this.numbers.has(id)) lost.set(reason, (lost.get(reason) ?? 0) + 1);
    return lost;
  }

  findings(): Finding[] {
    const ids: string[] = [];
    for (const id of this.numbers.keys()) if (ids.push(id) === IDS_SEARCHED) break;
    const findings: Finding[] = [];
    const name = quoted(this.name);
    if (this.rounded.length > 0 || endInLostDigits(ids)) {
      const sign =
        this.rounded.length > 0 ? 'in scientific notation, as in 1.18E+11' : 'long numbers that end in zeros';
      const message = `Ids in ${name} are ${sign}. A spreadsheet may have rounded them, which merges different people. Export the ids again, as text.`;
      findings.push({ severity: 'warning', message, lines: this.rounded });
    }
    const lookalikes = countLookalikes(ids);
    if (lookalikes > 0) {
      const message = `${name} has ${plural(lookalikes, 'id')} that only letter case, spaces or zeros tell from another. Each spelling counts as a person, so give each person one, or they are less protected.`;
      findings.push({ severity: 'warning', message });
    }
    return findings;
  }

  private enrol(): number {
    const { size } = this.numbers;
    if (size === LIMITS.names) refuse(this.place(this.line), size, 'Count them in a warehouse: see "privsel sql".');
    this.numbers.set(this.id, size);
    return size;
  }
}
