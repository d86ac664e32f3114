import { shownPath } from '../config/load';
import { formatNumber, plural } from '../words';
import type { DataCheck, Skipped } from './types';

const PLACES_SHOWN = 3;

/** The data check as lines of text, with places as `file:line`. */
export function formatDataCheck(check: DataCheck, pathOf: (file: string) => string = shownPath): string[] {
  const { file, rows, used, skipped, outside, people, reasons, remarks, findings, candidates } = check;
  const who = people === used ? '' : ` (${formatNumber(people)} ${people === 1 ? 'person' : 'people'})`;
  return [
    `Data check of ${pathOf(file)} (not private: for your eyes only, do not publish)`,
    `  ${plural(rows, 'row')}: ${formatNumber(used)} used${who}, ${formatNumber(skipped)} skipped, ${formatNumber(outside)} outside the bounds`,
    ...formatSkips(pathOf(file), [...reasons, ...remarks]),
    ...(candidates?.reasons.length
      ? [
          `  ${plural(candidates.used, 'candidate')} used from ${pathOf(candidates.file)}; passed over:`,
          ...formatSkips(pathOf(candidates.file), candidates.reasons),
        ]
      : []),
    ...findings.map(
      ({ severity, message, lines = [] }) => `  ${severity}: ${message}${places(pathOf(file), lines, lines.length)}`,
    ),
  ];
}

export const formatSkips = (file: string, skips: Skipped[]): string[] =>
  skips.map(({ reason, count, lines }) => `    ${plural(count, 'row')}: ${reason}${places(file, lines, count)}`);

function places(file: string, lines: number[], count: number): string {
  const shown = lines.slice(0, PLACES_SHOWN).map((line) => `${file}:${line}`);
  return shown.length === 0 ? '' : `  ${shown.join('  ')}${count > shown.length ? '  …' : ''}`;
}
