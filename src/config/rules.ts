import { foldName, quoted } from '../data/names';
import { whereFaults } from '../data/where';
import { remove, setTo, USE_DEFAULT_METHOD, type Fault } from '../faults';
import type { Statement } from '../ledger/account';
import { onlyForK } from '../mechanisms/settings';
import type { Description } from '../problems/description';
import type { Model } from '../problems/model';
import { describe, foreignKeys, problemOf } from '../problems/registry';
import type { Draft } from './schema';
import { descriptionAt } from './shape';

/** Far below 1/people for any file of up to ten million people. */
export const USUAL_DELTA = 1e-9;

/** Without valid candidates it still finds the objective's own problems. */
export const describeDraft = ({ objective, candidates = {}, ...rest }: Draft): Model | undefined =>
  objective && describe({ ...rest, objective, candidates });

function methodFaults(draft: Draft, description?: Description): Fault[] {
  const { method, delta, theta, objective } = draft;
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
  const faults: Fault[] = (['funds', 'target'] as const)
    .filter((name) => draft[name] !== undefined)
    .map((name) => ({ key: [name], message: onlyForK(method, name), fixes: [USE_DEFAULT_METHOD] }));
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

const pointless = (name: string, message: string): Fault => ({ key: [name], message, fixes: [remove([name])] });

/** How many to choose: k, or what the funds buy, or what the target takes. */
function sizeFaults({ k, funds, target, candidates, objective }: Draft, description?: Description): Fault[] {
  const faults: Fault[] = [];
  if (k === undefined && funds === undefined && target === undefined)
    faults.push({ key: ['k'], message: '"k" is missing. How many to choose.' });
  if (target !== undefined && description && !description.takesTarget)
    faults.push(
      pointless(
        'target',
        `"target" is only for the objective "max-cover", not "${objective?.type}". Give "k" instead.`,
      ),
    );
  if (funds === undefined || !objective || !candidates || candidates.price !== undefined) return faults;
  const message =
    'price' in problemOf(objective.type)!.candidateKeys
      ? '"funds" needs prices. Give "candidates" a "file", and name its column of prices with "price".'
      : `"funds" has no meaning for ${objective.type}. Give "k" instead.`;
  return [...faults, pointless('funds', message)];
}

function listFaults({ existing, exclude = [] }: Draft): Fault[] {
  const chosen = new Set(Array.isArray(existing) ? existing.map(String) : []);
  return exclude.flatMap((id, i) =>
    chosen.has(String(id))
      ? [{ key: ['exclude', i], message: `${quoted(String(id))} is in "existing" too. Keep it in one of the two.` }]
      : [],
  );
}

/** A run either pays with ε or reuses an earlier one. */
function paymentFaults({ epsilon, reuse, method, seed, objective, include }: Draft, model?: Model): Fault[] {
  if (reuse === undefined) {
    const message = `"epsilon" is missing. ${descriptionAt({}, ['epsilon'])}`;
    return [
      ...(epsilon === undefined ? [{ key: ['epsilon'], message }] : []),
      ...(include
        ? [
            pointless(
              'include',
              '"include" is only for a free answer, with "reuse". In a paid run, list such sites under "existing".',
            ),
          ]
        : []),
    ];
  }
  if (model && !model.reuse)
    return [
      pointless(
        'reuse',
        `Only sites can be chosen from an earlier run, and "${objective?.type}" needs the rows. Put "epsilon" in place of "reuse".`,
      ),
    ];
  const given = { epsilon, seed, method: method === 'stream' ? undefined : method };
  return Object.entries(given)
    .filter(([, value]) => value !== undefined)
    .map(([name]) =>
      pointless(
        name,
        `With "reuse" no noise is drawn and nothing is spent, so "${name}" has no meaning. Remove one of the two.`,
      ),
    );
}

function streamFaults({ candidates, data, existing, k, funds }: Draft): Fault[] {
  const faults: Fault[] = [];
  if (data === '-') {
    faults.push({ key: ['data'], message: 'The data must be a file, since a budget belongs to a file.' });
  }
  if (candidates?.file === '-' && candidates.limit === undefined) {
    const message = 'Candidates from standard input need a "limit": the most that will come.';
    faults.push({ key: ['candidates', 'file'], message });
  }
  if (candidates?.file === '-' && Array.isArray(existing) && existing.length > 0) {
    const message =
      'Existing choices must be known before the pass, so their ids cannot be looked up on standard input. Name a file of candidates.';
    faults.push({ key: ['existing'], message });
  }
  if (candidates?.file === '-' && funds !== undefined && k === undefined) {
    faults.push({ key: ['funds'], message: 'With candidates from standard input, add "k": the most to choose.' });
  }
  return faults;
}

/** The rules that need no other file. */
export function configFaults(draft: Draft): Fault[] {
  const description = describeDraft(draft);
  const { objective, candidates = {} } = draft;
  const own =
    objective && description ? [...foreignKeys({ ...draft, objective, candidates }), ...description.faults()] : [];
  return [
    ...own,
    ...whereFaults(draft.where ?? {}),
    ...[sizeFaults, listFaults, paymentFaults, methodFaults, streamFaults].flatMap((rule) => rule(draft, description)),
  ];
}

/** Whether a column is another, or holds it, as "home" holds "home.lat". */
const holds = (outer: string, inner: string): boolean => `${foldName(inner)}.`.startsWith(`${foldName(outer)}.`);

/** What the data's ledger forbids in a config. */
export function accountFaults(draft: Draft, { state, person, name }: Statement): Fault[] {
  const { seed, count, where = {} } = draft;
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
  for (const name of Object.keys(where)) {
    const refuse = (message: string): number =>
      faults.push({ key: ['where', name], onName: true, message, fixes: [remove(['where', name])] });
    if (person !== null && holds(name, person))
      refuse(`"where" is published, so it cannot name people by ${quoted(person)}. Filter by another column.`);
    if (count !== undefined && holds(name, count))
      refuse(
        `A filter on ${quoted(count)} would let one person decide whether a whole group counts. Filter by another column.`,
      );
  }
  if (count === undefined || person !== null || state === 'public') return faults;
  for (const { name, key } of describeDraft(draft)?.dataColumns() ?? []) {
    const message = `${quoted(count)} counts the people of a row, so it cannot describe them too: one person more would change how the whole group is read. Use another column.`;
    if (holds(name, count)) faults.push({ key, message });
  }
  return faults;
}
