import { getNodeValue } from 'jsonc-parser';
import * as paths from 'node:path';
import type { TextEdit } from '../faults';
import { pathKeys } from './shape';
import { nodeAt, treeOf } from './source';

/** A file or a folder that moves. Both paths are absolute. */
export interface Move {
  from: string;
  to: string;
}

/** A path as a config writes it: from the config's folder, with / on every platform. */
export const relativeTo = (configPath: string, file: string): string =>
  paths.relative(paths.dirname(configPath), file).split(paths.sep).join('/');

export function afterMoves(path: string, moves: readonly Move[]): string {
  for (const { from, to } of moves) {
    const inside = paths.relative(from, path);
    if (inside.split(paths.sep)[0] !== '..' && !paths.isAbsolute(inside)) return paths.join(to, inside);
  }
  return path;
}

/** The edits that keep a config's paths right. `configPath` is where the config is before the moves. */
export function renameEdits(configPath: string, text: string, moves: readonly Move[]): TextEdit[] {
  const tree = treeOf(text);
  const movedConfig = afterMoves(configPath, moves);
  return pathKeys(tree && getNodeValue(tree)).flatMap((key) => {
    const node = nodeAt(tree, key);
    if (node?.type !== 'string' || node.value === '-' || node.value === '') return [];
    const target = afterMoves(paths.resolve(paths.dirname(configPath), node.value), moves);
    if (target === paths.resolve(paths.dirname(movedConfig), node.value)) return [];
    const written = paths.isAbsolute(node.value) ? target : relativeTo(movedConfig, target);
    return [{ offset: node.offset, length: node.length, content: JSON.stringify(written) }];
  });
}
