import { InputError } from '../errors';
import { encodingOf, transcoded } from './bytes/encoding';
import { fileSource, readHead, streamSource, type Source } from './bytes/source';
import { unpacked } from './bytes/unpacked';
import { openCsv } from './csv';
import { formatOf } from './format';
import { openNpy } from './npy';
import type { ReadOptions, Table } from './table';

export { DATA_EXTENSIONS } from './format';
export { NPY_COLUMN } from './npy';

const SIGNATURE_BYTES = 512;

async function openSource(packed: Source, options: ReadOptions, path?: string): Promise<Table> {
  const source = await unpacked(packed);
  const head = await readHead(source, SIGNATURE_BYTES);
  if (head.length === 0) throw new InputError(`${source.name} is empty. Check that it was saved in full.`);
  const format = formatOf(source.name, head);
  if (format === 'npy') return openNpy(source, source === packed ? path : undefined);
  if (format === 'parquet' || format === 'xlsx') {
    if (path === undefined || source !== packed) {
      throw new InputError(`${source.name} holds ${format} data, which must be a plain file. Save it, unpacked.`);
    }
    if (format === 'xlsx') return (await import('./xlsx')).openXlsx(path, options);
    return (await import('./parquet')).openParquet(path, options);
  }
  const text = await transcoded(source, encodingOf(head, options));
  if (format === 'csv') return openCsv(text, options);
  return (await import('./json')).openJson(text, options, format === 'json-lines');
}

/** Reads the header only, and holds no open handle. */
export const openTable = (file: string, options: ReadOptions = {}): Promise<Table> =>
  openSource(fileSource(file), options, file);

/** A table that can be scanned once. `vet` may look at the start of the stream first. */
export async function openStream(
  stream: AsyncIterable<Uint8Array | string>,
  name: string,
  options: ReadOptions = {},
  vet?: (source: Source) => Promise<void>,
): Promise<Table> {
  const source = streamSource(stream, name);
  await vet?.(source);
  return openSource(source, options);
}
