import * as z from 'zod/mini';
import type { Result } from '../../release/result';

const amount = z.string().check(z.regex(/^\d{1,40}(\.\d{1,200})?$/));
export const costSchema = z.object({ epsilon: amount, delta: amount });

/** What a stored result must hold to be opened. Fields that are not named here pass through as they are. */
export const resultSchema = z.object({
  version: z.literal(1),
  id: z.string().check(z.regex(/^[\w-]{1,64}$/)),
  objective: z.string(),
  method: z.string(),
  private: z.boolean(),
  spent: costSchema,
  unit: z.object({ person: z.nullable(z.string()) }),
  stages: z.array(z.extend(costSchema, { name: z.string() })),
  selected: z.array(
    z.object({
      id: z.string(),
      label: z.string(),
      point: z.optional(z.record(z.string(), z.number())),
      people: z.optional(z.number()),
    }),
  ),
  curve: z
    .array(z.object({ k: z.number(), value: z.number(), low: z.number(), high: z.number() }))
    .check(z.minLength(1)),
  measure: z.object({ name: z.string(), unit: z.string(), better: z.enum(['lower', 'higher']) }),
  people: z.number(),
  candidates: z.object({ seen: z.number(), retained: z.number(), ignored: z.number() }),
  space: z.optional(
    z.object({
      metric: z.enum(['great-circle', 'manhattan', 'euclidean']),
      axes: z.array(z.object({ name: z.string(), low: z.number(), high: z.number() })).check(z.minLength(1)),
    }),
  ),
  demand: z.optional(z.array(z.array(z.number()))),
  notes: z.array(z.string()),
}) satisfies z.ZodMiniType<Result>;
