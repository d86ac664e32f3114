import * as vscode from 'vscode';
import { resolvePath } from '../../config/load';
import { configSchema, type Config } from '../../config/schema';
import { LIMITS } from '../../limits';
import { amountRule } from '../../privacy/amount';
import type { CompareOptions } from '../../run/types';
import { askText } from '../budget/prompts';
import { showError } from '../notify';
import { configCommand } from './config';
import { supervise } from './supervise';

export const compare = configCommand(async (services, loaded) => {
  const data = vscode.Uri.file(resolvePath(loaded, loaded.config.data));
  const { state } = await services.accounts.read(data);
  // On any other file the job refuses and says why, so there is nothing to ask.
  const options = state === 'public' ? await askOptions(loaded.config) : {};
  if (!options) return;
  try {
    const comparison = await supervise(services, 'Comparison', { job: 'compare', loaded, options });
    if (comparison) services.pages.showExperiment({ type: 'comparison', comparison });
  } catch (error) {
    if (state === 'public') throw error;
    const call = (name: string, uri: vscode.Uri) => () =>
      vscode.commands.executeCommand(`privateSelection.${name}`, uri);
    showError(
      error,
      state === 'none'
        ? { 'Declare it public…': call('declarePublic', data) }
        : { Preview: call('preview', vscode.Uri.file(loaded.path)) },
    );
  }
});

async function askOptions(config: Config): Promise<CompareOptions | undefined> {
  const { shape } = configSchema;
  const k = await askList(
    'k',
    config.k ? `four steps up to ${config.k}` : 'as many as the config takes',
    `k must be a whole number from 1 to ${LIMITS.k}`,
    (text) => shape.k.safeParse(Number(text)).data,
  );
  const epsilon =
    k &&
    (await askList('ε', config.epsilon ?? 'none', amountRule('epsilon'), (text) => shape.epsilon.safeParse(text).data));
  return epsilon && { k: k.length > 0 ? k : undefined, epsilon: epsilon.length > 0 ? epsilon : undefined };
}

async function askList<Value>(
  name: string,
  standard: string,
  rule: string,
  parse: (text: string) => Value | undefined,
): Promise<Value[] | undefined> {
  const valuesOf = (text: string) => [
    ...new Set(
      text
        .split(/[\s,]+/)
        .filter(Boolean)
        .map(parse),
    ),
  ];
  const text = await askText(`Values of ${name} to compare`, 'Put commas between them, or leave it empty.', {
    placeHolder: `Default: ${standard}`,
    validateInput: (text) => (valuesOf(text).includes(undefined) ? `Each ${rule}.` : undefined),
  });
  return text === undefined ? undefined : (valuesOf(text) as Value[]);
}
