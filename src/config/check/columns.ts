import { nearest, quoted } from '../../data/names';
import { InputError, type Key } from '../../errors';
import { setTo, type Fault } from '../../faults';
import { leavesOf, valueAt } from '../../keys';
import type { ColumnUse, Description } from '../../problems/description';
import { inline } from '../edit';
import { keysAt, namesColumn } from '../shape';
import type { NamedFile } from './analysis';

export type FileRole = 'data' | 'candidates';

/** Which file's column a key names. Without a file of their own, the candidates are columns of the data. */
export const roleOf = (raw: unknown, key: Key): FileRole =>
  key[0] === 'candidates' && valueAt(raw, ['candidates', 'file']) !== undefined ? 'candidates' : 'data';

/** The columns that are written down, which holds for a half-made config too, and those that the objective implies. */
export function columnUses(raw: unknown, description?: Description): Record<FileRole, ColumnUse[]> {
  const written = leavesOf(raw).flatMap(({ key, value }) =>
    typeof value === 'string' && value !== '' && namesColumn(raw, key) ? [{ key, name: value }] : [],
  );
  const usesOf = (owner: FileRole, implied: ColumnUse[] = []): ColumnUse[] => {
    const own = written.filter(({ key }) => roleOf(raw, key) === owner);
    const keys = new Set(own.map(({ key }) => String(key)));
    return [...own, ...implied.filter(({ key }) => !keys.has(String(key)))];
  };
  return {
    data: usesOf('data', description?.dataColumns()),
    candidates: usesOf('candidates', description?.candidateColumns()),
  };
}

/** Why the table has no such column, if it has none. */
export function lacks({ table }: NamedFile, name: string): string | undefined {
  try {
    table?.indexOf(name);
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

function misspelt(source: NamedFile, { name, key }: ColumnUse): Fault[] {
  const message = lacks(source, name);
  const meant = nearest(name, source.columns ?? []);
  return message ? [{ key, message, fixes: meant ? [setTo(key, meant)] : [] }] : [];
}

/** Candidates that name no columns of their own borrow the data's. Those must stay, so the cure is to name their own. */
function notBorrowable(source: NamedFile, borrowed: ColumnUse[]): Fault[] {
  const lack = borrowed.map(({ name }) => lacks(source, name)).find(Boolean);
  if (!lack) return [];
  const own: Record<string, string | undefined | (string | undefined)[]> = {};
  for (const {
    name,
    key: [, role, index],
  } of borrowed) {
    const ownKey = keysAt({}, ['candidates']).includes(String(role)) ? role : 'id';
    const meant = nearest(name, source.columns ?? []);
    own[ownKey] = index === undefined ? meant : [...(own[ownKey] ?? []), meant];
  }
  const keys = Object.keys(own).map(quoted).join(' and ');
  const changes = Object.entries(own).map(([name, value]) => ({ key: ['candidates', name], value }));
  const fixes = Object.values(own).flat().every(Boolean) ? [{ title: `Add ${inline(own).slice(2, -2)}`, changes }] : [];
  return [
    {
      key: ['candidates', 'file'],
      message: `${lack} Name this file's own columns with ${keys} in "candidates".`,
      fixes,
    },
  ];
}

export function columnFaults(owner: FileRole, source?: NamedFile): Fault[] {
  if (!source) return [];
  const borrowed = source.uses.filter(({ key }) => owner === 'candidates' && key[0] !== 'candidates');
  const written = source.uses.filter((use) => !borrowed.includes(use));
  return [...written.flatMap((use) => misspelt(source, use)), ...notBorrowable(source, borrowed)];
}
