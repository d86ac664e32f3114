// What the keys of a config are made of, and how to walk one.
import * as z from 'zod/mini';
import type { Key } from './errors';

export const text = (): z.ZodMiniString => z.string().check(z.minLength(1));
/** Checks, completion and renaming know a column or a path by these two schemas. */
export const columnName = text();
export const filePath = text();

/** A key of a config, with what the editor says of it. The schema is copied, since several keys may share it. */
export function key<Schema extends z.ZodMiniType>(schema: Schema, description: string): Schema {
  const copy = schema.clone();
  z.globalRegistry.add(copy, { description });
  return copy;
}

export const optionalKey = <Schema extends z.ZodMiniType>(
  schema: Schema,
  description: string,
): z.ZodMiniOptional<Schema> => key(z.optional(schema), description);

export const wholeNumberUpTo = (most: number): z.ZodMiniNumberFormat => z.int().check(z.gte(1), z.lte(most));

export const valueAt = (root: unknown, key: Key): unknown =>
  key.reduce((value, part) => (value as Record<string | number, unknown> | null | undefined)?.[part], root);

/** Every value that is not an object or a list, with its key. No key of a config lies deeper than four. */
export function leavesOf(value: unknown, key: Key = []): { key: Key; value: unknown }[] {
  if (typeof value !== 'object' || value === null || key.length === 4) return [{ key, value }];
  const children = Array.isArray(value) ? [...value.entries()] : Object.entries(value);
  return children.flatMap(([part, child]) => leavesOf(child, [...key, part]));
}

/** A number with so many digits may have been copied from the private rows. */
export const MANY_DIGITS = 5;

export const digitsOf = (value: number): number => value.toExponential().replace(/e.*|\D/g, '').length;
