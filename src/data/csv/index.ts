import { isUtf8 } from 'node:buffer';
import { lineEnd } from '../bytes/ascii';
import { transcoded } from '../bytes/encoding';
import { scanLines } from '../bytes/lines';
import { readHead, type Source } from '../bytes/source';
import { cleanText } from '../cells/text';
import { countExpected, type HeadLine } from '../head-line';
import { completeHeader, findHeader, namesOf, subheaderOf, withOptionNames } from '../header';
import { HeaderWatch } from '../header-watch';
import { READ_LIMITS } from '../limits';
import { columnFinder } from '../names';
import { givenNames } from '../options';
import { report, type ReadOptions, type Table } from '../table';
import { AnyDelimiter } from './any-delimiter';
import { checkIsText, declaredDelimiter, headLines } from './dialect';
import { CsvRecords } from './records';

/** What a header line, or the config in its place, says about the rest of the file. */
interface Shape {
  cells: readonly string[];
  delimiters: readonly string[];
  firstLine: number;
  header?: HeadLine;
  subheader?: HeadLine;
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
  const lines = withOptionNames(headLines(file, head, options), options.expect);
  // With the expected names in place, what the rows hold has no say.
  if (!lines.some((line) => countExpected(line.cells, options.expect ?? []) > 0)) checkIsText(file, head);
  const header = findHeader(file, lines, options);
  const subheader = subheaderOf(lines, header);
  const { cells = [], delimiter = '', next = 1 } = header ?? {};
  return { cells, delimiters: [delimiter], firstLine: subheader?.next ?? next, header, subheader };
}

/**
 * The source in the East Asian encoding, if any, that makes its header spell the expected names. The earliest such
 * line decides, so that no row below the header has a say.
 */
async function asHeaderTells(source: Source, options: ReadOptions): Promise<Source> {
  const { expect = [], encoding } = options;
  if (givenNames(options) || encoding || !/[^ -~]/.test(expect.join())) return source;
  let best = { source, line: Infinity };
  for (const guess of [undefined, 'shift_jis', 'gbk', 'euc-kr', 'big5', 'euc-jp']) {
    const text = await transcoded(source, guess);
    const lines = headLines(text.name, await readHead(text, READ_LIMITS.headBytes), options);
    const { line = Infinity } = completeHeader(withOptionNames(lines, expect), expect) ?? {};
    if (line < best.line) best = { source: text, line };
    if (line === 1) break;
  }
  return best.source;
}

export async function openCsv(bytes: Source, options: ReadOptions): Promise<Table> {
  const source = await asHeaderTells(bytes, options);
  const file = source.name;
  const head = await readHead(source, READ_LIMITS.headBytes);
  const names = givenNames(options);
  const shape = names ? shapeFromConfig(head, names, options) : shapeFromHeader(file, head, options);
  const columns = namesOf(file, shape.cells);
  const layout = { file, columns, width: shape.cells.length, options };
  const isLegacy = !names && !isUtf8(head.subarray(0, lineEnd(head, 0)));
  const advice = isLegacy ? ' The file is not UTF-8: if its names look garbled, set "encoding".' : '';
  return {
    columns,
    indexOf: columnFinder(file, columns, advice),
    async scan(wanted, visitor) {
      const watch = new HeaderWatch(visitor, shape, wanted, options);
      const readers = shape.delimiters.map((delimiter) => new CsvRecords(delimiter, layout, wanted, watch));
      const reader = readers.length === 1 ? readers[0] : new AnyDelimiter(readers, layout, watch);
      await scanLines(source, shape.firstLine, reader, watch);
      watch.finish();
      for (const finding of reader.findings()) report(visitor, finding);
    },
  };
}
