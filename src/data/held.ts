import { getHeapStatistics } from 'node:v8';

const heap = getHeapStatistics().heap_size_limit;

/**
 * The most that a reader may hold in memory at once: a workbook's shared texts, a page of Parquet, a Pabulib
 * file. It shrinks with the heap, so that a memory cap brings a refusal and not a crash.
 */
export const HELD = {
  bytes: Math.min(2 ** 29, heap / 8),
  cells: Math.min(50_000_000, Math.floor(heap / 48e6) * 1e6),
};
