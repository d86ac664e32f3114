import { existsSync } from 'node:fs';
import { readFile, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import type { ReadOptions } from '../../data/table';
import { InputError } from '../../errors';
import { asJson } from '../../faults';
import { assertPublicSource, readAccount } from '../../ledger';
import type { Statement } from '../../ledger/account';
import { LIMITS } from '../../limits';
import { exceeds, parsePrivacyAmount } from '../../privacy/amount';
import type { Asker, Interview } from '../../problems/interview';
import { problemOf, PROBLEMS, typesOf } from '../../problems/registry';
import { formatNumber } from '../../words';
import { CONFIG_SUFFIX, shownPath } from '../load';
import { relativeTo } from '../rename';
import { Extras } from './extras';
import { askHeader, askSheet, openPublic } from './header';
import { commented } from './template';

/** Beside the data and named after it; the second config for it is `name-2`. */
export function starterPath(data: string, ordinal = 1): string {
  const stem = basename(data).replace(/(?<=.)\.[^.]+?(\.gz)?$/i, '');
  return join(dirname(data), `${stem}${ordinal > 1 ? `-${ordinal}` : ''}${CONFIG_SUFFIX}`);
}

async function askWhole(ask: Asker, id: string, prompt: string, most: number, suggested?: number) {
  const digits = (text: string): string => text.trim().replace(/[ ,_](?=\d{3})/g, '');
  const valid = (text: string): boolean => (/^[1-9]\d*$/.test(text) ? Number(text) <= most : !text && !suggested);
  const check = (text: string) =>
    valid(digits(text)) ? undefined : `Give a whole number from 1 to ${formatNumber(most)}.`;
  return Number(digits(await ask.text({ id, prompt, suggested: suggested?.toString(), check }))) || undefined;
}

/** 1, or a third of what is left if that is less, so that a first try is not the last. */
function usualEpsilon({ state, remaining }: Statement): string {
  const third = parsePrivacyAmount('epsilon', (Number(remaining.epsilon) / 3).toPrecision(1));
  return state === 'private' && third && exceeds('1', third) ? third : '1';
}

/** A config's text, and the public files to write beside it, by name. */
export interface NewConfig {
  text: string;
  files: Record<string, string>;
}

/** Asks what the header cannot tell, and gives a config for `path`. It reads no private row. */
export async function starterConfig(
  { data, path, epsilon, reading: given = {} }: { data: string; path: string; epsilon?: string; reading?: ReadOptions },
  ask: Asker,
): Promise<NewConfig> {
  const { table, reading } = await askHeader(ask, data, given);
  const { columns } = table;
  const account = await readAccount(data);
  const askFile = (prompt: string, id: string, open?: (file: string) => Promise<unknown>): Promise<string> =>
    ask.file({
      id,
      prompt: `${prompt} What it holds gets published.`,
      except: data,
      check: (file) => refusalOf(file, data, open),
    });
  const askPublicPath: Interview['askPublicPath'] = async (prompt, id) => {
    const file = await askFile(prompt, id);
    return file && relativeTo(path, file);
  };
  const askPublicFile: Interview['askPublicFile'] = async (prompt, id = 'candidates') => {
    const file = await askFile(prompt, id, openPublic);
    if (!file) return { source: { file } };
    const opened = await askSheet(
      ask,
      `${id.replace(/^candidates$/, 'candidate')}-sheet`,
      file,
      await openPublic(file),
    );
    return { source: { file: relativeTo(path, file), ...opened.reading }, table: opened.table };
  };
  const starters = PROBLEMS.map((problem) => [typesOf(problem)[0], problem.starter] as const);
  const type = await ask.one({
    id: 'objective',
    open: true,
    prompt: 'What do you want to choose?',
    choices: starters.map(([value, { choice }]) => ({ value, ...choice })),
    suggested: (starters.find(([, starter]) => starter.suits(columns)) ?? starters[0])[0],
  });
  const starter = problemOf(type)?.starter;
  if (!starter) throw new InputError(`--objective: Give one of ${PROBLEMS.flatMap(typesOf).join(', ')}.`);
  const extras = new Extras(ask, columns, account.person === null);
  const outline = await starter.interview({
    ask,
    type,
    data,
    columns,
    askPublicFile,
    askPublicPath,
    askExtras: extras.pick,
  });
  const { objective, candidates, more = {}, remarks, files = {} } = outline;
  const { where, count, existing } = await extras.keys();
  if (existing && more.existing)
    throw new InputError('Give the existing sites as ids or as a file, not both. Nothing was written.');
  let listed = 0;
  if (Array.isArray(candidates?.columns) && !candidates.file) {
    // The columns were picked before one of them was known to count the people.
    const others = candidates.columns.filter((name) => name !== count);
    candidates.columns = others;
    listed = others.length;
  }
  const mostK = listed || LIMITS.k;
  const needsK = !('funds' in more || 'target' in more) || ask.isGiven?.('k');
  const howMany = 'How many do you want to choose? They come in order, so one run also answers for fewer.';
  const k = needsK ? await askWhole(ask, 'k', howMany, mostK, Math.min(starter.usualK, mostK)) : undefined;
  const people = await askWhole(
    ask,
    'people',
    'Roughly how many people are in the data? A round guess, such as 50000, tells early whether they are enough. It is published. Leave it empty if you do not know.',
    LIMITS.people,
  );
  const config = {
    data: relativeTo(path, data),
    ...reading,
    count,
    where,
    objective: { type, ...objective },
    candidates,
    existing,
    ...more,
    k,
    people,
    epsilon: asJson(epsilon ?? usualEpsilon(account)),
  };
  const text = commented(config, {
    data: `Its columns: ${columns
      .slice(0, 40)
      .map((name) => JSON.stringify(name))
      .join(', ')}${columns.length > 40 ? ', …' : ''}`,
    epsilon: 'For this amount, ε, 0.1 is strong, 1 is usual and 10 protects little.',
    count: 'Each of these people is protected alone, so it must count people, never quantities or weights.',
    ...remarks,
  });
  return { text, files };
}

async function refusalOf(
  file: string,
  data: string,
  open?: (file: string) => Promise<unknown>,
): Promise<string | undefined> {
  try {
    await assertPublicSource(file, data);
    if (!existsSync(file)) return `${shownPath(file)} does not exist. Check the path.`;
    await open?.(file);
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

export const alreadyThere = (path: string): InputError =>
  new InputError(`${shownPath(path)} already exists, and is left as it is. Give another name with --out.`);

async function create(path: string, text: string): Promise<void> {
  await writeFile(path, text, { flag: 'wx' }).catch(({ code }: NodeJS.ErrnoException) => {
    if (code === 'EEXIST') throw alreadyThere(path);
    throw new InputError(`${shownPath(path)} cannot be written (${code}). Choose a folder that you can write to.`);
  });
}

/** Never replaces a file. One that is there with the same text is as good as written. */
export async function writeNewConfig(path: string, { text, files }: NewConfig): Promise<void> {
  for (const [name, content] of Object.entries(files)) {
    const file = join(dirname(path), basename(name));
    const present = await readFile(file, 'utf8').catch(() => undefined);
    if (present === undefined) await create(file, content);
    else if (present !== content)
      throw new InputError(
        `${shownPath(file)} already exists with other content, and is left as it is. Move it away first.`,
      );
  }
  await create(path, text);
}
