export { compareJob } from './compare';
export { inspectJob } from './inspect';
export { previewJob } from './preview';
export { runJob } from './run';
export { reuseJob } from './reuse';
export { planningJob } from './planning';
