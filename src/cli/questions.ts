import { checkbox, confirm, input, search, select } from '@inquirer/prompts';
import { resolve } from 'node:path';
import { InputError } from '../errors';
import type { Asker, Option } from '../problems/interview';
import { printable } from './terminal';

const onStderr = { output: process.stderr };

const shown = ({ value, label = value, detail }: Option) => ({ value, name: printable(label), description: detail });
const verdict = (fault: string | undefined): string | true => (fault ? printable(fault) : true);

function stopped(error: Error): never {
  throw error.name === 'ExitPromptError' ? new InputError('Stopped. Nothing was written.') : error;
}

/** Enter and Ctrl+C both say no. */
export const agrees = (message: string): Promise<boolean> =>
  confirm({ message, default: false }, onStderr).catch(() => false);

export const terminalAsker: Asker = {
  text: ({ prompt, suggested, check }) =>
    input({ message: printable(prompt), default: suggested, validate: (text) => verdict(check(text)) }, onStderr).catch(
      stopped,
    ),
  one: ({ prompt, choices, suggested }) =>
    select({ message: prompt, choices: choices.map(shown), default: suggested, loop: false }, onStderr).catch(stopped),
  several: ({ prompt, choices, suggested, optional }) => {
    const marked = choices.map((choice) => ({ ...shown(choice), checked: suggested.includes(choice.value) }));
    return checkbox({ message: prompt, choices: marked, required: !optional, loop: false }, onStderr).catch(stopped);
  },
  search: ({ prompt, find }) =>
    search({ message: prompt, source: (text = '') => find(text).map(shown) }, onStderr).catch(stopped),
  file: ({ prompt, check }) =>
    input(
      { message: prompt, required: true, validate: async (path) => verdict(await check(resolve(path))) },
      onStderr,
    ).then((path) => resolve(path), stopped),
};
