import type { Fault } from '../../faults';
import { columnsAt, repeatedColumns, type ColumnUse } from '../description';
import type { Cell } from '../literal-row';
import type { Model, Simulation } from '../model';
import { sensitivityInBits, type Feature } from './information';
import { reader } from './reader';
import type { CandidatesSpec, ColumnsQuestion, FeaturesSpec } from './schema';

/** Columns that say most about a label. */
export function columnsModel({ objective: spec, candidates }: ColumnsQuestion): Model<Feature> {
  const columns = [...columnsAt('objective', spec, ['label']), ...columnsAt('candidates', candidates, ['columns'])];
  const names = columns.map(({ name }) => name);
  return {
    decomposable: false,
    sensitivity: sensitivityInBits,
    typicalShare: () => 0.1,
    noun: 'feature',
    measure: { name: 'mutual information', unit: 'bits', better: 'higher' },
    faults: () => faults(spec, candidates, columns),
    dataColumns: () => columns,
    candidateColumns: () => [],
    listed: () => ({ size: names.length - 1, at: (index) => ({ name: names[index + 1], column: index + 1 }) }),
    candidate: () => 'features are not read from a file',
    key: ({ name }) => name,
    show: ({ name }) => ({ id: name, label: name }),
    reader: (k) => reader(spec, names, k),
    simulate: (simulation, emit) => simulate(spec, names, simulation, emit),
  };
}

function faults({ bins = {} }: FeaturesSpec, candidates: CandidatesSpec, columns: ColumnUse[]): Fault[] {
  const found = repeatedColumns(columns);
  if (!candidates.columns)
    found.push({ key: ['candidates'], message: 'Features need "columns": the list of columns to choose from.' });
  for (const [name, cuts] of Object.entries(bins)) {
    const key = ['objective', 'bins', name];
    if (!columns.some((column) => column.name === name)) {
      found.push({
        key,
        message: `"${name}" is neither the label nor a candidate. Spell it as it is spelt there, or remove it.`,
      });
    } else if (cuts.some((cut, i) => cut <= cuts[i - 1])) {
      found.push({ key, message: `The cut points of "${name}" must rise. Sort them and remove repeats.` });
    }
  }
  return found;
}

function simulate(
  { bins = {} }: FeaturesSpec,
  names: string[],
  { rows, random }: Simulation<Feature>,
  emit: (cells: Cell[]) => void,
): string {
  const firstCuts = names.map((name) => (Object.hasOwn(bins, name) ? bins[name][0] : 1));
  for (let row = 0; row < rows; row++) {
    const label = random.bit();
    emit(
      firstCuts.map((cut, column) => {
        const agrees = column === 0 || random.fraction() < 0.5 + 0.2 / Math.sqrt(column);
        return cut - (agrees ? label : 1 - label);
      }),
    );
  }
  return 'People are drawn from a generic model: a yes-or-no label, and yes-or-no features of which the best agrees with it 70% of the time.';
}
