import { seededRandom } from '../geometry/random';
import { isAffordable, type Constraints } from './constraints';
import { greedySteps } from './lazy-greedy';
import type { Steps } from './steps';
import type { Swaps } from './swaps';

export interface SearchSpace<C> {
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
const PATIENCE = { perCandidate: 8, most: 1000 };
/** Which of the candidates around a site, counted from the nearest, are tried in its place. */
const RANKS = [0, 1, 2, 3, 4, 6, 9, 14, 22];
/** A site is looked at again once what it saves has changed by this share. */
const DISTURBED = 0.05;
const MOST_RIVALS = 8;
/** Where the effort pays for so many passes over the candidates, every kick is followed by a full descent. */
const AMPLE_PASSES = 50;
/** The search goes on from a selection that is worse than the best by less than this share of one site's cost. */
const LENIENCE = 0.1;
const MOST_KICKED = 3;

interface Snapshot<C> {
  sites: C[];
  cost: number;
  settled: Map<C, number>;
}

/** Iterated local search: swaps until none helps, then a random kick and swaps again, keeping the best. */
export class Search<C> {
  /** The most sites. */
  k: number;
  private readonly random = seededRandom('search');
  private readonly funds: Constraints<C>['funds'];
  private pauseAt = 0;
  /** For each site that no nearby candidate beat, what removing it would have cost then. */
  private settled = new Map<C, number>();
  private readonly near = new Map<C, C[]>();
  private readonly homes: (number | undefined)[];
  private nearest?: (place: number) => number;

  constructor(
    readonly swaps: Swaps<C>,
    private readonly candidates: SearchSpace<C>,
    { k, funds }: Constraints<C>,
  ) {
    this.k = k;
    this.homes = Array.from(swaps.loss, () => undefined);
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

  /** Removes the sites that are missed least until the rest meet the constraints. */
  trim(bias = (_site: C): number => 1): void {
    const { swaps } = this;
    while (swaps.sites.length > this.k || !this.affords(this.spent())) {
      const overspent = !this.affords(this.spent());
      const missed = swaps.sites.map((site, slot) => {
        const weight = overspent ? this.priceOf(site) : 1;
        return weight === 0 ? Infinity : (bias(site) * swaps.removal[slot]) / weight;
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

  /** Moves sites to nearby candidates while that helps. It is far cheaper than `descend`, and never undoes a kick. */
  *settle(): Steps<void> {
    const { swaps, settled } = this;
    for (let pass = 0, moved = true; moved && pass < MOST_PASSES; pass++) {
      moved = false;
      for (let slot = 0; slot < swaps.sites.length; slot++) {
        const [site, missed] = [swaps.sites[slot], swaps.removal[slot]];
        if (Math.abs((settled.get(site) ?? -1) - missed) <= DISTURBED * missed) continue;
        if (this.shift(slot)) moved = true;
        else settled.set(site, missed);
        if (this.isDue()) yield;
      }
    }
  }

  /** Kicks until the value is `enough`, the work done has reached `limit`, or patience runs out. */
  *explore(limit: number, enough = Infinity): Steps<void> {
    const { swaps } = this;
    const { list } = this.candidates;
    if (list.length === 0) return;
    const isThorough = this.passWork() * AMPLE_PASSES <= limit - swaps.work;
    const patience = Math.min(PATIENCE.most, PATIENCE.perCandidate * list.length);
    const snapshot = (): Snapshot<C> => ({ sites: [...swaps.sites], cost: swaps.cost, settled: new Map(this.settled) });
    const restore = ({ sites, settled }: Snapshot<C>): void => {
      swaps.become(sites);
      this.settled = new Map(settled);
    };
    let best = snapshot();
    for (let failures = 0; failures < patience && swaps.work < limit && swaps.value() < enough; failures++) {
      if (swaps.cost <= swaps.negligible) break;
      yield* this.kick();
      if (isThorough) yield* this.descend();
      if (swaps.cost < best.cost - swaps.negligible) failures = 0;
      if (swaps.cost <= best.cost) {
        swaps.recount();
        best = snapshot();
      } else if (swaps.cost > best.cost * (1 + LENIENCE / (1 + swaps.sites.length))) restore(best);
    }
    restore(best);
  }

  /** About what it takes to offer every candidate once. */
  private passWork(): number {
    const { swaps } = this;
    const { list } = this.candidates;
    const before = swaps.work;
    for (let i = 0; i < MOST_RIVALS; i++) swaps.gain(list[this.below(list.length)]);
    return ((swaps.work - before) * list.length) / MOST_RIVALS;
  }

  /** Adds a few promising sites, lets the others make way, and then removes as many (as in Fritzke's breathing k-means). */
  private *kick(): Steps<void> {
    const { swaps } = this;
    const added: C[] = [];
    for (let count = 1 + this.below(MOST_KICKED); count > 0; count--) {
      const rivals = Array.from({ length: 1 + this.below(MOST_RIVALS) }, () => this.randomCandidate());
      const gains = rivals.map((site) => swaps.gain(site));
      const site = rivals[gains.indexOf(Math.max(...gains))];
      if (swaps.sites.includes(site)) continue;
      swaps.add(site);
      added.push(site);
    }
    if (this.below(2) === 0) yield* this.settle();
    this.trim((site) => (added.includes(site) ? 4 : 1) * (1 + 2 * this.random.fraction()));
    yield* this.settle();
    if (this.funds) yield* this.fill(this.candidates.list, this.below(3) / 2);
  }

  /** Any candidate, or one near people who are badly served. */
  private randomCandidate(): C {
    const { list } = this.candidates;
    const { loss } = this.swaps;
    if (this.below(2) === 0) return list[this.below(list.length)];
    let place = this.below(loss.length);
    for (let left = loss.length; left > 0 && loss[place] === 0; left--) place = (place + 1) % loss.length;
    const home = list[this.homeOf(place)];
    const around = this.nearby(home);
    return around[this.below(around.length + 1)] ?? home;
  }

  /** The nearest candidate to a place. */
  private homeOf(place: number): number {
    this.nearest ??= this.swaps.geography.nearestAmong(this.candidates.list);
    return (this.homes[place] ??= this.nearest(place));
  }

  /** Replaces a site with the best of the candidates near it, if that saves anything. */
  private shift(slot: number): boolean {
    const { swaps } = this;
    const site = swaps.sites[slot];
    const others = this.spent() - this.priceOf(site);
    let [best, most] = [site, swaps.negligible];
    for (const candidate of this.nearby(site)) {
      if (this.priceOf(candidate) > this.priceOf(site) && !this.affords(others + this.priceOf(candidate))) continue;
      const saving = swaps.gain(candidate) - swaps.replacement[slot];
      if (saving > most) [best, most] = [candidate, saving];
    }
    if (best !== site) swaps.replace(slot, best);
    return best !== site;
  }

  /** The nearest candidates of the places that are nearest to a site, and of a few farther ones. */
  private nearby(site: C): C[] {
    let found = this.near.get(site);
    if (!found) {
      const { list } = this.candidates;
      const homes = new Set(this.swaps.placesAround(site).map((place) => this.homeOf(place)));
      const ranked = [...homes].map((index) => list[index]).filter((other) => other !== site);
      found = RANKS.flatMap((rank) => ranked[rank] ?? []);
      this.near.set(site, found);
    }
    return found;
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
