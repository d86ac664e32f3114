import { resolvePath, shownPath } from '../config/load';
import type { LoadedConfig } from '../config/schema';
import { InputError } from '../errors';
import { readAccount } from '../ledger';
import type { Objective } from '../mechanisms/objective';
import { DEFAULT_THETA } from '../mechanisms/paper';
import { select, unsuitable } from '../mechanisms/select';
import { METHODS, type Settings } from '../mechanisms/settings';
import { collect, shuffled, type Stream } from '../mechanisms/stream';
import type { Constraints } from '../optimize/constraints';
import { parseAmount, type Amount } from '../privacy/amount';
import { seededRandomness, type Randomness } from '../privacy/randomness';
import { formatNumber } from '../words';
import { atRandom, greedy, plainSieve, type Baseline } from './baselines';
import { assertAllowed, checkedObjective, located, paidConfig, prepare, settingsOf } from './prepare';
import { deviation, mean, repeatable } from './trials';
import type { CompareOptions, Comparison, JobHooks } from './types';

const DEFAULT_RUNS = 5;

interface Entrant<C> {
  method: string;
  epsilon: Amount | null;
  k: number;
  runs: number;
  run(stream: Stream<C>, randomness: Randomness): Promise<Baseline<C>>;
}

/** True values of every method. They would give a private file away, so it must be declared public. */
export function compareJob(loaded: LoadedConfig, options: CompareOptions, hooks: JobHooks = {}): Promise<Comparison> {
  return located(loaded, async () => {
    const { config } = loaded;
    const file = resolvePath(loaded, config.data);
    const account = await publicAccount(file);
    assertAllowed(config, account);
    const question = await prepare(
      options.k ? { ...loaded, config: { ...config, k: Math.max(...options.k) } } : loaded,
    );
    const { model, candidates, constraints } = question;
    const { epsilon } = paidConfig(question).config;
    const { k: ks = defaultKs(constraints), epsilon: epsilons = [epsilon], runs = DEFAULT_RUNS } = options;
    const indexed = repeatable(candidates, 'A comparison');
    const objective = await checkedObjective(question, account, hooks);
    // What was read must be what was declared.
    await publicAccount(file);

    const delta = config.delta ?? paperDelta(objective.people);
    const contenders = ks.flatMap((k) =>
      contendersAt(objective, { ...settingsOf(question), k }, epsilons, delta, runs),
    );
    const total = contenders.reduce((sum, contender) => sum + contender.runs, 0);
    const randomness = seededRandomness(config.seed ?? Math.random());
    const rows: Comparison['rows'] = [];
    const isOpenEnded = constraints.funds !== undefined || constraints.target !== undefined;
    let position = 0;
    for (const { method, epsilon, k, runs, run } of contenders) {
      const trials = [];
      while (trials.length < runs) {
        hooks.progress?.({ stage: 'compare', position: position++, total });
        const start = performance.now();
        const { selected, retained } = await run(shuffled(indexed, model.key, randomness.random), randomness);
        const seconds = (performance.now() - start) / 1000;
        trials.push({ seconds, retained, chosen: selected.length, value: objective.exactMeasure(selected) });
      }
      const values = trials.map(({ value }) => value);
      const [seconds, retained] = [mean(trials.map((t) => t.seconds)), mean(trials.map((t) => t.retained))];
      const chosen = isOpenEnded ? mean(trials.map((t) => t.chosen)) : undefined;
      rows.push({ method, epsilon, k, chosen, mean: mean(values), spread: deviation(values), seconds, retained });
    }
    const paper = isOpenEnded
      ? `The paper's methods and the sieve take neither funds nor a target. Here k is only an upper limit, and on average the methods chose: ${rows.map(({ method, chosen }) => `${method} ${formatNumber(chosen!)}`).join(', ')}.`
      : `The paper's methods ran with δ = ${Number(delta)}.`;
    const notes = [paper, 'Times leave out reading the file.'];
    return { data: account.name, measure: model.measure, runs, rows, notes };
  });
}

async function publicAccount(file: string): ReturnType<typeof readAccount> {
  const account = await readAccount(file);
  if (account.state === 'public' && !account.blocked) return account;
  const cure =
    account.state === 'private'
      ? 'Use the free preview, which runs on simulated people, or compare on a public file of the same kind.'
      : `If it holds nothing sensitive, declare it so: privsel budget set ${JSON.stringify(shownPath(file))} --public`;
  const why = 'A comparison shows the exact costs of many runs, some without noise, which no budget can cover.';
  throw new InputError(account.blocked ?? `${account.name} is not declared public. ${why} ${cure}`, ['data']);
}

/** Funds and targets settle the number of choices themselves. */
const defaultKs = ({ k, funds, target }: Constraints<unknown>): number[] =>
  funds || target ? [k] : [...new Set([1, 2, 3, 4].map((quarters) => Math.ceil((k * quarters) / 4)))];

/** The paper's experiments take 1/people^1.5. */
const paperDelta = (people: number): Amount => parseAmount((Math.max(2, people) ** -1.5).toPrecision(2)) as Amount;

function contendersAt<C>(
  objective: Objective<C>,
  settings: Settings<C>,
  epsilons: Amount[],
  delta: Amount,
  runs: number,
): Entrant<C>[] {
  const { k, funds, target, theta = DEFAULT_THETA } = settings;
  const forPaper = objective.forPaper ? objective.forPaper() : objective;
  const privately = epsilons.flatMap((epsilon) =>
    METHODS.map((method) => ({ ...settings, method, cost: { epsilon, delta: method === 'stream' ? '0' : delta } }))
      .filter((own) => !unsuitable(own, objective.decomposable) && (own.method === 'stream' || forPaper))
      .map((own): Entrant<C> => ({
        method: own.method,
        epsilon,
        k,
        runs,
        run: (stream, randomness) => select(own.method === 'stream' ? objective : forPaper!, stream, own, randomness),
      })),
  );
  const baseline = (
    method: string,
    times: number,
    pick: (all: C[], key: Stream<C>['key']) => Baseline<C>,
  ): Entrant<C> => ({
    method,
    epsilon: null,
    k,
    runs: times,
    run: async (stream) => pick(await collect(stream), stream.key),
  });
  return [
    ...privately,
    ...(funds || target ? [] : [baseline('sieve', runs, (all, key) => plainSieve(objective, all, key, k, theta))]),
    // Greedy depends on the order only through ties.
    baseline('greedy', 1, (all) => greedy(objective, all, settings)),
    baseline('random', runs, (all) => atRandom(objective, all, settings)),
  ];
}
