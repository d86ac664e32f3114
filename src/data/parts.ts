import { readdir, stat } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { InputError } from '../errors';
import { fileError } from './bytes/source';

/** One file of a folder that is read as one table. */
export interface Part {
  path: string;
  /** Its path within the folder, with forward slashes. */
  name: string;
}

/** Markers, checksums and notes that writers, file managers and this program leave among the parts. */
const NO_PART = [
  /^[._]|^~\$/,
  /\.(crc|md5|sha\d*|metadata|md|log|ini|sql)$|_\$folder\$$|Zone\.Identifier$/i,
  /^(readme|thumbs\.db$)|manifest(\.json)?$|(^|[0-9a-f]{12}-)manifest\.csv$|\.privsel\.json$/i,
  // A table may well be called `licenses` or `finance.ledger`.
  /^licen[cs]e(?!.*\.(csv|tsv|parquet|jsonl?|ndjson|gz)$)|\.ledger\b(?!.*\.(csv|tsv|parquet|json|gz)$)/i,
];
/** A level of a partitioned table, such as `year=2024`. */
const PARTITION = /^([^=]+)=(.*)$/;
/** Only its log tells which files of such a table are current, so together they may hold a person many times. */
const TABLE_LOGS = new Map([
  ['_delta_log', 'Delta Lake'],
  ['.hoodie', 'Hudi'],
]);
/** What unpacking a file, or copying it in a file manager, adds to its name. */
const COPY_MARK = /( \(\d+\)| - copy( \(\d+\))?| copy( \d+)?| \([^)]*(copy|conflict)[^)]*\))(?=\.|$)|\.gz$/gi;

/** Names that nobody gives to a table of its own: those of Spark, Hadoop and Glue, Hive, Athena and Trino. */
const SURELY_A_PART = /^(run-.*)?part-([mr]-)?\d{5}(?!\d)|^\d{6}_\d+(\.|$)|^\d{8}_\d{6}_\d{5}_\w{5}[_-]/;
/** Those of BigQuery, Beam, Redshift, Snowflake, DuckDB, Arrow and Dask, which may as well lie among other files. */
const MAYBE_A_PART =
  /(?<!\d)0{6}\d{6}(\.|$)|-\d{5}-of-\d{5}|\d{4}_part_\d\d|_\d(_(0|[1-9]\d{0,2})){2}\.|^data_\d{1,3}\.|^part[-_.]\d+\.|^\d+\.part$/;

const isIgnored = (name: string): boolean => NO_PART.some((pattern) => pattern.test(name));
/** A column's name may start with an underscore, and its values may be anything. */
const isPartition = (name: string): boolean => PARTITION.test(name) && !name.startsWith('.');

export const isFolder = (path: string): Promise<boolean> =>
  stat(path).then(
    (stats) => stats.isDirectory(),
    () => false,
  );

async function filesUnder(folder: string, prefix: string): Promise<Part[]> {
  const entries = await readdir(folder, { withFileTypes: true }).catch((error) => {
    throw fileError(folder, error);
  });
  const parts: Part[] = [];
  for (const entry of entries) {
    const path = join(folder, entry.name);
    const isInner = entry.isDirectory() || (entry.isSymbolicLink() && (await isFolder(path)));
    if (TABLE_LOGS.has(entry.name)) {
      const kind = TABLE_LOGS.get(entry.name);
      throw new InputError(`${folder} is a ${kind} table, which keeps its old rows too. Export it as plain Parquet.`);
    } else if (isInner && entry.name === '_temporary' && (await readdir(path).catch(() => [])).length > 0) {
      throw new InputError(`${folder} is still being written, or its export failed. Wait for it, or export it again.`);
    } else if (isInner && isPartition(entry.name)) {
      parts.push(...(await filesUnder(path, `${prefix}${entry.name}/`)));
    } else if (!isIgnored(entry.name)) {
      if (isInner)
        throw new InputError(`${folder} holds the folder ${entry.name}. Name one file, or a folder of parts.`);
      parts.push({ path, name: prefix + entry.name });
    }
  }
  return parts;
}

/** The files that make up a folder's table, in the order in which they are read. No file is opened. */
export async function partsOf(folder: string): Promise<Part[]> {
  const parts = (await filesUnder(folder, '')).sort((a, b) => (a.name < b.name ? -1 : 1));
  if (parts.length === 0) throw new InputError(`${folder} is a folder with no data in it. Check the path.`);
  const originals = new Map<string, string>();
  for (const { name } of parts) {
    const original = dirname(name) + '/' + basename(name).replace(COPY_MARK, '');
    const twin = originals.get(original);
    if (twin !== undefined) {
      throw new InputError(`${folder} holds both ${twin} and ${name}, which would count people twice. Remove one.`);
    }
    originals.set(original, name);
  }
  return parts;
}

/** The folder whose parts would include this file, were it read as a table. */
export function enclosingFolder(file: string): string | undefined {
  if (isIgnored(basename(file))) return undefined;
  let folder = dirname(resolve(file));
  while (isPartition(basename(folder))) folder = dirname(folder);
  return folder === dirname(folder) ? undefined : folder;
}

/** The folder that a warehouse exported, if names alone show this file to be one of its parts. */
export async function folderOfPart(file: string): Promise<string | undefined> {
  const folder = enclosingFolder(file);
  const name = basename(file);
  if (folder === undefined || SURELY_A_PART.test(name)) return folder;
  const names = await readdir(folder).catch((): string[] => []);
  if (names.includes('_SUCCESS')) return folder;
  const others = names.filter((other) => !isIgnored(other) && !isPartition(other));
  const isPartitioned = folder !== dirname(resolve(file));
  return (isPartitioned || MAYBE_A_PART.test(name)) && others.every((other) => MAYBE_A_PART.test(other))
    ? folder
    : undefined;
}

/** The columns that a part's path holds, as `year=2024/part-0.parquet` holds a year. */
export function partitionValues({ name }: Part): Map<string, string> {
  const unescaped = (text: string) =>
    text.replace(/(%[0-9a-f]{2})+/gi, (run) => `${Buffer.from(run.replaceAll('%', ''), 'hex')}`);
  const levels = name.split('/').slice(0, -1);
  return new Map(
    levels.map((level) => {
      const [, column, value] = PARTITION.exec(level) ?? [];
      return [unescaped(column), value === '__HIVE_DEFAULT_PARTITION__' ? '' : unescaped(value)];
    }),
  );
}
