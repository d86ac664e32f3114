import { readFile, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { applyChanges, inline } from '../config/edit';
import { CONFIG_SUFFIX, resolvePath, shownPath } from '../config/load';
import { publicFilesOf } from '../config/public-files';
import type { Config, LoadedConfig } from '../config/schema';
import { foldName, quoted } from '../data/names';
import { READING_KEYS, readOptions } from '../data/options';
import { InputError } from '../errors';
import type { Change } from '../faults';
import { readAccount } from '../ledger';
import type { Account } from '../ledger/account';
import type { Problem } from '../problems/problem';
import { problemOf } from '../problems/registry';
import { SqlCells } from '../sql/cells';
import { DIALECTS, type Dialect, type DialectName, type Dots } from '../sql/dialects';
import type { SqlPlan } from '../sql/plan';
import { groupingQuery } from '../sql/query';
import { assertAllowed, located } from './prepare';

export interface SqlOptions {
  dialect: DialectName;
  /** By default, the data file's name without its extension. */
  table?: string;
  /** By default, the person column of the data file's budget; without one, a row is a person. */
  person?: string;
  /** For sites: cells on each axis. */
  lattice?: number;
  /** What a dot in a column's name means. By default, what is usual in the dialect. */
  dots?: Dots;
}

export interface WarehouseJob {
  /** With no semicolon, so that it can be wrapped in an export statement. */
  query: string;
  /** The text of the config that runs the export. Its paths hold beside the first config. */
  config: string;
  /** Where the three belong. The export is a folder where the warehouse writes parts. */
  paths: { query: string; config: string; export: string };
  notes: string[];
}

const HEADING =
  '-- The result is still PRIVATE DATA: its counts are exact. Export all of it, with no small group left out.';

function plannerOf({ objective: { type }, reuse }: Config): NonNullable<Problem['sql']> {
  if (reuse !== undefined) {
    const message =
      'This config answers from an earlier run and reads no rows, so it needs no query. Put "epsilon" in place of "reuse", or add "reuse" to the config of an export that has been run.';
    throw new InputError(message, ['reuse']);
  }
  const planner = problemOf(type)?.sql;
  if (planner) return planner;
  const message = `No query can group the people of "${type}", since hardly any two of them are alike. Export the rows themselves, as Parquet, and run on those.`;
  throw new InputError(message, ['objective']);
}

/** Refuses a config for which no query can be written, whatever the options. */
export const assertCountable = (loaded: LoadedConfig): Promise<unknown> =>
  located(loaded, async () => plannerOf(loaded.config));

function personOf(config: Config, account: Account, asked?: string): string | null {
  const { count } = config;
  const person = asked ?? account.person;
  if (account.person !== null && foldName(person ?? '') !== foldName(account.person)) {
    const unit = `The budget of ${account.name} tells people apart by ${quoted(account.person)}`;
    throw new InputError(`${unit}, so the query must too. Leave out --person.`);
  }
  if (person !== null && count !== undefined) {
    throw new InputError('"count" cannot go with a person column. Remove one of them.', ['count']);
  }
  assertAllowed({ ...config, seed: undefined }, { ...account, person });
  return person;
}

function unitNote(person: string | null, count: string | undefined, { merged }: SqlPlan): string {
  if (person === null) {
    const unit = count === undefined ? 'one person' : `as many people as ${quoted(count)} says`;
    return `Each row of the table counts as ${unit}. If a person can have several rows, name their id with --person, or they are not protected as promised.`;
  }
  return `Each ${quoted(person)} is counted once, ${merged}.`;
}

function budgetNote({ name, state, person }: Account, exportName: string): string {
  const start = `${exportName} is still private data: guard it as you do the table, and publish only what a run makes of it.`;
  if (state !== 'private') return `${start} Give it a budget, and keep that one budget for every export of the table.`;
  return person === null
    ? `${start} It holds the people of ${name}, so share that file's budget: "privsel budget set" with --same-as.`
    : `${start} It needs a budget of its own, with a row as the unit; what you spend on it adds to what you spend on ${name}.`;
}

function dotsNotes({ dotted: [name], dots, dialect }: SqlCells): string[] {
  if (name === undefined || dots || dialect.flattened) return [];
  const [taken, other] =
    dialect.dots === 'fields'
      ? ['a field of a struct', 'a column has that whole name, add --dots names']
      : ["one column's name", 'it is a field of a struct or of JSON, add --dots fields'];
  return [`${quoted(name)} is taken for ${taken}. If ${other}.`];
}

function exportNote({ title, hasParts }: Dialect, table: string, name: string, statement: string): string {
  const how = hasParts
    ? `copy all of its parts into the folder ${name} beside the config, in place of any that are there`
    : `save its result as ${name} beside the config`;
  return `Run the query on the table ${quoted(table)} in ${title}, and ${how}: ${statement}`;
}

/** The export's columns. The count comes first, so that an item named "Total" is not taken for a total row. */
function namesOf({ columns }: SqlPlan): string[] {
  const names = columns.map(({ name }) => name);
  let count = 'people';
  while (names.some((name) => foldName(name) === count)) count += '_';
  return [count, ...names];
}

/** The config of the export, in which the query has done the reading and the filtering. */
function exportConfig({ text, config }: LoadedConfig, changes: Change[]): string {
  const dropped = ['seed', 'where', ...READING_KEYS].map((name) => ({ key: [name] }));
  // The config's own list could match a count, and the usual one an answer that it lets stand.
  const missing = config.missing ? [{ key: ['missing'], value: [''] }] : [];
  const changed = applyChanges(text, [...dropped, ...missing, ...changes]);
  if (!config.where) return changed;
  const filter = inline(config.where).replace(/[\u2028\u2029]/g, ' ');
  return `// The export holds only the rows that match ${filter}.\n${changed.replace(/^\uFEFF/, '')}`;
}

/** Writes the query that counts a table's people in its warehouse, and the config for the export. It reads no data. */
export function sqlJob(loaded: LoadedConfig, options: SqlOptions): Promise<WarehouseJob> {
  return located(loaded, async () => {
    const { config } = loaded;
    const { count, where, acceptSkipped } = config;
    const planner = plannerOf(config);
    const dialect = DIALECTS[options.dialect];
    const account = await readAccount(resolvePath(loaded, config.data));
    const person = personOf(config, account, options.person);
    const cells = new SqlCells(dialect, readOptions(config), options.dots);
    const context = { cells, hasPerson: person !== null, lattice: options.lattice };
    const plan = await planner(config, context, publicFilesOf(loaded));
    if (options.lattice !== undefined && !plan.snaps)
      throw new InputError('A lattice is only for sites, where people have coordinates. Leave it out.');

    // Names that the warehouse cannot give to a result stand in the config's `header` instead.
    const names = namesOf(plan);
    const hasHeader = names.every((name) => dialect.resultNames?.test(name) ?? true);
    const aliases = hasHeader ? names : names.map((_, index) => `column_${index + 1}`);
    const table = options.table ?? basename(config.data).replace(/(?<=.)\..*/, '');
    const query = groupingQuery(plan, { table, person, count, where, acceptSkipped }, aliases, cells);

    const stem = join(dirname(loaded.path), `${basename(loaded.path).replace(/(\.privsel)?\.json$/, '')}-counts`);
    const paths = {
      query: `${stem}.sql`,
      config: stem + CONFIG_SUFFIX,
      export: dialect.hasParts ? stem : `${stem}.csv`,
    };
    const exportName = basename(paths.export);
    const statement = dialect.exporting(exportName, hasHeader);
    const settings = { data: exportName, count: names[0], ...(!hasHeader && { header: names, delimiter: ',' }) };
    const changes = Object.entries(settings).map(([name, value]) => ({ key: [name], value }));
    const filterNote = `The query applies "where", so ${exportName} holds only the rows that match, and its config has no filter. Every export of the table must share one budget, whatever its filter.`;
    return {
      query: `${HEADING}\n-- To export it: ${statement.replace(/\s+/g, ' ')}\n${query}\n`,
      config: exportConfig(loaded, [...changes, ...(plan.changes ?? [])]),
      paths,
      notes: [
        unitNote(person, count, plan),
        ...(where ? [filterNote] : []),
        ...(plan.notes ?? []),
        ...dotsNotes(cells),
        exportNote(dialect, table, exportName, statement),
        budgetNote(account, exportName),
      ],
    };
  });
}

/** Saves the query and the export's config. It replaces no file that says something else. */
export async function saveSqlJob({ query, config, paths }: WarehouseJob): Promise<void> {
  const files = [
    [paths.query, query],
    [paths.config, config],
  ];
  for (const [path, text] of files) {
    const present = await readFile(path, 'utf8').catch(() => text);
    if (present !== text) throw new InputError(`${shownPath(path)} exists and differs. Move or delete it first.`);
  }
  for (const [path, text] of files) {
    await writeFile(path, text).catch(({ code }: NodeJS.ErrnoException) => {
      throw new InputError(`${shownPath(path)} cannot be written (${code}). Check the folder's permissions.`);
    });
  }
}
