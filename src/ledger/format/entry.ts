import { createHash, randomBytes } from 'node:crypto';
import * as z from 'zod/mini';
import { AMOUNT_RANGE, exceeds, fits, FREE, type Cost } from '../../privacy/amount';
import { costSchema } from './result';

export const VERSION = 1;

/** Ids become file names, so they hold nothing that a file system reads as a path or folds to another case. */
export const idSchema = z.string().check(z.regex(/^[0-9a-f]{12}$/));
export const newId = (): string => randomBytes(6).toString('hex');
export const stamp = (): { id: string; at: string } => ({ id: newId(), at: new Date().toISOString() });

export function inRange(name: keyof Cost, amount: string): boolean {
  if (!costSchema.shape[name].safeParse(amount).success) return false;
  const { least, most } = AMOUNT_RANGE[name];
  return (name === 'delta' && !exceeds(amount, '0')) || !(exceeds(least, amount) || exceeds(amount, most));
}
const isCharge = (cost: Cost) => inRange('epsilon', cost.epsilon) && inRange('delta', cost.delta);

const common = { version: z.literal(VERSION), id: idSchema, ledger: idSchema, at: z.iso.datetime() };
const person = z.nullable(z.string().check(z.minLength(1)));

const headSchema = z.discriminatedUnion('type', [
  z.object({
    ...common,
    type: z.literal('budget'),
    budget: costSchema.check(z.refine(isCharge)),
    person,
    replaces: z.array(idSchema),
    archives: z.optional(z.array(idSchema)),
    reason: z.optional(z.string()),
  }),
  z.object({ ...common, type: z.literal('public'), sha256: z.string().check(z.regex(/^[0-9a-f]{64}$/)) }),
  z
    .object({
      ...common,
      type: z.literal('run'),
      objective: z.string(),
      method: z.string(),
      k: z.int().check(z.gte(0)),
      private: z.boolean(),
      spent: costSchema,
      person,
      /** The column that counted a row's people. */
      count: z.catch(z.optional(z.string()), undefined),
      /** Why another tool spent this. Such an entry has no result. It is stored as a run so that every release counts it. */
      external: z.catch(z.optional(z.string()), undefined),
    })
    .check(z.refine((run) => (run.private ? isCharge(run.spent) : isFree(run.spent)))),
]);
const isFree = (cost: Cost) => costSchema.safeParse(cost).success && fits(cost, FREE);

/** All of an entry but a run's config and result, which are large and are read only when the run is opened. */
export type Head = z.infer<typeof headSchema>;
/** The line is kept as it came, so that fields of later releases survive every repair. */
export type Entry = Head & { line: Buffer; check: string };
export type EntryOf<Type extends Head['type']> = Extract<Entry, { type: Type }>;
export type NewEntry = Head extends infer Each ? (Each extends Head ? Omit<Each, 'version' | 'ledger'> : never) : never;

export const ofType = <Type extends Head['type']>(entries: Entry[], type: Type): EntryOf<Type>[] =>
  entries.filter((entry): entry is EntryOf<Type> => entry.type === type);

export const isPrivate = (entry: Entry): boolean => entry.type === 'budget' || (entry.type === 'run' && entry.private);

const checkOf = (bytes: Buffer | string) => createHash('sha256').update(bytes).digest('hex').slice(0, 12);
const ending = (check: string) => `,"check":"${check}"}`;
const CONFIG = ',"config":';
const ENDING_LENGTH = ending(checkOf('')).length;

export const endOf = (line: Buffer): string => line.subarray(-ENDING_LENGTH).toString('latin1');

export function encode(ledger: string, draft: NewEntry, body?: { config: unknown; result: unknown }): Entry {
  const { id, ...rest } = draft;
  const text = JSON.stringify({ version: VERSION, id, ledger, ...rest, ...body }).slice(0, -1);
  const entry = decode(Buffer.from(text + ending(checkOf(text))));
  if (!entry) throw new Error(`This ${draft.type} entry could not be read back, so it was not written.`);
  return entry;
}

/** Gives undefined for anything but a whole and valid line of this version. */
export function decode(line: Buffer): Entry | undefined {
  const content = line.subarray(0, -ENDING_LENGTH);
  const check = checkOf(content);
  if (endOf(line) !== ending(check)) return undefined;
  // A string cannot hold these bytes, since its quotes are escaped.
  const body = content.indexOf(CONFIG);
  const head = headSchema.safeParse(parseJson(`${content.toString('utf8', 0, body < 0 ? undefined : body)}}`));
  if (!head.success) return undefined;
  if (head.data.type === 'run' && body >= 0) head.data.count ??= countInConfig(content.subarray(body + CONFIG.length));
  return { ...head.data, line, check };
}

/** The first release named the count column in a run's config alone. The result after it is too large to parse here. */
function countInConfig(body: Buffer): string | undefined {
  const config = body.subarray(0, Math.max(0, body.indexOf(',"result":{')));
  if (!config.includes('"count":')) return undefined;
  return z.object({ count: z.string() }).safeParse(parseJson(config.toString())).data?.count;
}

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
