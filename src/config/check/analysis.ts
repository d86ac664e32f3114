import { readOptions } from '../../data/options';
import type { ReadOptions } from '../../data/table';
import { InputError, type Key } from '../../errors';
import type { Fault } from '../../faults';
import { valueAt } from '../../keys';
import type { Account } from '../../ledger/account';
import type { Description } from '../../problems/description';
import type { Advice, Editing } from '../../problems/problem';
import { problemOf } from '../../problems/registry';
import { accessOf, resolvePath } from '../load';
import { parseConfig, type Parsed } from '../parse';
import { isSameFilter, type Offer } from '../reuse';
import { describeDraft } from '../rules';
import type { Config } from '../schema';
import { keysAt, pathKeys } from '../shape';
import { CANDIDATES, columnFaults, columnUses, type FileRole, type NamedFile } from './columns';
import type { CandidateSummary, Lookups } from './lookups';
import { missingFile } from './missing';

/** What is known of a config and of the files that it names. Whatever could not be learnt is left out. */
export interface Analysis extends Parsed {
  path: string;
  text: string;
  /** Only for an objective without problems. */
  description?: Description;
  files: Map<FileRole, NamedFile>;
  data?: NamedFile;
  candidates?: NamedFile;
  account?: Account;
  candidateSummary?: CandidateSummary;
  /** The run that a config with `reuse` names, or for any other config, one that could answer it for free. */
  offer?: Offer;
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

async function exists(analysis: Analysis, { key, file }: NamedFile): Promise<boolean> {
  const fault = await missingFile(analysis.path, key, file);
  if (fault) analysis.faults.push(fault);
  return !fault;
}

async function readHeader(analysis: Analysis, source: NamedFile, lookups: Lookups): Promise<void> {
  const { key, file, uses } = source;
  const section = valueAt(analysis.draft, key.slice(0, -1)) as ReadOptions | undefined;
  const options = readOptions(section ?? {});
  const person = source === analysis.data ? analysis.account?.person : undefined;
  const expect = [...uses.map(({ name }) => name), ...(person ? [person] : [])];
  source.table = await attempt(analysis, key, lookups.header(String(key), file, { ...options, expect }));
  if (!source.table) return;
  // The expected names tell a header from title lines. But they find none if all are misspelt, and in JSON no others.
  const { columns } = source.table;
  const unaided = await lookups.header(`all of ${key}`, file, options).catch(() => undefined);
  source.columns = unaided?.columns.some((name) => columns.length === 0 || columns.includes(name))
    ? unaided.columns
    : columns;
}

async function analyseData(analysis: Analysis, data: NamedFile, lookups: Lookups): Promise<void> {
  const access = accessOf(analysis.draft);
  if (!access.ledgerOnly && !(await exists(analysis, data))) return;
  analysis.account = await attempt(analysis, data.key, lookups.account(data.file, access));
  if (!access.ledgerOnly) await readHeader(analysis, data, lookups);
  report(analysis, columnFaults(data));
  if (analysis.people || !analysis.account?.runs.length) return;
  // A run on other rows tells nothing of how many these are.
  const same = (await lookups.runs(data.file)).find(({ config }) => isSameFilter(config.where, analysis.draft.where));
  if (same) analysis.people = { count: same.result.people, from: 'run' };
}

/** Tells whether the rows of a file beside the data may be read. */
async function analysePublic(analysis: Analysis, source: NamedFile, lookups: Lookups): Promise<boolean> {
  const { raw, draft, account, data } = analysis;
  if (!(await exists(analysis, source))) return false;
  const isTable = source.key.at(-1) === 'file' && keysAt(raw, source.key.slice(0, -1)).includes('header');
  // Where the config names none of its columns, only the problem knows what the header should look like.
  const needsHeader = isTable && source.uses.length > 0;
  if (isTable) await readHeader(needsHeader ? analysis : { ...analysis, faults: [] }, source, lookups);
  const lacking = columnFaults(source);
  // Without the data there is no telling that this file is not a copy of it.
  const isPublic =
    (source.table || !needsHeader) &&
    account &&
    data &&
    (await attempt(analysis, source.key, lookups.isPublic(source.file, data.file, accessOf(draft))));
  report(analysis, lacking);
  return isPublic === true && lacking.length === 0;
}

/** Without `lookups` only the text is checked, and no file is touched. */
export async function analyseConfig(path: string, text: string, lookups?: Lookups): Promise<Analysis> {
  const parsed = parseConfig(text);
  const { draft, raw } = parsed;
  const described = describeDraft(draft);
  const description = draft.candidates && described?.faults().length === 0 ? described : undefined;
  const advice = problemOf(valueAt(raw, ['objective', 'type']))?.advice ?? {};
  const analysis: Analysis = {
    ...parsed,
    path,
    text,
    files: new Map(),
    description,
    advice,
    valid: description !== undefined,
  };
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
  const { path, text, raw, draft, description, files } = analysis;
  for (const key of pathKeys(raw)) {
    const written = valueAt(raw, key) as string;
    if (written === '' || written === '-') continue;
    files.set(String(key), {
      key,
      file: resolvePath(analysis, written),
      uses: columnUses(raw, String(key), description),
    });
  }
  analysis.data = files.get('data');
  analysis.candidates = files.get(CANDIDATES);
  if (analysis.data) await analyseData(analysis, analysis.data, lookups);
  const others = [...files.values()].filter((source) => source !== analysis.data);
  const readable = new Set<NamedFile | undefined>();
  for (const source of others) if (await analysePublic(analysis, source, lookups)) readable.add(source);

  const isWhole = readable.size === others.length && (analysis.candidates || !draft.candidates?.file);
  if (isWhole && description && analysis.data) {
    const loaded = { path, text, config: draft as Config };
    const paths = others.map(({ file }) => file);
    analysis.candidateSummary = await attempt(analysis, ['candidates'], lookups.candidateSummary(loaded, paths));
    if (analysis.candidateSummary && !analysis.faults.some(({ severity }) => severity === undefined))
      analysis.offer = await attempt(analysis, ['reuse'], lookups.offer(loaded));
  }
  if (!readable.has(analysis.candidates)) return undefined;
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
