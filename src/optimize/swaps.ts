import { total, type Geography } from './geography';
import type { Losses } from './losses';
import type { Scanner } from './scanners';

/** A change must save this share of the cost, which also bounds their number. */
const WORTHWHILE = 1e-6;
const NONE = -1;

/**
 * A selection under local search. Every place knows its two best sites, so one look at the places near a candidate
 * prices its swap with every site (as in Schubert and Rousseeuw's FasterPAM).
 */
export class Swaps<C> {
  readonly sites: C[] = [];
  /** People times their losses. */
  cost = 0;
  /** For each site, what removing it would cost: alone, and once the candidate last given to `gain` is in. */
  removal = new Float64Array(0);
  replacement = new Float64Array(0);
  /** For each place, its loss. */
  readonly loss: Float64Array;
  private readonly secondLoss: Float64Array;
  private readonly best: Int32Array;
  private readonly second: Int32Array;
  /** For each place, how near a site must be to become one of its two best. */
  private readonly radii: Float64Array;
  private readonly scanner: Scanner<C>;
  private readonly everyone: number;

  constructor(
    readonly geography: Geography<C>,
    readonly losses: Losses,
  ) {
    const size = geography.people.length;
    [this.loss, this.secondLoss] = [losses.before.slice(), losses.before.slice()];
    [this.best, this.second] = [new Int32Array(size).fill(NONE), new Int32Array(size).fill(NONE)];
    this.radii = losses.before.map((loss, place) => losses.radius(place, loss));
    this.scanner = geography.scanner(this.radii);
    this.everyone = total(losses.people);
    this.recount();
  }

  get work(): number {
    return this.scanner.work;
  }

  /** A saving of no more than this may be rounding alone. */
  get negligible(): number {
    return WORTHWHILE * this.cost + 1e-12 * this.everyone;
  }

  value(): number {
    return this.everyone - this.cost;
  }

  gain(candidate: C): number {
    const { loss, secondLoss, best, replacement, scanner, losses } = this;
    const { places, distances } = scanner;
    const { people } = losses;
    replacement.set(this.removal);
    let gain = 0;
    for (let i = 0, found = scanner.scan(candidate); i < found; i++) {
      const place = places[i];
      const offered = losses.at(place, distances[i]);
      if (offered >= secondLoss[place]) continue;
      const fallback = offered > loss[place] ? offered : loss[place];
      gain += people[place] * (fallback - offered);
      if (best[place] !== NONE) replacement[best[place]] -= people[place] * (secondLoss[place] - fallback);
    }
    return gain;
  }

  /** The places for which a site is or would be one of the two best, the nearest first. */
  placesAround(site: C): number[] {
    const { places, distances } = this.scanner;
    const order = Array.from({ length: this.scanner.scan(site) }, (_, i) => i);
    return order.sort((a, b) => distances[a] - distances[b]).map((i) => places[i]);
  }

  add(site: C): void {
    this.put(site);
    this.scanner.refresh();
  }

  /** The last site takes the slot of the one that goes. */
  remove(slot: number): void {
    this.take(slot);
    this.scanner.refresh();
  }

  replace(slot: number, site: C): void {
    this.put(site);
    this.remove(slot);
  }

  /** Changes the selection to these sites. */
  become(sites: readonly C[]): void {
    const [wanted, held] = [new Set(sites), new Set(this.sites)];
    for (const site of wanted) if (!held.has(site)) this.put(site);
    for (let slot = this.sites.length - 1; slot >= 0; slot--) if (!wanted.has(this.sites[slot])) this.take(slot);
    this.scanner.refresh();
    this.recount();
  }

  /** Works the sums out afresh, as every change leaves a little rounding in them. */
  recount(): void {
    this.cost = 0;
    this.removal.fill(0);
    for (let place = 0; place < this.loss.length; place++) this.count(place, 1);
    this.scanner.work += this.loss.length >> 1;
  }

  /** The scanner may be stale here, as long as no site was taken since: then its radii are too wide at worst. */
  private put(site: C): void {
    const { places, distances } = this.scanner;
    const slot = this.sites.push(site) - 1;
    if (slot === this.removal.length) {
      this.removal = Float64Array.from({ length: 2 * slot + 1 }, (_, i) => this.removal[i] ?? 0);
      this.replacement = this.removal.slice();
    }
    for (let i = 0, found = this.scanner.scan(site); i < found; i++) {
      this.count(places[i], -1);
      this.consider(places[i], slot, distances[i]);
      this.update(places[i]);
    }
  }

  private take(slot: number): void {
    const { sites, best, second, removal } = this;
    const last = sites.length - 1;
    const bereft: number[] = [];
    for (let place = 0; place < best.length; place++) {
      if (best[place] === slot || second[place] === slot) {
        this.count(place, -1);
        bereft.push(place);
      } else if (best[place] === last) best[place] = slot;
      else if (second[place] === last) second[place] = slot;
    }
    [sites[slot], removal[slot]] = [sites[last], removal[last]];
    sites.pop();
    removal[last] = 0;
    for (let i = 0; i < bereft.length; i++) this.reassign(bereft[i]);
    this.scanner.work += bereft.length * last + (best.length >> 3);
  }

  /** Finds a place's two best sites afresh. */
  private reassign(place: number): void {
    const { sites, losses, geography, secondLoss } = this;
    this.best[place] = this.second[place] = NONE;
    this.loss[place] = secondLoss[place] = losses.before[place];
    let radius = Infinity;
    for (let slot = 0; slot < sites.length; slot++) {
      const distance = geography.distance(sites[slot], place);
      if (distance > radius) continue;
      this.consider(place, slot, distance);
      radius = losses.radius(place, secondLoss[place]);
    }
    this.update(place);
  }

  private consider(place: number, slot: number, distance: number): void {
    const offered = this.losses.at(place, distance);
    if (offered >= this.secondLoss[place]) return;
    if (offered < this.loss[place]) {
      this.second[place] = this.best[place];
      this.secondLoss[place] = this.loss[place];
      this.best[place] = slot;
      this.loss[place] = offered;
    } else {
      this.second[place] = slot;
      this.secondLoss[place] = offered;
    }
  }

  private update(place: number): void {
    this.count(place, 1);
    this.radii[place] = this.losses.radius(place, this.secondLoss[place]);
  }

  /** Adds a place to the sums, or takes it out of them. */
  private count(place: number, sign: 1 | -1): void {
    const people = sign * this.losses.people[place];
    this.cost += people * this.loss[place];
    if (this.best[place] !== NONE)
      this.removal[this.best[place]] += people * (this.secondLoss[place] - this.loss[place]);
  }
}
