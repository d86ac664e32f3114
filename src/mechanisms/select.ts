import { InputError } from '../errors';
import type { Randomness } from '../privacy/randomness';
import { COUNT_SHARE, noisyCount, type Count } from './count';
import type { Chosen, Measurement, Objective, Run } from './objective';
import { chooseByPaper } from './paper';
import { onlyForK, type Settings } from './settings';
import { Stages, type Spending, type Stage } from './stages';
import type { Stream } from './stream';

/** All of it is safe to publish, at the cost of its `spending`. */
export interface Selection<C> extends Chosen<C> {
  spending: Spending;
  /** Unless it was not asked for, or no candidate came. */
  measurement?: Measurement;
}

/** Why these settings cannot be run, if so. */
export function unsuitable(
  { method, cost, funds, target }: Pick<Settings, 'method' | 'cost' | 'funds' | 'target'>,
  decomposable: boolean,
): InputError | undefined {
  if (method === 'gumbel' && !decomposable) {
    return new InputError(
      'The method "gumbel" is private only on a decomposable objective. Use "stream" or "laplace".',
      ['method'],
    );
  }
  if (method !== 'stream' && (funds || target !== undefined)) {
    return new InputError(onlyForK(method, funds ? 'funds' : 'target'), ['method']);
  }
  if (method !== 'stream' && cost.delta === '0') {
    return new InputError(`The method "${method}" needs a delta above 0, such as 1e-9.`, ['method']);
  }
  return undefined;
}

/** Runs the stages. Once noise is drawn nothing about the people can make it fail: a failure would be a free retry. */
export async function select<C>(
  objective: Objective<C>,
  stream: Stream<C>,
  settings: Settings<C>,
  randomness: Randomness,
  onStage?: (stage: Stage) => void,
): Promise<Selection<C>> {
  const refusal = unsuitable(settings, objective.decomposable);
  if (refusal) throw refusal;
  const stages = new Stages(settings.cost, onStage);
  let count: Count | undefined;
  const run: Run<C> = {
    settings,
    stream: objective.readAhead?.(stream) ?? stream,
    stages,
    randomness,
    measureShare: settings.measured ? objective.measureShare : '0',
    count: () => (count ??= noisyCount(objective.people, stages.take('count', COUNT_SHARE), randomness.noise)),
    people: () => settings.people ?? run.count().people,
  };
  const chosen = await (settings.method === 'stream' ? objective.choose(run) : chooseByPaper(objective, run));
  const measurement = settings.measured && chosen.retained > 0 ? objective.measure(chosen, run) : undefined;
  return { ...chosen, spending: stages.spending, measurement };
}
