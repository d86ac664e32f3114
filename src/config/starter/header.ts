import { openTable } from '../../data';
import type { ReadOptions, Table } from '../../data/table';
import { choicesOf, type Asker } from '../../problems/interview';

/** A file's header, and the config keys that it takes to read it. */
interface Opened {
  table: Table;
  reading: ReadOptions;
}

const namesIn = (text: string): string[] => text.split(',').map((name) => name.trim());

export async function askSheet(ask: Asker, id: string, file: string, { table, reading }: Opened): Promise<Opened> {
  const { sheets = [] } = table;
  if (sheets.length < 2 || reading.sheet !== undefined) return { table, reading };
  const sheet = await ask.one({
    id,
    prompt: 'Which sheet holds the rows?',
    choices: choicesOf(sheets),
    suggested: sheets[0],
  });
  return { table: await openTable(file, { ...reading, sheet }), reading: { ...reading, sheet } };
}

async function askNames(ask: Asker, data: string, reading: ReadOptions, failure: unknown): Promise<Opened> {
  // If names would not help, something else is wrong with the file.
  await openTable(data, { ...reading, header: reading.header ?? ['any'] }).catch(() => Promise.reject(failure));
  const answer = await ask.text({
    id: 'header',
    prompt: 'The file has no header line. What are its columns called? Name each in order, with commas between.',
    check: (text) => (namesIn(text).includes('') ? 'Give every column a name, such as: time, lat, lon' : undefined),
  });
  if (!answer) throw failure;
  const named = { ...reading, header: namesIn(answer) };
  return { table: await openTable(data, named), reading: named };
}

/** `expect` holds the columns that a script has named. They tell a header of numbers from a row of data. */
export async function askHeader(ask: Asker, data: string, { expect, ...reading }: ReadOptions): Promise<Opened> {
  const opened = await openTable(data, reading)
    .catch((failure) =>
      expect?.length
        ? openTable(data, { ...reading, expect }).catch(() => Promise.reject(failure))
        : Promise.reject(failure),
    )
    .then(
      (table) => ({ table, reading }),
      (failure) => askNames(ask, data, reading, failure),
    );
  return askSheet(ask, 'sheet', data, opened);
}
