import { InputError } from '../errors';

/** What differs between warehouses. The functions take and give SQL. */
export interface Dialect {
  title: string;
  identifier(name: string): string;
  literal(text: string): string;
  asNumber(value: string): string;
  asText(value: string): string;
  random: string;
  /** An aggregate: the distinct values in order, with `glue` between them. */
  joined(value: string, glue: string): string;
  /** How to save a query's result as CSV with a header. */
  exporting: string;
}

const doubling = (quote: string) => (text: string) => quote + text.replaceAll(quote, quote + quote) + quote;
const backslashing = (quote: string) => (text: string) =>
  quote + text.replaceAll('\\', '\\\\').replaceAll(quote, `\\${quote}`).replaceAll('\n', '\\n') + quote;

const standard = {
  identifier: doubling('"'),
  literal: doubling("'"),
  asText: (value: string) => `CAST(${value} AS TEXT)`,
  random: 'RANDOM()',
  joined: (value: string, glue: string) => `STRING_AGG(DISTINCT ${value}, ${glue} ORDER BY ${value})`,
};

const backticked = {
  ...standard,
  literal: backslashing("'"),
  asText: (value: string) => `CAST(${value} AS STRING)`,
  random: 'RAND()',
};

export const DIALECTS = {
  spark: {
    ...backticked,
    title: 'Spark SQL',
    identifier: doubling('`'),
    asNumber: (value) => `TRY_CAST(${value} AS DOUBLE)`,
    joined: (value, glue) => `CONCAT_WS(${glue}, SORT_ARRAY(COLLECT_SET(${value})))`,
    exporting: `spark.sql(QUERY).coalesce(1).write.csv(FOLDER, header=True, escape='"')`,
  },
  bigquery: {
    ...backticked,
    title: 'BigQuery',
    identifier: backslashing('`'),
    asNumber: (value) => `SAFE_CAST(${value} AS FLOAT64)`,
    exporting: 'Save results, then CSV, in the console',
  },
  postgresql: {
    ...standard,
    title: 'PostgreSQL',
    asNumber: (value) => `CAST(${value} AS DOUBLE PRECISION)`,
    exporting: 'psql --csv --file QUERY_FILE --output FILE',
  },
  duckdb: {
    ...standard,
    title: 'DuckDB',
    asNumber: (value) => `TRY_CAST(${value} AS DOUBLE)`,
    exporting: "COPY (QUERY) TO 'FILE'",
  },
} satisfies Record<string, Dialect>;

export type DialectName = keyof typeof DIALECTS;

/** Quotes a user's name. No quoting holds against a control character, or against Spark's `${variable}`. */
export function quoteName(dialect: Dialect, name: string): string {
  if (name === '' || /\p{Cc}|\$\{/u.test(name)) {
    throw new InputError(`${JSON.stringify(name)} cannot be a name in SQL. Give it a plain name in a view.`);
  }
  return dialect.identifier(name);
}

/** In brackets if negative, so that it can follow a minus. */
export const numeral = (value: number): string => (value < 0 ? `(${value})` : String(value));
