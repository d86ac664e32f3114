import { basename, posix, win32 } from 'node:path';
import * as z from 'zod/mini';
import { InputError } from '../errors';
import type { PublishedRun } from '../release/result';
import type { RunSummary } from './account';
import { parseJson } from './format/entry';
import { resultSchema } from './format/result';
import { totalsOf } from './format/totals';
import { loadLedger, type MergedLedger } from './merged/load';
import { obstacleIn } from './merged/obstacle';
import { locate, type Access } from './store/locate';
import { argument, quote } from './words';

const bodySchema = z.object({ config: z.record(z.string(), z.unknown()), result: resultSchema });

/** Opens the run with this id, or the only one whose id starts so. Default: the latest. */
export async function readRun(file: string, id?: string, access: Access = {}): Promise<PublishedRun> {
  const merged = await loadLedger(await locate(file, access));
  const { runs } = totalsOf(merged.entries);
  const matches = id === undefined ? runs.slice(-1) : runs.filter((run) => id !== '' && run.id.startsWith(id));
  const name = basename(file);
  const count = new Set(matches.map((run) => run.id)).size;
  if (count !== 1) {
    const list = `\`privsel budget show ${argument(merged.data.file)}\` lists them.`;
    if (runs.length > 0) throw new InputError(`${name} has ${count || 'no'} runs with the id ${quote(id!)}. ${list}`);
    const missing = !merged.data.content && merged.entries.length === 0;
    throw new InputError(
      obstacleIn(merged) ??
        (missing ? `${merged.data.file} does not exist. Check the path.` : `${name} has no runs yet.`),
    );
  }
  return openRun(merged, matches[0]);
}

/** The latest `most` runs that can be opened, latest first. Like a free answer, it reads the ledger alone. */
export async function readRuns(file: string, most = Infinity): Promise<PublishedRun[]> {
  const merged = await loadLedger(await locate(file, { ledgerOnly: true }));
  const opened: PublishedRun[] = [];
  for (const run of totalsOf(merged.entries).runs.reverse()) {
    if (opened.length >= most) break;
    try {
      opened.push(openRun(merged, run));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
  return opened;
}

function openRun(merged: MergedLedger, run: RunSummary): PublishedRun {
  const name = basename(merged.data.file);
  const body = parseJson(merged.entries.find((entry) => entry.id === run.id)!.line.toString());
  const { data, error } = bodySchema.safeParse(body);
  if (!data || data.result.id !== run.id || data.result.private !== run.private) {
    const place = error?.issues[0].path.join('.') ?? 'result';
    throw new InputError(
      `Run ${run.id} of ${name} cannot be opened: ${quote(place)} is not valid. Its charge still counts.`,
    );
  }
  // Not the parsed value, which would lack the fields of later releases.
  const { config, result } = body as PublishedRun;
  // The first release left the count column out of a result's unit.
  if (run.count !== undefined) result.unit.count = run.count;
  return { at: run.at, config, result };
}

const PATH_KEYS = ['data', 'file', 'area', 'labels'];
const isAbsolute = (path: string) => posix.isAbsolute(path) || win32.isAbsolute(path) || /^(\w+:|~)/.test(path);

/** The config as a ledger may hold it: an absolute path of any system is cut down to the file's name. */
export const storedConfig = (config: object): unknown => withoutFolders(JSON.parse(JSON.stringify(config)), '');

function withoutFolders(value: unknown, key: string): unknown {
  if (typeof value === 'string') return PATH_KEYS.includes(key) && isAbsolute(value) ? win32.basename(value) : value;
  // The keys of `where` are the user's columns, and one may well be called "file" or "area".
  if (key === 'where' || value === null || typeof value !== 'object') return value;
  if (Array.isArray(value)) return value.map((each) => withoutFolders(each, ''));
  const entries = Object.entries(value).filter(([name]) => name !== '$schema');
  return Object.fromEntries(entries.map(([name, each]) => [name, withoutFolders(each, name)]));
}
