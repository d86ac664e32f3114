import { bounded } from '../mechanisms/bounded';
import type { LazyOracle } from '../mechanisms/lazy-max';
import type { Objective } from '../mechanisms/objective';
import { welfare } from '../mechanisms/welfare';
import { SetOracle } from '../optimize/oracle';
import { UNIT } from '../privacy/units';
import type { BoundedFunction, DecomposableFunction } from './types';

/** In multiples of the sensitivity. Clamping keeps sums exact, and never moves two values further apart. */
const LARGEST_VALUE = 2 ** 30;

export function objectiveOf<C, P>(
  given: DecomposableFunction<C, P> | BoundedFunction<C>,
  existing: readonly C[] = [],
): Objective<C> {
  if (given.decomposable) {
    return welfare(
      new Uint32Array(given.people.length).fill(1),
      (kept) => new PeopleOracle(given, kept, existing),
      (person) => person,
    );
  }
  const units = (set: readonly C[]): number =>
    Math.round(clamp(given.value([...existing, ...set]) / given.sensitivity, -LARGEST_VALUE, LARGEST_VALUE) * UNIT);
  // Two units cover the division and the rounding of two values.
  return bounded({ people: 0, sensitivity: () => UNIT + 2, oracle: () => new SetOracle(units) });
}

/** NaN counts as the lowest. */
const clamp = (value: number, low: number, high: number): number => (value > low ? Math.min(value, high) : low);

/**
 * Whatever the function returns, a person's gains are never negative, add up to at most one UNIT, and are never more
 * than the candidate would have brought them as the first choice. The last lets the rounds pass over most candidates.
 */
class PeopleOracle<C, P> implements LazyOracle<C> {
  private readonly people: P[];
  private readonly start: Int32Array;
  private readonly reached: Int32Array;
  private set: readonly C[];

  constructor(
    private readonly given: DecomposableFunction<C, P>,
    kept: Uint32Array,
    private readonly existing: readonly C[],
  ) {
    this.people = given.people.filter((_, person) => kept[person] > 0);
    this.set = existing;
    this.start = Int32Array.from(this.people, (_, person) =>
      existing.length > 0 ? this.unitsOf(person, existing) : 0,
    );
    this.reached = this.start.slice();
  }

  value(): number {
    return this.reached.reduce((sum, units) => sum + units, 0);
  }

  gain(candidate: C): number {
    const gainOf = this.gainsFrom(candidate);
    return this.people.reduce((sum, _, person) => sum + gainOf(person), 0);
  }

  atMost(candidate: C): number {
    const alone = [...this.existing, candidate];
    return this.start.reduce((sum, units, person) => sum + Math.max(0, this.unitsOf(person, alone) - units), 0);
  }

  reaches(candidate: C, need: number): boolean {
    return need <= 0 || this.gain(candidate) >= need;
  }

  add(candidate: C): void {
    const gainOf = this.gainsFrom(candidate);
    this.people.forEach((_, person) => (this.reached[person] += gainOf(person)));
    this.set = [...this.set, candidate];
  }

  private gainsFrom(candidate: C): (person: number) => number {
    const [joined, alone] = [this.set, this.existing].map((set) => [...set, candidate]);
    return (person) => {
      const asFirst = this.unitsOf(person, alone) - this.start[person];
      if (asFirst <= 0 || joined.length === alone.length) return Math.max(0, asFirst);
      return clamp(this.unitsOf(person, joined) - this.reached[person], 0, asFirst);
    };
  }

  private unitsOf(person: number, set: readonly C[]): number {
    return Math.floor(clamp(this.given.value(this.people[person], set), 0, 1) * UNIT);
  }
}
