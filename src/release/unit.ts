import type { Result } from './result';

type Unit = Result['unit'];

const counted = (columns: string[]) =>
  `one of the people that ${columns.map((column) => `"${column}"`).join(' or ')} counts in a row`;

/** The unit of privacy of a result, or of a run that is about to begin. */
export function describeUnit({ person, count }: Unit): string {
  if (person !== null) return `One person is all the rows with the same "${person}".`;
  return `One person is ${count === undefined ? 'one row' : counted([count])}.`;
}

/** The unit of a whole ledger. Without a person column, each run's config says whether a row is one person or several. */
export function describeLedgerUnit({ person, runs }: { person: string | null; runs: { count?: string }[] }): string {
  if (person !== null) return describeUnit({ person });
  if (runs.length === 0) return 'One person is one row, unless a config has "count".';
  const columns = [...new Set(runs.flatMap(({ count }) => count ?? []))];
  if (columns.length === 0) return describeUnit({ person });
  const mixed = runs.some(({ count }) => count === undefined);
  return `One person is ${counted(columns)}${mixed ? ', or one row in the runs without "count"' : ''}.`;
}
