/**
 * f(S) = Σ `value(person, S)`. Each value is clamped to [0, 1], never falls as the set grows, and never gains more from a
 * candidate than if that came first. So the guarantee holds for any function that looks at that one person alone. Good
 * answers need it to be submodular.
 */
export interface DecomposableFunction<Candidate, Person> {
  decomposable: true;
  /** Private: one entry for each person. */
  people: readonly Person[];
  value(person: Person, set: readonly Candidate[]): number;
}

/** Any monotone submodular function. The guarantee rests on the `sensitivity` that you state. */
export interface BoundedFunction<Candidate> {
  decomposable?: false;
  /** The most that adding one person moves the value of any set, either way. */
  sensitivity: number;
  /** A public upper bound on the best value. The method `laplace` needs it. */
  maxValue?: number;
  value(set: readonly Candidate[]): number;
}

export interface SelectOptions<Candidate, Person = unknown> {
  objective: DecomposableFunction<Candidate, Person> | BoundedFunction<Candidate>;
  /** Public. An array is shuffled; anything else is read once, in order. */
  candidates: Iterable<Candidate> | AsyncIterable<Candidate>;
  /** A public upper bound on the number of candidates, unless they are an array. Any more are not read. */
  limit?: number;
  /** Equal for repeats of one candidate. Default: the candidate itself. */
  key?(candidate: Candidate): unknown;
  /** Public: choices that are already made. They are in every set that is valued, and are never selected. */
  existing?: readonly Candidate[];
  /** The most that the selection may cost. It needs `price`, a decomposable objective and the default method. */
  funds?: number;
  /** Public: finite, 0 or more, and always the same for one candidate. */
  price?(candidate: Candidate): number;
  /** How many to choose. With `funds` it is the most, and may be left out. */
  k?: number;
  epsilon: number | string;
  /** For `gumbel` and `laplace`. */
  delta?: number | string;
  /** Default: `stream`, which needs no δ. */
  method?: 'stream' | 'gumbel' | 'laplace';
  /** For `gumbel` and `laplace`: the step between guesses. Default: 0.2. */
  theta?: number;
}

export interface PrivateSelection<Candidate> {
  /** In the mechanism's order. */
  selected: Candidate[];
  /** Exact decimals. No ledger records them: adding up what you spend is your job. */
  spent: { epsilon: string; delta: string };
  candidates: { seen: number; retained: number };
}
