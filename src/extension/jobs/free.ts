import { configCommand } from './config';
import { supervise } from './supervise';

export const inspect = configCommand(async (services, loaded) => {
  const check = await supervise(services, 'Data check', { job: 'inspect', loaded });
  if (!check) return;
  services.output.dataCheck(check);
  services.output.show();
});

export const preview = configCommand(async (services, loaded) => {
  const preview = await supervise(services, 'Preview', { job: 'preview', loaded });
  if (preview) services.pages.showExperiment({ type: 'preview', preview });
});
