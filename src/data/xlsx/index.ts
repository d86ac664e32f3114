import { basename } from 'node:path';
import { plural } from '../../words';
import { fillerReason, mayBeFiller } from '../cells/filler';
import { personId } from '../cells/id';
import { cellStyle } from '../cells/style';
import { cleanText } from '../cells/text';
import { textOf } from '../cells/value-row';
import { findHeader, namesOf, subheaderOf } from '../header';
import { HeaderWatch } from '../header-watch';
import { columnFinder, quoted } from '../names';
import { givenNames } from '../options';
import { Skips } from '../skips';
import type { FileFinding, ReadOptions, Table } from '../table';
import { SheetRow, sheetRecords, type MergedCells, type SheetRecord } from './rows';
import { chooseSheet } from './sheet';
import { readDateStyles, readWorkbook } from './workbook';

/** What a sheet shows otherwise than it is read. */
class Appearance {
  private readonly hidden = new Skips();
  private readonly merged = new Map<number, { cells: number; lines: number[] }>();

  constructor(
    private readonly columns: readonly string[],
    private readonly wanted: readonly number[],
    private readonly firstLine: number,
  ) {}

  addRow({ isHidden, line }: SheetRecord): void {
    if (isHidden) this.hidden.add('is hidden', line);
  }

  /** The value of merged cells is stored in the first alone. Copying it would let one row decide what others hold. */
  addMerge({ lines: [top, bottom], columns: [left, right] }: MergedCells): void {
    for (const column of new Set(this.wanted)) {
      const first = Math.max(this.firstLine, column === left ? top + 1 : top);
      if (column < left || column > right || !(first <= bottom)) continue;
      const found = this.merged.get(column) ?? { cells: 0, lines: [] };
      this.merged.set(column, { cells: found.cells + bottom - first + 1, lines: [...found.lines.slice(0, 9), first] });
    }
  }

  findings(): FileFinding[] {
    const hidden = this.hidden.list().map(({ count, lines }) => ({
      message: `The sheet hides ${plural(count, 'row')}, by a filter or by hand. Hidden rows are read like any other: to leave them out, use "where".`,
      lines,
    }));
    const merged = [...this.merged].map(([column, { cells, lines }]) => ({
      message: `In ${quoted(this.columns[column])}, merging leaves ${plural(cells, 'cell')} empty. Unmerge them, and fill each in.`,
      lines,
    }));
    return [...hidden, ...merged].map((finding) => ({ severity: 'warning', ...finding }));
  }
}

export async function openXlsx(path: string, options: ReadOptions): Promise<Table> {
  const name = basename(path);
  const workbook = await readWorkbook(path);
  const { sheet, lines, rival } = await chooseSheet(workbook, options);
  const names = givenNames(options);
  const header = names ? undefined : findHeader(name, lines, options);
  const subheader = subheaderOf(lines, header);
  const firstLine = ((subheader ?? header)?.line ?? 0) + 1;
  const columns = namesOf(name, names?.map(cleanText) ?? header?.cells ?? []);
  const isOneOfSeveral = options.sheet === undefined && workbook.sheets.length > 1;
  const whichSheet = `the sheet ${quoted(sheet.name)}; "sheet" chooses another`;
  const indexOf = columnFinder(name, columns, isOneOfSeveral ? ` This is ${whichSheet}.` : '');
  return {
    columns,
    sheets: [...new Set([sheet, ...workbook.sheets])].map((each) => each.name),
    indexOf,
    async scan(wanted, visitor) {
      const dates = { styles: await readDateStyles(workbook), is1904: workbook.is1904 };
      const row = new SheetRow(cellStyle(options), wanted, dates);
      const watch = new HeaderWatch(visitor, { header, subheader }, wanted, options);
      const appearance = new Appearance(columns, wanted, firstLine);
      const needsLook = mayBeFiller(columns);
      const idColumn = options.person === undefined ? undefined : indexOf(options.person);
      const people = new Set<string | number>();
      if (isOneOfSeveral) visitor.remark(`starts ${whichSheet}`, 1);
      for await (const records of sheetRecords(workbook, sheet, (merge) => appearance.addMerge(merge))) {
        for (const record of records) {
          const { line, values, flaws } = record;
          if (line < firstLine) continue;
          const reason = needsLook(textOf(values[0])) ? fillerReason(Array.from(values, textOf), columns) : undefined;
          if (reason) watch.skip(reason, line);
          // A row of formulas without values is not empty.
          if (reason || (reason === '' && !flaws)) continue;
          if (people.size < 2) people.add(idColumn === undefined ? line : personId(textOf(values[idColumn])));
          appearance.addRow(record);
          row.load(record);
          watch.row(row, line);
        }
      }
      watch.finish();
      for (const finding of appearance.findings()) visitor.finding?.(finding);
      // Without a header, a sheet is read because it is not empty, which only a lone person can decide.
      if (rival && (!names || people.size < 2)) {
        const message = `The rows could be in the sheet ${quoted(sheet.name)} or in ${quoted(rival.name)}. Name one with "sheet".`;
        visitor.finding?.({ severity: 'error', message });
      }
    },
  };
}
