import type { Candidates } from '../config/candidates';
import type { Config } from '../config/schema';
import type { Skipped } from '../data/skips';
import { forecast } from '../mechanisms/forecast';
import { OUTSIDE, type Model } from '../problems/model';
import { formatNumber, plural } from '../words';
import type { Reading } from './people';

/** NOT PRIVATE. For the analyst's eyes only: never for a ledger, a result, a page or an export. */
export interface DataCheck {
  file: string;
  /** `rows` is `used + skipped + outside`. */
  rows: number;
  used: number;
  skipped: number;
  outside: number;
  people: number;
  reasons: Skipped[];
  /** Of rows that were read all the same, such as those with a quoted line break. */
  remarks: Skipped[];
  /** Likely causes and their cures. A run stops on an error. */
  findings: { severity: 'error' | 'warning' | 'info'; message: string; lines?: number[] }[];
  candidates?: { file: string; used: number; reasons: Skipped[] };
}

type Findings = DataCheck['findings'];

/** A larger share of unreadable rows is seldom by chance, and may well bias the answer. */
const USUALLY_SKIPPED = 0.05;

/** What the analyst should know of the file before any noise is drawn. NOT PRIVATE. */
export function dataCheck<C>(
  config: Config,
  model: Model<C>,
  reading: Reading<C>,
  candidates: Candidates<C>,
): DataCheck {
  const { file, used, people, skips } = reading;
  const reasons = skips.list();
  const outside = reasons.find(({ reason }) => reason === OUTSIDE)?.count ?? 0;
  const stops = config.acceptSkipped ? 'warning' : 'error';
  const causes = reading.reader
    .findings(candidates)
    .filter(() => used > 0 || outside > 0)
    .map(({ severity, ...finding }) => ({ severity: severity === 'unfit' ? stops : severity, ...finding }) as const);
  const unusable = used > 0 && used >= skips.total ? manySkipped(config, reading) : mostlySkipped(reading, stops);
  const findings: Findings = [...causes, ...unusable];
  if (!findings.some(({ severity }) => severity === 'error'))
    findings.push(...tooFew(config, model, people, candidates.size));
  return {
    file,
    rows: used + skips.total,
    used,
    skipped: skips.total - outside,
    outside,
    people,
    reasons,
    remarks: reading.remarks.list(),
    findings,
    ...(candidates.file && {
      candidates: { file: candidates.file, used: candidates.size, reasons: candidates.reasons },
    }),
  };
}

function manySkipped<C>({ acceptSkipped }: Config, { used, skips }: Reading<C>): Findings {
  const reasons = skips.list().filter(({ reason }) => reason !== OUTSIDE);
  const share = reasons.reduce((sum, { count }) => sum + count, 0) / (used + skips.total);
  if (acceptSkipped || share <= USUALLY_SKIPPED) return [];
  const [{ reason, lines }] = reasons;
  return [
    { severity: 'warning', message: `${Math.round(100 * share)}% of the rows are skipped: mostly, ${reason}.`, lines },
  ];
}

function mostlySkipped<C>({ used, skips }: Reading<C>, severity: 'error' | 'warning'): Findings {
  if (skips.total === 0)
    return [{ severity, message: 'The file has no rows below its header. Check that it is the right file.' }];
  const [{ reason, lines }] = skips.list();
  const cause = reason === OUTSIDE ? 'most are outside the bounds.' : `mostly, ${reason}. Is it the wrong column?`;
  const cure = severity === 'error' && used > 0 ? ' If that is as you mean it, set "acceptSkipped": true.' : '';
  return [
    { severity, message: `${used === 0 ? 'No row' : 'Under half of the rows'} can be used: ${cause}${cure}`, lines },
  ];
}

function tooFew<C>(config: Config, model: Model<C>, people: number, candidates: number): Findings {
  const { k, epsilon } = config;
  const outlook = { method: 'stream', description: model, k, epsilon, candidates } as const;
  const { drowned, peopleNeeded } = forecast({ ...outlook, people: Math.max(1, people) });
  if (!drowned) return [];
  const message =
    `${formatNumber(people)} ${people === 1 ? 'person is' : 'people are'} too few for ${plural(k, model.noun)} at ε = ${epsilon}: noise will drown the answer. ` +
    `It takes at least ${formatNumber(Number(peopleNeeded.toPrecision(2)))}. Lower k, raise ε, or keep the budget for more data.`;
  return [{ severity: 'warning', message }];
}
