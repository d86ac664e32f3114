import { cases, type SqlCells } from '../../sql/cells';
import { numeral } from '../../sql/dialects';
import type { SqlContext, SqlPlan } from '../../sql/plan';
import type { ColumnsQuestion } from './schema';

/**
 * A number stands for its bin, so the export's config keeps its `bins`. Any other cell with a digit, such as `> 89`, is
 * left for the run to place or to report.
 */
function binned(name: string, cuts: readonly number[], cells: SqlCells): string {
  const value = cells.number(name);
  const lowest = cuts[0] - Math.max(1, Math.abs(cuts[0]));
  const bins = cuts.map((cut) => [`${value} >= ${numeral(cut)}`, `'${cut}'`]).reverse();
  const category = cells.category(name);
  const rest = [
    [`${value} IS NOT NULL`, `'${lowest}'`],
    [cells.dialect.matches(category, '[0-9]'), category],
  ];
  return cases([...bins, ...rest]);
}

/** Counts the people who have the same label and features. */
export function featuresPlan({ objective, candidates, method }: ColumnsQuestion, { cells }: SqlContext): SqlPlan {
  const cutsOf = new Map(Object.entries(objective.bins ?? {}));
  // The export has no `decimal`, so the query reads the numbers that depend on it.
  const readsNumbers = cells.reading.decimal !== undefined && method !== 'laplace';
  const keyOf = (name: string, isLabel: boolean): string => {
    const cuts = cutsOf.get(name);
    if (cuts) return binned(name, cuts, cells);
    if (isLabel || !readsNumbers) return cells.category(name);
    return `COALESCE(${cells.cast(cells.number(name), 'text')}, ${cells.category(name)})`;
  };
  return {
    columns: [
      { name: objective.label, key: keyOf(objective.label, true), isRequired: true },
      ...(candidates.columns ?? []).map((name) => ({ name, key: keyOf(name, false) })),
    ],
    conditions: [],
    merge: { by: 'commonest' },
    merged: 'with their commonest value in each column',
  };
}
