import { remove, setTo, USE_DEFAULT_METHOD, type Fault } from '../faults';
import type { Statement } from '../ledger/account';
import type { Description } from '../problems/description';
import { describe, foreignKeys } from '../problems/registry';
import type { Draft } from './parse';

/** Far below 1/people for any file of up to ten million people. */
export const USUAL_DELTA = 1e-9;

/** Without valid candidates it still finds the objective's own problems. */
export const describeDraft = ({ objective, candidates = {}, ...rest }: Draft): Description | undefined =>
  objective && describe({ ...rest, objective, candidates });

function methodFaults({ method, delta, theta, objective }: Draft, description?: Description): Fault[] {
  const hasDelta = delta !== undefined && delta !== '0';
  if (method === undefined) return [];
  if (method === 'stream') {
    const pointless = [...(hasDelta ? ['delta'] : []), ...(theta === undefined ? [] : ['theta'])];
    return pointless.map((name) => ({
      key: [name],
      message: `"${name}" is only for the methods "gumbel" and "laplace". Remove it: the default needs none.`,
      fixes: [remove([name])],
    }));
  }
  const faults: Fault[] = [];
  if (method === 'gumbel' && description?.decomposable === false) {
    faults.push({
      key: ['method'],
      message: `"gumbel" is private only for an objective that is a sum over people, and "${objective?.type}" is not. Use the default method, or "laplace".`,
      fixes: [USE_DEFAULT_METHOD, setTo(['method'], 'laplace')],
    });
  }
  if (!hasDelta) {
    faults.push({
      key: [delta === undefined ? 'method' : 'delta'],
      message: `"${method}" needs a "delta" above 0 and far below 1/people, such as ${USUAL_DELTA}. The default method needs none.`,
      fixes: [setTo(['delta'], USUAL_DELTA, `Set "delta" to ${USUAL_DELTA}`), USE_DEFAULT_METHOD],
    });
  }
  return faults;
}

function streamFaults({ candidates, data }: Draft): Fault[] {
  const faults: Fault[] = [];
  if (data === '-') {
    faults.push({ key: ['data'], message: 'The data must be a file, since a budget belongs to a file.' });
  }
  if (candidates?.file === '-' && candidates.limit === undefined) {
    const message = 'Candidates from standard input need a "limit": the most that will come.';
    faults.push({ key: ['candidates', 'file'], message });
  }
  return faults;
}

/** The rules that need no other file. */
export function configFaults(draft: Draft): Fault[] {
  const description = describeDraft(draft);
  const { objective, candidates = {} } = draft;
  const own =
    objective && description ? [...foreignKeys({ ...draft, objective, candidates }), ...description.faults()] : [];
  return [...own, ...methodFaults(draft, description), ...streamFaults(draft)];
}

/** What the data's ledger forbids in a config. */
export function accountFaults({ seed, count }: Draft, { state, person, name }: Statement): Fault[] {
  const faults: Fault[] = [];
  if (seed !== undefined && state !== 'public') {
    faults.push({
      key: ['seed'],
      message: `Anyone who knows a seed can take the noise away, so it is only for data that is declared public, and ${name} is not. Remove "seed".`,
      fixes: [remove(['seed'])],
    });
  }
  if (count !== undefined && person !== null) {
    faults.push({
      key: ['count'],
      message: `"count" makes a row stand for several people, but the budget of ${name} tells people apart by the column ${JSON.stringify(person)}. Remove "count".`,
      fixes: [remove(['count'])],
    });
  }
  return faults;
}
