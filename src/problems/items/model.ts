import { asCell } from '../../data/cells/text';
import { remove, type Fault } from '../../faults';
import { indexed } from '../../mechanisms/stream';
import { welfareForecast } from '../../mechanisms/welfare-forecast';
import type { Measure } from '../../release/measure';
import { columnsAt, pointlessKeys, repeatedColumns, type ColumnUse } from '../description';
import type { Cell } from '../literal-row';
import type { Model, Simulation } from '../model';
import { weightedPicker } from '../simulate';
import { Catalogue, type Item } from './catalogue';
import { fullUnits, reader } from './reader';
import type { CoverageSpec, ItemsQuestion } from './schema';

/** Items such that most people get one that they want: the public projects problem. */
export function itemsModel(question: ItemsQuestion): Model<Item> {
  const { objective: spec, candidates } = question;
  const dataColumns = (): ColumnUse[] =>
    candidates.columns
      ? columnsAt('candidates', candidates, ['columns'])
      : columnsAt('objective', spec, ['item', 'value']);
  const catalogue = new Catalogue(candidates.label !== undefined);
  const options = candidates.columns && new Set(candidates.columns.map(asCell));
  const listed = options && candidates.file === undefined ? [...options].map((name) => catalogue.add(name)) : undefined;
  return {
    decomposable: true,
    typicalShare: () => 0.4,
    forecast: (planned) =>
      welfareForecast(planned, {
        largestGain: fullUnits(spec),
        isPriced: question.funds !== undefined,
        isStreamed: candidates.file === '-',
      }),
    noun: 'item',
    measure: measureOf(spec),
    faults: () => [...repeatedColumns(dataColumns()), ...(options ? optionFaults(question) : itemFaults(question))],
    dataColumns,
    candidateColumns: () => [
      ...(candidates.id === undefined ? columnsAt('objective', spec, ['item']) : []),
      ...columnsAt('candidates', candidates, ['id', 'label']),
    ],
    listed: () => listed && indexed(listed),
    candidate: (row) =>
      options && !options.has(row.text(0)) ? 'the id is not among the "columns"' : catalogue.read(row),
    key: (item) => (typeof item === 'number' ? item : item.id),
    show: (item) => catalogue.entry(item),
    reader: () => reader(question, catalogue),
    simulate: (simulation, emit) => simulate(question, catalogue, simulation, emit),
  };
}

function measureOf({ value, upTo = 1 }: CoverageSpec): Measure {
  const name = value ? 'share of the full value' : upTo > 1 ? `share of ${upTo} items per person` : 'share covered';
  return { name, unit: 'share', better: 'higher' };
}

function itemFaults({ objective: { item, value, maxValue }, candidates }: ItemsQuestion): Fault[] {
  const found: Fault[] = [];
  if (item === undefined) {
    const message = `"item" is missing. Name the column that says what a person wants. If each option has a column of its own, list those as the candidates' "columns".`;
    found.push({ key: ['objective', 'item'], message });
  }
  if (candidates.file === undefined) {
    found.push({ key: ['candidates'], message: 'Coverage needs a public "file" that lists the items to choose from.' });
  }
  if (value !== undefined && maxValue === undefined) {
    const message = '"value" needs "maxValue": the public value that counts in full.';
    found.push({ key: ['objective', 'value'], message });
  }
  if (value === undefined && maxValue !== undefined) {
    const key = ['objective', 'maxValue'];
    found.push({ key, message: '"maxValue" needs a "value" column. Add one, or remove it.', fixes: [remove(key)] });
  }
  return found;
}

function optionFaults({ objective, candidates }: ItemsQuestion): Fault[] {
  const found = (['item', 'separator', 'value', 'maxValue'] as const)
    .filter((name) => objective[name] !== undefined)
    .map((name): Fault => ({
      key: ['objective', name],
      message: `"${name}" has no meaning when each option has a column. Remove it, or remove the candidates' "columns".`,
      fixes: [remove(['objective', name]), remove(['candidates', 'columns'])],
    }));
  if (candidates.file === undefined) {
    return [...found, ...pointlessKeys(candidates, ['id', 'label', 'price', 'limit'], 'without a "file"')];
  }
  const message = `A file beside "columns" needs "id": its column that names each option's column of the data.`;
  return candidates.id === undefined ? [...found, { key: ['candidates', 'file'], message }] : found;
}

/** How many items a person names where a row can hold several, unless `upTo` counts more. */
const USUALLY_NAMED = 3;
const MOST_NAMED = 20;

/** Makes up people from public values alone. Popularity falls with an item's place in the public list. */
function simulate(
  { objective: { separator, maxValue = 1, upTo = 1 }, candidates: { columns } }: ItemsQuestion,
  catalogue: Catalogue,
  { rows, candidates: { known = [], existing = [] }, random }: Simulation<Item>,
  emit: (cells: Cell[]) => void,
): string {
  const ids = columns ?? existing.concat(known).map((item) => catalogue.entry(item).id);
  const pick = weightedPicker(
    ids.map((_, rank) => 1 / (rank + 5)),
    random,
  );
  const holdsSeveral = columns !== undefined || separator !== undefined || upTo > 1;
  const named = holdsSeveral ? Math.min(MOST_NAMED, Math.max(USUALLY_NAMED, upTo)) : 1;
  for (let row = 0; row < rows; row++) {
    const picks = Array.from({ length: named }, pick);
    const names = picks.map((index) => ids[index]);
    if (columns) emit(columns.map((_, index) => Number(picks.includes(index))));
    else emit([named > 1 && separator === undefined ? JSON.stringify(names) : names.join(separator), maxValue]);
  }
  return `People are drawn from a generic model: each wants ${named === 1 ? 'one item' : `${named} items`}, and a few items are far more popular than the rest.`;
}
