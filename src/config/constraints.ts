// What a config says of its candidates beyond listing them: which exist already, which are ruled out, what they cost.
import { asCell } from '../data/cells/text';
import { nearest, quoted } from '../data/names';
import type { Row } from '../data/row';
import type { Skipped } from '../data/skips';
import { InputError } from '../errors';
import { LIMITS } from '../limits';
import type { Indexed } from '../mechanisms/stream';
import { isAffordable, type Constraints } from '../optimize/constraints';
import { OUTSIDE, type CandidatePool, type Model } from '../problems/model';
import { plural } from '../words';
import type { Config } from './schema';

type List = 'existing' | 'exclude';

/** How many ids are kept to suggest one in place of a misspelt id. */
const IDS_COMPARED = 5000;
/** About how many choices a target takes, where nothing tells. It is for forecasts alone. */
const USUAL_FOR_TARGET = 10;

const isNumber = (id: string): boolean => /^\d+$/.test(id);

export const idOf = <C>(model: Model<C>, candidate: C): string => model.idOf?.(candidate) ?? model.show(candidate).id;

/** Finds the candidates that `existing` and `exclude` name. */
export class NamedCandidates<C> {
  private readonly found = new Map<string, C | undefined>();
  /** Ids that stand for more than one candidate. */
  private readonly shared = new Set<string>();
  private readonly otherIds: string[] = [];

  constructor(
    private readonly config: Pick<Config, List>,
    private readonly model: Model<C>,
  ) {
    for (const id of [...this.ids('existing'), ...this.ids('exclude')]) this.found.set(id, undefined);
  }

  ids(list: List): string[] {
    const ids = this.config[list];
    return Array.isArray(ids) ? ids.map(asCell) : [];
  }

  /** Whether the candidate is named, and so not to be chosen. */
  take(candidate: C): boolean {
    if (this.found.size === 0) return false;
    const id = idOf(this.model, candidate);
    if (!this.found.has(id)) {
      if (this.otherIds.length < IDS_COMPARED) this.otherIds.push(id);
      return false;
    }
    const first = this.found.get(id) ?? candidate;
    if (this.model.key(first) !== this.model.key(candidate)) this.shared.add(id);
    this.found.set(id, first);
    return true;
  }

  /** The others of a list. A grid's ids rise with the index, which spares a look at each. */
  takeFrom(listed: Indexed<C>): Indexed<C> {
    const taken = new Set<number>();
    const look = (index: number): void => void (this.take(listed.at(index)) && taken.add(index));
    for (const id of this.found.keys()) if (isNumber(id)) look(this.indexIfRising(listed, Number(id)));
    const searched = Math.min(listed.size, LIMITS.shuffledCandidates);
    for (let index = 0; index < searched && taken.size < this.found.size; index++) look(index);
    if (taken.size === 0) return listed;
    // The last candidates fill the gaps.
    const size = listed.size - taken.size;
    const spare = Array.from({ length: taken.size }, (_, i) => size + i).filter((index) => !taken.has(index));
    const moved = new Map([...taken].filter((index) => index < size).map((index, i) => [index, spare[i]]));
    return { size, at: (index) => listed.at(moved.get(index) ?? index) };
  }

  private indexIfRising(listed: Indexed<C>, id: number): number {
    let [low, high] = [0, listed.size - 1];
    while (low < high) {
      const middle = Math.floor((low + high) / 2);
      if (Number(idOf(this.model, listed.at(middle))) < id) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** Once all candidates were offered. `skipped` are the rows that gave none. */
  resolve(list: List, source: string, skipped: Skipped[]): C[] {
    return [...new Set(this.ids(list))].map((id) => {
      const candidate = this.found.get(id);
      // To rule out all of one name is safe, but to take them all as open is not.
      if (candidate !== undefined && !(list === 'existing' && this.shared.has(id))) return candidate;
      const fault =
        candidate === undefined
          ? `is not the id of a usable candidate${source}. ${this.cureFor(id, list, skipped)}`
          : `is the id of several candidates${source}. Give "id" a column that tells them apart.`;
      throw new InputError(`${quoted(id)} in "${list}" ${fault}`, [list, this.ids(list).indexOf(id)]);
    });
  }

  private cureFor(id: string, list: List, skipped: Skipped[]): string {
    // One number is no misspelling of another.
    const alike = this.otherIds.filter((other) => !isNumber(id) || !isNumber(other) || Number(other) === Number(id));
    const meant = nearest(id, alike);
    const examples = this.otherIds.slice(0, 3).map(quoted).join(', ');
    const cure = meant
      ? `Did you mean ${quoted(meant)}?`
      : `Give ids such as ${examples}, or add it to the candidates.`;
    const outside = skipped.find(({ reason }) => reason === OUTSIDE);
    if (!outside) return cure;
    const remedy =
      list === 'existing' ? 'give "existing" as a file, whose sites may lie anywhere' : 'it is ruled out already';
    return `${cure} If it is among the ${plural(outside.count, 'row')} ${OUTSIDE}, ${remedy}.`;
  }
}

/** The price of each candidate. That of a streamed one is forgotten with it. */
export class Prices<C> {
  cheapest = Infinity;
  private readonly byKey = new Map<string | number, number>();
  private readonly byObject = new WeakMap<object, number>();

  constructor(
    private readonly model: Model<C>,
    private readonly column: string,
  ) {}

  /** Takes the price from the cell at `at`. `place` names the file and the line. */
  read(candidate: C, row: Row, at: number, place: () => string, held: boolean): void {
    const price = row.number(at);
    if (!(price >= 0)) {
      const fault = Number.isNaN(price) ? row.fault(at) : 'is negative';
      throw new InputError(
        `${place()}: The price in ${quoted(this.column)} ${fault}. Give every candidate a price of 0 or more.`,
        ['candidates', 'price'],
      );
    }
    this.cheapest = Math.min(this.cheapest, price);
    const isObject = typeof candidate === 'object';
    if ((held || !isObject) && !this.byKey.has(this.model.key(candidate)))
      this.byKey.set(this.model.key(candidate), price);
    else if (isObject) this.byObject.set(candidate!, price);
  }

  /** What did not come from the file, such as a point that was added to a plan, is free. */
  readonly of = (candidate: C): number =>
    this.byObject.get(candidate as object) ?? this.byKey.get(this.model.key(candidate)) ?? 0;
}

export function assertAffordable(funds: number | undefined, cheapest: number): void {
  if (funds === undefined || isAffordable(cheapest, funds)) return;
  throw new InputError(
    `The funds, ${funds}, are below the price of the cheapest candidate, ${cheapest}. Raise "funds", and give it in the unit of the prices.`,
    ['funds'],
  );
}

/** With `funds` or a `target`, k is the most that could be chosen. */
export function constraintsOf<C>(
  { k, funds, target, candidates, include = [] }: Config,
  pool: CandidatePool<C>,
): Constraints<C> {
  const { known, existing, priceOf } = pool;
  const added = include.filter((entry) => typeof entry === 'object').length;
  const size = pool.size + added;
  if (funds === undefined && target === undefined) {
    if (k! <= size) return { k: k!, existing };
    throw new InputError(
      `k is ${k}, but there can be only ${plural(size, 'candidate')}. Lower k, or ${candidates.file === '-' ? 'raise "limit"' : 'add candidates'}.`,
      ['k'],
    );
  }
  let most = Math.min(k ?? LIMITS.k, size);
  if (funds === undefined || !priceOf) return { k: most, existing, target };
  if (known) {
    let cost = 0;
    const fitting = Float64Array.from(known, priceOf)
      .sort()
      .filter((price) => isAffordable((cost += price), funds));
    most = Math.min(most, fitting.length + added);
  }
  return { k: most, existing, target, funds: { total: funds, priceOf } };
}

/** About how many will be chosen, from public values. */
export function likelyCount<C>({ k, funds, target }: Constraints<C>, { known }: CandidatePool<C>): number {
  const most = target === undefined ? k : Math.min(k, USUAL_FOR_TARGET);
  if (!funds || !known) return most;
  const median = Float64Array.from(known, funds.priceOf).sort()[known.length >> 1];
  return Math.max(1, Math.min(most, Math.floor(funds.total / median || most)));
}
