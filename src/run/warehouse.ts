import { basename, dirname, join } from 'node:path';
import { applyChanges } from '../config/edit';
import { CONFIG_SUFFIX, resolvePath } from '../config/load';
import type { Config, LoadedConfig } from '../config/schema';
import { foldName, quoted } from '../data/names';
import { READING_KEYS } from '../data/options';
import { InputError } from '../errors';
import { readAccount } from '../ledger';
import type { Account } from '../ledger/account';
import { problemOf } from '../problems/registry';
import { DIALECTS, type DialectName } from '../sql/dialects';
import type { SqlContext, SqlPlan } from '../sql/plan';
import { groupingQuery } from '../sql/query';
import { located } from './prepare';

export interface SqlOptions {
  dialect: DialectName;
  /** By default, the data file's name without its extension. */
  table?: string;
  /** By default, the person column of the data file's budget; without one, a row is a person. */
  person?: string;
  /** For sites: cells on each axis. */
  lattice?: number;
}

export interface WarehouseJob {
  /** With no semicolon, so that it can be wrapped in an export statement. */
  query: string;
  /** The text of the config that runs the export. Its paths hold beside the first config. */
  config: string;
  /** Where the three files belong. */
  paths: { query: string; config: string; export: string };
  notes: string[];
}

const HEADING =
  '-- The result is still PRIVATE DATA: its counts are exact. Export all of it, with no small group left out.';

function planOf(config: Config, context: SqlContext): SqlPlan {
  const { type } = config.objective;
  const plan = problemOf(type)?.sql?.(config, context);
  if (!plan)
    throw new InputError(`No query can count the people of "${type}". Run on the rows themselves.`, ['objective']);
  if (context.lattice !== undefined && !plan.snaps) throw new InputError('A lattice is only for sites. Leave it out.');
  return plan;
}

function personOf({ count }: Config, account: Account, asked?: string): string | null {
  const person = asked ?? account.person;
  if (account.person !== null && foldName(person ?? '') !== foldName(account.person)) {
    const unit = `The budget of ${account.name} tells people apart by ${quoted(account.person)}`;
    throw new InputError(`${unit}, so the query must too. Leave out --person.`);
  }
  if (person !== null && count !== undefined) {
    throw new InputError('"count" cannot go with a person column. Remove one of them.', ['count']);
  }
  return person;
}

function unitNote(person: string | null, count: string | undefined, { merge }: SqlPlan): string {
  if (person === null) {
    const unit = count === undefined ? 'one person' : `as many people as ${quoted(count)} says`;
    return `Each row of the table counts as ${unit}. If a person can have several rows, name their id with --person, or they are not protected as promised.`;
  }
  const how = typeof merge === 'object' ? 'with all of their items' : `by their ${merge} row`;
  return `Each ${quoted(person)} is counted once, ${how.replace('their random', 'a random')}.`;
}

function budgetNote({ name, state, person }: Account, exportName: string): string {
  const start = `${exportName} is still private data: guard it as you do the table, and publish only what a run makes of it.`;
  if (state !== 'private') return `${start} Give it a budget, and keep that one budget for every export of the table.`;
  return person === null
    ? `${start} It holds the people of ${name}, so share that file's budget: "privsel budget set" with --same-as.`
    : `${start} It needs a budget of its own, with a row as the unit; what you spend on it adds to what you spend on ${name}.`;
}

/** Writes the query that counts a table's people in its warehouse, and the config for the export. It reads no data. */
export function sqlJob(loaded: LoadedConfig, options: SqlOptions): Promise<WarehouseJob> {
  return located(loaded, async () => {
    const { config } = loaded;
    const dialect = DIALECTS[options.dialect];
    const account = await readAccount(resolvePath(loaded, config.data));
    const person = personOf(config, account, options.person);
    const plan = planOf(config, { dialect, hasPerson: person !== null, lattice: options.lattice });
    const table = options.table ?? basename(config.data).replace(/(?<=.)\..*/, '');
    let count = 'people';
    while (plan.columns.some(({ name }) => foldName(name) === count)) count += '_';

    const stem = join(dirname(loaded.path), `${basename(loaded.path).replace(/(\.privsel)?\.json$/, '')}-counts`);
    const paths = { query: `${stem}.sql`, config: stem + CONFIG_SUFFIX, export: `${stem}.csv` };
    const exportName = basename(paths.export);
    const dropped = ['seed', ...READING_KEYS].map((name) => ({ key: [name] }));
    const settings = [
      { key: ['data'], value: exportName },
      { key: ['count'], value: count },
    ];
    return {
      query: `${HEADING}\n${groupingQuery(plan, { table, person, count: config.count }, count, dialect)}\n`,
      config: applyChanges(loaded.text, [...settings, ...dropped, ...plan.changes]),
      paths,
      notes: [
        unitNote(person, config.count, plan),
        ...plan.notes,
        `Run the query on the table ${quoted(table)} in ${dialect.title}, and save its result as ${exportName} beside the config: ${dialect.exporting}`,
        budgetNote(account, exportName),
      ],
    };
  });
}
