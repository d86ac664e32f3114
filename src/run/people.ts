import { openColumns, resolvePath, shownPath, withKey } from '../config/load';
import type { Config, LoadedConfig, PaidConfig } from '../config/schema';
import { FILLER } from '../data/cells/filler';
import { RowFilter } from '../data/filter';
import { readOptions, type ReadOptions } from '../data/options';
import type { NoteTaker, Row } from '../data/row';
import { CellNotes, Skips, type NotedCells } from '../data/skips';
import { placeIn, type PartLines, type RowVisitor, type Table } from '../data/table';
import { valueAt } from '../keys';
import type { ColumnUse } from '../problems/description';
import type { Finding, Model, PeopleReader, Reason } from '../problems/model';
import { CountedOwners, NamedOwners, NOBODY, RowOwners, type Owners } from './owners';

/** NOT PRIVATE, but for what a mechanism draws from `reader`. */
export interface Reading<C> {
  file: string;
  parts?: readonly PartLines[];
  reader: PeopleReader<C>;
  /** What stands for a person: a row, a share of a row's count, or an id. */
  unit: 'row' | 'count' | 'id';
  used: number;
  people: number;
  /** About how many people have no row that is used, by the reason. */
  lost: Map<Reason, number>;
  skips: Skips;
  remarks: Skips;
  cells: NotedCells[];
  filter?: RowFilter;
  findings: Finding[];
}

/** Lines that stand for no person, so that skipping them loses none. */
export const NOBODYS = new Set([...Object.values(FILLER), NOBODY]);

/** Takes each row to the problem's reader, or to the count of those that are skipped or left out. */
class RowSorter<C> implements RowVisitor {
  used = 0;
  readonly skips = new Skips();
  readonly remarks = new Skips();
  readonly notes = new CellNotes();
  readonly findings = new Map<string, Finding>();
  /** Skipped rows of which it is not known whose they are, and those of which not even whether they match. */
  private readonly ownerless = new Skips();
  private readonly unjudged = new Skips();

  constructor(
    private readonly reader: PeopleReader<C>,
    private readonly owners: Owners,
    private readonly filter?: RowFilter,
  ) {}

  row(row: Row, line: number): void {
    row.takeNotes(this.isUsed(row, line) ? this.takeNote : undefined);
  }

  skip(reason: Reason, line: number, unknown = this.unjudged): void {
    this.skips.add(reason, line);
    if (!NOBODYS.has(reason)) unknown.add(reason, line);
  }

  remark(reason: string, line: number): void {
    this.remarks.add(reason, line);
  }

  /** Each part of a folder may find the same. */
  finding(finding: Finding): void {
    if (!this.findings.has(finding.message)) this.findings.set(finding.message, finding);
  }

  /** A row of unknown people is taken to be like those that are used. */
  lost(): Map<Reason, number> {
    const { filter, owners, used } = this;
    const lost = owners.lost();
    const peoplePerRow = used > 0 ? owners.people / used : 1;
    const matching = filter?.matched ? filter.matched / (filter.matched + filter.leftOut.total) : 1;
    const add = (rows: Skips, weight: number): void => {
      for (const { reason, count } of rows.list()) lost.set(reason, (lost.get(reason) ?? 0) + count * weight);
    };
    add(this.ownerless, peoplePerRow);
    add(this.unjudged, peoplePerRow * matching);
    return lost;
  }

  private readonly takeNote: NoteTaker = (column, cause, isHarmless) =>
    this.notes.add(column, cause, isHarmless, this.owners);

  private isUsed(row: Row, line: number): boolean {
    const { owners } = this;
    const verdict = this.filter === undefined || this.filter.judge(row, line);
    if (typeof verdict === 'string') this.skip(verdict, line);
    if (verdict !== true) return false;
    const unknown = owners.read(row, line);
    if (unknown !== undefined) {
      this.skip(unknown, line, this.ownerless);
      return false;
    }
    const reason = this.reader.add(row, owners);
    if (reason !== undefined) {
      this.skips.add(reason, line);
      owners.lose(reason);
      return false;
    }
    this.used++;
    owners.keep();
    return true;
  }
}

/** The owners, and the column that they read, which is the row's at `column`. */
function ownersOf(
  { count, decimal }: Config,
  place: (line: number) => string,
  person: string | null,
  column: number,
): { owners: Owners; unit: Reading<unknown>['unit']; uses: ColumnUse[] } {
  if (person !== null)
    return { owners: new NamedOwners(place, person, column), unit: 'id', uses: [{ name: person, key: ['data'] }] };
  if (count === undefined) return { owners: new RowOwners(place), unit: 'row', uses: [] };
  const owners = new CountedOwners(place, count, column, decimal);
  return { owners, unit: 'count', uses: [{ name: count, key: ['count'] }] };
}

function optionsOf(config: Config, person: string | null): ReadOptions {
  const separator = valueAt(config, ['objective', 'separator']);
  return { ...readOptions(config), person: person ?? undefined, ...(typeof separator === 'string' && { separator }) };
}

/** The one place where private rows enter. Each is judged by itself, so nobody affects how another is read. */
export async function readPeople<C>(
  loaded: LoadedConfig<PaidConfig>,
  model: Model<C>,
  person: string | null,
): Promise<Reading<C>> {
  const { config } = loaded;
  const { where = {} } = config;
  const file = resolvePath(loaded, config.data);
  const asked = model.dataColumns();
  const filtered = Object.keys(where).map((name) => ({ name, key: ['where', name] }));
  const filter = filtered.length > 0 ? new RowFilter(where, asked.length) : undefined;
  let table: Table | undefined;
  const place = (line: number): string => placeIn(shownPath(file), table?.parts, line);
  const { owners, unit, uses } = ownersOf(config, place, person, asked.length + filtered.length);
  const columns = [...asked, ...filtered, ...uses];
  const reader = model.reader(config.k);
  const sorter = new RowSorter(reader, owners, filter);
  try {
    const opened = await openColumns(file, optionsOf(config, person), columns);
    table = opened.table;
    await table.scan(opened.indices, sorter);
  } catch (error) {
    throw withKey(error, ['data']);
  }
  const { used, skips, remarks } = sorter;
  return {
    ...{ file, reader, unit, used, skips, remarks, filter },
    parts: table.parts,
    people: owners.people,
    lost: sorter.lost(),
    cells: sorter.notes.list(columns.map(({ name }) => name)),
    findings: [...sorter.findings.values(), ...owners.findings()],
  };
}
