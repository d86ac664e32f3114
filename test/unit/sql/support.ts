import fs from 'node:fs';
import path from 'node:path';
import { loadConfig } from '../../../src/config/load';
import { inspectJob } from '../../../src/run';
import { workspace } from '../../support/cli';
import { DEFAULTS, PUBLIC_FILES } from './cases';

/** A folder with a config and its public files. `inspect` gives the data check of a job's export. */
export async function prepared(config) {
  const space = workspace();
  process.env.PRIVSEL_HOME = space.home;
  const write = (name, content) => {
    fs.mkdirSync(path.dirname(space.at(name)), { recursive: true });
    return space.write(name, content);
  };
  for (const [name, text] of Object.entries(PUBLIC_FILES)) write(name, text);
  const inspect = async (job) => inspectJob(await loadConfig(job.paths.config, job.config), {});
  return { ...space, write, inspect, loaded: await loadConfig(write('a.privsel.json', { ...DEFAULTS, ...config })) };
}
