import { findNodeAtLocation, parseTree, type Node, type ParseError } from 'jsonc-parser';
import type { Key } from '../errors';
import type { TextRange } from '../faults';

/** The tree of a config's text, as much of it as can be read. */
export function treeOf(text: string, errors: ParseError[] = []): Node | undefined {
  try {
    return parseTree(text, errors, { allowTrailingComma: true });
  } catch (error) {
    // Thousands of nested brackets overflow the stack.
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

export const nodeAt = (tree: Node | undefined, key: Key): Node | undefined =>
  tree && findNodeAtLocation(tree, [...key]);

const nameOf = (node: Node): Node | undefined =>
  node.parent?.type === 'property' ? node.parent.children?.[0] : undefined;

/** What to underline for a key: its value, or its name if the value is an object, or else the nearest key that exists. */
export function spanOf(tree: Node | undefined, key: Key, onName = false): TextRange {
  if (key.length === 0) return { offset: tree?.offset ?? 0, length: tree ? 1 : 0 };
  const node = nodeAt(tree, key);
  if (!node) return spanOf(tree, key.slice(0, -1), true);
  const { offset, length } = (onName || node.type === 'object' ? nameOf(node) : undefined) ?? node;
  return { offset, length };
}

/** Both count from 1. */
export function positionOf(text: string, offset: number): { line: number; column: number } {
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  return { line: lines.length, column: lines[lines.length - 1].length + 1 };
}
