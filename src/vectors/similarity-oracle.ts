import type { Oracle } from '../optimize/oracle';
import type { Embedded, Improvements, Similarities } from './similarities';

/** What is remembered of a candidate that may be asked about again. */
interface Memo {
  /** Its gain when the set had `size` members. Gains only fall, so that is a bound ever after. */
  gain: number;
  size: number;
  improvements?: Improvements;
}

const IMPROVEMENT_BYTES = 6;

/**
 * f(S) = Σ weight · the row's largest similarity in S. A row's gains are never negative, and add up to at most its
 * weight times its ceiling.
 *
 * Greedy asks for a gain many times, and dot products are nearly all of the cost. So if the columns of all candidates
 * fit the cache, each is worked out once. If not, a candidate keeps the rows that it would still improve, as soon as
 * those are few enough: after j choices they are about one in j. All this spares work, and changes no answer.
 */
export class SimilarityOracle<C extends Embedded> implements Oracle<C> {
  private best: Int16Array;
  private total = 0;
  private size = 0;
  private readonly memos = new Map<C, Memo>();

  /** `upcoming` gives the candidates that `reaches` will soon be asked about, from this one on. */
  constructor(
    private readonly similarities: Similarities,
    existing: readonly C[] = [],
    private readonly upcoming: (candidate: C) => readonly C[] = (candidate) => [candidate],
  ) {
    this.best = new Int16Array(similarities.rows.ceilings.length);
    similarities.forEach(existing, (_, index) => this.add(existing[index]));
  }

  value(): number {
    return this.total;
  }

  /** A bound on the gain, now and later. */
  atMost(candidate: C): number {
    return this.memoOf(candidate).gain;
  }

  gain(candidate: C): number {
    return this.gains([candidate])[0];
  }

  gains(candidates: readonly C[]): number[] {
    const { similarities } = this;
    const stale = candidates.filter((candidate) => this.memoOf(candidate).size !== this.size);
    const missing: C[] = [];
    for (const candidate of stale) {
      if (this.memoOf(candidate).improvements || similarities.has(candidate)) this.refresh(candidate);
      else missing.push(candidate);
    }
    for (let at = 0; at < missing.length; at += similarities.batchSize) {
      const batch = missing.slice(at, at + similarities.batchSize);
      similarities.compute(batch, this.keepsColumns());
      for (const candidate of batch) this.refresh(candidate);
    }
    return candidates.map((candidate) => this.memoOf(candidate).gain);
  }

  /** It remembers nothing, so a stream of any length takes bounded memory. */
  reaches(candidate: C, need: number): boolean {
    const { similarities } = this;
    if (need <= 0) return true;
    if (!similarities.has(candidate)) similarities.compute(this.upcoming(candidate).slice(0, similarities.batchSize));
    return similarities.gain(candidate, this.best) >= need;
  }

  add(candidate: C): void {
    this.total += this.similarities.gain(candidate, this.best);
    this.best = this.similarities.raised(candidate, this.best);
    this.size++;
    this.memos.set(candidate, { gain: 0, size: this.size });
  }

  private memoOf(candidate: C): Memo {
    let memo = this.memos.get(candidate);
    if (!memo) this.memos.set(candidate, (memo = { gain: Infinity, size: -1 }));
    return memo;
  }

  private keepsColumns(): boolean {
    return this.memos.size + this.similarities.batchSize <= this.similarities.capacity;
  }

  private refresh(candidate: C): void {
    const { similarities, best } = this;
    const memo = this.memoOf(candidate);
    memo.size = this.size;
    if (memo.improvements) {
      memo.gain = gainOf(memo.improvements, best, similarities.rows.weights);
      return;
    }
    memo.gain = similarities.gain(candidate, best);
    if (this.keepsColumns()) return;
    const most = Math.floor(similarities.cacheBytes / IMPROVEMENT_BYTES / this.memos.size);
    memo.improvements = similarities.improvements(candidate, best, most);
  }
}

function gainOf({ rows, values }: Improvements, best: Int16Array, weights: Float64Array): number {
  let gain = 0;
  for (let i = 0; i < rows.length; i++) {
    const excess = values[i] - best[rows[i]];
    // Without a branch, which would be mispredicted half of the time.
    gain += weights[rows[i]] * (excess & ~(excess >> 31));
  }
  return gain;
}
