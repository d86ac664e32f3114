import * as z from 'zod/mini';
import { readingKeys } from '../data/options';
import type { Table } from '../data/table';
import type { Key } from '../errors';
import type { Fault, Fix } from '../faults';
import { columnName, filePath, optionalKey, wholeNumberUpTo } from '../keys';
import { LIMITS } from '../limits';
import type { Method } from '../mechanisms/settings';
import type { SqlContext, SqlPlan } from '../sql/plan';
import type { Starter } from './interview';
import type { Facts, Model, PublicFiles } from './model';

/** The part of a config that says what is asked. */
export interface Question<Objective = { type: string }, Candidates = object, ExistingFile = object> {
  objective: Objective;
  candidates: Candidates;
  /** Ids of candidates, or a file of the problem's own. */
  existing?: (string | number)[] | ExistingFile;
  exclude?: (string | number)[];
  /** For a free answer: ids, or points that are no candidates. */
  include?: (string | number | Record<string, number | string>)[];
  k?: number;
  funds?: number;
  target?: number;
  method?: Method;
}

/** One kind of job. The rest of the product knows it through this alone. */
export interface Problem<Asked extends Question = Question> {
  /** A strict object for each value of `type`. */
  objectives: readonly z.ZodMiniObject[];
  /** The keys that its `candidates` may have. */
  candidateKeys: z.core.$ZodShape;
  /** If `existing` may name a file: its keys. */
  existingFile?: z.ZodMiniObject;
  model(question: Asked): Model;
  starter: Starter;
  advice?: Advice;
  sql?(question: Asked, context: SqlContext, files: PublicFiles): SqlPlan | Promise<SqlPlan>;
}

/** The keys of candidates that come from a file. */
export const candidateFileKeys = {
  file: optionalKey(filePath, 'A public file with one candidate a row, or "-" for standard input.'),
  limit: optionalKey(wholeNumberUpTo(LIMITS.candidates), 'For standard input: the most candidates that will come.'),
  id: optionalKey(columnName, "The column of the candidates' ids."),
  label: optionalKey(columnName, "The column of the candidates' names."),
  price: optionalKey(columnName, 'The column of the candidates\' prices, which "funds" must cover.'),
  ...readingKeys,
};

export type Keys<Shape extends z.core.$ZodShape> = z.infer<z.ZodMiniObject<Shape>>;

/** Plain text for a hover: a title, then paragraphs and lists. */
export type Hint = [title: string, ...parts: (string | string[] | undefined)[]];

/** What the editor knows of a config that may be half written. It never holds a private row. */
export interface Editing {
  /** The JSON as written. */
  raw: unknown;
  /** Whether the objective and the candidates have no faults. */
  valid: boolean;
  /** Once the public files are read. */
  candidateSummary?: { facts?: Facts };
  /** Reads the candidates' file, if it is known to be public. The answer is kept while `asked` stays the same. */
  readCandidates?<T>(asked: unknown, read: (table: Table) => Promise<T>): Promise<T | undefined>;
}

/** A problem's help in the editor and in `privsel check`. */
export interface Advice {
  /** The hover of a key and of all inside it. */
  hints?: [Key, (editing: Editing) => Hint | undefined][];
  /** A sentence for the hover of `candidates`. */
  aboutCandidates?(editing: Editing): string | undefined;
  /** Quick fixes for a fault, to offer before its own. */
  fixes?(fault: Fault, editing: Editing): Promise<Fix[]>;
  /** Keys of `objective` whose numbers it judges itself, and those that look copied from the private rows. */
  copiedNumbers?: { keys: string[]; find(raw: unknown): Fault[] };
  /** For each object whose keys the schema leaves open, the keys that it may have. */
  openKeys?: [Key, (raw: unknown) => unknown][];
  /** Lists that name columns of the data, though they stand beside another `file`. */
  dataColumnLists?: Key[];
}
