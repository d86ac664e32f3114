import { addCosts, exceeds, fits, FREE, minus, type Amount, type Cost } from '../../privacy/amount';
import type { Statement } from '../account';
import { ofType, type Entry, type EntryOf } from './entry';

/** What a set of entries comes to, whatever their order. */
export interface Totals extends Omit<Statement, 'name' | 'state'> {
  /** The budget entries that nothing replaces: several after a merge. */
  standing: EntryOf<'budget'>[];
  /** The units of privacy under which something was spent. */
  spentUnits: (string | null)[];
  /** Those, and the units of the standing budgets. More than one cannot be added up. */
  units: (string | null)[];
}

const smaller = (a: Amount, b: Amount) => (exceeds(a, b) ? b : a);
const left = (budget: Amount, spent: Amount) => minus(budget, smaller(budget, spent));

export function totalsOf(entries: Entry[]): Totals {
  const ordered = entries.toSorted((a, b) => Date.parse(a.at) - Date.parse(b.at));
  const changes = ofType(ordered, 'budget');
  const runs = ofType(ordered, 'run');
  const standing = standingOf(changes);
  const budget = standing
    .map((change) => change.budget)
    .reduce(
      (a, b) => ({ epsilon: smaller(a.epsilon, b.epsilon), delta: smaller(a.delta, b.delta) }),
      standing[0]?.budget ?? FREE,
    );
  const spent = runs.reduce<Cost>((sum, run) => addCosts(sum, run.spent), FREE);
  const spentUnits = [...new Set(runs.filter((run) => run.private).map((run) => run.person))];
  const units = [...new Set([...spentUnits, ...standing.map((change) => change.person)])];
  const external = runs.flatMap(({ id, at, spent, external: reason }) =>
    reason === undefined ? [] : { id, at, spent, reason },
  );
  return {
    standing,
    spentUnits,
    units,
    person: units[0] ?? null,
    budget,
    spent,
    remaining: { epsilon: left(budget.epsilon, spent.epsilon), delta: left(budget.delta, spent.delta) },
    overspent: !fits(spent, budget),
    runs: runs
      .filter((run) => run.external === undefined)
      .map(({ id, at, objective, method, k, count, ...run }) => ({
        id,
        at,
        objective,
        method,
        k,
        private: run.private,
        spent: run.spent,
        ...(count !== undefined && { count }),
      })),
    ...(external.length > 0 && { external }),
    changes: changes.map(({ id, at, budget, reason }) => ({ id, at, budget, ...(reason && { reason }) })),
  };
}

function standingOf(changes: EntryOf<'budget'>[]) {
  const byId = new Map(changes.map((change) => [change.id, change]));
  // A raise without a reason replaces nothing, so it loses to the smaller budget.
  const replaced = new Set(
    changes.flatMap(({ replaces, reason, budget }) =>
      replaces.filter((id) => reason?.trim() || fits(budget, byId.get(id)?.budget ?? FREE)),
    ),
  );
  const standing = changes.filter((change) => !replaced.has(change.id));
  return standing.length > 0 ? standing : changes;
}
