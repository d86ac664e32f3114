import { withRoom } from '../growable';
import { stir } from '../hash';
import type { Bits } from '../privacy/bits';

/** Public candidates, seen once and in order. */
export interface Stream<C> {
  /** Their number, or an upper bound. */
  size: number;
  /** They are held or can be worked out, and come shuffled. Otherwise they may come in any order, however unhelpful. */
  shuffled?: boolean;
  /** Equal for repeats of one candidate. */
  key(candidate: C): unknown;
  forEach(visit: (candidate: C) => void): Promise<void> | void;
}

export interface Indexed<C> {
  size: number;
  at(index: number): C;
}

const ROUNDS = 4;

/** Candidates that can be indexed, in a fresh shuffle that takes no memory. */
export function shuffled<C>(candidates: Indexed<C>, key: Stream<C>['key'], random: Bits): Stream<C> {
  return {
    size: candidates.size,
    shuffled: true,
    key,
    forEach(visit) {
      // A Feistel network permutes the numbers of 2·half bits; those past the end are passed over.
      const half = Math.max(1, Math.ceil(Math.log2(candidates.size) / 2));
      const mask = 2 ** half - 1;
      const keys = Int32Array.from({ length: ROUNDS }, () => random.word());
      for (let counter = 0, end = 4 ** half; counter < end; counter++) {
        let left = counter >>> half;
        let right = counter & mask;
        for (let round = 0; round < ROUNDS; round++) {
          const mixed = left ^ (stir(keys[round], right) & mask);
          left = right;
          right = mixed;
        }
        const index = (left << half) | right;
        if (index < candidates.size) visit(candidates.at(index));
      }
    },
  };
}

export const indexed = <C>(list: readonly C[]): Indexed<C> => ({ size: list.length, at: (index) => list[index] });

const MOST_FLAGS = 2 ** 24;

/** Tells whether a key has come before. For a small number, a flag takes a tenth of the time of a set. */
export function repeatFinder(): (key: unknown) => boolean {
  const others = new Set<unknown>();
  let flags = new Uint8Array(0);
  return (key) => {
    if (typeof key !== 'number' || key >>> 0 !== key || key >= MOST_FLAGS) return others.size === others.add(key).size;
    flags = withRoom(flags, key + 1);
    if (flags[key] === 1) return true;
    flags[key] = 1;
    return false;
  };
}

/** The candidates without repeats, in the order in which they first come. */
export function distinct<C>(candidates: Iterable<C>, key: Stream<C>['key']): C[] {
  const isRepeat = repeatFinder();
  return [...candidates].filter((candidate) => !isRepeat(key(candidate)));
}

export async function collect<C>(stream: Stream<C>): Promise<C[]> {
  const all: C[] = [];
  await stream.forEach((candidate) => void all.push(candidate));
  return distinct(all, stream.key);
}
