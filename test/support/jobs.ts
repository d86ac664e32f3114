import { Readable } from 'node:stream';
import { vi } from 'vitest';
import { loadConfig } from '../../src/config/load';
import { declarePublic, readAccount, setBudget } from '../../src/ledger';
import { inspectJob, runJob } from '../../src/run';
import { workspace } from './cli';
import { writeExamples } from './examples';

/** A workspace with the examples in it, whose jobs run in this process. */
export function jobs() {
  const space = workspace();
  vi.stubEnv('PRIVSEL_HOME', space.home);
  writeExamples(space);
  const load = (config) => loadConfig(space.write('job.privsel.json', config));
  const run = async (config, input?) =>
    (await runJob(await load(config), { stdin: input && (() => Readable.from([Buffer.from(input)])) })).result;
  return {
    ...space,
    load,
    run,
    /** Declares the data public, so that a seed makes the test repeatable. */
    async seeded(config, input?) {
      await declarePublic(space.at(config.data));
      return run({ seed: 1, ...config }, input);
    },
    inspect: async (config) => inspectJob(await load(config)),
    budget: (file, change = {}) => setBudget(space.at(file), { epsilon: 3, ...change }),
    account: (file) => readAccount(space.at(file)),
  };
}
