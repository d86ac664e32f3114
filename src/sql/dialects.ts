import { InputError } from '../errors';

/** What differs between warehouses. Patterns and names are plain text; all else is SQL. */
export interface Dialect {
  title: string;
  types: { text: string; number: string; integer: string; count: string };
  identifier(name: string): string;
  literal(text: string): string;
  /** What a dot in a column's name is taken for, unless the user says. */
  dots: Dots;
  /** A field of a struct. */
  field(column: string, path: string[]): string;
  /** The table with a column for each field of its structs, which serves both meanings of a dot. */
  flattened?(table: string, alias: string): string;
  /** Any value as JSON text. It tells a list, a text and a number apart, though the query knows no column's type. */
  asJson(value: string): string;
  /** As text, where a cast would write a long id that is held as a float with an exponent. */
  asText?(value: string): string;
  /** A list cannot be cast to text everywhere, and such a cast is refused even in a branch that is never taken. */
  asScalar?(value: string): string;
  /** As text with its offset, where a cast would give the session's local time. */
  asMoment?(value: string): string;
  /** In Unicode form NFC. */
  normalized(text: string): string;
  /** A pattern for one space or invisible character. */
  padding: string;
  matches(text: string, pattern: string): string;
  /** The pattern's one group, or NULL. */
  extract(text: string, pattern: string): string;
  /** Replaces every match. `\1` is the first group. */
  replace(text: string, pattern: string, by: string): string;
  /** Days from 1970 to a text such as `2024-2-30`, or NULL if there is no such day. */
  dayNumber(text: string): string;
  /** An aggregate: the distinct values in order, with `glue` between them. */
  joined(value: string, glue: string): string;
  /** Stops the query. */
  fail(message: string): string;
  /** Ends a step that the planner would otherwise work out anew for each use of a value. */
  fence?: string;
  /** To the same end: a truth that the planner cannot foresee, so that it moves no filter below the step that has it. */
  gate?: string;
  /** Whether it drops one side of a join unfinished once the other proves empty. */
  abandonsJoins?: boolean;
  /** Whether it exports a folder of parts. */
  hasParts: boolean;
  /** The names that a result's columns may have, if not all. */
  resultNames?: RegExp;
  /** How to save the query's result as CSV, in the file or folder `name`. */
  exporting(name: string, hasHeader: boolean): string;
}

export const DOTS = ['fields', 'names'] as const;
export type Dots = (typeof DOTS)[number];

const doubling = (quote: string) => (text: string) => quote + text.replaceAll(quote, quote + quote) + quote;
const backslashing = (quote: string) => (text: string) =>
  quote +
  text.replaceAll('\\', '\\\\').replaceAll(quote, `\\${quote}`).replaceAll('\n', '\\n').replaceAll('\r', '\\r') +
  quote;

const standardText = doubling("'");
const googleText = backslashing("'");
/** Spark would put a setting in the place of `${name}`, even within quotes. */
const sparkText = (text: string): string => googleText(text).replaceAll('${', '$\\u007b');

const PADDING = String.raw`[\p{Z}\p{Cc}\p{Cf}]`;
const SHORT_MONTHS_END = String.raw`-(0?2-3\d|(0?[469]|11)-31)$`;
const LEAP_YEAR = String.raw`^(\d\d(0[48]|[2468][048]|[13579][26])|([02468][048]|[13579][26])00)`;

const fieldsWith = (identifier: Dialect['identifier']) => (column: string, path: string[]) =>
  [column, ...path.map(identifier)].join('.');
const stringAgg = (value: string, glue: string): string => `STRING_AGG(DISTINCT ${value}, ${glue} ORDER BY ${value})`;
const sparkJson = (value: string): string => `TO_JSON(ARRAY(${value}))`;

const spark: Dialect = {
  title: 'Spark SQL',
  types: { text: 'STRING', number: 'DOUBLE', integer: 'INT', count: 'BIGINT' },
  identifier: doubling('`'),
  literal: sparkText,
  dots: 'fields',
  field: fieldsWith(doubling('`')),
  asJson: (value) => `SUBSTR(${sparkJson(value)}, 2, LENGTH(${sparkJson(value)}) - 2)`,
  asText(value) {
    const text = `CAST(${value} AS STRING)`;
    const hasExponent = `TYPEOF(${value}) IN ('float', 'double') AND ${text} RLIKE 'E1?[0-9]$'`;
    const digits = `REGEXP_REPLACE(CAST(TRY_CAST(${text} AS DECIMAL(38, 10)) AS STRING), '[.]?0*$', '')`;
    return `IF(${hasExponent}, ${digits}, ${text})`;
  },
  asMoment: (value) =>
    `IF(TYPEOF(${value}) = 'timestamp', GET_JSON_OBJECT(${sparkJson(value)}, '$[0]'), CAST(${value} AS STRING))`,
  normalized: (text) => text,
  padding: PADDING,
  matches: (text, pattern) => `${text} RLIKE ${sparkText(pattern)}`,
  extract: (text, pattern) => `NULLIF(REGEXP_EXTRACT(${text}, ${sparkText(pattern)}, 1), '')`,
  replace: (text, pattern, by) => `REGEXP_REPLACE(${text}, ${sparkText(pattern)}, '${by.replaceAll('\\', '$')}')`,
  dayNumber: (text) => `UNIX_DATE(TRY_CAST(${text} AS DATE))`,
  joined: (value, glue) => `CONCAT_WS(${glue}, SORT_ARRAY(COLLECT_SET(${value})))`,
  fail: (message) => `RAISE_ERROR(${message})`,
  gate: 'SPARK_PARTITION_ID() >= 0',
  abandonsJoins: true,
  hasParts: true,
  exporting: (name) => `spark.sql(QUERY).write.csv(${JSON.stringify(name)}, mode="overwrite", header=True, escape='"')`,
};

const bigquery: Dialect = {
  title: 'BigQuery',
  types: { text: 'STRING', number: 'FLOAT64', integer: 'INT64', count: 'INT64' },
  identifier: backslashing('`'),
  literal: googleText,
  dots: 'fields',
  field: fieldsWith(backslashing('`')),
  asJson: (value) => `TO_JSON_STRING(${value})`,
  asScalar: (value) => `JSON_VALUE(TO_JSON_STRING(${value}), '$')`,
  normalized: (text) => `NORMALIZE(${text})`,
  padding: PADDING,
  matches: (text, pattern) => `REGEXP_CONTAINS(${text}, ${googleText(pattern)})`,
  extract: (text, pattern) => `NULLIF(REGEXP_EXTRACT(${text}, ${googleText(pattern)}), '')`,
  replace: (text, pattern, by) => `REGEXP_REPLACE(${text}, ${googleText(pattern)}, ${googleText(by)})`,
  dayNumber: (text) => `UNIX_DATE(SAFE_CAST(${text} AS DATE))`,
  joined: stringAgg,
  fail: (message) => `ERROR(${message})`,
  hasParts: true,
  resultNames: /^[a-z]\w*$/i,
  // With overwrite, the later parts of a larger export would stay behind, and count their people twice.
  exporting: (name, hasHeader) =>
    `EXPORT DATA OPTIONS (uri = ${googleText(`gs://BUCKET/${name}/part-*.csv`)}, format = 'CSV', header = ${hasHeader}, overwrite = false) AS QUERY`,
};

const postgresql: Dialect = {
  title: 'PostgreSQL',
  types: { text: 'TEXT', number: 'DOUBLE PRECISION', integer: 'INTEGER', count: 'BIGINT' },
  identifier: doubling('"'),
  literal: standardText,
  dots: 'names',
  field: (column, path) => `TO_JSON(${column}) #>> ARRAY[${path.map(standardText).join(', ')}]`,
  asJson: (value) => `CAST(TO_JSON(${value}) AS TEXT)`,
  normalized: (text) => `NORMALIZE(${text})`,
  padding: String.raw`[\s\u0001-\u001f\u00a0\u2007\u200b-\u200f\u202f\u2060\ufeff]`,
  matches: (text, pattern) => `${text} ~ ${standardText(pattern)}`,
  extract: (text, pattern) => `NULLIF(SUBSTRING(${text} FROM ${standardText(pattern)}), '')`,
  replace: (text, pattern, by) => `REGEXP_REPLACE(${text}, ${standardText(pattern)}, '${by}', 'g')`,
  dayNumber: (text) =>
    `CASE WHEN ${text} !~ '${SHORT_MONTHS_END}' AND (${text} !~ '-0?2-29$' OR ${text} ~ '${LEAP_YEAR}') THEN CAST(${text} AS DATE) - DATE '1970-01-01' END`,
  joined: stringAgg,
  // Plain SQL cannot raise an error, but a failed cast quotes its text.
  fail: (message) => `CAST(${message} AS BOOLEAN)`,
  fence: 'OFFSET 0',
  hasParts: false,
  exporting: (name) => `psql --csv --file QUERY_FILE --output ${standardText(name)}`,
};

const duckdb: Dialect = {
  title: 'DuckDB',
  types: { text: 'TEXT', number: 'DOUBLE', integer: 'INTEGER', count: 'BIGINT' },
  identifier: doubling('"'),
  literal: standardText,
  dots: 'names',
  field: fieldsWith(doubling('"')),
  flattened: (table, alias) =>
    `(SELECT UNNEST(${alias}, recursive := true, keep_parent_names := true) FROM ${table} AS ${alias})`,
  asJson: (value) => `CAST(TO_JSON(${value}) AS TEXT)`,
  normalized: (text) => `NFC_NORMALIZE(${text})`,
  padding: PADDING,
  matches: (text, pattern) => `REGEXP_MATCHES(${text}, ${standardText(pattern)})`,
  extract: (text, pattern) => `NULLIF(REGEXP_EXTRACT(${text}, ${standardText(pattern)}, 1), '')`,
  replace: (text, pattern, by) => `REGEXP_REPLACE(${text}, ${standardText(pattern)}, '${by}', 'g')`,
  dayNumber: (text) => `(TRY_CAST(${text} AS DATE) - DATE '1970-01-01')`,
  joined: stringAgg,
  fail: (message) => `ERROR(${message})`,
  hasParts: false,
  exporting: (name) => `COPY (QUERY) TO ${standardText(name)}`,
};

export const DIALECTS = { spark, bigquery, postgresql, duckdb };

export type DialectName = keyof typeof DIALECTS;

/** No quoting holds against a control character, or against Spark's `${variable}`. */
export function checkedName(name: string): string {
  if (name === '' || /\p{Cc}|\$\{/u.test(name)) {
    throw new InputError(`${JSON.stringify(name)} cannot be a name in SQL. Give it a plain name in a view.`);
  }
  return name;
}

/** With an exponent unless it is small and whole, or it would be a decimal. In brackets if it is negative. */
export function numeral(value: number): string {
  const text = String(value);
  const written = text.includes('e') || (Number.isInteger(value) && Math.abs(value) < 1e9) ? text : `${text}e0`;
  return value < 0 ? `(${written})` : written;
}
