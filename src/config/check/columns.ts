import { nearest, quoted } from '../../data/names';
import type { Table } from '../../data/table';
import { InputError, type Key } from '../../errors';
import { renameTo, setTo, type Fault } from '../../faults';
import { leavesOf, valueAt } from '../../keys';
import type { ColumnUse, Description } from '../../problems/description';
import { problemOf } from '../../problems/registry';
import { FILE_KEY } from '../candidates';
import { inline } from '../edit';
import { keysAt, namesColumn } from '../shape';

/** A file that a config names, by the key of its path, joined as `String` does: "data", "objective,zones,file". */
export type FileRole = string;
export const CANDIDATES: FileRole = String(FILE_KEY);

export interface NamedFile {
  file: string;
  /** Of its path. */
  key: Key;
  uses: ColumnUse[];
  /** Unless the file is missing or cannot be read. */
  table?: Table;
  /** Every column, whether the config names it or not. */
  columns?: readonly string[];
}

/** Which file's column a key names: that of the nearest section with a `file`, or else the data. */
export function roleOf(raw: unknown, key: Key): FileRole {
  const lists = problemOf(valueAt(raw, ['objective', 'type']))?.advice?.dataColumnLists ?? [];
  if (lists.some((list) => String(list) === String(key.slice(0, -1)))) return 'data';
  for (let depth = key.length - 1; depth > 0 && key[0] !== 'where'; depth--) {
    const path = [...key.slice(0, depth), 'file'];
    if (valueAt(raw, path) !== undefined) return String(path);
  }
  return 'data';
}

/** The columns that are written down, which holds for a half-made config too, and those that the objective implies. */
export function columnUses(raw: unknown, role: FileRole, description?: Description): ColumnUse[] {
  const written = leavesOf(raw).flatMap(({ key, value }) =>
    typeof value === 'string' && value !== '' && namesColumn(raw, key) && roleOf(raw, key) === role
      ? [{ key, name: value }]
      : [],
  );
  const filtered = Object.keys(valueAt(raw, ['where']) ?? {}).map((name) => ({ key: ['where', name], name }));
  const implied =
    role === 'data'
      ? [...(description?.dataColumns() ?? []), ...filtered]
      : role === CANDIDATES
        ? (description?.candidateColumns() ?? [])
        : [];
  const keys = new Set(implied.map(({ key }) => String(key)));
  return [...implied, ...written.filter(({ key }) => !keys.has(String(key)))];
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
  const onName = key[0] === 'where';
  return message ? [{ key, onName, message, fixes: meant ? [(onName ? renameTo : setTo)(key, meant)] : [] }] : [];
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

export function columnFaults(source: NamedFile): Fault[] {
  const borrowed = source.uses.filter(({ key }) => String(source.key) === CANDIDATES && key[0] !== 'candidates');
  const written = source.uses.filter((use) => !borrowed.includes(use));
  return [...written.flatMap((use) => misspelt(source, use)), ...notBorrowable(source, borrowed)];
}
