import { basename } from 'node:path';
import { InputError } from '../../errors';
import { textOf } from '../cells/value-row';
import { filledCells, type HeadLine } from '../head-line';
import { completeHeader, withOptionNames } from '../header';
import { READ_LIMITS } from '../limits';
import { foldName, quoted, suggestion } from '../names';
import { givenNames, type ReadOptions } from '../options';
import { sheetRecords } from './rows';
import type { Sheet, Workbook } from './workbook';

export interface SheetChoice {
  sheet: Sheet;
  lines: HeadLine[];
  /** The sheet that would have been read if one person's rows were not in this one. */
  rival?: Sheet;
}

async function headLines(workbook: Workbook, sheet: Sheet): Promise<HeadLine[]> {
  const lines: HeadLine[] = [];
  for await (const records of sheetRecords(workbook, sheet)) {
    for (const { line, values } of records) {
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

/** A title is narrower than its header. Below a line as wide, the same words could be a row of another table. */
const mayBeRow = (header: HeadLine, lines: readonly HeadLine[]): boolean =>
  lines.some((above) => above.line < header.line && filledCells(above).length >= filledCells(header).length);

/** The first sheet whose header has the expected columns, or else the first that is not empty. */
export async function chooseSheet(workbook: Workbook, options: ReadOptions): Promise<SheetChoice> {
  const { expect = [] } = options;
  const isHeaderless = givenNames(options) !== undefined;
  const tried: SheetChoice[] = [];
  let chosen: SheetChoice | undefined;
  for (const sheet of sheetsToTry(workbook, options.sheet)) {
    const lines = withOptionNames(await headLines(workbook, sheet), expect);
    const header = isHeaderless ? lines[0] : completeHeader(lines, expect);
    if (header && chosen) return { ...chosen, rival: sheet };
    if (header && !isHeaderless && !mayBeRow(header, lines)) return { sheet, lines };
    if (header) chosen = { sheet, lines };
    tried.push({ sheet, lines });
  }
  return chosen ?? tried.find(({ lines }) => lines.length > 0) ?? tried[0];
}
