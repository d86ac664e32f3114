import { canonical } from '../../data/cells/text';
import { InputError } from '../../errors';
import { cases, type SqlCells } from '../../sql/cells';
import type { SqlContext, SqlPlan } from '../../sql/plan';
import { JOINED_ROWS } from './brackets';
import { DECLINED, NO } from './options';
import type { ItemsQuestion } from './schema';

const MERGED = 'with the items of all their rows';

/** Counts the people who want the same set of items. */
export function itemsPlan({ objective, candidates }: ItemsQuestion, { cells, hasPerson }: SqlContext): SqlPlan {
  if (candidates.columns) {
    const columns = candidates.columns.map((name) => ({ name, key: tick(name, cells) }));
    return { columns, conditions: [], merge: { by: 'aggregate', of: (key) => `MAX(${key})` }, merged: MERGED };
  }
  const { item, value } = objective;
  if (value !== undefined && hasPerson) {
    const message = `One row of an export cannot hold a value for each of a person's items, so they would be counted more than once. Remove "value" and "maxValue", or run on the raw rows.`;
    throw new InputError(message, ['objective', 'value']);
  }
  const { joined, literal } = cells.dialect;
  const { decimal } = cells.reading;
  return {
    columns: [
      { name: item!, key: cells.verbatim(item!) },
      ...(value === undefined ? [] : [{ name: value, key: worth(value, cells) }]),
    ],
    conditions: [],
    merge: {
      by: 'aggregate',
      of: (key) => `${literal(JOINED_ROWS.opening)} || ${joined(key, literal(JOINED_ROWS.glue))}`,
    },
    merged: MERGED,
    changes: value === undefined || decimal === undefined ? [] : [{ key: ['decimal'], value: decimal }],
  };
}

/** 1 or 0, by the rule of `OptionColumns`. */
function tick(name: string, cells: SqlCells): string {
  const { matches, literal } = cells.dialect;
  const answer = cells.category(name);
  const isNo = `(${cells.isAmong(answer, NO)} OR ${matches(answer, DECLINED.source)})`;
  const isOwnText = `${answer} = ${literal(canonical(name))} AND ${answer} <> '0'`;
  return cases([[`NOT ${isNo} OR (${isOwnText})`, '1']], '0');
}

/** The run reads the cell, which may list a value for each item. */
function worth(name: string, cells: SqlCells): string {
  const cell = cells.verbatim(name);
  const hasCommas = cells.reading.decimal === ',';
  return cases(
    [[cells.isMissing(cell), "''"], hasCommas && [cells.isNumeric(name), `REPLACE(${cell}, '.', ',')`]],
    cell,
  );
}
