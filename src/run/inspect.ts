import { openCandidates } from '../config/candidates';
import { resolvePath } from '../config/load';
import type { LoadedConfig } from '../config/schema';
import { readAccount } from '../ledger';
import { describe } from '../problems/registry';
import { dataCheck } from './data-check';
import { readPeople } from './people';
import { assertAllowed, located } from './prepare';
import type { DataCheck, JobHooks } from './types';

/** The data check alone. It needs no budget, but takes the unit of privacy from one. */
export function inspectJob(loaded: LoadedConfig, hooks: JobHooks = {}): Promise<DataCheck> {
  return located(loaded, async () => {
    const { config } = loaded;
    const model = describe(config);
    const account = await readAccount(resolvePath(loaded, config.data));
    assertAllowed({ ...config, seed: undefined }, account);
    const candidates = await openCandidates(loaded, model);
    hooks.progress?.({ stage: 'read' });
    return dataCheck(config, model, await readPeople(loaded, model, account.person), candidates);
  });
}
