import type { Bits } from '../privacy/bits';
import type { Stream } from './stream';

/** A uniform sample of distinct candidates from a stream. It never looks at people, so it is free. */
export class Reservoir<C> {
  private readonly places: { key: unknown; candidate: C }[] = [];
  private readonly held = new Set<unknown>();
  private seen = 0;

  constructor(
    private limit: number,
    private readonly key: Stream<C>['key'],
    private readonly random: Bits,
  ) {}

  get candidates(): C[] {
    return this.places.map(({ candidate }) => candidate);
  }

  offer(candidate: C): void {
    this.seen++;
    const place = this.places.length < this.limit ? this.places.length : this.random.below(this.seen);
    if (place >= this.limit) return;
    const key = this.key(candidate);
    if (this.held.has(key)) return;
    if (place < this.places.length) this.held.delete(this.places[place].key);
    this.held.add(key);
    this.places[place] = { key, candidate };
  }

  /** Gives up a place to a candidate that is now kept elsewhere, and never takes that candidate again. */
  yieldTo(key: unknown): void {
    this.limit--;
    if (this.held.has(key)) this.drop(this.places.findIndex((place) => place.key === key));
    else if (this.places.length > this.limit) this.drop(this.random.below(this.places.length));
    this.held.add(key);
  }

  private drop(place: number): void {
    this.held.delete(this.places[place].key);
    this.places[place] = this.places[this.places.length - 1];
    this.places.pop();
  }
}
