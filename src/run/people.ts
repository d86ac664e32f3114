import { openColumns, resolvePath, shownPath, withKey } from '../config/load';
import type { LoadedConfig } from '../config/schema';
import { readOptions } from '../data/options';
import type { Row } from '../data/row';
import { Skips } from '../data/skips';
import { InputError } from '../errors';
import { LIMITS } from '../limits';
import type { ColumnUse } from '../problems/description';
import type { Model, Owner, PeopleReader, Reason } from '../problems/model';
import { formatNumber } from '../words';

/** NOT PRIVATE, but for what a mechanism draws from `reader`. */
export interface Reading<C> {
  file: string;
  reader: PeopleReader<C>;
  used: number;
  people: number;
  skips: Skips;
  remarks: Skips;
}

/** The one place where private rows enter. Each is judged by itself, so nobody affects how another is read. */
export async function readPeople<C>(loaded: LoadedConfig, model: Model<C>, person: string | null): Promise<Reading<C>> {
  const { config } = loaded;
  const file = resolvePath(loaded, config.data);
  const columns = model.dataColumns();
  const owners = new Owners(shownPath(file), columns.length, person, config.count);
  const reading = {
    file,
    reader: model.reader(config.k),
    used: 0,
    people: 0,
    skips: new Skips(),
    remarks: new Skips(),
  };
  try {
    const { table, indices } = await openColumns(file, readOptions(config), [...columns, ...owners.columns]);
    await table.scan(indices, {
      row(row, line) {
        const reason = owners.read(row, line) ?? reading.reader.add(row, owners);
        if (reason !== undefined) return reading.skips.add(reason, line);
        reading.used++;
        owners.counted += owners.count;
      },
      skip: reading.skips.add,
      remark: reading.remarks.add,
    });
  } catch (error) {
    throw withKey(error, ['data']);
  }
  return { ...reading, people: owners.people };
}

/** Says whose row is at hand: a named person's, or that of `count` people who have no other. */
class Owners implements Owner {
  readonly columns: ColumnUse[] = [];
  readonly person?: () => number;
  count = 1;
  line = 0;
  counted = 0;
  private id = '';
  private readonly numbers = new Map<string, number>();

  constructor(
    private readonly file: string,
    private readonly column: number,
    person: string | null,
    count?: string,
  ) {
    if (person !== null) {
      this.columns.push({ name: person, key: ['data'] });
      this.person = () => this.numbers.get(this.id) ?? this.enrol();
    } else if (count !== undefined) {
      this.columns.push({ name: count, key: ['count'] });
    }
  }

  get people(): number {
    return this.person ? this.numbers.size : this.counted;
  }

  read(row: Row, line: number): Reason | undefined {
    this.line = line;
    if (this.person) {
      this.id = row.text(this.column);
      return row.missing(this.column) ? `the person's id in "${this.columns[0].name}" is blank` : undefined;
    }
    if (this.columns.length > 0) {
      this.count = row.number(this.column);
      if (Number.isNaN(this.count)) return `"${this.columns[0].name}" ${row.fault(this.column)}`;
      if (!Number.isInteger(this.count) || this.count < 1 || this.count > LIMITS.people) {
        return `"${this.columns[0].name}" is not a whole number from 1 to ${formatNumber(LIMITS.people)}`;
      }
    }
    if (this.counted + this.count > LIMITS.people) this.refuse(LIMITS.people, 'Split the file by region or by time.');
    return undefined;
  }

  private enrol(): number {
    if (this.numbers.size === LIMITS.names) this.refuse(LIMITS.names, 'Count them in a warehouse: see "privsel sql".');
    return this.numbers.set(this.id, this.numbers.size).size - 1;
  }

  private refuse(limit: number, cure: string): never {
    throw new InputError(`${this.file}:${this.line}: This is past the limit of ${formatNumber(limit)} people. ${cure}`);
  }
}
