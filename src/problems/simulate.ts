import type { Bits } from '../privacy/bits';

/** Draws indices in proportion to their weights, for simulated people. */
export function weightedPicker(weights: readonly number[], random: Bits): () => number {
  let total = 0;
  const upTo = weights.map((weight) => (total += weight));
  return () => {
    const target = random.fraction() * total;
    let [low, high] = [0, upTo.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (upTo[middle] > target) high = middle;
      else low = middle + 1;
    }
    return low;
  };
}
