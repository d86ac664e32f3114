import { InputError } from '../../errors';
import { CR, LF, QUOTE, SPACE } from '../bytes/ascii';
import type { Source } from '../bytes/source';
import { slide } from '../bytes/window';
import { OVERLONG, READ_LIMITS } from '../limits';
import { BACKSLASH, COMMA, isClosing, isOpening, LIST, OBJECT } from './parse';

export interface RecordSink {
  record(bytes: Buffer, line: number): void;
  skip(reason: string, line: number): void;
}

/** Keys whose lists describe the records and are not records. */
const ABOUT = /^_?(meta|metadata|schema|fields|columns|links|errors|crs|bbox|coordinates)$/i;
const KEY_BYTES = 16;

/**
 * Hands on each item of the document's outermost lists, in constant memory. Of a wrapping object it takes only
 * objects, and with `only`, just those under that key.
 */
export async function scanDocument({ name, chunks }: Source, sink: RecordSink, only?: string): Promise<void> {
  let line = 1;
  let previous = 0;
  let depth = 0;
  let isInString = false;
  let isEscaped = false;
  let key = '';
  /** The depth inside the list that is being read, and inside the value that is being passed over; 0 for none. */
  let listDepth = 0;
  let aboutDepth = 0;
  /** The record under way: its line (0 for none), and its start, which is negative once it has proved overlong. */
  let recordLine = 0;
  let start = 0;
  let isWanted = false;
  let at = 0;
  const invalid = (): InputError => new InputError(`${name}:${line} is not valid JSON. Export the file again.`);

  function finishRecord(bytes: Buffer): void {
    if (recordLine > 0 && isWanted) {
      if (at - start > READ_LIMITS.rowBytes) sink.skip(OVERLONG, recordLine);
      else sink.record(bytes.subarray(start, at), recordLine);
    }
    recordLine = 0;
  }

  function readStructure(bytes: Buffer, byte: number): void {
    if (listDepth > 0 && depth === listDepth) {
      if (byte === COMMA || isClosing(byte)) finishRecord(bytes);
      else if (recordLine === 0) [recordLine, start, isWanted] = [line, at, depth === 1 || byte === OBJECT];
    }
    if (byte === QUOTE) {
      isInString = true;
      key = '';
    } else if (isOpening(byte)) {
      depth++;
      if (listDepth > 0) return;
      if (depth > READ_LIMITS.nesting) throw new InputError(`${name} is nested more than ${depth - 1} levels deep.`);
      if (aboutDepth === 0 && depth > 1 && (only ? key !== only : ABOUT.test(key))) aboutDepth = depth;
      if (aboutDepth === 0 && byte === LIST) listDepth = depth;
    } else if (isClosing(byte)) {
      if (depth === listDepth) listDepth = 0;
      if (depth === aboutDepth) aboutDepth = 0;
      if (--depth < 0) throw invalid();
    }
  }

  await slide({ name, chunks }, (bytes, end) => {
    for (; at < end; at++) {
      const byte = bytes[at];
      if (byte === CR || byte === LF) {
        if (isInString) throw invalid();
        if (byte === CR || previous !== CR) line++;
      } else if (isEscaped) isEscaped = false;
      else if (!isInString) {
        if (byte > SPACE) readStructure(bytes, byte);
      } else if (byte === QUOTE) isInString = false;
      else if (byte === BACKSLASH) isEscaped = true;
      else if (listDepth === 0 && key.length < KEY_BYTES) key += String.fromCharCode(byte);
      previous = byte;
    }
    const stop = recordLine > 0 && end - start <= READ_LIMITS.rowBytes ? start : end;
    start -= stop;
    at -= stop;
    return stop;
  });
  if (depth > 0) throw new InputError(`${name} is cut short: its JSON does not end. Copy or export it again.`);
}
