import type { Candidates } from '../config/candidates';
import type { PaidConfig } from '../config/schema';
import { quoted } from '../data/names';
import type { NotedCells, Skipped } from '../data/skips';
import type { PartLines } from '../data/table';
import { forecast } from '../mechanisms/forecast';
import { OUTSIDE, type Finding, type Model, type Reason } from '../problems/model';
import { formatNumber, formatPercent, plural } from '../words';
import { NOBODYS, type Reading } from './people';

/** NOT PRIVATE. For the analyst's eyes only: never for a ledger, a result, a page or an export. */
export interface DataCheck {
  file: string;
  /** Of a folder, whose lines count on from part to part. */
  parts?: readonly PartLines[];
  /** `rows` is `used + skipped + outside + leftOut`. */
  rows: number;
  used: number;
  skipped: number;
  outside: number;
  /** The rows that do not match `where`. */
  leftOut: number;
  people: number;
  /** Why rows were skipped, or outside. */
  reasons: Skipped[];
  /** Why rows were left out. */
  where: Skipped[];
  /** Of rows that were read all the same, such as those with a quoted line break. */
  remarks: Skipped[];
  /** The cells of used rows that were not read as written. */
  cells: Pick<NotedCells, 'column' | 'cause' | 'count' | 'lines'>[];
  /** Likely causes and their cures. A run stops on an error. */
  findings: { severity: 'error' | 'warning' | 'info'; message: string; lines?: number[] }[];
  candidates?: { file: string; used: number; reasons: Skipped[] };
}

/** A larger share of unreadable rows is seldom by chance, and may well bias the answer. */
const USUALLY_SKIPPED = 0.05;
/** Cells that are misread tend to be alike, such as all the highest incomes, so fewer of them can change an answer. */
const USUALLY_MISREAD = 0.01;
const COLUMNS_NAMED = 3;

const sum = (numbers: Iterable<number>): number => [...numbers].reduce((total, each) => total + each, 0);

/** What the analyst should know of the file before any noise is drawn. NOT PRIVATE. */
export function dataCheck<C>(
  config: PaidConfig,
  model: Model<C>,
  reading: Reading<C>,
  candidates: Candidates<C>,
): DataCheck {
  const { file, used, people, skips, filter } = reading;
  const reasons = skips.list();
  const outside = reasons.find(({ reason }) => reason === OUTSIDE)?.count ?? 0;
  const leftOut = filter?.leftOut.total ?? 0;
  // With no row to go by, only a likely cause of that is worth telling.
  const causes = (used + skips.total > 0 ? reading.reader.findings(candidates) : []).filter(
    ({ severity }) => used > 0 || outside > 0 || severity === 'unfit' || severity === 'error',
  );
  const hasCause = [...reading.findings, ...causes].some(
    ({ severity }) => severity === 'unfit' || severity === 'error',
  );
  const found = [...reading.findings, ...causes, ...unusedRows(config, reading, hasCause), ...misreadCells(reading)];
  const stops = config.acceptSkipped ? 'warning' : 'error';
  const findings: DataCheck['findings'] = found.map(({ severity, ...finding }) => ({
    severity: severity === 'unfit' ? stops : severity,
    ...finding,
  }));
  if (!findings.some(({ severity }) => severity === 'error'))
    findings.push(...tooFew(config, model, people, candidates));
  return {
    file,
    ...(reading.parts && { parts: reading.parts }),
    rows: used + skips.total + leftOut,
    used,
    skipped: skips.total - outside,
    outside,
    leftOut,
    people,
    reasons,
    where: filter?.leftOut.list() ?? [],
    remarks: reading.remarks.list(),
    cells: reading.cells.map(({ column, cause, count, lines }) => ({ column, cause, count, lines })),
    findings,
    ...(candidates.file && {
      candidates: { file: candidates.file, used: candidates.size, reasons: candidates.reasons },
    }),
  };
}

function unusedRows<C>(config: PaidConfig, reading: Reading<C>, hasCause: boolean): Finding[] {
  const { used, people, lost, filter } = reading;
  const ofFilter = filter?.hasJudged ? filter.findings() : [];
  if (filter?.hasJudged && filter.matched === 0) return ofFilter;
  if (used === 0 || people < sum(lost.values())) return [...ofFilter, mostlySkipped(config, reading, hasCause)];
  return [...ofFilter, ...(config.acceptSkipped ? [] : manySkipped(reading))];
}

/** The reason that costs the most, with its first lines. */
function worst<C>({ skips }: Reading<C>, costs: [Reason, number][]): Skipped {
  const [reason] = costs.toSorted((a, b) => b[1] - a[1])[0] ?? [];
  return skips.list().find((skipped) => skipped.reason === reason) ?? skips.list()[0];
}

function manySkipped<C>(reading: Reading<C>): Finding[] {
  const { unit, used, people, lost, skips } = reading;
  const warning = (noun: string, kept: number, costs: [Reason, number][]): Finding | undefined => {
    const unread = costs.filter(([reason]) => reason !== OUTSIDE && !NOBODYS.has(reason));
    const share = sum(unread.map(([, cost]) => cost)) / (kept + sum(costs.map(([, cost]) => cost)));
    if (share <= USUALLY_SKIPPED) return undefined;
    const { reason, lines } = worst(reading, unread);
    const message = `${Math.round(100 * share)}% of the ${noun} are skipped: mostly, ${reason}.`;
    return { severity: 'warning', message, lines };
  };
  // People who keep some rows may still lose most of what they said.
  const rows = skips.list().map(({ reason, count }): [Reason, number] => [reason, count]);
  const found =
    warning(unit === 'row' ? 'rows' : 'people', people, [...lost]) ??
    (unit === 'id' ? warning('rows', used, rows) : undefined);
  return found ? [found] : [];
}

function mostlySkipped<C>({ acceptSkipped }: PaidConfig, reading: Reading<C>, hasCause: boolean): Finding {
  const { unit, used, skips, lost } = reading;
  if (skips.total === 0)
    return { severity: 'unfit', message: 'The file has no rows below its header. Check that it is the right file.' };
  const { reason, lines } = worst(reading, [...lost]);
  // A reason that ends in its cure is not about the wrong column.
  const guess = hasCause || reason.includes(': ') || !reason.includes('"') ? '' : ' Is it the wrong column?';
  const cause = reason === OUTSIDE ? 'most are outside the bounds.' : `mostly, ${reason}.${guess}`;
  const cure = !acceptSkipped && used > 0 ? ' If that is as you mean it, set "acceptSkipped": true.' : '';
  const howMany = used === 0 ? 'No row' : `Under half of the ${unit === 'row' ? 'rows' : 'people'}`;
  return { severity: 'unfit', message: `${howMany} can be used: ${cause}${cure}`, lines };
}

/** One warning for each cause that touches enough people in some column. */
function misreadCells<C>({ cells, unit, used, people }: Reading<C>): Finding[] {
  const total = unit === 'count' ? people : used;
  const weighty = cells.filter(({ isHarmless, weight }) => !isHarmless && weight >= USUALLY_MISREAD * total);
  return [...new Set(weighty.map(({ cause }) => cause))].map((cause) => {
    const [first, ...others] = weighty.filter((noted) => noted.cause === cause);
    const named = others.slice(0, COLUMNS_NAMED).map(({ column }) => quoted(column));
    const more = others.length > named.length ? ` and ${others.length - named.length} more` : '';
    const share = `${formatPercent(first.weight / total, 2)} of the ${unit === 'count' ? 'people' : 'rows'}`;
    const also = others.length > 0 ? ` The same goes for ${named.join(', ')}${more}.` : '';
    return {
      severity: 'warning',
      message: `For ${share}, ${quoted(first.column)} ${cause}.${also}`,
      lines: first.lines,
    };
  });
}

function tooFew<C>(
  config: PaidConfig,
  model: Model<C>,
  people: number,
  { size }: Candidates<C>,
): DataCheck['findings'] {
  const { k, epsilon, method, delta, theta } = config;
  const planned = { description: model, k, epsilon, candidates: size, people: Math.max(1, people) };
  const { drowned, peopleNeeded } = forecast({ ...planned, method, delta, theta });
  if (!drowned) return [];
  const wouldDefaultDo = method !== 'stream' && !forecast({ ...planned, method: 'stream' }).drowned;
  const cure = wouldDefaultDo
    ? 'Use the default method, which needs fewer.'
    : 'Lower k, raise ε, or keep the budget for more data.';
  const message =
    `${formatNumber(people)} ${people === 1 ? 'person is' : 'people are'} too few for ${plural(k, model.noun)} at ε = ${epsilon}: noise will drown the answer. ` +
    `It takes at least ${formatNumber(Number(peopleNeeded.toPrecision(2)))}. ${cure}`;
  return [{ severity: 'warning', message }];
}
