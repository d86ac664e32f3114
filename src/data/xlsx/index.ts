import { basename } from 'node:path';
import { InputError } from '../../errors';
import { fillerReason, mayBeFiller } from '../cells/filler';
import { cellStyle } from '../cells/style';
import { textOf, ValueRow } from '../cells/value-row';
import type { HeadLine } from '../head-line';
import { completeHeader, findHeader, namesOf } from '../header';
import { READ_LIMITS } from '../limits';
import { columnFinder, foldName, quoted, suggestion } from '../names';
import type { ReadOptions, Table } from '../table';
import { sheetRows } from './rows';
import { readWorkbook, type Sheet, type Workbook } from './workbook';

async function headLines(workbook: Workbook, sheet: Sheet): Promise<HeadLine[]> {
  const lines: HeadLine[] = [];
  for await (const rows of sheetRows(workbook, sheet)) {
    for (const { line, values } of rows) {
      if (line > READ_LIMITS.headLines) return lines;
      const cells = Array.from(values, textOf);
      if (cells.some((cell) => cell !== '')) lines.push({ line, cells });
    }
  }
  return lines;
}

function sheetsToTry({ path, sheets }: Workbook, name: string | undefined): Sheet[] {
  if (name === undefined) return sheets.toSorted((a, b) => Number(a.isHidden) - Number(b.isHidden));
  const named = sheets.find((sheet) => foldName(sheet.name) === foldName(name));
  if (named) return [named];
  const names = sheets.map((sheet) => sheet.name);
  throw new InputError(`${basename(path)} has no sheet ${quoted(name)}. ${suggestion(name, names)}`);
}

/** The first sheet whose header has the expected columns, or else the first that is not empty. */
async function chooseSheet(workbook: Workbook, { sheet: name, expect = [], header }: ReadOptions) {
  const tried = [];
  for (const sheet of sheetsToTry(workbook, name)) {
    const lines = await headLines(workbook, sheet);
    if (header ? lines.length > 0 : completeHeader(lines, expect)) return { sheet, lines };
    tried.push({ sheet, lines });
  }
  return tried.find(({ lines }) => lines.length > 0) ?? tried[0];
}

export async function openXlsx(path: string, options: ReadOptions): Promise<Table> {
  const name = basename(path);
  const workbook = await readWorkbook(path);
  const { sheet, lines } = await chooseSheet(workbook, options);
  const header = options.header ? { line: 0, cells: options.header } : findHeader(name, lines, options.expect);
  const columns = namesOf(name, header?.cells ?? []);
  const isOneOfSeveral = options.sheet === undefined && workbook.sheets.length > 1;
  const whichSheet = `the sheet ${quoted(sheet.name)}; "sheet" chooses another`;
  return {
    columns,
    sheets: [...new Set([sheet, ...workbook.sheets])].map((each) => each.name),
    indexOf: columnFinder(name, columns, isOneOfSeveral ? ` This is ${whichSheet}.` : ''),
    async scan(wanted, visitor) {
      const row = new ValueRow(cellStyle(options));
      if (isOneOfSeveral) visitor.remark(`starts ${whichSheet}`, 1);
      for await (const rows of sheetRows(workbook, sheet)) {
        for (const { line, values } of rows) {
          if (line <= (header?.line ?? 0)) continue;
          const needsLook = mayBeFiller(textOf(values[0]), columns);
          const reason = needsLook ? fillerReason(Array.from(values, textOf), columns) : undefined;
          if (reason) visitor.skip(reason, line);
          if (reason !== undefined) continue;
          wanted.forEach((column, i) => (row.values[i] = values[column]));
          visitor.row(row, line);
        }
      }
    },
  };
}
