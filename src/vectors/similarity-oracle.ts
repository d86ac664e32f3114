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
/** Of the remembered candidates, the share that is refreshed beside one that is asked for; and the fewest. */
const COMPANIONS = { share: 1 / 128, least: 16 };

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
  /** The candidates that may need their dot products again at this size, the largest bound last. */
  private waiting?: C[];

  /** `upcoming` gives the candidates that `reaches` will soon be asked about, from this one on. */
  constructor(
    private readonly similarities: Similarities,
    private readonly upcoming: (candidate: C) => readonly C[] = (candidate) => [candidate],
  ) {
    this.best = new Int16Array(similarities.rows.ceilings.length);
  }

  value(): number {
    return this.total;
  }

  /** A bound on the gain, now and later. */
  atMost(candidate: C): number {
    return this.memoOf(candidate).gain;
  }

  gain(candidate: C): number {
    const memo = this.memoOf(candidate);
    if (memo.size === this.size) return memo.gain;
    if (this.isAtHand(candidate, memo)) return this.refresh(candidate, memo);
    const batch = this.withCompanions(candidate, memo);
    this.similarities.compute(batch, this.keepsColumns());
    for (const each of batch) this.refresh(each, this.memoOf(each));
    return memo.gain;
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
    this.waiting = undefined;
  }

  private memoOf(candidate: C): Memo {
    let memo = this.memos.get(candidate);
    if (!memo) this.memos.set(candidate, (memo = { gain: Infinity, size: -1 }));
    return memo;
  }

  private keepsColumns(): boolean {
    return this.memos.size + this.similarities.batchSize <= this.similarities.capacity;
  }

  private isAtHand(candidate: C, memo: Memo): boolean {
    return memo.improvements !== undefined || this.similarities.has(candidate);
  }

  /** A batch is several times faster for each candidate, and those with the largest bounds will be asked for next. */
  private withCompanions(candidate: C, { gain }: Memo): C[] {
    const { memos, similarities } = this;
    const isWaiting = (other: C, memo = memos.get(other)!): boolean =>
      memo.size !== this.size && memo.gain > 0 && !this.isAtHand(other, memo);
    this.waiting ??= [...memos]
      .filter(([other, memo]) => isWaiting(other, memo))
      .sort(([, a], [, b]) => a.gain - b.gain || 0)
      .map(([other]) => other);
    const wanted =
      gain === Infinity ? Infinity : COMPANIONS.least * Math.ceil((COMPANIONS.share * memos.size) / COMPANIONS.least);
    const batch = [candidate];
    while (batch.length < Math.min(wanted, similarities.batchSize) && this.waiting.length > 0) {
      const other = this.waiting.pop()!;
      if (other !== candidate && isWaiting(other)) batch.push(other);
    }
    return batch;
  }

  private refresh(candidate: C, memo: Memo): number {
    const { similarities, best } = this;
    memo.size = this.size;
    if (memo.improvements) return (memo.gain = gainOf(memo.improvements, best, similarities.rows.weights));
    if (!this.keepsColumns()) {
      const most = Math.floor(similarities.cacheBytes / IMPROVEMENT_BYTES / this.memos.size);
      memo.improvements = similarities.improvements(candidate, best, most);
    }
    return (memo.gain = similarities.gain(candidate, best));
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
