import type { Row } from '../row';

/** How many of the rising cuts are at or below the value. */
function binAt(value: number, cuts: readonly number[]): number {
  let bin = 0;
  while (bin < cuts.length && value >= cuts[bin]) bin++;
  return bin;
}

/**
 * The bin of a cell among rising cuts, or -1 if it has none. A range such as `> 89` has a bin if no cut divides it.
 * Every cell that is neither empty nor a number is noted for the data check.
 */
export function binOf(row: Row, column: number, cuts: readonly number[]): number {
  const value = row.number(column);
  if (!Number.isNaN(value)) return binAt(value, cuts);
  if (row.text(column) === '') return -1;
  const [low, high] = row.range(column)?.map((end) => binAt(end, cuts)) ?? [];
  if (low === undefined) {
    const isMissing = row.missing(column);
    row.note(column, isMissing ? row.fault(column) : `counts as missing, since it ${row.fault(column)}`, isMissing);
    return -1;
  }
  if (low === high) row.note(column, 'is a range, and was put in the bin that holds all of it', true);
  else row.note(column, 'counts as missing, since it is a range that a cut divides: move the cut to its edge');
  return low === high ? low : -1;
}
