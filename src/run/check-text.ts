import { shownPath } from '../config/load';
import { quoted } from '../data/names';
import { placeIn } from '../data/table';
import { formatNumber, plural } from '../words';
import type { Skipped } from '../data/skips';
import type { DataCheck } from './data-check';

type Parts = DataCheck['parts'];

const PLACES_SHOWN = 3;
const COLUMNS_SHOWN = 5;

/** The data check as lines of text, with places as `file:line`. */
export function formatDataCheck(check: DataCheck, pathOf: (file: string) => string = shownPath): string[] {
  const { file, parts, rows, used, skipped, outside, leftOut, people, reasons, remarks, findings, candidates } = check;
  const who = people === used ? '' : ` (${formatNumber(people)} ${people === 1 ? 'person' : 'people'})`;
  const filtered = leftOut > 0 ? `, ${formatNumber(leftOut)} left out by "where"` : '';
  const section = (title: string, lines: string[]): string[] => (lines.length > 0 ? [`  ${title}:`, ...lines] : []);
  return [
    `Data check of ${pathOf(file)} (not private: for your eyes only, do not publish)`,
    `  ${plural(rows, 'row')}: ${formatNumber(used)} used${who}, ${formatNumber(skipped)} skipped, ${formatNumber(outside)} outside the bounds${filtered}`,
    ...formatSkips(pathOf(file), [...reasons, ...remarks], parts),
    ...section('Left out by "where"', formatSkips(pathOf(file), check.where, parts)),
    ...section('Cells not read as written', formatCells(pathOf(file), check.cells, parts)),
    ...(candidates?.reasons.length
      ? [
          `  ${plural(candidates.used, 'candidate')} used from ${pathOf(candidates.file)}; passed over:`,
          ...formatSkips(pathOf(candidates.file), candidates.reasons),
        ]
      : []),
    ...findings.map(
      ({ severity, message, lines = [] }) =>
        `  ${severity}: ${message}${places(pathOf(file), lines, lines.length, parts)}`,
    ),
  ];
}

export const formatSkips = (file: string, skips: Skipped[], parts?: Parts): string[] =>
  skips.map(({ reason, count, lines }) => `    ${plural(count, 'row')}: ${reason}${places(file, lines, count, parts)}`);

/** A wide survey may have one cause in hundreds of columns, of which only the first get a line. */
function formatCells(file: string, cells: DataCheck['cells'], parts: Parts): string[] {
  return [...new Set(cells.map(({ cause }) => cause))].flatMap((cause) => {
    const alike = cells.filter((noted) => noted.cause === cause);
    const rest = alike.slice(COLUMNS_SHOWN);
    const inRest = rest.reduce((sum, { count }) => sum + count, 0);
    const shown = alike
      .slice(0, COLUMNS_SHOWN)
      .map(
        ({ column, count, lines }) =>
          `    ${plural(count, 'cell')}: ${quoted(column)} ${cause}${places(file, lines, count, parts)}`,
      );
    return rest.length === 0
      ? shown
      : [...shown, `    ${plural(inRest, 'cell')}: the same, in ${plural(rest.length, 'more column')}`];
  });
}

function places(file: string, lines: number[], count: number, parts: Parts): string {
  const shown = lines.slice(0, PLACES_SHOWN).map((line) => placeIn(file, parts, line));
  return shown.length === 0 ? '' : `  ${shown.join('  ')}${count > shown.length ? '  …' : ''}`;
}
