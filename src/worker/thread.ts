import { once } from 'node:events';
import { parentPort } from 'node:worker_threads';
import { InputError } from '../errors';
import { compareJob, inspectJob, planningJob, previewJob, reuseJob, runJob } from '../run';
import type { JobHooks } from '../run/types';
import type { Answers, FromJob, Request, ToJob } from './protocol';

const port = parentPort!;
const send = (message: FromJob): void => port.postMessage(message);

/** The editor refuses by ending this process. */
async function askLeave(question: FromJob): Promise<void> {
  send(question);
  await once(port, 'message');
}

const hooks: JobHooks = {
  progress: (progress) => send({ type: 'progress', progress }),
  dataCheck: (check) => send({ type: 'dataCheck', check }),
  previewed: (preview) => send({ type: 'previewed', preview }),
  note: (text) => send({ type: 'note', text }),
  warned: (warnings) => askLeave({ type: 'warned', warnings }),
  beforeRecord: () => askLeave({ type: 'mayRecord' }),
};

async function answer(request: Request): Promise<Answers[keyof Answers]> {
  switch (request.job) {
    case 'run':
      return (await runJob(request.loaded, hooks)).result.id;
    case 'reuse':
      return reuseJob(request.loaded, hooks);
    case 'planning':
      return planningJob(request.file, request.run, request.config);
    case 'inspect':
      return inspectJob(request.loaded, hooks);
    case 'preview':
      return previewJob(request.loaded, hooks);
    case 'compare':
      return compareJob(request.loaded, request.options, hooks);
  }
}

port.on('message', async (message: ToJob) => {
  if (message.type !== 'start') return;
  try {
    send({ type: 'done', answer: await answer(message.request) });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    send({ type: 'refused', message: error.message });
  }
});
