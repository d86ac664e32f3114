import { basename } from 'node:path';
import { InputError } from '../errors';
import { cellStyle } from './cells/style';
import { ValueRow } from './cells/value-row';
import type { Format } from './format';
import type { Absence } from './json';
import { foldName } from './names';
import { partitionValues, partsOf } from './parts';
import type { NoteTaker, Row } from './row';
import { report, withLinesFrom, type PartLines, type ReadOptions, type Table } from './table';

/** Opens one part under a name for messages. Undefined if it is empty, as a task that had no rows leaves it. */
export type PartOpener = (path: string, name: string) => Promise<{ table: Table; format: Format } | undefined>;

/** A part's row, with the values that the part's path holds among its columns. */
class PartitionedRow implements Row {
  /** Of the part, and of the path. */
  private readonly rows: [Row, Row];
  /** For each column, which of the rows has it, and its number there. */
  private readonly sides: number[];
  private readonly at: number[];

  constructor(
    private readonly inFile: readonly number[],
    ofPath: ValueRow,
  ) {
    this.rows = [ofPath, ofPath];
    this.sides = ofPath.values.map((_, column) => (inFile.includes(column) ? 0 : 1));
    this.at = this.sides.map((side, column) => (side === 0 ? inFile.indexOf(column) : column));
  }

  around(row: Row): Row {
    this.rows[0] = row;
    return this;
  }

  private readonly of = (column: number): Row => this.rows[this.sides[column]];
  text: Row['text'] = (column) => this.of(column).text(this.at[column]);
  utf8: Row['utf8'] = (column) => this.of(column).utf8(this.at[column]);
  missing: Row['missing'] = (column) => this.of(column).missing(this.at[column]);
  category: Row['category'] = (column) => this.of(column).category(this.at[column]);
  number: Row['number'] = (column) => this.of(column).number(this.at[column]);
  range: Row['range'] = (column) => this.of(column).range(this.at[column]);
  degrees: Row['degrees'] = (column) => this.of(column).degrees(this.at[column]);
  time: Row['time'] = (column) => this.of(column).time?.(this.at[column]);
  point: Row['point'] = (column, ...rest) => this.of(column).point(this.at[column], ...rest);
  list: Row['list'] = (column) => this.of(column).list(this.at[column]);
  fault: Row['fault'] = (column) => this.of(column).fault(this.at[column]);
  note: Row['note'] = (column, ...rest) => this.of(column).note(this.at[column], ...rest);

  takeNotes(taker?: NoteTaker): void {
    this.rows[0].takeNotes((column, ...note) => taker?.(this.inFile[column], ...note));
    this.rows[1].takeNotes(taker);
  }
}

/** A part must have each column that is used: to read it as empty would lose its people in silence. */
function indexIn(table: Table, column: string, first: string): number {
  try {
    return table.indexOf(column);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const cure = `${first} has it. Keep only the parts of one export in the folder; if only the first has a header line, set "header".`;
    throw new InputError(`${error.message} ${cure}`);
  }
}

/** Opens a folder as one table, whose lines count on from part to part. Each part's own header places its columns. */
export async function openParts(folder: string, options: ReadOptions, open: PartOpener): Promise<Table> {
  const parts = await partsOf(folder);
  const nameOf = (part: { name: string }): string => `${basename(folder)}/${part.name}`;
  async function* opened() {
    for (const part of parts) {
      const found = await open(part.path, nameOf(part));
      if (found) yield { part, ...found };
    }
  }
  const first = (await opened().next()).value;
  if (!first) throw new InputError(`${basename(folder)} holds only empty parts. Check that its export had rows.`);
  const partitions = [...new Set(parts.flatMap((part) => [...partitionValues(part).keys()]))];
  const isPartition = (name: string): boolean => partitions.some((each) => foldName(each) === foldName(name));
  const columns = [...first.table.columns.filter((name) => !isPartition(name)), ...partitions];
  const asked = [...columns];
  const lines: PartLines[] = [];
  return {
    columns,
    parts: lines,
    indexOf(name) {
      const partition = partitions.find((each) => foldName(each) === foldName(name));
      const spelled = partition ?? first.table.columns[first.table.indexOf(name)] ?? name;
      return asked.includes(spelled) ? asked.indexOf(spelled) : asked.push(spelled) - 1;
    },
    async scan(wanted, visitor) {
      const names = wanted.map((index) => asked[index]);
      const absences = new Map<string, Absence[]>();
      let last = 0;
      lines.length = 0;
      for await (const { part, table, format } of opened()) {
        if (format !== first.format) {
          const both = `${first.part.name} and ${part.name}`;
          throw new InputError(
            `${basename(folder)} holds ${both}, which differ in format. Keep only the parts of one export.`,
          );
        }
        const values = partitionValues(part);
        const inFile = [...names.keys()].filter((at) => !values.has(names[at]));
        const indices = inFile.map((at) => indexIn(table, names[at], nameOf(first.part)));
        const ofPath = new ValueRow(cellStyle(options));
        for (const name of names) ofPath.values.push(values.get(name));
        const joined = inFile.length < names.length ? new PartitionedRow(inFile, ofPath) : undefined;
        lines.push({ name: part.name, before: last });
        const counted = withLinesFrom(last, {
          row: (row, line) => visitor.row(joined?.around(row) ?? row, (last = line)),
          skip: (reason, line) => visitor.skip(reason, (last = line)),
          remark: (reason, line) => visitor.remark(reason, line),
          finding(finding) {
            if (!('absent' in finding)) return report(visitor, finding);
            const absence = finding as Absence;
            absences.set(absence.absent, [...(absences.get(absence.absent) ?? []), absence]);
          },
        });
        await table.scan(indices, counted);
      }
      for (const [{ severity, message }, ...others] of absences.values()) {
        // Each message starts with the name of its part.
        const ofFolder = basename(folder) + message.slice(nameOf(first.part).length);
        if (others.length === lines.length - 1) report(visitor, { severity, message: ofFolder });
      }
    },
  };
}
