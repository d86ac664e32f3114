import { resolvePath } from '../config/load';
import type { LoadedConfig } from '../config/schema';
import { InputError } from '../errors';
import { readAccount, readRun } from '../ledger';
import type { Account } from '../ledger/account';
import { plausible } from '../mechanisms/count';
import type { Objective } from '../mechanisms/objective';
import { select } from '../mechanisms/select';
import type { Settings } from '../mechanisms/settings';
import { shuffled } from '../mechanisms/stream';
import { parsePrivacyAmount, times } from '../privacy/amount';
import { seededRandomness } from '../privacy/randomness';
import { LiteralRow } from '../problems/literal-row';
import type { Model, Simulation } from '../problems/model';
import type { Result } from '../release/result';
import { formatPeople } from '../words';
import { located, paidConfig, prepare, settingsOf } from './prepare';
import { mean, repeatable } from './trials';
import type { JobHooks, Preview } from './types';

const RUNS = 4;
const MULTIPLES = ['0.03', '0.1', '0.3', '1', '3'];
const NOISELESS = { epsilon: '1000', delta: '0' };
const ASSUMED_PEOPLE = 50_000;
/** Beyond this, one simulated row stands for several people. */
const MOST_ROWS = 50_000;
const RUNS_SEARCHED = 20;

/** Runs the config on made-up people. It never opens the data's rows, so it is free. */
export function previewJob(loaded: LoadedConfig, hooks: JobHooks = {}): Promise<Preview> {
  return located(loaded, async () => {
    const question = await prepare(loaded);
    const { model, candidates } = question;
    const { config } = paidConfig(question);
    const indexed = repeatable(candidates, 'A preview');
    const account = await readAccount(resolvePath(loaded, config.data));
    const earlier = await released(account);
    const count = earlier.at(0)?.people;
    const people = plausible(count ?? config.people ?? ASSUMED_PEOPLE);
    const randomness = seededRandomness('preview');
    const simulation = { rows: Math.min(people, MOST_ROWS), candidates, earlier, random: randomness.random };
    const { objective, origin } = simulated(model, simulation, people, config.k);

    const epsilons = MULTIPLES.flatMap(
      (multiple) => parsePrivacyAmount('epsilon', times(config.epsilon, multiple)) ?? [],
    );
    let position = 0;
    const trial = async (change: Partial<Settings>): Promise<{ value: number; band: number }> => {
      hooks.progress?.({ stage: 'preview', position: position++, total: (epsilons.length + 1) * RUNS });
      const stream = shuffled(indexed, model.key, randomness.random);
      const { selected, measurement } = await select(
        objective,
        stream,
        { ...settingsOf(question), ...change },
        randomness,
      );
      const value = objective.exactMeasure(selected);
      const { low = 0, high = 0 } = measurement?.curve.at(-1) ?? {};
      return { value, band: ratio((high - low) / 2, value) };
    };
    const trials = async (change: Partial<Settings>): Promise<{ value: number; band: number }[]> => {
      const outcomes = [];
      while (outcomes.length < RUNS) outcomes.push(await trial(change));
      return outcomes;
    };
    const best = mean((await trials({ method: 'stream', cost: NOISELESS })).map(({ value }) => value));
    const rows: Preview['rows'] = [];
    for (const epsilon of epsilons) {
      const outcomes = await trials({ cost: { epsilon, delta: config.delta ?? '0' } });
      const losses = outcomes.map(({ value }) =>
        ratio(Math.max(0, model.measure.better === 'lower' ? value - best : best - value), best),
      );
      const band = mean(outcomes.map((outcome) => outcome.band));
      rows.push({ epsilon, loss: mean(losses), lossLow: Math.min(...losses), lossHigh: Math.max(...losses), band });
    }
    const number = count
      ? "an earlier run's noisy count"
      : config.people
        ? 'the config\'s "people"'
        : 'a guess: set "people" in the config for a better one';
    const sentence = `${origin} Their number, ${formatPeople(people)}, is ${number}.`;
    return {
      data: account.name,
      model: sentence,
      people,
      measure: model.measure,
      epsilon: config.epsilon,
      runs: RUNS,
      rows,
    };
  });
}

/** Finite even where the whole is 0, so that it survives JSON. */
const ratio = (part: number, whole: number): number => (part === 0 ? 0 : Math.min(1000, part / whole));

/** What the latest runs released, the latest first. */
async function released({ file, runs }: Account): Promise<Result[]> {
  const results: Result[] = [];
  for (const { id } of runs.slice(-RUNS_SEARCHED).reverse()) results.push((await readRun(file, id)).result);
  return results;
}

function simulated<C>(
  model: Model<C>,
  simulation: Simulation<C>,
  people: number,
  k: number,
): { objective: Objective<C>; origin: string } {
  const reader = model.reader(k);
  const upTo = (row: number): number => Math.round((people * row) / simulation.rows);
  let line = 0;
  const origin = model.simulate(simulation, (cells) => {
    line++;
    reader.add(new LiteralRow(cells), { count: upTo(line) - upTo(line - 1), line });
  });
  const stop = reader.findings(simulation.candidates).find(({ severity }) => severity === 'error');
  if (stop) throw new InputError(stop.message, ['k']);
  return { objective: reader.finish(simulation.candidates), origin };
}
