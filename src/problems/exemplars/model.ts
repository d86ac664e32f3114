import { ONE } from '../../vectors/unit-vectors';
import { columnsAt } from '../description';
import type { Cell } from '../literal-row';
import type { Model, Simulation } from '../model';
import { weightedPicker } from '../simulate';
import { Examples, type Example } from './examples';
import { exemplarsForecast, exemplarsObjective } from './objective';
import { peopleReader } from './people';
import { candidateVector, dataVector, faultsOf, type ExemplarsQuestion } from './schema';

/** Public examples such that most people have a similar one: facility location under the cosine. */
export function exemplarsModel(question: ExemplarsQuestion): Model<Example> {
  const examples = new Examples(question);
  return {
    decomposable: true,
    forecast: (planned) =>
      exemplarsForecast(planned, question.candidates.file === '-' || planned.candidates > examples.mostHeld),
    typicalShare: () => 0.4,
    noun: 'exemplar',
    measure: { name: 'mean cosine', unit: '', better: 'higher' },
    faults: () => faultsOf(question),
    dataColumns: () => [dataVector(question)],
    candidateColumns: () => [
      candidateVector(question),
      ...columnsAt('candidates', question.candidates, ['id', 'label']),
    ],
    load: (files) => examples.load(files).then(() => ({})),
    peek: (source) => examples.peek(source),
    listed: () => undefined,
    candidate: (row, line) => examples.read(row, line),
    get mostHeld() {
      return examples.mostHeld;
    },
    key: ({ id }) => id,
    show: ({ id, label }) => ({ id, label }),
    published: (selected, candidates) => ({
      picture: examples.picture(selected, candidates),
      assumptions: ['The model that made the vectors: it was not fitted to the private rows.'],
    }),
    reader: (k) =>
      peopleReader(dataVector(question).name, examples.dimensions, (people, pool) =>
        exemplarsObjective(people, pool, k),
      ),
    simulate: (simulation, emit) => simulate(examples.dimensions, simulation, emit),
  };
}

/** Beside an example of length 1, a simulated person has this much of a second one, and of a random direction. */
const BLEND = { second: 0.3, random: 0.5 };
const RANDOM_ENTRIES = 2 ** 16;

function simulate(
  dimensions: number,
  { rows, candidates: { known = [], existing = [] }, random }: Simulation<Example>,
  emit: (cells: Cell[]) => void,
): string {
  const all = [...known, ...existing];
  const pick = weightedPicker(
    all.map(() => Math.exp(random.normal())),
    random,
  );
  const spread = (BLEND.random * ONE) / Math.sqrt(dimensions);
  const jitter = Float64Array.from({ length: RANDOM_ENTRIES + dimensions }, () => spread * random.normal());
  const values = new Float64Array(dimensions);
  for (let row = 0; row < rows; row++) {
    const [first, second, from] = [all[pick()].vector, all[pick()].vector, random.below(RANDOM_ENTRIES)];
    for (let i = 0; i < dimensions; i++) values[i] = first[i] + BLEND.second * second[i] + jitter[from + i];
    emit([values]);
  }
  return 'People are drawn from a generic model: each is near one of the public examples, and some examples draw far more people than others.';
}
