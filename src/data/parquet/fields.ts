// Puts a record's nested values together from the levels of its leaves, as the Parquet format's "Nested Encoding" has it.
import type { SchemaElement, SchemaTree } from 'hyparquet';
import type { Cursor, Leaf } from './pages';
import { converter, floatArrayOf } from './values';

/** A node of the schema's tree. */
export interface Field {
  element: SchemaElement;
  /** The levels at which it is present, and at which it repeats. */
  definition: number;
  repetition: number;
  children: Field[];
  /** The place of its first leaf among a row group's columns, and how many leaves it has. */
  firstLeaf: number;
  leaves: number;
}

export function fieldOf({ element, children }: SchemaTree, parent?: Field): Field {
  const kind = parent ? element.repetition_type : 'REQUIRED';
  const field: Field = {
    element,
    definition: (parent?.definition ?? 0) + (kind === 'OPTIONAL' || kind === 'REPEATED' ? 1 : 0),
    repetition: (parent?.repetition ?? 0) + (kind === 'REPEATED' ? 1 : 0),
    children: [],
    firstLeaf: parent ? parent.firstLeaf + parent.leaves : 0,
    leaves: children.length === 0 && element.type ? 1 : 0,
  };
  for (const child of children) {
    field.children.push(fieldOf(child, field));
    field.leaves += field.children.at(-1)!.leaves;
  }
  return field;
}

export const kindOf = ({ element }: Field): string | undefined => element.logical_type?.type ?? element.converted_type;
const isRepeated = ({ element }: Field): boolean => element.repetition_type === 'REPEATED';
const wrapsOne = ({ children }: Field): boolean => children.length === 1 && isRepeated(children[0]);

/** A group with one value of each of its fields, which can so be read alone. */
export const isStruct = (field: Field): boolean => field.children.length > 0 && !isRepeated(field) && !kindOf(field);

/** Each call gives the next value. */
type Read = () => unknown;

/** Builds the reader of one column over one row group. */
export class Assembler {
  readonly cursors: Cursor[] = [];

  constructor(
    private readonly open: (leaf: Leaf, index: number) => Cursor,
    private readonly isBinaryText: boolean,
  ) {}

  /** Null where the field, or a struct around it, is absent. */
  reader(field: Field): Read {
    if (isRepeated(field)) return this.list(field, field);
    const start = this.cursors.length;
    const read = this.present(field);
    if (field.children.length === 0) return read;
    const cursors = this.cursors.slice(start);
    return () => (cursors[0].definition < field.definition ? skip(cursors, null) : read());
  }

  private present(field: Field): Read {
    const { element, children } = field;
    if (children.length === 0) {
      const cursor = this.cursor(field, converter(element, this.isBinaryText));
      return () => cursor.next();
    }
    const kind = kindOf(field);
    if (kind === 'LIST' && wrapsOne(field)) {
      const [repeated] = children;
      // Old writers repeat the item itself, with no group around it.
      const isOldItem = ['array', `${element.name}_tuple`].includes(repeated.element.name);
      return this.list(repeated, repeated.children.length === 1 && !isOldItem ? repeated.children[0] : repeated);
    }
    if (kind?.startsWith('MAP') && wrapsOne(field)) {
      const pairs = this.list(children[0], children[0]);
      const [key, value = key] = children[0].children.map((child) => child.element.name);
      return () => Object.fromEntries((pairs() as Record<string, unknown>[]).map((pair) => [pair[key], pair[value]]));
    }
    const members = children.map((child) => [child.element.name, this.reader(child)] as const);
    return () => Object.fromEntries(members.map(([name, read]) => [name, read()]));
  }

  private list(repeated: Field, item: Field): Read {
    const { definition, repetition } = repeated;
    const start = this.cursors.length;
    const Floats = item === repeated || !isRepeated(item) ? floatArrayOf(item.element) : undefined;
    // Vectors stay in the page's typed array. They are typed wherever the page ends, so that no other row has a say.
    const floats = Floats && this.cursor(item, (stored) => stored);
    const read = floats ? () => floats.next() ?? NaN : item === repeated ? this.present(item) : this.reader(item);
    const cursors = this.cursors.slice(start);
    const [first] = cursors;
    return () => {
      if (first.definition < definition) return skip(cursors, []);
      const view = floats?.nextFloats();
      if (view) return view;
      const items = [];
      do items.push(read());
      while (first.repetition === repetition);
      return Floats ? new Floats(items as number[]) : items;
    };
  }

  private cursor({ element, definition, repetition, firstLeaf }: Field, convert: Leaf['convert']): Cursor {
    this.cursors.push(this.open({ element, definition, repetition, convert }, firstLeaf));
    return this.cursors.at(-1)!;
  }
}

/** What is absent has one entry in each leaf below it. */
function skip<T>(cursors: readonly Cursor[], value: T): T {
  for (const cursor of cursors) cursor.next();
  return value;
}
