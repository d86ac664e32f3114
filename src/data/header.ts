import { InputError } from '../errors';
import { isImportRow, isOptionsRow, isPlainResponse } from './cells/filler';
import {
  countExpected,
  filledCells,
  hasAllExpected,
  isTitle,
  looksLikeData,
  showsNames,
  type HeadLine,
} from './head-line';
import { READ_LIMITS } from './limits';
import type { ReadOptions } from './options';

const belowTitles = <Line extends HeadLine>(lines: readonly Line[]): Line =>
  lines.find((line, index) => !isTitle(line, lines[index + 1])) ?? lines[0];

/** The header, if it has every expected name. */
export function completeHeader<Line extends HeadLine>(
  lines: readonly Line[],
  expect: readonly string[],
): Line | undefined {
  const found = lines.find((line) => hasAllExpected(line, expect));
  if (!found || expect.length > 1) return found;
  // One name alone may be a value in some row, below others of the same width.
  const top = belowTitles(lines);
  return found.line > top.line && filledCells(found).length <= filledCells(top).length ? undefined : found;
}

/**
 * Picks the header from the first lines that are not empty. Its cells are shown in diagnostics and hovers, so a line
 * is taken only if it gives a sign of holding names, or if it is the first and nothing speaks against it. Undefined
 * means that no line resembles the expected names.
 */
export function findHeader<Line extends HeadLine>(
  file: string,
  lines: readonly Line[],
  { expect = [], header }: ReadOptions,
): Line | undefined {
  if (lines.length === 0) throw new InputError(`${file} is empty. It needs a header line, and rows below it.`);
  const complete = completeHeader(lines, expect);
  if (complete) return complete;
  if (header === true) return lines.find(({ cells }) => countExpected(cells, expect) > 0) ?? belowTitles(lines);
  const top = belowTitles(lines);
  if (filledCells(top).length > 1 && showsNames(top, expect, false)) return top;
  if (showsNames(lines[0], expect, true)) return lines[0];
  if (looksLikeData(lines[0], expect.length === 0)) {
    throw new InputError(
      `${file}:${lines[0].line} looks like data, not like a header. Name the columns with "header": [...], or add a header line. If it is a header, set "header": true.`,
    );
  }
  return expect.length === 0 ? lines[0] : undefined;
}

/**
 * SurveyMonkey names a question once, above its first option, and the options in a second row. This gives each column
 * its option's name, unless the config calls it by its question.
 */
export function withOptionNames<Line extends HeadLine>(lines: readonly Line[], expect: readonly string[] = []): Line[] {
  return lines.map((line, index) => {
    const options = lines[index + 1]?.cells;
    if (!options || !isOptionsRow(options, line.cells)) return line;
    const cells = Array.from({ length: Math.max(line.cells.length, options.length) }, (_, column) => {
      const [question = '', option = ''] = [line.cells[column], options[column]];
      return option === '' || isPlainResponse(option) || countExpected([question], expect) > 0 ? question : option;
    });
    return { ...line, cells, hasOptionsBelow: true };
  });
}

/** The header's second row: SurveyMonkey's options, or the questions that Qualtrics puts above its import ids. */
export function subheaderOf<Line extends HeadLine>(lines: readonly Line[], header?: Line): Line | undefined {
  const [second, third] = header ? lines.slice(lines.indexOf(header) + 1) : [];
  const holdsQuestions = third !== undefined && isImportRow(third.cells) && !looksLikeData(second, false);
  return header?.hasOptionsBelow || holdsQuestions ? second : undefined;
}

/** A header's names, without the empty ones that trailing separators leave. */
export function namesOf(file: string, cells: readonly string[]): string[] {
  if (cells.length > READ_LIMITS.columns) {
    throw new InputError(`${file} has over ${READ_LIMITS.columns} columns. Export only those that you need.`);
  }
  return cells.slice(0, cells.findLastIndex((cell) => cell !== '') + 1);
}
