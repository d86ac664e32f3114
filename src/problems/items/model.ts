import type { Fault } from '../../faults';
import { columnsAt, repeatedColumns, type ColumnUse } from '../description';
import type { Cell } from '../literal-row';
import type { Model, Simulation } from '../model';
import { weightedPicker } from '../simulate';
import { Catalogue, type Item } from './catalogue';
import { reader } from './reader';
import type { CandidatesSpec, CoverageSpec, ItemsQuestion } from './schema';

const SIMULATED_WISHES = 3;

/** Items such that most people get one that they want: the public projects problem. */
export function itemsModel({ objective: spec, candidates }: ItemsQuestion): Model<Item> {
  const dataColumns = (): ColumnUse[] => columnsAt('objective', spec, ['item', 'value']);
  const catalogue = new Catalogue(candidates.label !== undefined);
  return {
    decomposable: true,
    typicalShare: () => 0.4,
    noun: 'item',
    measure: { name: spec.value ? 'share of the full value' : 'share covered', unit: 'share', better: 'higher' },
    faults: () => [...repeatedColumns(dataColumns()), ...faults(spec, candidates)],
    dataColumns,
    candidateColumns: () => [
      ...(candidates.id === undefined ? columnsAt('objective', spec, ['item']) : []),
      ...columnsAt('candidates', candidates, ['id', 'label']),
    ],
    listed: () => undefined,
    candidate: (row) => catalogue.read(row),
    key: (item) => (typeof item === 'number' ? item : item.id),
    show: (item) => catalogue.entry(item),
    reader: () => reader(spec, catalogue),
    simulate: (simulation, emit) => simulate(spec, catalogue, simulation, emit),
  };
}

function faults({ value, maxValue }: CoverageSpec, candidates: CandidatesSpec): Fault[] {
  const found: Fault[] = [];
  if (candidates.file === undefined) {
    found.push({ key: ['candidates'], message: 'Coverage needs a public "file" that lists the items to choose from.' });
  }
  if (value !== undefined && maxValue === undefined) {
    found.push({
      key: ['objective', 'value'],
      message: '"value" needs "maxValue": the public value that counts in full.',
    });
  }
  if (value === undefined && maxValue !== undefined) {
    found.push({
      key: ['objective', 'maxValue'],
      message: '"maxValue" needs a "value" column. Add one, or remove it.',
    });
  }
  return found;
}

function simulate(
  spec: CoverageSpec,
  catalogue: Catalogue,
  { rows, candidates: { known = [] }, random }: Simulation<Item>,
  emit: (cells: Cell[]) => void,
): string {
  const pick = weightedPicker(
    known.map((_, rank) => 1 / (rank + 5)),
    random,
  );
  const preferences = spec.separator === undefined ? 1 : SIMULATED_WISHES;
  for (let row = 0; row < rows; row++) {
    emit([
      Array.from({ length: preferences }, () => catalogue.entry(known[pick()]).id).join(spec.separator),
      spec.maxValue ?? 1,
    ]);
  }
  return `People are drawn from a generic model: each wants ${preferences === 1 ? 'one item' : `${preferences} items`}, and a few items are far more popular than the rest.`;
}
