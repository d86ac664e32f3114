import { LIMITS } from '../limits';
import { quoteName, type Dialect } from './dialects';
import type { SqlPlan } from './plan';

/** The table, and who its rows stand for. */
export interface Rows {
  /** Its parts stand between dots. */
  table: string;
  person: string | null;
  count?: string;
}

const select = (columns: string[], ...clauses: string[]): string =>
  [`SELECT\n  ${columns.join(',\n  ')}`, ...clauses].join('\n');

/** The usable rows, with their keys under names of our own. */
function usableRows(plan: SqlPlan, keys: string[], { table, person, count }: Rows, dialect: Dialect): string {
  const columns = plan.columns.map(({ key }, index) => `${key} AS ${keys[index]}`);
  const conditions = [...plan.conditions];
  if (person !== null) {
    const id = `TRIM(${dialect.asText(quoteName(dialect, person))})`;
    columns.push(`${id} AS privsel_person`);
    conditions.push(`${id} <> ''`);
    if (plan.merge === 'random') columns.push(`${dialect.random} AS privsel_draw`);
  } else if (count !== undefined) {
    const people = dialect.asNumber(quoteName(dialect, count));
    columns.push(`${people} AS privsel_count`);
    conditions.push(`${people} BETWEEN 1 AND ${LIMITS.people}`, `${people} = FLOOR(${people})`);
  }
  const from = table.split('.').map((part) => quoteName(dialect, part));
  const where = conditions.length > 0 ? [`WHERE ${conditions.join('\n  AND ')}`] : [];
  return select(columns, `FROM ${from.join('.')}`, ...where);
}

/** One row for each person, made from that person's rows alone. */
function onePerPerson({ merge }: SqlPlan, keys: string[], dialect: Dialect): Record<string, string> {
  if (typeof merge === 'object') {
    const joined = keys.map((key) => `${dialect.joined(key, dialect.literal(merge.glue))} AS ${key}`);
    return { privsel_people: select(joined, 'FROM privsel_rows', 'GROUP BY privsel_person') };
  }
  const order = merge === 'random' ? 'privsel_draw' : keys.map((key) => `${key} NULLS FIRST`).join(', ');
  const rank = `ROW_NUMBER() OVER (PARTITION BY privsel_person ORDER BY ${order}) AS privsel_rank`;
  return {
    privsel_ranked: select([...keys, rank], 'FROM privsel_rows'),
    privsel_people: select(keys, 'FROM privsel_ranked', 'WHERE privsel_rank = 1'),
  };
}

/** The query whose every group has its number of people in `countName`, with each person in exactly one group. */
export function groupingQuery(plan: SqlPlan, rows: Rows, countName: string, dialect: Dialect): string {
  const keys = plan.columns.map((_, index) => `privsel_${index + 1}`);
  const steps = Object.entries({
    privsel_rows: usableRows(plan, keys, rows, dialect),
    ...(rows.person !== null && onePerPerson(plan, keys, dialect)),
  });
  const shown = plan.columns.map(({ name, shown = (key) => key }, index) => {
    return `${shown(keys[index])} AS ${quoteName(dialect, name)}`;
  });
  // The count comes first, so that an item named "Total" is not taken for a total row.
  const people = `${rows.count === undefined ? 'COUNT(*)' : 'SUM(privsel_count)'} AS ${quoteName(dialect, countName)}`;
  return [
    `WITH ${steps.map(([name, step]) => `${name} AS (\n${step}\n)`).join(', ')}`,
    select([people, ...shown], `FROM ${steps.at(-1)?.[0]}`, `GROUP BY ${keys.join(', ')}`),
  ].join('\n');
}
