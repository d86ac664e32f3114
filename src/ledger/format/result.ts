import * as z from 'zod/mini';
import type { Result } from '../../release/result';

const amount = z.string().check(z.regex(/^\d{1,40}(\.\d{1,200})?$/));
export const costSchema = z.object({ epsilon: amount, delta: amount });

const numbers = z.array(z.number());
const spots = z.array(z.tuple([z.number(), z.number()]));
const interval = { value: z.number(), low: z.number(), high: z.number() };
const choices = z.array(
  z.object({
    id: z.string(),
    label: z.string(),
    point: z.optional(z.record(z.string(), z.number())),
    price: z.optional(z.number()),
    people: z.optional(z.number()),
  }),
);

/** What a stored result must hold to be opened. Fields that are not named here pass through as they are. */
export const resultSchema = z.object({
  version: z.literal(1),
  id: z.string().check(z.regex(/^[\w-]{1,64}$/)),
  product: z.optional(z.string()),
  objective: z.string(),
  noun: z.optional(z.string()),
  method: z.string(),
  private: z.boolean(),
  spent: costSchema,
  unit: z.object({ person: z.nullable(z.string()), count: z.optional(z.string()) }),
  stages: z.array(z.extend(costSchema, { name: z.string() })),
  selected: choices,
  existing: z.optional(choices),
  funds: z.optional(z.object({ total: z.number(), spent: z.number() })),
  target: z.optional(z.object({ share: z.number(), reached: z.boolean() })),
  curve: z.array(z.object({ k: z.number(), ...interval })).check(z.minLength(1)),
  measure: z.object({ name: z.string(), unit: z.string(), better: z.enum(['lower', 'higher']) }),
  people: z.number(),
  candidates: z.object({ seen: z.number(), retained: z.number(), ignored: z.number() }),
  space: z.optional(
    z.object({
      metric: z.enum(['great-circle', 'manhattan', 'euclidean']),
      axes: z.array(z.object({ name: z.string(), low: z.number(), high: z.number() })).check(z.minLength(1)),
    }),
  ),
  outline: z.optional(z.array(z.array(z.array(numbers)))),
  demand: z.optional(z.array(numbers)),
  zones: z.optional(
    z.object({ ids: z.array(z.string()), people: numbers, listed: z.number(), trips: z.optional(z.array(numbers)) }),
  ),
  distances: z.optional(
    z.object({
      unit: z.string(),
      travel: z.optional(z.literal(true)),
      radius: z.optional(z.number()),
      within: z.optional(z.number()),
    }),
  ),
  within: z.optional(z.array(z.object({ distance: z.number(), ...interval }))),
  picture: z.optional(
    z.object({ selected: spots, existing: spots, others: z.array(z.tuple([z.number(), z.number(), z.number()])) }),
  ),
  shares: z.optional(z.object({ selected: numbers, existing: numbers, unmatched: z.number(), margin: z.number() })),
  assumptions: z.optional(z.array(z.string())),
  notes: z.array(z.string()),
}) satisfies z.ZodMiniType<Result>;
