import type { Row } from '../../data/row';
import { formatNumber } from '../../words';
import type { Finding, PeopleReader } from '../model';
import { Counts, MOST_CATEGORIES } from './counts';
import { information, type Feature } from './information';
import type { FeaturesSpec } from './schema';

/** The work for a set of features is the product of their numbers of categories and of the labels'. */
export const MOST_COMBINATIONS = 4_000_000;

/** `names` are the label, then the features. A missing cell is a category of its own; a missing label skips the row. */
export function reader(spec: FeaturesSpec, names: string[], k: number): PeopleReader<Feature> {
  const cuts = names.map((name) => (spec.bins && Object.hasOwn(spec.bins, name) ? spec.bins[name] : undefined));
  const counts = new Counts(names.length);
  const cells = names.map(() => '');
  // A person counts once, by their smallest row: a choice that neither row order nor other people can sway.
  const smallestRows: string[][] = [];
  const counted = (): Counts => {
    for (const row of smallestRows.splice(0)) counts.add(row, 1);
    return counts;
  };
  return {
    add(row, owner) {
      for (let column = 0; column < cells.length; column++) cells[column] = category(row, column, cuts[column]);
      if (cells[0] === '') return `"${spec.label}" ${cuts[0] ? row.fault(0) : 'is missing'}`;
      const person = owner.person?.();
      if (person === undefined) counts.add(cells, owner.count);
      else if (!smallestRows[person] || isBefore(cells, smallestRows[person])) smallestRows[person] = [...cells];
      return undefined;
    },
    findings: () => tooManyCategories(counted(), names, k),
    finish: () => information(counted()),
  };
}

function category(row: Row, column: number, cuts: number[] | undefined): string {
  if (!cuts) return row.missing(column) ? '' : row.text(column);
  const value = row.number(column);
  if (Number.isNaN(value)) return '';
  let bin = 0;
  while (bin < cuts.length && value >= cuts[bin]) bin++;
  return String(bin);
}

function isBefore(a: string[], b: string[]): boolean {
  const first = a.findIndex((cell, column) => cell !== b[column]);
  return first >= 0 && a[first] < b[first];
}

function tooManyCategories({ categories }: Counts, names: string[], k: number): Finding[] {
  const [label, ...features] = names.map((name, column) => ({ name, size: categories[column].names.length }));
  const largest = [label, ...features.sort((a, b) => b.size - a.size).slice(0, k)].sort((a, b) => b.size - a.size);
  const combinations = largest.reduce((product, { size }) => product * size, 1);
  if (combinations <= MOST_COMBINATIONS && largest[0].size <= MOST_CATEGORIES) {
    const message = `"${label.name}" has only one value, so no feature can say anything about it. Check that it is the right column.`;
    return label.size === 1 ? [{ severity: 'warning', message }] : [];
  }
  const listed = largest
    .slice(0, 5)
    .map(({ name, size }) => `"${name}" (${size > MOST_CATEGORIES ? `over ${MOST_CATEGORIES}` : size})`);
  const message =
    `Too many categories to count: the label and ${k} features may have ${formatNumber(MOST_COMBINATIONS)} combinations, and one column ${formatNumber(MOST_CATEGORIES)} categories. ` +
    `The largest are ${listed.join(', ')}. Give them "bins", leave them out, or lower k.`;
  return [{ severity: 'error', message }];
}
