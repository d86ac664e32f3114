import { quoted } from '../../data/names';
import { readOptions } from '../../data/options';
import type { Row } from '../../data/row';
import { InputError } from '../../errors';
import type { TravelTable } from '../../geometry/travel';
import { formatNumber } from '../../words';
import type { ColumnUse } from '../description';
import type { PublicFiles, PublicTable } from '../model';
import type { TravelSpec } from './schema';

export const TRAVEL_KEY = ['objective', 'travel'];
export const PAIR_KEYS = ['from', 'to', 'value'] as const;

const FILE_KEY = [...TRAVEL_KEY, 'file'];
/** Zones times sites. Each takes 8 bytes. */
const MOST_CELLS = 200_000_000;
/** How routing engines write that there is no route. */
const NO_ROUTE = /^\+?(inf|infinity|∞)$/i;
const NOT_GIVEN = -1;

/** Reads a table with a column for each site, or with a row for each pair. Any flaw stops it: a lost trip would mislead. */
export async function readTravel(files: PublicFiles, spec: TravelSpec): Promise<TravelTable & { name: string }> {
  const uses = PAIR_KEYS.flatMap((key): ColumnUse[] =>
    spec[key] === undefined ? [] : [{ name: spec[key], key: [...TRAVEL_KEY, key] }],
  );
  const options = readOptions(spec);
  const source = await files.table(FILE_KEY, spec.file, options, uses).catch((error) => {
    if (uses.length > 0 || options.header || !(error instanceof InputError)) throw error;
    // Sites are often numbered, and their header then looks like data.
    return files.table(FILE_KEY, spec.file, { ...options, header: true }, uses);
  });
  const trips = new Trips(source.name);
  await (uses.length > 0 ? readLong : readWide)(source, trips);
  return { name: source.name, ...trips.finish() };
}

/** Reads every row of a public file, and stops at one that is broken. */
export function scanWhole(
  { name, table, indices }: PublicTable,
  key: InputError['key'],
  row: (row: Row, line: number) => void,
): Promise<void> {
  return table.scan(indices, {
    row,
    skip(reason, line) {
      throw new InputError(`${name}:${line}: This row cannot be read: ${reason}. Correct it or remove it.`, key);
    },
    remark() {},
  });
}

function readLong(source: PublicTable, trips: Trips): Promise<void> {
  const [from, to, value] = source.indices.map((index) => source.table.columns[index]);
  return scanWhole(source, FILE_KEY, (row, line) => {
    const [zone, site] = [trips.idIn(row, 0, from, line), trips.idIn(row, 1, to, line)];
    const at = trips.zone(zone);
    const column = trips.columns[trips.site(site)];
    if (column[at] !== NOT_GIVEN) {
      trips.refuse(
        line,
        `The trip from ${quoted(zone)} to ${quoted(site)} is given twice. Keep one row for each pair.`,
      );
    }
    column[at] = trips.valueIn(row, 2, value, line);
  });
}

const LONG_HINT = 'If the table has a row for each pair, name its columns with "from", "to" and "value".';

function readWide(source: PublicTable, trips: Trips): Promise<void> {
  const [first, ...sites] = source.table.columns;
  if (sites.length === 0) trips.refuse(1, 'A travel table needs a column of zones, then a column for each site.');
  sites.forEach((site, i) => {
    if (site === '') trips.refuse(1, `Column ${i + 2} has no name. Head it with its site's id.`);
    if (trips.site(site) !== i) trips.refuse(1, `Two columns are named ${quoted(site)}. Keep one for each site.`);
  });
  const hint = sites.length < 10 ? ` ${LONG_HINT}` : '';
  const indices = source.table.columns.map((_, index) => index);
  return scanWhole({ ...source, indices }, FILE_KEY, (row, line) => {
    const id = trips.idIn(row, 0, first, line);
    if (trips.zones.has(id)) trips.refuse(line, `The zone ${quoted(id)} is given twice. Keep one row for it.${hint}`);
    const at = trips.zone(id);
    const { columns } = trips;
    for (let site = 0; site < sites.length; site++) {
      columns[site][at] = trips.valueIn(row, site + 1, sites[site], line, hint);
    }
  });
}

/** A table that grows as zones and sites come. */
class Trips {
  readonly zones = new Map<string, number>();
  readonly columns: Float64Array[] = [];
  private readonly sites = new Map<string, number>();
  private capacity = 64;

  constructor(private readonly name: string) {}

  refuse(line: number, message: string): never {
    throw new InputError(`${this.name}:${line}: ${message}`, FILE_KEY);
  }

  idIn(row: Row, column: number, name: string, line: number): string {
    return row.text(column) || this.refuse(line, `The id in ${quoted(name)} is empty. Fill it in, or remove the row.`);
  }

  valueIn(row: Row, column: number, name: string, line: number, hint = ''): number {
    const value = row.number(column);
    if (value >= 0) return value;
    if (row.missing(column) || NO_ROUTE.test(row.text(column))) return Infinity;
    const fault = value < 0 ? 'is negative' : row.fault(column);
    const cure = 'Give a time or a distance, or leave the cell empty where there is no route.';
    return this.refuse(line, `${quoted(name)} ${fault}. ${cure}${hint}`);
  }

  zone(id: string): number {
    const known = this.zones.get(id);
    if (known !== undefined) return known;
    this.zones.set(id, this.zones.size);
    this.assertFits();
    if (this.zones.size > this.capacity) {
      this.capacity = Math.ceil(1.5 * this.capacity);
      this.columns.forEach((column, site) => (this.columns[site] = this.blank()).set(column));
    }
    return this.zones.size - 1;
  }

  site(id: string): number {
    const known = this.sites.get(id);
    if (known !== undefined) return known;
    this.sites.set(id, this.sites.size);
    this.assertFits();
    return this.columns.push(this.blank()) - 1;
  }

  finish(): TravelTable {
    const columns = this.columns.map((column) => column.subarray(0, this.zones.size));
    let reachable = false;
    for (const column of columns) {
      for (let zone = 0; zone < column.length; zone++) {
        if (column[zone] === NOT_GIVEN) column[zone] = Infinity;
        else if (column[zone] < Infinity) reachable = true;
      }
    }
    if (!reachable)
      throw new InputError(`${this.name} has no times or distances. Check that it is the right file.`, FILE_KEY);
    return { zones: [...this.zones.keys()], sites: [...this.sites.keys()], columns };
  }

  private blank(): Float64Array {
    return new Float64Array(this.capacity).fill(NOT_GIVEN);
  }

  private assertFits(): void {
    if (this.zones.size * this.sites.size <= MOST_CELLS) return;
    const message = `${this.name} has over ${formatNumber(MOST_CELLS)} pairs of a zone and a site. Use larger zones, or fewer sites.`;
    throw new InputError(message, FILE_KEY);
  }
}
