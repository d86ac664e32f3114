import { basename, posix, win32 } from 'node:path';
import * as z from 'zod/mini';
import { InputError } from '../errors';
import type { PublishedRun } from '../release/result';
import { obstacleIn } from './books/obstacle';
import { openBooks } from './books/open';
import { parseJson } from './format/entry';
import { resultSchema } from './format/result';
import { tally } from './format/tally';
import { examine } from './store/data-file';
import { argument, quote } from './words';

const bodySchema = z.object({ config: z.record(z.string(), z.unknown()), result: resultSchema });

/** Opens the run with this id, or the only one whose id starts so. Default: the latest. */
export async function readRun(file: string, id?: string): Promise<PublishedRun> {
  const books = await openBooks(await examine(file));
  const { runs } = tally(books.entries);
  const matches = id === undefined ? runs.slice(-1) : runs.filter((run) => id !== '' && run.id.startsWith(id));
  const name = basename(file);
  const count = new Set(matches.map((run) => run.id)).size;
  if (count !== 1) {
    const list = `\`privsel budget show ${argument(books.data.file)}\` lists them.`;
    if (runs.length > 0) throw new InputError(`${name} has ${count || 'no'} runs with the id ${quote(id!)}. ${list}`);
    const missing = !books.data.content && books.entries.length === 0;
    throw new InputError(
      obstacleIn(books) ??
        (missing ? `${books.data.file} does not exist. Check the path.` : `${name} has no runs yet.`),
    );
  }

  const [run] = matches;
  const body = parseJson(books.entries.find((entry) => entry.id === run.id)!.line.toString());
  const { data, error } = bodySchema.safeParse(body);
  if (!data || data.result.id !== run.id || data.result.private !== run.private) {
    const place = error?.issues[0].path.join('.') ?? 'result';
    throw new InputError(
      `Run ${run.id} of ${name} cannot be opened: ${quote(place)} is not valid. Its charge still counts.`,
    );
  }
  // Not the parsed value, which would lack the fields of later releases.
  const { config, result } = body as PublishedRun;
  return { at: run.at, config, result };
}

/** The config as a ledger may hold it: an absolute path of any system is cut down to the file's name. */
export function storedConfig(config: object): unknown {
  const isAbsolute = (path: string) => posix.isAbsolute(path) || win32.isAbsolute(path) || /^(\w+:|~)/.test(path);
  return JSON.parse(JSON.stringify(config), (key, value) => {
    if (key === '$schema') return undefined;
    const isPath = (key === 'data' || key === 'file') && typeof value === 'string';
    return isPath && isAbsolute(value) ? win32.basename(value) : value;
  });
}
