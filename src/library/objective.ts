import { bounded } from '../mechanisms/bounded';
import type { Objective } from '../mechanisms/objective';
import { welfare } from '../mechanisms/welfare';
import { SetOracle, type Oracle } from '../optimize/oracle';
import { UNIT } from '../privacy/units';
import type { BoundedFunction, DecomposableFunction } from './types';

/** In multiples of the sensitivity. Clamping keeps sums exact, and never moves two values further apart. */
const LARGEST_VALUE = 2 ** 30;

export function objectiveOf<C, P>(given: DecomposableFunction<C, P> | BoundedFunction<C>): Objective<C> {
  if (given.decomposable) {
    return welfare(
      new Uint32Array(given.people.length).fill(1),
      (kept) => new PeopleOracle(given, kept),
      (person) => person,
    );
  }
  const units = (set: readonly C[]): number =>
    Math.round(clamp(given.value(set) / given.sensitivity, -LARGEST_VALUE, LARGEST_VALUE) * UNIT);
  // Two units cover the division and the rounding of two values.
  return bounded({ people: 0, sensitivity: () => UNIT + 2, oracle: () => new SetOracle(units) });
}

/** NaN counts as the lowest. */
const clamp = (value: number, low: number, high: number): number => (value > low ? Math.min(value, high) : low);

/** Whatever the function returns, a person's gains are never negative and add up to at most one UNIT. */
class PeopleOracle<C, P> implements Oracle<C> {
  private readonly people: P[];
  private readonly reached: Int32Array;
  private set: readonly C[] = [];

  constructor(
    private readonly given: DecomposableFunction<C, P>,
    kept: Uint32Array,
  ) {
    this.people = given.people.filter((_, person) => kept[person] > 0);
    this.reached = new Int32Array(this.people.length);
  }

  value(): number {
    return this.reached.reduce((sum, units) => sum + units, 0);
  }

  gain(candidate: C): number {
    const set = [...this.set, candidate];
    return this.reached.reduce((sum, units, person) => sum + this.unitsOf(person, set) - units, 0);
  }

  reaches(candidate: C, need: number): boolean {
    return need <= 0 || this.gain(candidate) >= need;
  }

  add(candidate: C): void {
    this.set = [...this.set, candidate];
    this.reached.forEach((_, person) => (this.reached[person] = this.unitsOf(person, this.set)));
  }

  private unitsOf(person: number, set: readonly C[]): number {
    return Math.max(this.reached[person], Math.floor(clamp(this.given.value(this.people[person], set), 0, 1) * UNIT));
  }
}
