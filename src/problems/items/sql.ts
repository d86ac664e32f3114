import { InputError } from '../../errors';
import { quoteName, type Dialect } from '../../sql/dialects';
import type { SqlPlan } from '../../sql/plan';
import type { ItemsQuestion } from './schema';

/** Joins a person's items where the config has no separator. No item is likely to hold it. */
const GLUE = '|;|';

/** Counts the people who want the same set of items. */
export function itemsPlan({ objective }: ItemsQuestion, dialect: Dialect, hasPerson: boolean): SqlPlan {
  const { item, value, separator } = objective;
  if (item === undefined) {
    throw new InputError('No query is written for a column for each option. Run on the raw rows.', [
      'candidates',
      'columns',
    ]);
  }
  const columns = [{ name: item, key: dialect.asText(quoteName(dialect, item)) }];
  if (value !== undefined) {
    if (hasPerson) {
      const message = `One row of an export cannot hold a value for each of a person's items, so they would be counted more than once. Remove "value" and "maxValue", or run on the raw rows.`;
      throw new InputError(message, ['objective', 'value']);
    }
    columns.push({ name: value, key: dialect.asNumber(quoteName(dialect, value)) });
  }
  const changes = hasPerson && separator === undefined ? [{ key: ['objective', 'separator'], value: GLUE }] : [];
  return { columns, conditions: [], merge: { glue: separator ?? GLUE }, changes, notes: [] };
}
