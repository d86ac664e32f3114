import { InputError } from '../../errors';
import { LF, lineEnd } from '../bytes/ascii';
import { countExpected, hasAllExpected, type HeadLine } from '../head-line';
import { mebibytes, READ_LIMITS } from '../limits';
import { hasQuotes, type ReadOptions } from '../options';
import { Splitter } from './splitter';

/** The rarer in text a character is, the earlier it stands: the first wins a tie. */
const DELIMITERS = ['\t', ';', '|', ','];

const FURTHER_HEADER_ROWS = 2;

const SEP_LINE = /^(?:\xef\xbb\xbf)?"?sep=([^\r\n"])"?[,;\t]*(?:[\r\n]|$)/i;
// eslint-disable-next-line no-control-regex -- text has none of these
const CONTROL = /[\x00-\x08\x0e-\x1a\x1c-\x1e]/g;

export interface CsvLine extends HeadLine {
  delimiter: string;
  /** The line after it. */
  next: number;
}

/** The delimiter that a first line such as `sep=;` declares. */
export const declaredDelimiter = (head: Buffer): string | undefined =>
  SEP_LINE.exec(head.toString('latin1', 0, 256))?.[1];

/** The first lines that are not empty, each split by the delimiter that suits it best, taken alone. */
export function headLines(file: string, head: Buffer, options: ReadOptions): CsvLine[] {
  const lines: CsvLine[] = [];
  const declared = declaredDelimiter(head);
  const given = options.delimiter ?? declared;
  let splitters = (given === undefined ? ['', ...DELIMITERS] : [given]).map(
    (each) => new Splitter(each, hasQuotes(options)),
  );
  let most = Infinity;
  const bytes = Buffer.concat([head, Buffer.of(LF)]);
  const isWhole = head.length < READ_LIMITS.headBytes;
  for (let at = 0, line = 1; at < head.length && line <= READ_LIMITS.headLines && lines.length < most;) {
    let best: (CsvLine & { stop: number; score: number }) | undefined;
    for (const splitter of splitters) {
      const stop = splitter.split(bytes, at, head.length, isWhole);
      if (stop < 0) continue;
      const cells = splitter.texts(bytes);
      const score = countExpected(cells, options.expect ?? []) * 2 * READ_LIMITS.columns + cells.length;
      const { delimiter, breaks } = splitter;
      if (!best || score > best.score) best = { line, cells, delimiter, next: line + breaks + 1, stop, score };
    }
    const stop = best?.stop ?? lineEnd(bytes, at);
    if (line === 1) checkFirstLine(file, bytes.subarray(0, stop), stop === head.length && !isWhole, best);
    if (best?.cells.some((cell) => cell !== '') && !(line === 1 && declared)) lines.push(best);
    if (best && most === Infinity && hasAllExpected(best, options.expect ?? [])) {
      most = lines.length + FURTHER_HEADER_ROWS;
      splitters = splitters.filter(({ delimiter }) => delimiter === best.delimiter);
    }
    at = stop + (bytes[stop] !== LF && bytes[stop + 1] === LF ? 2 : 1);
    line = best?.next ?? line + 1;
  }
  return lines;
}

/** Refuses bytes whose start has more control characters than an accident would leave in text. */
export function checkIsText(file: string, bytes: Buffer): void {
  if ((bytes.toString('latin1', 0, 1024).match(CONTROL) ?? []).length > 2) {
    throw new InputError(`${file} is not text. Export the table as CSV, or give the file its right extension.`);
  }
}

function checkFirstLine(file: string, bytes: Buffer, isCut: boolean, split: CsvLine | undefined): void {
  checkIsText(file, bytes);
  if (isCut) {
    const limit = mebibytes(READ_LIMITS.headBytes);
    throw new InputError(`${file} has no line end in its first ${limit}. It needs a header line, and rows below it.`);
  }
  if (!split) throw new InputError(`${file}:1 has an unclosed quote. Close or remove it.`);
}
