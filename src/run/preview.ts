import { basename } from 'node:path';
import { resolvePath } from '../config/load';
import { isSameFilter, RUNS_SEARCHED } from '../config/reuse';
import type { LoadedConfig } from '../config/schema';
import { InputError } from '../errors';
import { readRuns } from '../ledger';
import { plausible } from '../mechanisms/count';
import type { Measurement, Objective } from '../mechanisms/objective';
import { select } from '../mechanisms/select';
import type { Settings } from '../mechanisms/settings';
import { shuffled } from '../mechanisms/stream';
import { parsePrivacyAmount, times } from '../privacy/amount';
import { seededRandomness } from '../privacy/randomness';
import { LiteralRow } from '../problems/literal-row';
import type { Model, Simulation } from '../problems/model';
import { SMALL_LOSS, WIDE_BAND, type Interval } from '../release/measure';
import { formatPeople } from '../words';
import { located, paidConfig, prepare, settingsOf } from './prepare';
import { mean, repeatable } from './trials';
import type { JobHooks, Preview } from './types';

const RUNS = 4;
/** The config's own ε comes first, since each row is shown as it comes. */
const MULTIPLES = ['1', '0.3', '0.1', '0.03', '3'];
const NOISELESS = { epsilon: '1000', delta: '0' };
const ASSUMED_PEOPLE = 50_000;
/** Beyond this, one simulated row stands for several people. */
const MOST_ROWS = 20_000;

interface Trial {
  value: number;
  size: number;
  band: number;
  shareBand?: number;
}

/** Runs the config on made-up people. It never opens the data, so it is free. */
export function previewJob(loaded: LoadedConfig, hooks: JobHooks = {}): Promise<Preview> {
  return located(loaded, async () => {
    const question = await prepare(loaded);
    const { model, candidates } = question;
    const { config } = paidConfig(question);
    const indexed = repeatable(candidates, 'A preview');
    const file = resolvePath(loaded, config.data);
    const earlier = (await readRuns(file, RUNS_SEARCHED))
      .filter((run) => isSameFilter(run.config.where, config.where))
      .map(({ result }) => result);
    const count = earlier.at(0)?.people;
    const people = plausible(count ?? config.people ?? ASSUMED_PEOPLE);
    const randomness = seededRandomness('preview');
    const rows = Math.min(people, MOST_ROWS, model.mostSimulated?.(config.k) ?? Infinity);
    const simulation = { rows, candidates, earlier, random: randomness.random };
    const { objective, origin } = simulated(model, simulation, people, config.k);
    const number = count
      ? "an earlier run's noisy count"
      : config.people
        ? 'the config\'s "people"'
        : 'a guess: set "people" in the config for a better one';
    const preview: Preview = {
      data: basename(file),
      model: `${origin} Their number, ${formatPeople(people)}, is ${number}.`,
      people,
      measure: model.measure,
      epsilon: config.epsilon,
      runs: RUNS,
      rows: [],
    };

    const epsilons = MULTIPLES.flatMap((by) => parsePrivacyAmount('epsilon', times(config.epsilon, by)) ?? []);
    let position = 0;
    const trial = async (change: Partial<Settings>): Promise<Trial> => {
      hooks.progress?.({ stage: 'preview', position: position++, total: 1 + epsilons.length * RUNS });
      const stream = shuffled(indexed, model.key, randomness.random);
      const settings = { ...settingsOf(question), ...change };
      const { selected, measurement } = await select(objective, stream, settings, randomness);
      const value = objective.exactMeasure(selected);
      return { value, size: selected.length, ...bandsOf(measurement, value) };
    };
    const best = await trial({ method: 'stream', cost: NOISELESS });
    for (const epsilon of epsilons) {
      const trials: Trial[] = [];
      while (trials.length < RUNS) trials.push(await trial({ cost: { epsilon, delta: config.delta ?? '0' } }));
      const losses = trials.map((each) => lossOf(each, best, model, config.target));
      const band = mean(trials.map((each) => each.band));
      const shareBand = trials[0].shareBand && mean(trials.map((each) => each.shareBand ?? 1));
      const row = {
        epsilon,
        loss: mean(losses),
        lossLow: Math.min(...losses),
        lossHigh: Math.max(...losses),
        band,
        shareBand,
      };
      preview.rows = [...preview.rows, row].sort((a, b) => Number(a.epsilon) - Number(b.epsilon));
      if (preview.rows.length < epsilons.length) hooks.previewed?.({ ...preview, partial: true });
    }
    // Where the curve's band is too wide, a result leads with the share of people within a distance.
    const lastPoor = preview.rows.findLastIndex(
      ({ loss, band, shareBand = band }) => loss > SMALL_LOSS || Math.min(band, shareBand) > WIDE_BAND,
    );
    return { ...preview, enough: preview.rows.at(lastPoor + 1)?.epsilon };
  });
}

/** Finite even where the whole is 0, so that it survives JSON. */
const ratio = (part: number, whole: number): number => (part <= 0 ? 0 : Math.min(1000, part / Math.abs(whole)));

/** With a target, a selection loses by falling short of it, or by being larger than it need be. */
function lossOf({ value, size }: Trial, best: Trial, { measure }: Model, target?: number): number {
  const aim = Math.min(best.value, target ?? Infinity);
  const loss = ratio(measure.better === 'lower' ? value - aim : aim - value, aim);
  return target === undefined ? loss : Math.max(loss, ratio(size - best.size, best.size));
}

function bandsOf(measurement: Measurement | undefined, value: number): Pick<Trial, 'band' | 'shareBand'> {
  if (!measurement) return { band: 0 };
  const relative = ({ low, high }: Interval, whole: number): number => ratio((high - low) / 2, whole);
  const rings = measurement.release?.within;
  const ring = rings?.find((each) => each.value >= 0.5) ?? rings?.at(-1);
  return { band: relative(measurement.curve.at(-1)!, value), shareBand: ring && relative(ring, ring.value) };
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
