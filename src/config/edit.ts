import { createScanner, type Node } from 'jsonc-parser';
import type { Key } from '../errors';
import type { Change, TextEdit } from '../faults';
import { nodeAt, treeOf } from './source';

// jsonc-parser's own `modify` drops or moves the comments next to a key, and these configs are full of comments.

/** JSON on one line, spaced as people write it. */
export function inline(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(inline).join(', ')}]`;
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const entries = Object.entries(value)
    .filter(([, entry]) => entry !== undefined)
    .map(([name, entry]) => `${inline(name)}: ${inline(entry)}`);
  return entries.length > 0 ? `{ ${entries.join(', ')} }` : '{}';
}

const endOf = (node: Node): number => node.offset + node.length;
const splice = (text: string, from: number, to: number, content = ''): string =>
  text.slice(0, from) + content + text.slice(to);

function commaAfter(text: string, node: Node): number | undefined {
  const scanner = createScanner(text, true);
  scanner.setPosition(endOf(node));
  scanner.scan();
  return text[scanner.getTokenOffset()] === ',' ? scanner.getTokenOffset() : undefined;
}

function removeProperty(text: string, property: Node): string {
  const siblings = property.parent!.children!;
  const previous = siblings[siblings.indexOf(property) - 1];
  const comma = commaAfter(text, property) ?? (previous && commaAfter(text, previous));
  // A character of the same length keeps the offsets, and cannot occur in JSON.
  const marked = comma === undefined ? text : splice(text, comma, comma + 1, '\0');
  const after = marked.slice(endOf(property));
  const before = marked.slice(0, property.offset);
  const aloneOnLine = /^\0?[ \t]*\r?\n/.test(after);
  return (before.replace(aloneOnLine ? /(\r?\n)?[ \t]*$/ : / ?$/, '') + after).replace('\0', '');
}

function addProperty(text: string, object: Node, name: string, value: unknown): string {
  const last = object.children!.at(-1);
  const property = `${inline(name)}: ${inline(value)}`;
  if (!last) return splice(text, object.offset + 1, object.offset + 1, ` ${property} `);
  const indent = /\r?\n[ \t]*$/.exec(text.slice(0, last.offset))?.[0];
  if (!indent) return splice(text, endOf(last), endOf(last), `, ${property}`);
  const end = text.slice(0, endOf(object) - 1).trimEnd().length;
  const comma = commaAfter(text, last) === undefined ? ',' : '';
  return splice(splice(text, end, end, indent + property), endOf(last), endOf(last), comma);
}

function set(text: string, key: Key, value: unknown): string {
  const tree = treeOf(text);
  const node = nodeAt(tree, key);
  if (node) return splice(text, node.offset, endOf(node), inline(value));
  if (key.length === 0) return text;
  const parent = nodeAt(tree, key.slice(0, -1));
  const name = String(key.at(-1));
  return parent?.type === 'object'
    ? addProperty(text, parent, name, value)
    : set(text, key.slice(0, -1), { [name]: value });
}

function apply(text: string, change: Change): string {
  if ('value' in change) return set(text, change.key, change.value);
  const property = nodeAt(treeOf(text), change.key)?.parent;
  if (property?.type !== 'property') return text;
  const [name] = property.children!;
  return 'rename' in change
    ? splice(text, name.offset, endOf(name), inline(change.rename))
    : removeProperty(text, property);
}

export const applyChanges = (text: string, changes: readonly Change[]): string => changes.reduce(apply, text);

/** The changes as the one smallest edit, which leaves the cursor where it was. */
export function editFor(text: string, changes: readonly Change[]): TextEdit {
  const next = applyChanges(text, changes);
  const shorter = Math.min(text.length, next.length);
  let [head, tail] = [0, 0];
  while (head < shorter && text[head] === next[head]) head++;
  while (head + tail < shorter && text.at(-1 - tail) === next.at(-1 - tail)) tail++;
  // An editor has no position between the two halves of a CRLF.
  if (text[head - 1] === '\r') head--;
  if (tail > 0 && text.at(-tail) === '\n' && text.at(-1 - tail) === '\r') tail--;
  return { offset: head, length: text.length - head - tail, content: next.slice(head, next.length - tail) };
}
