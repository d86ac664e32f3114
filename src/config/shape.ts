import * as z from 'zod/mini';
import type { Key } from '../errors';
import { columnName, filePath, leavesOf, valueAt } from '../keys';
import { configSchema } from './schema';

type Schema = z.core.$ZodType;

/** Looks through what is optional or has a default, and picks the option that the value's type or kind names. */
function unwrap(schema: Schema | undefined, value: unknown): Schema | undefined {
  if (schema instanceof z.ZodMiniOptional || schema instanceof z.ZodMiniDefault)
    return unwrap(schema.def.innerType, value);
  if (schema instanceof z.ZodMiniUnion) {
    const kind = Array.isArray(value) ? 'array' : typeof value;
    return schema.def.options.find((option) => option._zod.def.type === kind) ?? schema;
  }
  if (!(schema instanceof z.ZodMiniDiscriminatedUnion)) return schema;
  const type = valueAt(value, ['type']);
  return schema.def.options.find((option) => z.safeParse((option as z.ZodMiniObject).shape.type, type).success);
}

function childOf(schema: Schema | undefined, part: string | number): Schema | undefined {
  if (schema instanceof z.ZodMiniObject) return Object.hasOwn(schema.shape, part) ? schema.shape[part] : undefined;
  if (schema instanceof z.ZodMiniRecord) return schema.def.valueType;
  return schema instanceof z.ZodMiniArray ? schema.def.element : undefined;
}

function schemaAt(raw: unknown, key: Key): Schema | undefined {
  return key.reduce<Schema | undefined>(
    (schema, part, depth) => unwrap(childOf(schema, part), valueAt(raw, key.slice(0, depth + 1))),
    configSchema,
  );
}

/** The keys that the object at `key` may have. */
export function keysAt(raw: unknown, key: Key): string[] {
  const schema = schemaAt(raw, key);
  return schema instanceof z.ZodMiniObject ? Object.keys(schema.shape) : [];
}

export const isPairAt = (raw: unknown, key: Key): boolean => schemaAt(raw, key) instanceof z.ZodMiniTuple;

/** Whether the value at `key` refers to a column. The schema knows, so a new objective needs nothing here. */
export const namesColumn = (raw: unknown, key: Key): boolean =>
  key.at(-2) !== 'header' && schemaAt(raw, key)?._zod.def === columnName.def;

export const namesFile = (raw: unknown, key: Key): boolean => schemaAt(raw, key)?._zod.def === filePath.def;

/** The keys that hold a path. */
export const pathKeys = (raw: unknown): Key[] =>
  leavesOf(raw).flatMap(({ key, value }) => (typeof value === 'string' && namesFile(raw, key) ? [key] : []));

/** What the schema says of a key. An objective's own description is more to the point than the key's. */
export function descriptionAt(raw: unknown, key: Key): string | undefined {
  const described = (schema?: Schema): string | undefined => schema && z.globalRegistry.get(schema)?.description;
  return described(schemaAt(raw, key)) ?? described(childOf(schemaAt(raw, key.slice(0, -1)), key[key.length - 1]));
}

/**
 * The JSON Schema for the editor's JSON support. Under `if` it still completes and describes keys but can never fail,
 * so a mistake is reported once, by our own diagnostics, which have the quick fixes.
 */
export const editorSchema = (): object => ({
  $schema: 'http://json-schema.org/draft-07/schema#',
  allowComments: true,
  allowTrailingCommas: true,
  if: { ...z.toJSONSchema(configSchema, { io: 'input', target: 'draft-7' }), $schema: undefined },
});
