import { resolvePath } from '../config/load';
import type { LoadedConfig } from '../config/schema';
import { readAccount } from '../ledger';
import { assertAllowed, located, prepare, readAndCheck } from './prepare';
import type { DataCheck, JobHooks } from './types';

/** The data check alone. It needs no budget, but takes the unit of privacy from one. */
export function inspectJob(loaded: LoadedConfig, hooks: JobHooks = {}): Promise<DataCheck> {
  return located(loaded, async () => {
    const { config } = loaded;
    const account = await readAccount(resolvePath(loaded, config.data));
    assertAllowed({ ...config, seed: undefined }, account);
    const question = await prepare(loaded);
    hooks.progress?.({ stage: 'read' });
    return (await readAndCheck(question, account.person)).check;
  });
}
