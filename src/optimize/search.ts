import { seededRandom } from '../geometry/random';
import { isAffordable, type Constraints } from './constraints';
import { greedySteps } from './lazy-greedy';
import type { Steps } from './steps';
import type { Swaps } from './swaps';

export interface Candidates<C> {
  /** Every pass of the search offers each of these. */
  list: readonly C[];
  /** Further candidates next to a site, where there are too many to list. */
  neighbours?(site: C): C[];
  /** Equal for repeats of one candidate. It is needed only if `neighbours` makes new objects. */
  key?(site: C): unknown;
  /** A selection that the answer should be no worse than, if it meets the constraints. */
  incumbent?: readonly C[];
}

const WORK_PER_STEP = 50_000;
const MOST_PASSES = 20;
/** The search ends after this many kicks in a row have found nothing better. */
const PATIENCE = 100;
const MOST_KICKED = 3;

/** Iterated local search: swaps until none helps, then a random kick and swaps again, keeping the best. */
export class Search<C> {
  /** The most sites. */
  k: number;
  private readonly random = seededRandom('search');
  private readonly funds: Constraints<C>['funds'];
  private pauseAt = 0;

  constructor(
    readonly swaps: Swaps<C>,
    private readonly candidates: Candidates<C>,
    { k, funds }: Constraints<C>,
  ) {
    this.k = k;
    this.funds = funds;
  }

  /** Adds what greedy would, while there is room and the value is short of `enough`. */
  *fill(offers: readonly C[], thrift: number, enough = Infinity): Steps<void> {
    const { swaps } = this;
    const funds = this.funds && { priceOf: this.funds.priceOf, total: this.funds.total * (1 + 5e-14) - this.spent() };
    const rule = { k: this.k - swaps.sites.length, funds, thrift, enough, negligible: 0 };
    yield* greedySteps(swaps, offers, rule);
    this.trim();
  }

  /** Removes the sites that are missed least until the rest meet the constraints. It spares `kept` while it can. */
  trim(kept?: C): void {
    const { swaps } = this;
    while (swaps.sites.length > this.k || !this.affords(this.spent())) {
      const overspent = !this.affords(this.spent());
      const missed = swaps.sites.map((site, slot) => {
        const weight = overspent ? this.priceOf(site) : 1;
        return weight === 0 ? Infinity : site === kept ? Number.MAX_VALUE : swaps.removal[slot] / weight;
      });
      swaps.remove(missed.indexOf(Math.min(...missed)));
    }
  }

  /** Offers candidates until a whole round of them changes nothing. */
  *descend(): Steps<void> {
    const { list, neighbours } = this.candidates;
    let [next, quiet] = [0, 0];
    for (let pass = 0; pass < MOST_PASSES; pass++) {
      for (let left = list.length; left > 0 && quiet < list.length; left--, next = (next + 1) % list.length) {
        quiet = this.offer(list[next]) ? 0 : quiet + 1;
        if (this.isDue()) yield;
      }
      let moved = false;
      for (const site of neighbours ? this.swaps.sites.flatMap((site) => neighbours(site)) : []) {
        if (this.offer(site)) moved = true;
        if (this.isDue()) yield;
      }
      if (moved) quiet = 0;
      else if (quiet >= list.length) return;
    }
  }

  /** Kicks until the value is `enough`, the work done has reached `limit`, or patience runs out. */
  *explore(limit: number, enough = Infinity): Steps<void> {
    const { swaps } = this;
    let best = { sites: [...swaps.sites], cost: swaps.cost };
    for (let failures = 0; failures < PATIENCE && swaps.work < limit && swaps.value() < enough; failures++) {
      if (swaps.cost === 0 || this.candidates.list.length === 0) return;
      yield* this.kick();
      yield* this.descend();
      if (swaps.cost < best.cost - swaps.negligible) failures = 0;
      // Taking an equal selection lets the search cross a plateau.
      if (swaps.cost <= best.cost) best = { sites: [...swaps.sites], cost: swaps.cost };
      else swaps.become(best.sites);
    }
  }

  private *kick(): Steps<void> {
    const { swaps } = this;
    const { list } = this.candidates;
    for (let kicks = 1 + this.below(MOST_KICKED); kicks > 0; kicks--) {
      const site = list[this.below(list.length)];
      if (swaps.sites.includes(site)) continue;
      if (swaps.sites.length > 0 && this.below(2) === 0) swaps.remove(this.below(swaps.sites.length));
      swaps.add(site);
      this.trim(site);
    }
    if (this.funds) yield* this.fill(list, this.below(3) / 2);
  }

  /** Adds the candidate if there is room, or else swaps it in where that saves most, if it saves anything. */
  private offer(candidate: C): boolean {
    const { swaps } = this;
    const { sites, replacement, negligible } = swaps;
    const gain = swaps.gain(candidate);
    if (gain <= negligible) return false;
    const spent = this.funds ? this.spent() + this.priceOf(candidate) : 0;
    if (sites.length < this.k && this.affords(spent)) {
      swaps.add(candidate);
      return true;
    }
    let [cheapest, least] = [-1, gain - negligible];
    for (let slot = 0; slot < sites.length; slot++) {
      if (replacement[slot] < least && this.affords(spent - this.priceOf(sites[slot]))) {
        [cheapest, least] = [slot, replacement[slot]];
      }
    }
    if (cheapest >= 0) swaps.replace(cheapest, candidate);
    return cheapest >= 0;
  }

  private priceOf(site: C): number {
    return this.funds?.priceOf(site) ?? 0;
  }

  private spent(): number {
    return this.swaps.sites.reduce((sum, site) => sum + this.priceOf(site), 0);
  }

  private affords(cost: number): boolean {
    return !this.funds || isAffordable(cost, this.funds.total);
  }

  private below(count: number): number {
    return Math.floor(this.random.fraction() * count);
  }

  private isDue(): boolean {
    if (this.swaps.work < this.pauseAt) return false;
    this.pauseAt = this.swaps.work + WORK_PER_STEP;
    return true;
  }
}
