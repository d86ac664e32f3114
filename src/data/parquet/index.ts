import { asyncBufferFromFile, parquetMetadataAsync, parquetScan, parquetSchema, type RowGroup } from 'hyparquet';
import { compressors } from 'hyparquet-compressors';
import { basename } from 'node:path';
import { InputError } from '../../errors';
import { cellStyle } from '../cells/style';
import { cleanText } from '../cells/text';
import { ValueRow } from '../cells/value-row';
import { namesOf } from '../header';
import { HELD } from '../held';
import { mebibytes } from '../limits';
import { columnFinder } from '../names';
import type { ReadOptions, Table } from '../table';
import { asWritten, keepLongIntegers, PARSERS } from './values';

function checkSize(name: string, group: RowGroup, used: readonly string[]): void {
  const chunks = group.columns.flatMap(({ meta_data }) => meta_data ?? []);
  const usedChunks = chunks.filter((chunk) => used.includes(chunk.path_in_schema[0]));
  const bytes = usedChunks.reduce((sum, chunk) => sum + Number(chunk.total_uncompressed_size), 0);
  const cells = usedChunks.reduce((sum, chunk) => sum + Number(chunk.num_values), 0);
  if (bytes > HELD.bytes || cells > HELD.cells) {
    const limit = `${mebibytes(HELD.bytes)} or ${HELD.cells / 1e6} million cells`;
    throw new InputError(`${name} has a row group of over ${limit}. Write it again with smaller row groups.`);
  }
}

/** Reads one row group at a time, and of it only the columns that are used. */
export async function openParquet(path: string, options: ReadOptions): Promise<Table> {
  const name = basename(path);
  // The library's messages may quote the file's bytes.
  const damaged = (): never => {
    throw new InputError(`${name} is cut short, damaged or encrypted, and cannot be read as Parquet. Export it again.`);
  };
  async function readFooter() {
    const file = await asyncBufferFromFile(path);
    const metadata = await parquetMetadataAsync(file, { parsers: PARSERS });
    return { file, metadata, elements: parquetSchema(metadata).children.map((child) => child.element) };
  }
  const { file, metadata, elements } = await readFooter().catch(damaged);
  const columns = namesOf(
    name,
    elements.map((element) => cleanText(element.name)),
  );
  return {
    columns,
    indexOf: columnFinder(name, columns),
    async scan(wanted, visitor) {
      const used = wanted.map((index) => elements[index].name);
      for (const group of metadata.row_groups) checkSize(name, group, used);
      const reading = { file, compressors, parsers: PARSERS, metadata: keepLongIntegers(metadata, elements) };
      const { ranges, readColumn } = await parquetScan(reading).catch(damaged);
      const row = new ValueRow(cellStyle(options));
      for (const range of ranges) {
        const read = async (column: string, i: number) =>
          asWritten(elements[wanted[i]], await readColumn({ column, ...range }));
        const data = await Promise.all(used.map(read)).catch(damaged);
        const length = range.rowEnd - range.rowStart;
        if (data.some((values) => values.length !== length)) damaged();
        for (let at = 0; at < length; at++) {
          for (let i = 0; i < data.length; i++) row.values[i] = data[i][at];
          visitor.row(row, range.rowStart + at + 1);
        }
      }
    },
  };
}
