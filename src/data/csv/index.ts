import { isUtf8 } from 'node:buffer';
import { lineEnd } from '../bytes/ascii';
import { transcoded } from '../bytes/encoding';
import { scanLines } from '../bytes/lines';
import { readHead, type Source } from '../bytes/source';
import { cleanText } from '../cells/text';
import { countExpected } from '../head-line';
import { completeHeader, findHeader, namesOf } from '../header';
import { READ_LIMITS } from '../limits';
import { columnFinder } from '../names';
import type { ReadOptions, Table } from '../table';
import { AnyDelimiter } from './any-delimiter';
import { checkIsText, declaredDelimiter, headLines } from './dialect';
import { CsvRecords } from './records';

/** What a header line, or the config in its place, says about the rest of the file. */
interface Shape {
  cells: readonly string[];
  delimiters: readonly string[];
  firstLine: number;
}

function shapeFromConfig(head: Buffer, header: string[], options: ReadOptions): Shape {
  const usual = options.delimiter ? [options.delimiter] : header.length === 1 ? [''] : ['\t', ',', ';', '|'];
  // A `sep=` line that could be someone's record must not decide how the others are read.
  const first = head.toString('latin1', 0, lineEnd(head, 0));
  const declared = usual.some((each) => first.includes(each)) ? undefined : declaredDelimiter(head);
  const delimiters = declared && !options.delimiter ? [declared] : usual;
  return { cells: header.map(cleanText), delimiters, firstLine: declared ? 2 : 1 };
}

function shapeFromHeader(file: string, head: Buffer, options: ReadOptions): Shape {
  const lines = headLines(file, head, options);
  // With the expected names in place, what the rows hold has no say.
  if (!lines.some((line) => countExpected(line.cells, options.expect ?? []) > 0)) checkIsText(file, head);
  const { cells = [], delimiter = '', next = 1 } = findHeader(file, lines, options.expect) ?? {};
  return { cells, delimiters: [delimiter], firstLine: next };
}

/** The source in the East Asian encoding, if any, that makes its header spell the expected names. */
async function asHeaderTells(source: Source, options: ReadOptions): Promise<Source> {
  const { expect = [], header, encoding } = options;
  if (header || encoding || !/[^ -~]/.test(expect.join())) return source;
  for (const guess of [undefined, 'shift_jis', 'gbk', 'euc-kr', 'big5', 'euc-jp']) {
    const text = await transcoded(source, guess);
    if (completeHeader(headLines(text.name, await readHead(text, READ_LIMITS.headBytes), options), expect)) return text;
  }
  return source;
}

export async function openCsv(bytes: Source, options: ReadOptions): Promise<Table> {
  const source = await asHeaderTells(bytes, options);
  const head = await readHead(source, READ_LIMITS.headBytes);
  const { cells, delimiters, firstLine } = options.header
    ? shapeFromConfig(head, options.header, options)
    : shapeFromHeader(source.name, head, options);
  const columns = namesOf(source.name, cells);
  const layout = { columns, width: cells.length, options };
  const isLegacy = !options.header && !isUtf8(head.subarray(0, lineEnd(head, 0)));
  const advice = isLegacy ? ' The file is not UTF-8: if its names look garbled, set "encoding".' : '';
  return {
    columns,
    indexOf: columnFinder(source.name, columns, advice),
    scan(wanted, visitor) {
      const readers = delimiters.map((delimiter) => new CsvRecords(delimiter, layout, wanted, visitor));
      const reader = readers.length === 1 ? readers[0] : new AnyDelimiter(readers, visitor);
      return scanLines(source, firstLine, reader, visitor);
    },
  };
}
