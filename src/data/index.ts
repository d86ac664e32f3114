import { InputError } from '../errors';
import { encodingOf, transcoded } from './bytes/encoding';
import { fileSource, readHead, streamSource, type Source } from './bytes/source';
import { unpacked } from './bytes/unpacked';
import { openCsv } from './csv';
import { formatOf, type Format } from './format';
import { foldName } from './names';
import { NPY_COLUMN, openNpy } from './npy';
import { givenNames } from './options';
import { ballotOf, openPabulib, type Ballot } from './pabulib';
import { isFolder, partitionValues } from './parts';
import { openParts } from './parts-table';
import type { ReadOptions, Table } from './table';

export { DATA_EXTENSIONS, isPabulib } from './format';
export { NPY_COLUMN, type Ballot };

const SIGNATURE_BYTES = 512;

/** A file or a stream, unpacked, with its first bytes. */
interface Input {
  source: Source;
  head: Buffer;
  /** Undefined for a stream. */
  path?: string;
  isPacked: boolean;
}

async function inputOf(packed: Source, path?: string): Promise<Input> {
  const source = await unpacked(packed);
  return { source, head: await readHead(source, SIGNATURE_BYTES), path, isPacked: source !== packed };
}

async function openInput(
  input: Input,
  options: ReadOptions,
  isPart = false,
): Promise<{ table: Table; format: Format }> {
  const { source, head } = input;
  if (head.length === 0) throw new InputError(`${source.name} is empty. Check that it was saved in full.`);
  const format = formatOf(source.name, head, givenNames(options) !== undefined);
  return { format, table: await openAs(format, input, options, isPart) };
}

async function openAs(format: Format, input: Input, options: ReadOptions, isPart: boolean): Promise<Table> {
  const { source, head } = input;
  const path = input.isPacked ? undefined : input.path;
  if (format === 'npy') return openNpy(source, path);
  if (format === 'parquet' || format === 'xlsx') {
    if (path === undefined) {
      throw new InputError(`${source.name} holds ${format} data, which must be a plain file. Save it, unpacked.`);
    }
    if (format === 'xlsx') return (await import('./xlsx')).openXlsx(path, options);
    return (await import('./parquet')).openParquet(path, source.name, options);
  }
  const text = await transcoded(source, encodingOf(head, options));
  if (format === 'csv') return openCsv(text, options);
  if (format === 'pabulib') return openPabulib(text, options);
  const hints = { isLines: format === 'json-lines', isPart, isStream: input.path === undefined };
  return (await import('./json')).openJson(text, options, hints);
}

/** A part's header is known by the columns that it holds, and `year=2024` in its path is none of them. */
function ofPart(options: ReadOptions, path: string, shown: string): ReadOptions {
  const inPath = [...partitionValues({ path, name: shown.slice(shown.indexOf('/') + 1) }).keys()].map(foldName);
  const expect = options.expect?.filter((name) => !inPath.includes(foldName(name)));
  return expect?.length ? { ...options, expect } : options;
}

/** Opens a file, or a folder of parts. It reads the header only, and holds no open handle. */
export async function openTable(file: string, options: ReadOptions = {}): Promise<Table> {
  if (!(await isFolder(file))) return (await openInput(await inputOf(fileSource(file), file), options)).table;
  return openParts(file, options, async (path, name) => {
    const input = await inputOf({ ...fileSource(path), name }, path);
    const isEmpty = input.head.length < SIGNATURE_BYTES && input.head.toString().trim() === '';
    return isEmpty ? undefined : openInput(input, ofPart(options, path, name), true);
  });
}

/** A table that can be scanned once. `vet` may look at the start of the stream first. */
export async function openStream(
  stream: AsyncIterable<Uint8Array | string>,
  name: string,
  options: ReadOptions = {},
  vet?: (source: Source) => Promise<void>,
): Promise<Table> {
  const source = streamSource(stream, name);
  await vet?.(source);
  return (await openInput(await inputOf(source), options)).table;
}

/** The funds and the projects of a Pabulib file, and nothing that comes from its votes. */
export async function readBallot(file: string, options: ReadOptions = {}): Promise<Ballot> {
  const { source, head } = await inputOf(fileSource(file), file);
  return ballotOf(await transcoded(source, encodingOf(head, options)));
}
