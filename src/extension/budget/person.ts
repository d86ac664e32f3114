import * as vscode from 'vscode';
import { openTable } from '../../data';
import { columnsLike } from '../../data/roles';
import type { ReadOptions } from '../../data/table';
import type { Account } from '../../ledger';
import { choose, type PickItem } from '../pick';
import { askText } from './prompts';

export type Unit = Pick<Account, 'person'>;

/** Asks what one person is: a row, or a column of the header. Columns that look like a person's id come first. */
export async function askPerson<Other = never>(
  { file, name }: Account,
  { reading, count }: { reading?: ReadOptions; count?: string },
  others: PickItem<Other>[] = [],
): Promise<Unit | Other | undefined> {
  // The file may be in a warehouse, or have a header that only a config explains.
  const columns = await openTable(file, reading).then(
    (table) => table.columns.filter(Boolean),
    () => [],
  );
  const likely = columnsLike('person', columns);
  const column = (label: string): PickItem<Unit> => ({
    label,
    description: `rows with the same value are one person${likely.includes(label) ? ' (looks like an id)' : ''}`,
    iconPath: new vscode.ThemeIcon('symbol-field'),
    value: { person: label },
  });
  const row = {
    label: count === undefined ? 'Each row is one person' : `Each row stands for as many people as "${count}" says`,
    description: `someone ${count === undefined ? 'with' : 'counted in'} several rows is protected less`,
    iconPath: new vscode.ThemeIcon('person'),
    value: { person: null },
  };
  const rest =
    columns.length > 0
      ? columns.filter((label) => !likely.includes(label)).map(column)
      : [{ label: 'A column…', value: null }];

  // A config with a count column cannot run under a person column.
  const first = count === undefined ? [...likely.map(column), row] : [row, ...likely.map(column)];
  const title = `What is one person in ${name}?`;
  const hint = 'Privacy is for people, so say which rows belong together';
  const answer = await choose<Unit | Other | null>(title, [...first, ...rest, ...others], hint);
  if (answer !== null) return answer;
  const person = await askText(title, "The exact name of the column that holds a person's id.");
  return person ? { person: person.trim() } : undefined;
}
