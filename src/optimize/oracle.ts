/** A value oracle: a set of candidates that grows, valued in whole units on a fixed group of people. */
export interface Oracle<C> {
  gain(candidate: C): number;
  /** Exactly `gain(candidate) >= need`, often without working the gain out. */
  reaches(candidate: C, need: number): boolean;
  add(candidate: C): void;
  value(): number;
}

/** An oracle for a function that is worked out afresh for each set, in whole units. */
export class SetOracle<C> implements Oracle<C> {
  private readonly set: C[] = [];
  private current: number;

  constructor(private readonly evaluate: (set: readonly C[]) => number) {
    this.current = evaluate([]);
  }

  value(): number {
    return this.current;
  }

  gain(candidate: C): number {
    return this.evaluate([...this.set, candidate]) - this.current;
  }

  reaches(candidate: C, need: number): boolean {
    return this.gain(candidate) >= need;
  }

  add(candidate: C): void {
    this.set.push(candidate);
    this.current = this.evaluate([...this.set]);
  }
}

/** Adds the existing choices to an empty oracle. */
export function startingFrom<C, O extends Pick<Oracle<C>, 'add'>>(oracle: O, existing: readonly C[] = []): O {
  for (const choice of existing) oracle.add(choice);
  return oracle;
}
