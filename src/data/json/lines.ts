import { afterMark, CR, LF, lineEnd, SPACE } from '../bytes/ascii';
import { BROKEN, scanLines, UNFINISHED } from '../bytes/lines';
import type { Source } from '../bytes/source';
import type { RecordSink } from './document';
import { COMMA, INVALID, OBJECT } from './parse';

const OBJECT_END = 0x7d;

/**
 * Hands on each line that is not blank, without a byte-order mark or the record separator of a GeoJSON sequence.
 * A line of one `{` starts an indented record, as `jq` writes them, which ends at the next line that starts with `}`.
 */
export function scanJsonLines(source: Source, sink: RecordSink): Promise<void> {
  let start = 0;
  let stop = 0;
  const reader = {
    breaks: 0,
    fault: INVALID,
    read(bytes: Buffer, from: number, end: number, isLast: boolean): number {
      stop = lineEnd(bytes, from);
      start = afterMark(bytes, from);
      while (start < stop && bytes[start] <= SPACE) start++;
      reader.breaks = 0;
      for (let isOpen = stop === start + 1 && bytes[start] === OBJECT && bytes[start - 1] !== SPACE; isOpen;) {
        if (stop + 1 >= end) return isLast ? BROKEN : UNFINISHED;
        const first = bytes[stop + 1];
        if (first === OBJECT) return BROKEN;
        if (bytes[stop] !== CR || first !== LF) reader.breaks++;
        isOpen = first !== OBJECT_END;
        stop = lineEnd(bytes, stop + 1);
      }
      return stop === end && !isLast ? UNFINISHED : stop;
    },
    emit(bytes: Buffer, line: number): void {
      // Lines that were cut from a list keep their commas.
      if (bytes[stop - 1] === COMMA) stop--;
      if (start < stop) sink.record(bytes.subarray(start, stop), line);
    },
  };
  return scanLines(source, 1, reader, sink);
}
