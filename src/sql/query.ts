import type { Where } from '../data/where';
import { LIMITS } from '../limits';
import { cases, TABLE, type SqlCells } from './cells';
import { checkedName } from './dialects';
import type { Merge, SqlPlan } from './plan';
import { filterOf } from './where';

/** The table, which of its rows are used, and who they stand for. */
export interface SourceTable {
  /** Its parts stand between dots. */
  table: string;
  person: string | null;
  count?: string;
  where?: Where;
  acceptSkipped?: boolean;
}

/** The query stops if the unread cells of a column pass both: a number, and one in so many rows. */
const UNREAD = { most: 10, oneIn: 20 };

/** The named parts of a `WITH`, in order. */
type Steps = Record<string, string>;

const select = (columns: string[], ...clauses: string[]): string =>
  [`SELECT\n  ${columns.join(',\n  ')}`, ...clauses].join('\n');

const whereAll = (conditions: string[]): string[] =>
  conditions.length > 0 ? [`WHERE ${conditions.join('\n  AND ')}`] : [];

/** The clauses that take the rows of `privsel_cells` that meet the conditions. */
const fromCells = ({ dialect }: SqlCells, conditions: string[]): string[] => [
  'FROM privsel_cells',
  ...whereAll(dialect.gate ? ['gate', ...conditions] : conditions),
];

/** Ends in `privsel_cells`, which has every value that `cells` has named. */
function readingSteps({ steps, dialect, dotted, dots }: SqlCells, table: string): Steps {
  const name = table
    .split('.')
    .map((part) => dialect.identifier(checkedName(part)))
    .join('.');
  const source = (dotted.size > 0 && !dots && dialect.flattened?.(name, TABLE)) || name;
  const all = dialect.gate ? [...steps, [`${dialect.gate} AS gate`]] : steps;
  const nameOf = (step: number): string => (step === all.length - 1 ? 'privsel_cells' : `privsel_step_${step + 1}`);
  const stepOf = (values: string[], step: number): string =>
    step === 0
      ? select(values, `FROM ${source} AS ${TABLE}`)
      : select(['*', ...values], `FROM ${nameOf(step - 1)}`, ...(dialect.fence ? [dialect.fence] : []));
  return Object.fromEntries(all.map((values, step) => [nameOf(step), stepOf(values, step)]));
}

/**
 * The run cannot report rows that the export lacks, so the query stops where the data check would warn. It gives the
 * whole export or none, so no person's cell changes how another is counted.
 */
function readable(cells: SqlCells, filter: string[], acceptSkipped = false): string | undefined {
  const { fail, literal } = cells.dialect;
  const stops = cells.unread
    .filter(({ isFatal }) => isFatal || !acceptSkipped)
    .map(({ when, message, isFatal }) => {
      const count = `COUNT(${cases([[when, '1']])})`;
      const isTooMany = isFatal ? `${count} > 0` : `${count} > GREATEST(${UNREAD.most}, COUNT(*) / ${UNREAD.oneIn})`;
      return [isTooMany, fail(`${cells.cast(count, 'text')} || ${literal(` ${message}`)}`)];
    });
  const mayMatch = filter.map((matches) => `COALESCE(${matches}, TRUE)`);
  return stops.length > 0 ? select([`${cases(stops, 'TRUE')} AS ok`], ...fromCells(cells, mayMatch)) : undefined;
}

/** Ends in `privsel_people`: one row for each person, made from that person's rows alone. */
function personSteps(merge: Merge, keys: string[], cells: SqlCells): Steps {
  if (merge.by === 'aggregate') {
    const merged = keys.map((key) => `${merge.of(key)} AS ${key}`);
    return { privsel_people: select(merged, 'FROM privsel_rows', 'GROUP BY person') };
  }
  const over = (...order: string[]): string => `OVER (PARTITION BY person ORDER BY ${order.join(', ')})`;
  const isCommonest = merge.by === 'commonest';
  // A hash, and no random number: a task that is run again must put the person in the same group.
  const draw = `MD5(person || ':' || ${cells.cast('place', 'text')})`;
  const counts = keys.map((key) => `COUNT(${key}) OVER (PARTITION BY person, ${key}) AS ${key}_rows`);
  const firstBy = (key: string): string[] =>
    isCommonest ? [`${key}_rows DESC`] : merge.preferred === undefined ? [] : ['preferred DESC'];
  const chosen = keys.map((key) => `FIRST_VALUE(${key}) ${over(...firstBy(key), draw)} AS chosen_${key}`);
  return {
    privsel_numbered: select(
      ['*', `ROW_NUMBER() ${over(...keys)} AS place`, ...(isCommonest ? counts : [])],
      'FROM privsel_rows',
    ),
    privsel_chosen: select(['place', ...chosen], 'FROM privsel_numbered'),
    privsel_people: select(
      keys.map((key) => `chosen_${key} AS ${key}`),
      'FROM privsel_chosen',
      'WHERE place = 1',
    ),
  };
}

/**
 * The query that puts each person in exactly one group, or in none. `names` are those of its columns: the number of
 * people, and then the plan's.
 */
export function groupingQuery(plan: SqlPlan, source: SourceTable, names: string[], cells: SqlCells): string {
  const { merge } = plan;
  const keys = plan.columns.map((_, index) => `key_${index + 1}`);
  const values = plan.columns.map(({ key }, index) => `${key} AS ${keys[index]}`);
  const filter = filterOf(source.where, cells);
  const conditions = [...filter, ...plan.conditions];
  if (source.person !== null) {
    const id = cells.person(source.person);
    values.push(`${id} AS person`);
    conditions.push(`${id} IS NOT NULL`);
    if (merge.by === 'draw' && merge.preferred) values.push(`${cases([[merge.preferred, '1']], '0')} AS preferred`);
  } else if (source.count !== undefined) {
    const people = cells.count(source.count);
    values.push(`${people} AS weight`);
    conditions.push(`${people} BETWEEN 1 AND ${LIMITS.people}`, `${people} = FLOOR(${people})`);
  }
  const check = readable(cells, filter, source.acceptSkipped);
  const steps: Steps = {
    ...readingSteps(cells, source.table),
    ...(check && { privsel_check: check }),
    privsel_rows: select(values, ...fromCells(cells, conditions)),
    ...(source.person !== null && personSteps(merge, keys, cells)),
    privsel_groups: select(
      [`${source.count === undefined ? 'COUNT(*)' : cells.cast('SUM(weight)', 'count')} AS people`, ...keys],
      `FROM ${source.person === null ? 'privsel_rows' : 'privsel_people'}`,
      ...whereAll(keys.filter((_, index) => plan.columns[index].isRequired).map((key) => `${key} IS NOT NULL`)),
      `GROUP BY ${keys.join(', ')}`,
    ),
  };
  const shown = ['people', ...keys].map((key, index) => {
    const value = `privsel_groups.${key}`;
    return `${plan.columns[index - 1]?.shown?.(value) ?? value} AS ${cells.dialect.identifier(names[index])}`;
  });
  const parts = Object.entries(steps).map(([name, step]) => `${name} AS (\n${step}\n)`);
  // The check is joined, since a planner need not work out a condition when there are no groups.
  const from = check
    ? ['FROM privsel_check CROSS JOIN privsel_groups', 'WHERE privsel_check.ok']
    : ['FROM privsel_groups'];
  const results = [select(shown, ...from)];
  // This adds no row, but makes the check run to its end.
  if (check && cells.dialect.abandonsJoins)
    results.push(select(Array(shown.length).fill('NULL'), 'FROM privsel_check', 'WHERE NOT privsel_check.ok'));
  return `WITH ${parts.join(', ')}\n${results.join('\nUNION ALL\n')}`;
}
