import type { ReadOptions } from '../options';
import { numberStyle, type NumberStyle } from './number';
import { canonical, cleanText } from './text';

/** What the config and the header say about every cell of a file. No row has a say. */
export interface CellStyle extends NumberStyle {
  /** The config's spellings of a missing cell, in canonical form. */
  missing?: ReadonlySet<string>;
}

export function cellStyle({ decimal, missing }: ReadOptions, delimiter?: string): CellStyle {
  const spellings = missing && new Set(['', ...missing.map((each) => canonical(cleanText(String(each))))]);
  return { ...numberStyle(decimal, delimiter), missing: spellings };
}
