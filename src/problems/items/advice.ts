import { setTo, type Fault, type Fix } from '../../faults';
import { valueAt } from '../../keys';
import { formatNumber } from '../../words';
import type { Advice, Editing, Hint } from '../problem';
import { priceColumns } from './starter';

const UP_TO = ['objective', 'upTo'];
const SEPARATOR = ['objective', 'separator'];
const VALUE = ['objective', 'value'];

export const itemsAdvice: Advice = {
  hints: [
    [UP_TO, upToHint],
    [SEPARATOR, separatorHint],
    [VALUE, valueHint],
  ],
  aboutCandidates: ({ raw }) =>
    valueAt(raw, ['candidates', 'columns']) === undefined
      ? undefined
      : 'Each is a column of the data. A cell is a tick unless it is blank, missing, 0, FALSE, No, Unchecked or the like.',
  fixes,
  dataColumnLists: [['candidates', 'columns']],
};

function upToHint({ raw }: Editing): Hint | undefined {
  const upTo = valueAt(raw, UP_TO);
  if (typeof upTo !== 'number' || !Number.isInteger(upTo) || upTo < 1) return undefined;
  if (upTo === 1) return ['One item is enough', 'A person counts in full once they get any item that they want.'];
  return [
    `A person counts in full with ${formatNumber(upTo)} of their items`,
    `Each item that they get adds 1/${upTo}. A lower number spreads the choices over more people; at the most that anyone may name, the most votes win.`,
  ];
}

function separatorHint({ raw }: Editing): Hint | undefined {
  const separator = valueAt(raw, SEPARATOR);
  if (typeof separator !== 'string' || separator === '') return undefined;
  return [
    `parks${separator}buses is two items`,
    'An id of the public list that holds the separator stays whole. Lists in JSON, in Parquet or in brackets need no separator.',
  ];
}

function valueHint({ raw }: Editing): Hint | undefined {
  const most = valueAt(raw, ['objective', 'maxValue']);
  if (typeof most !== 'number') return undefined;
  return [
    `A value of ${formatNumber(most)} or more counts in full`,
    "A cell holds one value for all of the row's items, or a list with one for each.",
  ];
}

async function fixes({ key }: Fault, editing: Editing): Promise<Fix[]> {
  if (key.join() !== 'funds' || valueAt(editing.raw, ['candidates', 'price']) !== undefined) return [];
  const columns = await editing.readCandidates?.('prices', async (table) => priceColumns(table.columns));
  return (columns ?? []).map((name) => setTo(['candidates', 'price'], name, `Take the prices from "${name}"`));
}
