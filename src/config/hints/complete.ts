import { getLocation } from 'jsonc-parser';
import { readdir } from 'node:fs/promises';
import type { Key } from '../../errors';
import type { TextRange } from '../../faults';
import { valueAt } from '../../keys';
import type { Analysis } from '../check/analysis';
import { roleOf } from '../check/columns';
import { isDataFile } from '../check/missing';
import { resolvePath } from '../load';
import { namesColumn, namesFile } from '../shape';

export interface Completion {
  kind: 'column' | 'file' | 'folder';
  /** Unquoted. */
  value: string;
}

const listed = (value: unknown): string[] => (Array.isArray(value) ? value.filter((v) => typeof v === 'string') : []);
const asColumn = (value: string): Completion => ({ kind: 'column', value });

async function paths(analysis: Analysis, typed: string): Promise<Completion[]> {
  const folder = typed.slice(0, typed.lastIndexOf('/') + 1);
  const entries = await readdir(resolvePath(analysis, folder), { withFileTypes: true }).catch(() => []);
  return entries.flatMap((entry): Completion[] => {
    if (entry.name.startsWith('.')) return [];
    if (entry.isDirectory()) return [{ kind: 'folder', value: `${folder}${entry.name}/` }];
    return isDataFile(entry.name) ? [{ kind: 'file', value: folder + entry.name }] : [];
  });
}

async function valuesFor(analysis: Analysis, key: Key, atName: boolean, typed: string): Promise<Completion[]> {
  const { raw } = analysis;
  const parent = key.slice(0, -1);
  const siblings = valueAt(raw, parent);
  const unused = (taken: string[]) => (name: string) => name !== '' && (name === typed || !taken.includes(name));
  if (atName) {
    const open = analysis.advice.openKeys?.find(([key]) => String(key) === String(parent))?.[1](raw);
    const names = listed(String(parent) === 'where' ? analysis.data?.columns : open);
    return names.filter(unused(Object.keys(siblings ?? {}))).map(asColumn);
  }
  if (namesFile(raw, key)) return paths(analysis, typed);
  if (!namesColumn(raw, key)) return [];
  return [...new Set(analysis.files.get(roleOf(raw, key))?.columns)].filter(unused(listed(siblings))).map(asColumn);
}

/** Column names and paths, and the span that one replaces. The schema completes the fixed keys. */
export async function completeAt(analysis: Analysis, offset: number): Promise<TextRange & { items: Completion[] }> {
  const { path, isAtPropertyKey, previousNode } = getLocation(analysis.text, offset);
  const node = previousNode && offset <= previousNode.offset + previousNode.length ? previousNode : undefined;
  const items = await valuesFor(analysis, path, isAtPropertyKey, String(node?.value ?? ''));
  return { offset: node?.offset ?? offset, length: node?.length ?? 0, items };
}
