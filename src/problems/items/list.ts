import { spanOf, type Span } from '../../data/row';
import type { Preferences } from './preferences';

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
const isVisibleAscii = (byte: number): boolean => byte > 32 && byte < 127;

/** Gives a function that adds each item of a cell, less any padding, to the row at hand. */
export function itemLister(separator: string, preferences: Preferences): (cell: Span) => void {
  const mark = spanOf(separator).bytes;
  const first = mark[0] ?? -1;
  const isMarkAt = (bytes: Uint8Array, at: number, end: number): boolean =>
    at + mark.length <= end && mark.every((byte, i) => bytes[at + i] === byte);
  function addPadded(padded: Uint8Array): void {
    const { bytes, end } = spanOf(decoder.decode(padded).trim());
    if (end > 0) preferences.add(bytes, 0, end);
  }
  return ({ bytes, start, end }) => {
    for (let stop = start; start < end; start = stop += mark.length) {
      while (stop < end && (bytes[stop] !== first || (mark.length > 1 && !isMarkAt(bytes, stop, end)))) stop++;
      let from = start;
      while (from < stop && bytes[from] === 32) from++;
      if (from === stop) continue;
      if (isVisibleAscii(bytes[from]) && isVisibleAscii(bytes[stop - 1])) preferences.add(bytes, from, stop);
      else addPadded(bytes.subarray(from, stop));
    }
  };
}
