import type { Fault } from '../../faults';
import { columnsAt, repeatedColumns, type ColumnUse } from '../description';
import type { Model } from '../model';
import { columnsForecast, mostSimulated, simulate } from './forecast';
import { sensitivityInBits } from './information';
import { reader } from './reader';
import type { Feature } from './records';
import type { CandidatesSpec, ColumnsQuestion, FeaturesSpec } from './schema';

/** Columns that say most about a label. */
export function columnsModel({
  objective: spec,
  candidates,
  existing,
  method = 'stream',
}: ColumnsQuestion): Model<Feature> {
  const columns = [...columnsAt('objective', spec, ['label']), ...columnsAt('candidates', candidates, ['columns'])];
  const names = columns.map(({ name }) => name);
  const given = Array.isArray(existing) ? existing.length : 0;
  const isPaper = method !== 'stream';
  return {
    decomposable: false,
    sensitivity: (size) => sensitivityInBits(given + size),
    forecast: (planned) => columnsForecast(planned, given),
    typicalShare: () => 0.1,
    noun: 'feature',
    measure: { name: isPaper ? 'mutual information' : 'log loss saved', unit: 'bits', better: 'higher' },
    faults: () => faults(spec, candidates, columns),
    dataColumns: () => columns,
    candidateColumns: () => [],
    listed: () => ({ size: names.length - 1, at: (index) => ({ name: names[index + 1], column: index + 1 }) }),
    candidate: () => 'features are not read from a file',
    key: ({ name }) => name,
    show: ({ name }) => ({ id: name, label: name }),
    reader: (k) => reader(spec, names, k, isPaper),
    mostSimulated: (k) => mostSimulated(names.length, given + k),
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
