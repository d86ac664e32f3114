import { readOptions } from '../../data/options';
import type { ReadOptions, Table } from '../../data/table';
import { InputError, type Key } from '../../errors';
import type { Fault } from '../../faults';
import { valueAt } from '../../keys';
import type { Account } from '../../ledger/account';
import type { ColumnUse, Description } from '../../problems/description';
import type { Advice, Editing } from '../../problems/problem';
import { problemOf } from '../../problems/registry';
import type { CandidateSummary } from '../candidates';
import { resolvePath } from '../load';
import { parseConfig, type Parsed } from '../parse';
import { describeDraft } from '../rules';
import type { Config } from '../schema';
import { columnFaults, columnUses, type FileRole } from './columns';
import type { Lookups } from './lookups';
import { missingFile } from './missing';

export interface NamedFile {
  file: string;
  uses: ColumnUse[];
  /** Unless the file is missing or cannot be read. */
  table?: Table;
  /** Every column, whether the config names it or not. */
  columns?: readonly string[];
}

/** What is known of a config and of the files that it names. Whatever could not be learnt is left out. */
export interface Analysis extends Parsed {
  path: string;
  text: string;
  /** Only for an objective without problems. */
  description?: Description;
  data?: NamedFile;
  candidates?: NamedFile;
  account?: Account;
  survey?: CandidateSummary;
  advice: Advice;
  /** Whether the objective and the candidates have no faults. */
  valid: boolean;
  people?: { count: number; from: 'config' | 'run' };
}

/** One fault on a key is enough: a second mostly follows from it. */
function report({ faults }: Analysis, found: Fault[]): void {
  const marked = new Set(faults.map(({ key }) => String(key)));
  faults.push(...found.filter(({ key }) => !marked.has(String(key))));
}

/** Turns what the user can mend into a fault, and goes on. */
async function attempt<T>(analysis: Analysis, place: Key, find: Promise<T>): Promise<T | undefined> {
  try {
    return await find;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    report(analysis, [{ key: error.key ?? place, message: error.message }]);
  }
}

async function exists(analysis: Analysis, key: Key, file: string): Promise<boolean> {
  const fault = await missingFile(analysis.path, key, file);
  if (fault) analysis.faults.push(fault);
  return !fault;
}

async function readHeader(
  analysis: Analysis,
  role: FileRole,
  options: ReadOptions,
  lookups: Lookups,
  person?: string | null,
) {
  const source = analysis[role]!;
  const expect = [...source.uses.map(({ name }) => name), ...(person ? [person] : [])];
  const key = role === 'data' ? ['data'] : ['candidates', 'file'];
  source.table = await attempt(analysis, key, lookups.header(role, source.file, { ...readOptions(options), expect }));
  if (!source.table) return;
  // The expected names tell a header from title lines. But they find none if all are misspelt, and in JSON no others.
  const { columns } = source.table;
  const unaided = await lookups.header(`all of the ${role}`, source.file, readOptions(options)).catch(() => undefined);
  source.columns = unaided?.columns.some((name) => columns.length === 0 || columns.includes(name))
    ? unaided.columns
    : columns;
}

async function analyseData(analysis: Analysis, data: NamedFile, lookups: Lookups): Promise<void> {
  if (!(await exists(analysis, ['data'], data.file))) return;
  analysis.account = await attempt(analysis, ['data'], lookups.account(data.file));
  await readHeader(analysis, 'data', analysis.draft, lookups, analysis.account?.person);
  if (analysis.people || !analysis.account?.runs.length) return;
  const count = await attempt(analysis, ['data'], lookups.releasedPeople(data.file));
  if (count !== undefined) analysis.people = { count, from: 'run' };
}

/** Tells whether the candidates' rows may be read. */
async function analyseCandidates(analysis: Analysis, candidates: NamedFile, lookups: Lookups): Promise<boolean> {
  const key = ['candidates', 'file'];
  if (!(await exists(analysis, key, candidates.file))) return false;
  await readHeader(analysis, 'candidates', analysis.draft.candidates ?? {}, lookups);
  // Without the data there is no telling that this file is not a copy of it.
  if (!candidates.table || !analysis.account || !analysis.data) return false;
  const isPublic = lookups.assertPublic(candidates.file, analysis.data.file).then(() => true);
  return (await attempt(analysis, key, isPublic)) ?? false;
}

/** Without `lookups` only the text is studied, and no file is touched. */
export async function analyseConfig(path: string, text: string, lookups?: Lookups): Promise<Analysis> {
  const parsed = parseConfig(text);
  const { draft, raw } = parsed;
  const described = describeDraft(draft);
  const description = draft.candidates && described?.faults().length === 0 ? described : undefined;
  const advice = problemOf(valueAt(raw, ['objective', 'type']))?.advice ?? {};
  const analysis: Analysis = { ...parsed, path, text, description, advice, valid: description !== undefined };
  if (draft.people) analysis.people = { count: draft.people, from: 'config' };
  const readCandidates = lookups && (await analyseFiles(analysis, lookups));
  for (const fault of analysis.faults) {
    const fixes = await advice.fixes?.(fault, { ...analysis, readCandidates });
    if (fixes?.length) fault.fixes = [...fixes, ...(fault.fixes ?? [])];
  }
  return analysis;
}

/** Gives a way to read the candidates, if they may be read. */
async function analyseFiles(analysis: Analysis, lookups: Lookups): Promise<Editing['readCandidates']> {
  const { path, text, raw, draft, description } = analysis;
  const uses = columnUses(raw, description);
  const source = (written: unknown, uses: ColumnUse[]): NamedFile | undefined =>
    typeof written === 'string' && written !== '' && written !== '-'
      ? { file: resolvePath(analysis, written), uses }
      : undefined;
  analysis.data = source(draft.data, uses.data);
  analysis.candidates = source(valueAt(raw, ['candidates', 'file']), uses.candidates);
  if (analysis.data) await analyseData(analysis, analysis.data, lookups);
  const readable = analysis.candidates
    ? await analyseCandidates(analysis, analysis.candidates, lookups)
    : !draft.candidates?.file;
  const lacking = columnFaults('candidates', analysis.candidates);
  report(analysis, [...columnFaults('data', analysis.data), ...lacking]);
  if (!readable || lacking.length > 0) return undefined;
  if (description && draft.data) {
    const loaded = { path, text, config: draft as Config };
    analysis.survey = await attempt(analysis, ['candidates'], lookups.survey(loaded, analysis.candidates?.file));
  }
  const { file = '', table } = analysis.candidates ?? {};
  return (
    table &&
    ((asked, read) =>
      attempt(
        analysis,
        ['candidates', 'file'],
        lookups.read(file, asked, () => read(table)),
      ))
  );
}
