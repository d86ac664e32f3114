import { cellStyle } from '../data/cells/style';
import { MISSING, NOTHING } from '../data/cells/text';
import { quoted } from '../data/names';
import type { ReadOptions } from '../data/options';
import { checkedName, type Dialect, type Dots } from './dialects';

/** The table's name within the query, so that no column is taken for the table or the other way round. */
export const TABLE = 'privsel_table';

/** Cells that the query cannot read. */
export interface Unread {
  /** SQL for whether a row has one. */
  when: string;
  /** What is wrong and its cure. It follows the number of such cells. */
  message: string;
  /** Whether to skip even one could break the guarantee. */
  isFatal?: boolean;
}

const raw = String.raw;
const NUMBER = raw`^[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?[0-2]?\d?\d)?$`;
const DECIMAL = raw`^[+-]?\d+(\.\d*)?$`;
const FIRST_GROUP = raw`^[+-]?[1-9]\d{0,2}`;
const CASELESS_ID = raw`^[^\s@]+@[^\s@]+\.\w+$|^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$`;
const SCIENTIFIC_ID = raw`^\d(?:[.,]\d+e\+?|e\+)(\d\d?)$`;

/** A `CASE` from pairs of a condition and a value. Without `otherwise`, the rest is NULL. */
export function cases(branches: (string[] | false)[], otherwise?: string): string {
  const whens = branches.flatMap((branch) => (branch ? `WHEN ${branch[0]} THEN ${branch[1]}` : []));
  return ['CASE', ...whens, ...(otherwise === undefined ? [] : ['ELSE', otherwise]), 'END'].join(' ');
}

/**
 * Reads a row's cells in SQL as `src/data/cells` reads them in a file. Each method takes a column's name and gives SQL
 * that depends on that one cell. No column's type is known, so all starts from the cell's text. That also keeps a
 * 32-bit 0.7 at 0.7, which a cast to 64 bits would move below a cut there.
 */
export class SqlCells {
  /** The definitions of named values. Each step uses only those of earlier steps, and the first reads the table. */
  readonly steps: string[][] = [];
  readonly unread: Unread[] = [];
  /** The columns that were read whose names have a dot. */
  readonly dotted = new Set<string>();
  private readonly names = new Map<string, string>();
  private readonly stepOf = new Map<string, number>();

  constructor(
    readonly dialect: Dialect,
    readonly reading: ReadOptions,
    readonly dots?: Dots,
  ) {}

  /** Names a value, so that the query spells it out once. */
  define(kind: string, sql: string, step = this.stepAfter(sql)): string {
    let name = this.names.get(sql);
    if (name !== undefined) return name;
    this.names.set(sql, (name = `${kind}_${this.names.size + 1}`));
    this.stepOf.set(name, step);
    (this.steps[step] ??= []).push(`${sql} AS ${name}`);
    return name;
  }

  cast(value: string, type: keyof Dialect['types']): string {
    return `CAST(${value} AS ${this.dialect.types[type]})`;
  }

  isAmong(text: string, values: Iterable<string>): string {
    return `${text} IN (${[...values].map(this.dialect.literal).join(', ')})`;
  }

  /** Trimmed, and never NULL. */
  text(name: string): string {
    const cell = this.cell(name);
    return this.cleaned(this.dialect.asText?.(cell) ?? this.cast(cell, 'text'));
  }

  /** As `text`, but a moment keeps its offset. */
  dateText(name: string): string {
    const { asMoment } = this.dialect;
    return asMoment ? this.cleaned(asMoment(this.cell(name))) : this.text(name);
  }

  /** For the export's reader to judge: a list as JSON, a number without idle zeros, and a text as it is. */
  verbatim(name: string): string {
    const [cell, json] = [this.cell(name), this.json(name)];
    const { asScalar } = this.dialect;
    const text = asScalar ? this.cleaned(asScalar(cell)) : this.text(name);
    const number = this.dialect.replace(text, raw`\.0*$|(\.\d*[1-9])0+$`, raw`\1`);
    const branches = [
      [`${json} LIKE '[%'`, json],
      [this.dialect.matches(json, DECIMAL), number],
    ];
    return this.define('verbatim', cases(branches, text));
  }

  /** Whether the warehouse holds the cell as a number, so that its point is never a mark of thousands. */
  isNumeric(name: string): string {
    return this.dialect.matches(this.json(name), NUMBER);
  }

  /** A text in lower case and with single spaces, or a number without idle zeros. */
  canonical(text: string): string {
    const { matches, replace } = this.dialect;
    const trimmed = replace(text, raw`\.0*$|(\.\d*[1-9])0+$`, raw`\1`);
    const number = replace(trimmed, raw`^(?:\+|(-))?0*(\d)`, raw`\1\2`);
    const branches = [
      [matches(text, raw`^-0+(\.0*)?$`), "'0'"],
      [matches(text, DECIMAL), number],
    ];
    return this.define('canonical', cases(branches, `LOWER(${replace(text, raw`\s+`, ' ')})`));
  }

  /** Whether a text stands for no number, date or id. */
  isMissing(text: string): string {
    return this.define('missing', this.isListed(text) ?? this.isAmong(`LOWER(${text})`, [...MISSING, ...NOTHING]));
  }

  /** One text for all spellings of an answer, and NULL for a missing one. */
  category(name: string): string {
    const text = this.text(name);
    const isAbsent = this.isListed(text) ?? this.isAmong(`LOWER(${text})`, MISSING);
    return this.define('category', cases([[`NOT (${isAbsent})`, this.canonical(text)]]));
  }

  /** A finite number, or NULL. */
  number(name: string): string {
    return this.parsed(this.plain(name), this.isListed(this.text(name)));
  }

  /** As `number`, but any mark is the decimal one. */
  degrees(name: string): string {
    return this.parsed(`REPLACE(${this.text(name)}, ',', '.')`, this.isListed(this.text(name)));
  }

  /** Gives back a column's `value`, and counts the cells that are not missing although it is NULL. */
  required(name: string, value: string, wanted = 'numbers', cure = 'Convert them in a view'): string {
    this.unread.push({
      when: `${value} IS NULL AND NOT ${this.isMissing(this.text(name))}`,
      message: `cells of ${quoted(name)} cannot be read as ${wanted}. ${cure}, list them under "missing", or set "acceptSkipped" to leave their rows out.`,
    });
    return value;
  }

  /**
   * How many people a row stands for, or NULL. One more person must raise it by exactly one, so none is guessed, and
   * `missing` hides none.
   */
  count(name: string): string {
    if (this.reading.decimal === undefined) {
      const isDoubtful = this.dialect.matches(this.text(name), raw`${FIRST_GROUP}[.,]\d{3}$`);
      this.unread.push({
        when: `${isDoubtful} AND NOT (${this.isNumeric(name)})`,
        message: `cells of ${quoted(name)} have a mark that could part thousands or decimals, as 1.000 has. Set "decimal".`,
        isFatal: true,
      });
    }
    return this.required(name, this.parsed(this.plain(name)));
  }

  /** One text for the spellings that surely name one person, as `personId` has it, and NULL for a missing id. */
  person(name: string): string {
    const { matches, replace, extract } = this.dialect;
    const text = this.text(name);
    const lower = `LOWER(${text})`;
    const length = this.define('length', `${this.cast(extract(lower, SCIENTIFIC_ID), 'integer')} + 1`);
    const digits = replace(lower, '[.,]|0*e.*', '');
    const branches = [
      [this.isMissing(text), 'NULL'],
      [matches(lower, CASELESS_ID), lower],
      [`${length} IS NOT NULL AND LENGTH(${digits}) <= ${length}`, `RPAD(${digits}, ${length}, '0')`],
    ];
    return this.define('person', cases(branches, replace(text, raw`^(-?\d+)[.,]00?$`, raw`\1`)));
  }

  private cell(name: string): string {
    const { identifier, field, dots } = this.dialect;
    const parts = checkedName(name).split('.');
    const hasDots = parts.length > 1 && !parts.includes('');
    if (hasDots) this.dotted.add(name);
    const [column, ...path] = hasDots && (this.dots ?? dots) === 'fields' ? parts : [name];
    const outer = `${TABLE}.${identifier(column)}`;
    return this.define('cell', path.length > 0 ? field(outer, path) : outer, 0);
  }

  private json(name: string): string {
    return this.define('json', this.dialect.asJson(this.cell(name)));
  }

  private cleaned(text: string): string {
    const { replace, normalized, padding } = this.dialect;
    return this.define('text', `COALESCE(${replace(normalized(text), `^${padding}+|${padding}+$`, '')}, '')`);
  }

  /** If the config has `missing`: whether that lists the text. */
  private isListed(text: string): string | undefined {
    const { missing } = cellStyle(this.reading);
    return missing && this.isAmong(this.canonical(text), missing);
  }

  /** A number's text without a sign of currency or marks of thousands. */
  private plain(name: string): string {
    const { matches, replace } = this.dialect;
    const { decimal } = this.reading;
    const bare = this.define('bare', replace(this.text(name), '^[$€£¥] ?| ?[$€£¥%]$', ''));
    const has = (rest: string): string => matches(bare, `${FIRST_GROUP}${rest}$`);
    const [withPoint, noCommas] = [`REPLACE(${bare}, ',', '.')`, `REPLACE(${bare}, ',', '')`];
    const noDots = `REPLACE(REPLACE(${bare}, '.', ''), ',', '.')`;
    return cases(
      [
        decimal === ',' && [`${has(raw`(\.\d{3})+`)} AND NOT (${this.isNumeric(name)})`, noDots],
        [`${bare} NOT LIKE '%,%'`, bare],
        decimal !== '.' && [has(raw`,\d{3}`), decimal === ',' ? withPoint : 'NULL'],
        [has(raw`(,\d{3})+(\.\d+)?`), noCommas],
        [has(raw`(\.\d{3})+,\d+`), noDots],
      ],
      withPoint,
    );
  }

  private parsed(spelled: string, isListed?: string): string {
    const plain = this.define('plain', spelled);
    const isNumber = [this.dialect.matches(plain, NUMBER), ...(isListed ? [`NOT (${isListed})`] : [])].join(' AND ');
    return this.define('number', cases([[isNumber, this.cast(plain, 'number')]]));
  }

  private stepAfter(sql: string): number {
    return (sql.match(/\b[a-z]+_\d+\b/g) ?? []).reduce(
      (step, name) => Math.max(step, (this.stepOf.get(name) ?? 0) + 1),
      1,
    );
  }
}
