import { openTable } from '../../data';
import type { ReadOptions, Table } from '../../data/table';
import { choicesOf, type Asker } from '../../problems/interview';

/** A file's header, and the config keys that it takes to read it. */
interface Opened {
  table: Table;
  reading: ReadOptions;
}

const namesIn = (text: string): string[] => text.split(',').map((name) => name.trim());

const opened = async (file: string, reading: ReadOptions, expect?: string[]): Promise<Opened> => ({
  table: await openTable(file, { ...reading, expect }),
  reading,
});

export async function askSheet(ask: Asker, id: string, file: string, { table, reading }: Opened): Promise<Opened> {
  const { sheets = [] } = table;
  if (sheets.length < 2 || reading.sheet !== undefined) return { table, reading };
  const sheet = await ask.one({
    id,
    prompt: 'Which sheet holds the rows?',
    choices: choicesOf(sheets),
    suggested: sheets[0],
  });
  return opened(file, { ...reading, sheet });
}

async function askNames(ask: Asker, data: string, reading: ReadOptions, failure: unknown): Promise<Opened> {
  // If names would not help, something else is wrong with the file.
  await openTable(data, { ...reading, header: reading.header ?? ['any'] }).catch(() => Promise.reject(failure));
  const firstLine = await ask.one({
    id: 'first-line',
    prompt: 'The first line looks like a row of data. Is it one?',
    choices: [
      { value: 'row', label: 'Yes: the file has no header line' },
      {
        value: 'names',
        label: 'No: it names the columns',
        detail: 'Such as 0, 1, 2 or 2023, 2024. The names are published.',
      },
    ],
    suggested: 'row',
  });
  if (firstLine === 'names') return opened(data, { ...reading, header: true });
  const answer = await ask.text({
    id: 'header',
    prompt: 'The file has no header line. What are its columns called? Name each in order, with commas between.',
    check: (text) => (namesIn(text).includes('') ? 'Give every column a name, such as: time, lat, lon' : undefined),
  });
  if (!answer) throw failure;
  return opened(data, { ...reading, header: namesIn(answer) });
}

/** A header of numbers is told from a row by holding the columns that a script has named. */
async function byNames(data: string, reading: ReadOptions, names: string[]): Promise<Opened | undefined> {
  if (names.length === 0 || reading.header) return undefined;
  const found = await opened(data, { ...reading, header: true }, names).catch(() => undefined);
  return names.every((name) => found?.table.columns.includes(name)) ? found : undefined;
}

export async function askHeader(ask: Asker, data: string, { expect = [], ...reading }: ReadOptions): Promise<Opened> {
  const found = await opened(data, reading).catch(
    async (failure) => (await byNames(data, reading, expect)) ?? askNames(ask, data, reading, failure),
  );
  return askSheet(ask, 'sheet', data, found);
}

/** A public file's first line may well be a header of numbers, such as a travel table's sites. */
export const openPublic = (file: string): Promise<Opened> =>
  opened(file, {}).catch((failure) => opened(file, { header: true }).catch(() => Promise.reject(failure)));
