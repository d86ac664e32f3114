import { csvFormatRows } from 'd3-dsv';
import type { Result } from '../release/result';

const PLAIN_NUMBER = /^-?\d+(\.\d+)?$/;
// A spreadsheet set to another separator starts a cell after a semicolon, a tab or a line break too.
const FORMULA_START = /(^|[;\t\r\n])(?=[\s"]*[=+\-@＝＋－＠])/g;
const BYTE_ORDER_MARK = '\ufeff';

/** An apostrophe keeps a spreadsheet from running text as a formula. */
const asText = (text: string): string => (PLAIN_NUMBER.test(text) ? text : text.replace(FORMULA_START, "$1'"));

/**
 * One row for each of the selected, after any existing choices, which have rank 0. The curve's columns are filled where
 * it was measured.
 */
export function toCsv({ selected, existing = [], curve, space, estimated, shares }: Result): string {
  const axes = space?.axes.map(({ name }) => name) ?? [];
  const own = (['price', 'people'] as const).filter((name) => selected.some((choice) => choice[name] !== undefined));
  const before = ['rank', 'id', 'label'];
  const after = [...own, ...(shares ? ['share'] : []), ...(estimated ? ['estimate'] : ['value', 'low', 'high'])];
  const axisNames = axes.map((name) => ([...before, ...after].includes(name) ? `point.${name}` : name));

  const rows = [...existing, ...selected].map((choice, index) => {
    const measured = curve.find(({ k }) => k === index + 1 - existing.length);
    const numbers = [
      ...axes.map((name) => choice.point?.[name]),
      ...own.map((name) => choice[name]),
      ...(shares ? [[...shares.existing, ...shares.selected][index]] : []),
      ...(estimated ? [measured?.value] : [measured?.value, measured?.low, measured?.high]),
    ];
    const rank = Math.max(0, index + 1 - existing.length);
    return [String(rank), asText(choice.id), asText(choice.label), ...numbers.map((value) => String(value ?? ''))];
  });
  const text = `${csvFormatRows([[...before, ...axisNames, ...after].map(asText), ...rows])}\n`;
  // Without the mark, Excel reads UTF-8 in the system's code page.
  return /\P{ASCII}/u.test(text) ? BYTE_ORDER_MARK + text : text;
}
