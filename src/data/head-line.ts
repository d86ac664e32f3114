import { parseDegrees } from './cells/degrees';
import { parsePoint } from './cells/point';
import { foldName, nearest } from './names';

/** One of the first lines of a file. Until one is known to be the header, any may be a person's row. */
export interface HeadLine {
  line: number;
  cells: string[];
  /** Whether some of its names come from the next line. */
  hasOptionsBelow?: boolean;
}

/** Common as the names of columns, and rare as values. */
const USUAL_NAME =
  /(^|[^a-z])(id|name|lat|latitude|lon|lng|longitude|geom|geometry)$|^(x|y|nom|nombre|label|items?|date|time|type|value|count)$/;
const SERIAL = /(?<!\d)(?!(19|20)\d\d(?!\d))\d{3}/;
const DATE_OR_ADDRESS = /^\d{1,4}[-/.]\d{1,2}[-/.]\d{1,4}|^\d\d?:\d\d|^[^\s@]+@[^\s@.]+\.|^https?:/;
const YEAR = /^(19|20)\d\d$/;

const isValue = (cell: string): boolean =>
  !Number.isNaN(parseDegrees(cell.replace(/^[NSEW]\d+$/i, ''))) ||
  DATE_OR_ADDRESS.test(cell) ||
  parsePoint(cell) !== undefined;

/** How many of the expected names are among the cells. */
export function countExpected(cells: readonly string[], expect: readonly string[]): number {
  const folded = new Set(cells.map(foldName));
  return expect.filter((name) => folded.has(foldName(name))).length;
}

export const hasAllExpected = ({ cells }: HeadLine, expect: readonly string[]): boolean =>
  !expect.every(isValue) && countExpected(cells, expect) === expect.length;

export const filledCells = ({ cells }: HeadLine): string[] => cells.filter((cell) => cell !== '');

/** Whether a line has an expected name, or a usual one and no value. `isLoose` lets a misspelling count too. */
export function showsNames({ cells }: HeadLine, expect: readonly string[], isLoose: boolean): boolean {
  const names = expect.filter((name) => !isValue(name));
  if (countExpected(cells, names) > 0) return true;
  if (cells.some((cell) => isValue(cell) && !YEAR.test(cell))) return false;
  if (cells.some((cell) => USUAL_NAME.test(foldName(cell)))) return true;
  // item_583 resembles "item", but is far likelier to be one.
  const words = cells.filter((cell) => !SERIAL.test(cell));
  return isLoose && names.some((name) => nearest(name, words) !== undefined);
}

export function isTitle(first: HeadLine, next: HeadLine | undefined): boolean {
  const { cells, line } = first;
  const filled = filledCells(first);
  if (next === undefined) return false;
  if (/^#|:( |$)/.test(filled[0]) || (filled.length <= 2 && next.line > line + 1)) return true;
  return filled.length === 1 && (cells.length > 2 || filled[0].includes(' '));
}

/** Whether a line with no sign of names has a value, or, if `isWary`, a serial number such as u10234. */
export const looksLikeData = ({ cells }: Pick<HeadLine, 'cells'>, isWary: boolean): boolean =>
  cells.some((cell) => isValue(cell) || (isWary && SERIAL.test(cell)));
