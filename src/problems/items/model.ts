import { remove, type Fault } from '../../faults';
import { indexed } from '../../mechanisms/stream';
import { welfareForecast } from '../../mechanisms/welfare-forecast';
import type { Measure } from '../../release/measure';
import { columnsAt, pointlessKeys, repeatedColumns, type ColumnUse } from '../description';
import type { Model } from '../model';
import { Catalogue, type Item } from './catalogue';
import { fullUnits, reader } from './reader';
import type { CoverageSpec, ItemsQuestion } from './schema';
import { simulate } from './simulate';

/** Items such that most people get one that they want: the public projects problem. */
export function itemsModel(question: ItemsQuestion): Model<Item> {
  const { objective: spec, candidates } = question;
  const dataColumns = (): ColumnUse[] =>
    candidates.columns
      ? columnsAt('candidates', candidates, ['columns'])
      : columnsAt('objective', spec, ['item', 'value']);
  const catalogue = new Catalogue(candidates.label !== undefined);
  const options = candidates.columns && new Set(candidates.columns.map((name) => name.trim().normalize()));
  const listed = options && candidates.file === undefined ? [...options].map((name) => catalogue.add(name)) : undefined;
  return {
    decomposable: true,
    typicalShare: () => 0.4,
    forecast: (outlook) =>
      welfareForecast(outlook, {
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
