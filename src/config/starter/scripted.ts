import { resolve } from 'node:path';
import { foldName, nearest } from '../../data/names';
import { InputError } from '../../errors';
import type { Asker, Option } from '../../problems/interview';

/** Takes every suggestion, and leaves a blank where there is none. */
export const suggestions: Asker = {
  text: async ({ suggested = '' }) => suggested,
  one: async ({ suggested = '' }) => suggested,
  several: async ({ suggested }) => suggested,
  file: async () => '',
  search: async () => '',
};

const refuse = (id: string, why: string): never => {
  throw new InputError(`--${id}: ${why}`);
};

function match(id: string, answer: string, choices: Option[]): string {
  const values = choices.map(({ value }) => value);
  const found =
    values.find((value) => value === answer) ?? values.find((value) => foldName(value) === foldName(answer));
  const meant = nearest(answer, values);
  const cure = meant
    ? `Did you mean ${JSON.stringify(meant)}?`
    : `Give one of ${values.map((v) => JSON.stringify(v)).join(', ')}.`;
  return found ?? refuse(id, `${JSON.stringify(answer)} is not a choice. ${cure}`);
}

/** Answers from flags, by the id of the question. The other questions go to `otherwise`. */
export function scripted(flags: ReadonlyMap<string, string>, otherwise: Asker): Asker & { refuseUnused(): void } {
  const unused = new Set(flags.keys());
  const take = (id: string): string | undefined => (unused.delete(id) ? flags.get(id) : undefined);
  const given = (flag: string): boolean => [...flags.keys()].some((id) => id === flag || id.split(' ')[0] === flag);
  return {
    isGiven: given,
    async text(question) {
      const answer = take(question.id);
      if (answer === undefined) return otherwise.text(question);
      const fault = question.check(answer);
      return fault ? refuse(question.id, fault) : answer;
    },
    async one(question) {
      const { id, choices, open } = question;
      const answer = take(id);
      if (answer !== undefined) return open ? answer : match(id, answer, choices);
      return choices.find(({ impliedBy }) => impliedBy?.some(given))?.value ?? otherwise.one(question);
    },
    async several(question) {
      const implied = question.choices.filter(({ impliedBy }) => impliedBy?.some(given));
      if (implied.length > 0) return implied.map(({ value }) => value);
      const answers = take(question.id)?.split(',');
      return (
        answers?.map((answer) => match(question.id, answer.trim(), question.choices)) ?? otherwise.several(question)
      );
    },
    async file(question) {
      const answer = take(question.id);
      if (answer === undefined) return otherwise.file(question);
      const fault = await question.check(resolve(answer));
      return fault ? refuse(question.id, fault) : resolve(answer);
    },
    async search(question) {
      const answer = take(question.id);
      if (answer === undefined) return otherwise.search(question);
      const cure = 'Check its spelling, or try a larger place nearby.';
      return question.find(answer)[0]?.value ?? refuse(question.id, `${JSON.stringify(answer)} is not known. ${cure}`);
    },
    refuseUnused() {
      for (const id of unused)
        refuse(id, 'This does not go with the other flags, or with this objective. Nothing was written.');
    },
  };
}
