import { formatDataCheck } from '../run/check-text';
import { STAGE_LABELS, type JobHooks } from '../run/types';
const BAR_WIDTH = 24;
const CLEAR_LINE = '\r\u001b[K';
let barShown = false;

/** Users' text cannot move the cursor, recolour the terminal or reorder a line. */
export const printable = (text: string): string =>
  text.replace(/[^\P{Cc}\n\t]|[\u202a-\u202e\u2066-\u2069]/gu, '\ufffd');

export function clearBar(): void {
  if (barShown) process.stderr.write(CLEAR_LINE);
  barShown = false;
}

/** Drawn only on a terminal, so that logs stay clean. */
export function drawBar(label: string, share?: number): void {
  if (!process.stderr.isTTY) return;
  const filled = Math.round((share ?? 0) * BAR_WIDTH);
  const bar =
    share === undefined ? '…' : ` ${'█'.repeat(filled)}${'░'.repeat(BAR_WIDTH - filled)} ${Math.round(share * 100)}%`;
  process.stderr.write(CLEAR_LINE + label + bar);
  barShown = true;
}

/** Results go to standard output. */
export function print(text = ''): void {
  clearBar();
  process.stdout.write(`${printable(text)}\n`);
}

export function printJson(value: unknown): void {
  clearBar();
  process.stdout.write(`${JSON.stringify(value)}\n`);
}

/** Everything else goes to standard error. */
export function note(text: string): void {
  clearBar();
  process.stderr.write(`${printable(text)}\n`);
}

const WIDEST_CELL = 80;

const shortened = (text: string): string =>
  text.length > WIDEST_CELL ? `${[...text].slice(0, WIDEST_CELL - 1).join('')}…` : text;

/** Aligned columns under a heading. Columns of numbers stand to the right. */
export function table(heading: string[], rows: (string | number)[][]): string {
  const cells = [heading, ...rows].map((row) => row.map((cell) => shortened(String(cell).replace(/\s+/g, ' '))));
  const columns = heading.map((_, i) => ({
    width: cells.reduce((widest, row) => Math.max(widest, row[i].length), 0),
    numeric: cells.slice(1).every((row) => /^([-±]?[\d.,e]+%?)?$/.test(row[i])),
  }));
  const line = (row: string[]): string =>
    columns
      .map(({ width, numeric }, i) => (numeric ? row[i].padStart(width) : row[i].padEnd(width)))
      .join('  ')
      .trimEnd();
  return [cells[0], columns.map(({ width }) => '─'.repeat(width)), ...cells.slice(1)].map(line).join('\n');
}

/** A job's progress, notes and data check, on standard error. */
export const terminalHooks = {
  progress: ({ stage, position, total }) =>
    drawBar(STAGE_LABELS[stage], position !== undefined && total ? position / total : undefined),
  dataCheck: (check) => note(formatDataCheck(check).join('\n')),
  note,
} satisfies JobHooks;
