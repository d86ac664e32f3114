import type { Geography, Scanner } from './geography';
import type { Goal } from './goal';

/** A change must save this share of the cost, which also bounds their number. */
const WORTHWHILE = 1e-6;
const NONE = -1;

/** A place's loss is 0 up to the distance `from`, and rises evenly to 1 over `width`, which may be 0. */
export interface Losses {
  from: Float64Array;
  width: Float64Array;
  /** With the existing sites alone. */
  before: Float64Array;
}

export function lossesOf<C>(geography: Geography<C>, goal: Goal, existing: readonly C[]): Losses {
  const { people, spread } = geography;
  const blur = (place: number): number => (goal.type === 'cover' && spread ? Math.min(goal.within, spread[place]) : 0);
  const from = people.map((_, place) => (goal.type === 'cover' ? goal.within - blur(place) : 0));
  const width = people.map((_, place) => (goal.type === 'cover' ? 2 * blur(place) : goal.cap));
  const nearest = existing.length > 0 ? geography.nearestAmong(existing) : undefined;
  const before = people.map((_, place) =>
    nearest ? ramp(geography.distance(existing[nearest(place)], place) - from[place], width[place]) : 1,
  );
  return { from, width, before };
}

const ramp = (beyond: number, width: number): number => (beyond <= 0 ? 0 : beyond >= width ? 1 : beyond / width);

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
    private readonly losses: Losses,
  ) {
    const size = geography.people.length;
    [this.loss, this.secondLoss] = [losses.before.slice(), losses.before.slice()];
    [this.best, this.second] = [new Int32Array(size).fill(NONE), new Int32Array(size).fill(NONE)];
    this.radii = new Float64Array(size);
    this.scanner = geography.scanner(this.radii);
    this.everyone = geography.people.reduce((sum, people) => sum + people, 0);
    this.sumUp();
  }

  get work(): number {
    return this.scanner.work;
  }

  /** A saving of no more than this may be rounding alone. */
  get negligible(): number {
    return WORTHWHILE * this.cost + 1e-13 * this.everyone;
  }

  value(): number {
    return this.everyone - this.cost;
  }

  gain(candidate: C): number {
    const { loss, secondLoss, best, replacement, scanner } = this;
    const { places, distances } = scanner;
    const { people } = this.geography;
    const { from, width } = this.losses;
    replacement.set(this.removal);
    let gain = 0;
    for (let i = 0, found = scanner.scan(candidate); i < found; i++) {
      const place = places[i];
      const offered = ramp(distances[i] - from[place], width[place]);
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
    this.sumUp();
  }

  /** The last site takes the slot of the one that goes. */
  remove(slot: number): void {
    this.take(slot);
    this.sumUp();
  }

  replace(slot: number, site: C): void {
    this.put(site);
    this.take(slot);
    this.sumUp();
  }

  /** Changes the selection to these sites. */
  become(sites: readonly C[]): void {
    const [wanted, held] = [new Set(sites), new Set(this.sites)];
    for (const site of wanted) if (!held.has(site)) this.put(site);
    for (let slot = this.sites.length - 1; slot >= 0; slot--) if (!wanted.has(this.sites[slot])) this.take(slot);
    this.sumUp();
  }

  /** The radii may be stale here, as long as no site was taken since: then they are too wide at worst. */
  private put(site: C): void {
    const { places, distances } = this.scanner;
    const slot = this.sites.push(site) - 1;
    for (let i = 0, found = this.scanner.scan(site); i < found; i++) this.consider(places[i], slot, distances[i]);
  }

  private take(slot: number): void {
    const { sites, best, second, geography } = this;
    const last = sites.length - 1;
    sites[slot] = sites[last];
    sites.pop();
    for (let place = 0; place < best.length; place++) {
      if (best[place] === slot || second[place] === slot) {
        best[place] = second[place] = NONE;
        this.loss[place] = this.secondLoss[place] = this.losses.before[place];
        for (let i = 0; i < last; i++) this.consider(place, i, geography.distance(sites[i], place));
        this.scanner.work += last;
      } else if (best[place] === last) best[place] = slot;
      else if (second[place] === last) second[place] = slot;
    }
  }

  private consider(place: number, slot: number, distance: number): void {
    const offered = ramp(distance - this.losses.from[place], this.losses.width[place]);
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

  private sumUp(): void {
    const { loss, secondLoss, best, radii } = this;
    const { people } = this.geography;
    const { from, width } = this.losses;
    if (this.removal.length !== this.sites.length) {
      [this.removal, this.replacement] = [new Float64Array(this.sites.length), new Float64Array(this.sites.length)];
    }
    const removal = this.removal.fill(0);
    let cost = 0;
    for (let place = 0; place < people.length; place++) {
      cost += people[place] * loss[place];
      if (best[place] !== NONE) removal[best[place]] += people[place] * (secondLoss[place] - loss[place]);
      radii[place] = secondLoss[place] > 0 ? from[place] + secondLoss[place] * width[place] : -1;
    }
    this.cost = cost;
    this.scanner.refresh();
    this.scanner.work += people.length;
  }
}
