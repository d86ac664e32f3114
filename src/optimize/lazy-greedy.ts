import type { Oracle } from './oracle';

/**
 * Adds the candidate with the largest gain, k times; ties go to the earlier one. NOT PRIVATE: it is for public data
 * and for released demand. Gains only fall, so a stale one is an upper bound, and most need no second look.
 */
export function lazyGreedy<C>(lane: Oracle<C>, candidates: readonly C[], k: number): C[] {
  const gains = Float64Array.from(candidates, (candidate) => lane.gain(candidate));
  const ahead = (a: number, b: number): number => gains[b] - gains[a] || a - b;
  // A sorted array is a heap.
  const heap = candidates.map((_, index) => index).sort(ahead);
  const freshAt = new Int32Array(candidates.length);
  const selected: C[] = [];
  while (selected.length < k && heap.length > 0) {
    const top = heap[0];
    if (freshAt[top] === selected.length) {
      lane.add(candidates[top]);
      selected.push(candidates[top]);
      heap[0] = heap[heap.length - 1];
      heap.pop();
    } else {
      gains[top] = lane.gain(candidates[top]);
      freshAt[top] = selected.length;
    }
    sinkTop(heap, ahead);
  }
  return selected;
}

function sinkTop(heap: number[], compare: (a: number, b: number) => number): void {
  for (let parent = 0, child = 1; child < heap.length; parent = child, child = 2 * child + 1) {
    if (child + 1 < heap.length && compare(heap[child + 1], heap[child]) < 0) child++;
    if (compare(heap[parent], heap[child]) < 0) return;
    [heap[parent], heap[child]] = [heap[child], heap[parent]];
  }
}
