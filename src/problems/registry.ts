import * as z from 'zod/mini';
import type { Fault } from '../faults';
import { columns } from './columns';
import { pointlessKeys } from './description';
import { exemplars } from './exemplars';
import { items } from './items';
import type { Model } from './model';
import type { candidateFileKeys, Keys, Problem, Question } from './problem';
import { sites } from './sites';

/** The wizard suggests the first that suits a header. */
export const PROBLEMS: readonly Problem[] = [sites, exemplars, items, columns];

export const typesOf = ({ objectives }: Problem): string[] =>
  objectives.map(({ shape }) => String((shape.type as z.ZodMiniLiteral).def.values[0]));

export const problemOf = (type: unknown): Problem | undefined =>
  PROBLEMS.find((problem) => typesOf(problem).includes(type as string));

const objectives = PROBLEMS.flatMap((problem) => problem.objectives) as [z.ZodMiniObject];
export const objectiveSchema = z.discriminatedUnion('type', objectives) as unknown as z.ZodMiniType<{ type: string }>;

/** Every problem's keys. Where several have one, the first describes it. */
const candidateKeys = Object.assign({}, ...PROBLEMS.toReversed().map((problem) => problem.candidateKeys));
export const candidatesSchema = z.strictObject(candidateKeys) as z.ZodMiniType<Keys<typeof candidateFileKeys>>;

export const describe = (question: Question): Model => problemOf(question.objective.type)!.model(question);

/** Keys that the schema allows only for the sake of another problem. */
export function foreignKeys({ objective: { type }, candidates, existing }: Question): Fault[] {
  const problem = problemOf(type)!;
  const foreign = Object.keys(candidates).filter((name) => !(name in problem.candidateKeys));
  const faults = pointlessKeys(candidates as Record<string, unknown>, foreign, `for ${type}`);
  if (!existing || Array.isArray(existing) || problem.existingFile) return faults;
  return [...faults, { key: ['existing'], message: `For ${type}, "existing" is a list of ids, such as ["a", "b"].` }];
}
