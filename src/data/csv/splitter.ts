import { afterMark, CR, LF, QUOTE, SPACE } from '../bytes/ascii';
import { decodeText } from '../bytes/encoding';
import { BROKEN, UNFINISHED } from '../bytes/lines';
import { cleanText } from '../cells/text';
import { READ_LIMITS } from '../limits';

/**
 * Finds the cells of one record, and copies nothing.
 *
 * A stray quote within a line is text. A record that goes on past a line break must be strictly well formed, so it
 * ends or fails by the next line with an odd number of quotes. Only such a line can open another, which keeps the
 * time linear however many quotes are left unclosed.
 */
export class Splitter {
  /** Cell i spans `bounds[2i]` to `bounds[2i + 1]`, inside its quotes. */
  readonly bounds = new Int32Array(2 * (READ_LIMITS.columns + 1));
  count = 0;
  breaks = 0;
  /** Whether the record has a quote that no correct writer would leave. */
  hasStray = false;
  private readonly delimiterByte: number;
  private readonly quoteByte: number;
  private readonly isPlain = new Uint8Array(256).fill(1);

  /** An empty delimiter makes each line one cell. */
  constructor(
    readonly delimiter: string,
    hasQuotes = true,
  ) {
    this.delimiterByte = delimiter === '' ? -1 : delimiter.charCodeAt(0);
    this.quoteByte = hasQuotes ? QUOTE : -1;
    for (const byte of [this.delimiterByte, this.quoteByte, LF, CR]) this.isPlain[byte] = 0;
  }

  /** As `RecordReader.read`. */
  split(bytes: Buffer, from: number, end: number, isLast: boolean): number {
    const { bounds, isPlain, delimiterByte, quoteByte } = this;
    let at = afterMark(bytes, from);
    let slot = 0;
    let breaks = 0;
    let hasStray = false;
    for (; ; at++) {
      let byte = bytes[at];
      while (byte === SPACE && delimiterByte !== SPACE) byte = bytes[++at];
      let start = at;
      let stop = -1;
      if (byte === quoteByte) {
        for (at++; ; at++) {
          while ((byte = bytes[at]) > QUOTE) at++;
          if (byte === QUOTE) {
            if (bytes[++at] !== QUOTE) break;
          } else if (byte === LF || byte === CR) {
            if (at === end) return isLast ? BROKEN : UNFINISHED;
            if (hasStray) return BROKEN;
            if (byte === LF || bytes[at + 1] !== LF) breaks++;
          }
        }
        const closing = at - 1;
        while ((byte = bytes[at]) === SPACE && delimiterByte !== SPACE) at++;
        if (byte === delimiterByte || byte === LF || byte === CR) {
          start++;
          stop = closing;
        } else if (breaks > 0 || (delimiterByte > 0 && bytes.subarray(start, at).includes(delimiterByte))) {
          return BROKEN;
        } else hasStray = true;
      }
      while (stop < 0) {
        while (isPlain[(byte = bytes[at])] === 1) at++;
        if (byte !== QUOTE) stop = at;
        else if (breaks > 0) return BROKEN;
        else {
          hasStray = true;
          at++;
        }
      }
      if (slot < bounds.length) {
        bounds[slot++] = start;
        bounds[slot++] = stop;
      }
      if (byte !== delimiterByte) break;
    }
    this.count = slot >> 1;
    this.breaks = breaks;
    this.hasStray = hasStray;
    return at === end && !isLast ? UNFINISHED : at;
  }

  text(bytes: Buffer, cell: number): string {
    const start = this.bounds[2 * cell];
    const text = decodeText(bytes.subarray(start, this.bounds[2 * cell + 1]));
    return cleanText(bytes[start - 1] === this.quoteByte ? text.replaceAll('""', '"') : text);
  }

  texts(bytes: Buffer): string[] {
    return Array.from({ length: this.count }, (_, cell) => this.text(bytes, cell));
  }
}
