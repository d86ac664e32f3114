import type { Row } from '../row';

/** How many of the rising cuts are at or below the value. */
function binAt(value: number, cuts: readonly number[]): number {
  let bin = 0;
  while (bin < cuts.length && value >= cuts[bin]) bin++;
  return bin;
}

/** The bins at the two ends of a range. */
function binsAt([low, high]: [number, number], cuts: readonly number[]): number[] {
  // Among whole cuts, "> 89" starts at 90. And a bracket such as 20-30 ends where the next begins.
  const first =
    high === Infinity && cuts.every(Number.isInteger) && low - Math.floor(low) < 1e-6 ? Math.ceil(low) : low;
  const touchesNext = low > -Infinity && low < high && cuts.includes(high);
  return [binAt(first, cuts), binAt(high, cuts) - Number(touchesNext)];
}

/**
 * The bin of a cell among rising cuts, or -1 if it has none. A range such as `> 89` has a bin if no cut divides it.
 * Every cell that is neither empty nor a number is noted for the data check.
 */
export function binOf(row: Row, column: number, cuts: readonly number[]): number {
  const value = row.number(column);
  if (!Number.isNaN(value)) {
    if (value > 1 && cuts[cuts.length - 1] <= 1 && row.text(column).endsWith('%'))
      row.note(column, 'has a percent sign, but its cuts look like fractions: 35% is read as 35');
    return binAt(value, cuts);
  }
  if (row.text(column) === '') return -1;
  const range = row.range(column);
  const [low, high] = range ? binsAt(range, cuts) : [];
  if (low === undefined) {
    const isMissing = row.missing(column);
    row.note(column, isMissing ? row.fault(column) : `counts as missing, since it ${row.fault(column)}`, isMissing);
    return -1;
  }
  if (low === high) row.note(column, 'is a range, and was put in the bin that holds all of it', true);
  else row.note(column, 'counts as missing, since it is a range that a cut divides: move the cut to its edge');
  return low === high ? low : -1;
}
