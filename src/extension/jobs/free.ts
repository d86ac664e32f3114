import * as vscode from 'vscode';
import { analyseConfig } from '../../config/check/analysis';
import { Lookups } from '../../config/check/lookups';
import { applyChanges } from '../../config/edit';
import { loadConfig } from '../../config/load';
import { reuseChanges, type Offer } from '../../config/reuse';
import type { LoadedConfig } from '../../config/schema';
import { InputError } from '../../errors';
import type { Preview } from '../../run/types';
import type { Services } from '../services';
import { configCommand } from './config';
import { supervise } from './supervise';

export const inspect = configCommand(async (services, loaded) => {
  const check = await supervise(services, 'Data check', { job: 'inspect', loaded });
  if (!check) return;
  services.output.dataCheck(check);
  services.output.show();
});

export const preview = configCommand(async (services, loaded) => {
  const show = (preview: Preview): void => services.pages.showPreview(vscode.Uri.file(loaded.path), preview);
  const preview = await supervise(services, 'Preview', { job: 'preview', loaded }, show);
  if (preview) show(preview);
});

/** Answers from the run that the config names, or else from the best of the earlier ones. It never spends. */
export const answer = configCommand(async (services, loaded) => {
  if (loaded.config.reuse !== undefined) return showAnswer(services, loaded);
  const { offer } = await analyseConfig(loaded.path, loaded.text, new Lookups());
  if (offer) return showAnswer(services, loaded, offer);
  throw new InputError(
    'No earlier run can answer this config. It takes a run for sites on the same rows, over an area that holds this one. To see why one cannot, put "reuse": "latest" in place of "epsilon".',
  );
});

/** With an `offer`, the config is answered as if it reused that run. Its file stays as it is. */
export async function showAnswer(services: Services, asked: LoadedConfig, offer?: Offer): Promise<void> {
  const loaded = offer ? await loadConfig(asked.path, applyChanges(asked.text, reuseChanges(offer))) : asked;
  const answer = await supervise(services, 'Free answer', { job: 'reuse', loaded });
  if (!answer) return;
  const uri = vscode.Uri.file(answer.account.part ?? answer.account.file);
  await services.pages.showResult({ uri, run: answer.result.id, answer, config: loaded.path });
}
