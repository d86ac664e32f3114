import { quoteName, type Dialect } from '../../sql/dialects';
import type { SqlPlan } from '../../sql/plan';
import type { FeaturesSpec } from './schema';

/** The number of the bin, or NULL for what is not a finite number. */
function bin(value: string, cuts: readonly number[]): string {
  const branches = cuts.map((cut, index) => `WHEN ${value} < ${cut} THEN ${index}`).join(' ');
  return `CASE WHEN ${value} BETWEEN -1e308 AND 1e308 THEN CASE ${branches} ELSE ${cuts.length} END END`;
}

/** Counts the people who have the same label and features. `names` are the label, then the features. */
export function featuresPlan({ bins }: FeaturesSpec, names: readonly string[], dialect: Dialect): SqlPlan {
  const cutsOf = new Map(Object.entries(bins ?? {}));
  const columns = names.map((name) => {
    const [column, cuts] = [quoteName(dialect, name), cutsOf.get(name)];
    return { name, key: cuts ? bin(dialect.asNumber(column), cuts) : `NULLIF(TRIM(${dialect.asText(column)}), '')` };
  });
  return {
    columns,
    conditions: [`${columns[0].key} IS NOT NULL`],
    merge: 'smallest',
    changes: [{ key: ['objective', 'bins'] }],
    notes: [],
  };
}
